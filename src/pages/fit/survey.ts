// What paging needs to know of a page area: how wide its content is, and whether it has any.
import type { Origin } from '../../core/diagnostics.js';
import { clipsOverflow, hasBackground, isAbsolutelyPositioned } from '../../css/predicates.js';
import { type Frame, horizontal, someFrame, vertical, walkFrames } from '../../flow/index.js';

/** How far text and pictures reach sideways. What is transformed is left out, as is a positioned picture: its author has placed it. */
export interface Reach {
  left: number;
  right: number;
  /** The element that reaches furthest. */
  widest: Origin | undefined;
}

/** What the boxes around an item say of it. */
interface Surround {
  readonly origin: Origin | undefined;
  readonly isPositioned: boolean;
}

export function contentReach(body: Frame, which: 'all' | 'in-flow'): Reach {
  const reach: Reach = { left: 0, right: body.width, widest: undefined };
  const include = (left: number, right: number, bottom: number, origin: Origin | undefined): void => {
    // Text that was put far off the page is meant for screen readers.
    if (right < -body.width / 2 || bottom < -body.height / 2) return;
    if (right > reach.right || left < reach.left) reach.widest = origin;
    reach.left = Math.min(reach.left, left);
    reach.right = Math.max(reach.right, right);
  };
  const outermost: Surround = { origin: undefined, isPositioned: false };
  walkFrames(body, outermost, {
    enter(frame, left, top, outer) {
      if (left + frame.reachLeft >= 0 && left + frame.reachRight <= body.width) return false;
      const { box } = frame;
      if (!box) return outer;
      const isPositioned = outer.isPositioned || isAbsolutelyPositioned(box.style);
      const origin = box.origin ?? outer.origin;
      if (box.style.transforms.length > 0 || (isPositioned && (which === 'in-flow' || box.kind === 'replaced')))
        return false;
      if (box.kind === 'inline' || (box.kind !== 'replaced' && !clipsOverflow(box.style)))
        return { origin, isPositioned };
      if (hasInk(frame) && frame.width > 1) include(left, left + frame.width, top + frame.height, origin);
      return false;
    },
    leaf(item, x, y, { origin }) {
      if (item.kind === 'text' && item.style.visibility === 'visible') include(x, x + item.width, y, origin);
    },
  });
  return reach;
}

/** Whether anything in the frame is drawn. */
export function hasInk(frame: Frame): boolean {
  return someFrame(frame, drawsItself);
}

function drawsItself({ box, border, width, height, decoration, items }: Frame): boolean {
  const isDecorated =
    box &&
    decoration !== 'none' &&
    (box.kind === 'replaced' || horizontal(border) + vertical(border) > 0 || hasBackground(box.style));
  if (isDecorated && width > 0 && height > 0) return true;
  return items.some(({ kind }) => kind !== 'child' && kind !== 'placeholder');
}

/** Whether the frame has text or a picture, and not just backgrounds and borders. */
export function hasContent(frame: Frame): boolean {
  return someFrame(frame, ({ box, items }) => box?.kind === 'replaced' || items.some(({ kind }) => kind === 'text'));
}
