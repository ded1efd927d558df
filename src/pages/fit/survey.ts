// Looks over a finished page area.
import type { Origin } from '../../core/diagnostics.js';
import { clipsOverflow, hasBackground, isAbsolutelyPositioned } from '../../css/predicates.js';
import { horizontal, vertical } from '../../flow/edges.js';
import type { Frame } from '../../flow/frame.js';

/** How far text and pictures reach. What is transformed is left out, as is a positioned picture: its author has placed it. */
export interface Reach {
  left: number;
  top: number;
  right: number;
  bottom: number;
  /** The elements that reach furthest to the side and down. */
  widest: Origin | undefined;
  lowest: Origin | undefined;
}

export function contentReach(body: Frame, which: 'all' | 'in-flow'): Reach {
  const reach: Reach = {
    left: 0,
    top: 0,
    right: body.width,
    bottom: body.height,
    widest: undefined,
    lowest: undefined,
  };
  const include = (left: number, top: number, right: number, bottom: number, origin: Origin | undefined): void => {
    // Text that was put far off the page is meant for screen readers.
    if (right < -body.width / 2 || bottom < -body.height / 2) return;
    if (right > reach.right || left < reach.left) reach.widest = origin;
    if (bottom > reach.bottom) reach.lowest = origin;
    reach.left = Math.min(reach.left, left);
    reach.top = Math.min(reach.top, top);
    reach.right = Math.max(reach.right, right);
    reach.bottom = Math.max(reach.bottom, bottom);
  };
  const visit = (frame: Frame, left: number, top: number, outer: Origin | undefined, inPositioned: boolean): void => {
    const { box } = frame;
    const isPositioned = inPositioned || (box !== undefined && isAbsolutelyPositioned(box.style));
    const origin = box?.origin ?? outer;
    // A frame does not know how far up it reaches, so those near the top are always looked into.
    const isInside =
      left + frame.reachLeft >= 0 && left + frame.reachRight <= body.width && top + frame.reachBottom <= body.height;
    if (isInside && top > body.height / 8) return;
    if (box && (box.style.transforms.length > 0 || (isPositioned && (which === 'in-flow' || box.kind === 'replaced'))))
      return;
    if (box && box.kind !== 'inline' && (box.kind === 'replaced' || clipsOverflow(box.style))) {
      if (hasInk(frame) && frame.width > 1) include(left, top, left + frame.width, top + frame.height, origin);
      return;
    }
    for (const item of frame.items) {
      const [x, y] = [left + frame.originX + item.x, top + frame.originY + item.y];
      if (item.kind === 'child') visit(item.frame, x, y, origin, isPositioned);
      else if (item.kind === 'text' && item.style.visibility === 'visible')
        include(x, y - item.font.xHeight, x + item.width, y, origin);
    }
  };
  visit(body, 0, 0, undefined, false);
  return reach;
}

export function hasInk(frame: Frame): boolean {
  const { box, border, width, height } = frame;
  const isDecorated =
    box &&
    frame.decoration !== 'none' &&
    (box.kind === 'replaced' || horizontal(border) + vertical(border) > 0 || hasBackground(box.style));
  if (isDecorated && width > 0 && height > 0) return true;
  return frame.items.some((item) => (item.kind === 'child' ? hasInk(item.frame) : item.kind !== 'placeholder'));
}

/** It has text or a picture, and not just backgrounds and borders. */
export function hasContent({ box, items }: Frame): boolean {
  return (
    box?.kind === 'replaced' ||
    items.some((item) => (item.kind === 'child' ? hasContent(item.frame) : item.kind === 'text'))
  );
}
