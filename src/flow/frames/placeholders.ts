import type { Box } from '../../boxes/box.js';
import type { Rect } from '../../core/geometry.js';
import { clipsOverflow } from '../../css/predicates.js';
import { type Frame, type Item, makeFrame, type Placeholder, Sliced } from './frame.js';

export function placeholderAt(box: Box, { x, y, width, height }: Rect, alignX: number, alignY = 0): Placeholder {
  return { kind: 'placeholder', box, x, y, width, height, alignX, alignY };
}

/**
 * Takes the wanted placeholders out of a frame, at any depth. They come in tree order, in coordinates from the frame's
 * top left corner.
 */
export function takePlaceholders(
  frame: Frame,
  wanted: (placeholder: Placeholder) => boolean,
): { frame: Frame; taken: Placeholder[] } {
  const taken: Placeholder[] = [];
  const visit = (at: Frame, left: number, top: number, clipped: boolean): Frame => {
    if (!at.hasPlaceholders) return at;
    const [x, y] = [left + at.originX, top + at.originY];
    const hidesRest = clipped || (at.box !== undefined && clipsOverflow(at.box.style) && !(at.sliced & Sliced.bottom));
    const count = taken.length;
    const items: Item[] = [];
    for (const item of at.items) {
      if (item.kind === 'child') {
        const child = visit(item.frame, x + item.x, y + item.y, hidesRest);
        items.push(child === item.frame ? item : { ...item, frame: child });
      } else if (item.kind !== 'placeholder' || !wanted(item)) items.push(item);
      else if (!(item.rest && hidesRest)) {
        const area = at === frame ? item.containingBlock : undefined;
        taken.push({
          ...item,
          x: x + item.x,
          y: y + item.y,
          containingBlock: area && { ...area, x: x + area.x, y: y + area.y },
        });
      }
    }
    return taken.length === count ? at : makeFrame({ ...at, items });
  };
  return { frame: visit(frame, 0, 0, false), taken };
}
