// CSS Writing Modes §7.3: a block of text in a vertical mode is laid out as any other, and then turned.
// https://drafts.csswg.org/css-writing-modes-4/#orthogonal-flows
import type { BlockBox } from '../../boxes/box.js';
import { clamp, type Matrix } from '../../core/geometry.js';
import { anonymousStyle, deriveStyle } from '../../css/compute-style.js';
import { childItem, type Item, makeFrame } from '../frames/frame.js';
import type { FlowContext } from '../model/context.js';
import { type Area, type Content, fits, type IntrinsicWidths, openArea } from '../model/space.js';
import { insetsOf, vertical } from '../sizing/edges.js';
import { contentSize } from '../sizing/sizes.js';
import { blockWidths } from './block-widths.js';
import { layoutBlockContent } from './formatting-root.js';

/** The lines, before they are turned. Without a height they are as long as their text. */
function layoutLines(box: BlockBox, context: FlowContext, height: number | undefined): Content & { length: number } {
  const { style } = box;
  const [given, most = Infinity] = [style.height, style.maxHeight].map((size) =>
    contentSize(style, size, undefined, vertical(insetsOf(style, 0))),
  );
  const { min, max } = blockWidths(box, context);
  const length = height ?? clamp(given ?? max, min, most);
  const area = openArea(context, length);
  return { ...(layoutBlockContent(box, area) as Content), length };
}

export function turnedWidths(box: BlockBox, context: FlowContext): IntrinsicWidths {
  const { height } = layoutLines(box, context, undefined);
  return { min: height, max: height };
}

/** Moves an item so that the lines run from the bottom up. */
function inReversedLines(item: Item, height: number): Item {
  if (item.kind === 'text') return { ...item, y: height - item.y + item.font.ascent - item.font.descent };
  return { ...item, y: height - item.y - (item.kind === 'child' ? item.frame.height : item.height) };
}

export function layoutTurnedContent(box: BlockBox, area: Area): Content | undefined {
  const { length, height, items } = layoutLines(box, area.context, area.height);
  if (!fits(length, area.room) && !area.room?.atTop) return undefined;
  const mode = box.style.writingMode;
  const matrix: Matrix =
    mode === 'sideways-lr' ? [0, -1, 1, 0, 0, length] : [0, 1, -1, 0, mode === 'vertical-rl' ? area.width : height, 0];
  const style = deriveStyle(anonymousStyle(box.style, 'block'), {
    transforms: [{ kind: 'matrix', matrix }],
    transformOrigin: { x: 0, y: 0 },
  });
  const frame = makeFrame({
    box: { ...box, style, origin: undefined, semantics: undefined },
    width: length,
    height,
    items: mode === 'vertical-lr' ? items.map((item) => inReversedLines(item, height)) : items,
  });
  return {
    items: [childItem(frame, 0, 0, 'atomic')],
    height: length,
    firstBaseline: undefined,
    lastBaseline: undefined,
  };
}
