// Text that a screen would scroll to, and that paper cuts off.
import type { Origin } from '../../core/diagnostics.js';
import { clipsOverflow, scrolls } from '../../css/predicates.js';
import { type Frame, Sliced } from '../../flow/frame.js';

export interface ScrolledText {
  readonly origin: Origin | undefined;
  /** The width of the box that scrolls. */
  readonly width: number;
  /** How far its text reaches past its side. */
  readonly across: number;
}

export function findScrolledText(body: Frame): ScrolledText[] {
  const found: ScrolledText[] = [];
  const visit = (frame: Frame): void => {
    const { box, width, height } = frame;
    if (box && box.kind !== 'inline' && clipsOverflow(box.style)) {
      const { overflowX, overflowY, direction } = box.style;
      // A sheet of a fixed size that hides the rest of an invoice is as much of a loss.
      const losesFoot = (scrolls(overflowY) || height > body.height * 0.8) && !(frame.sliced & Sliced.bottom);
      if (scrolls(overflowX) || losesFoot) {
        const { left, right, bottom } = textBounds(frame);
        const across = scrolls(overflowX) ? (direction === 'rtl' ? -left : right - width) : 0;
        const below = losesFoot && bottom > height + 1;
        if (across > 1 || below) found.push({ origin: box.origin, width, across });
      }
    }
    for (const item of frame.items) if (item.kind === 'child') visit(item.frame);
  };
  visit(body);
  return found;
}

function textBounds(scroller: Frame): { left: number; right: number; bottom: number } {
  const bounds = { left: 0, right: 0, bottom: 0 };
  const visit = (frame: Frame, left: number, top: number): void => {
    for (const item of frame.items) {
      const [x, y] = [left + frame.originX + item.x, top + frame.originY + item.y];
      if (item.kind === 'text') {
        bounds.left = Math.min(bounds.left, x);
        bounds.right = Math.max(bounds.right, x + item.width);
        bounds.bottom = Math.max(bounds.bottom, y);
      } else if (item.kind === 'child' && !(item.frame.box && clipsOverflow(item.frame.box.style)))
        visit(item.frame, x, y);
    }
  };
  visit(scroller, 0, 0);
  return bounds;
}
