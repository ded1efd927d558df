// Text that a screen would scroll to, and that paper cuts off.
import type { Origin } from '../../core/diagnostics.js';
import { clipsOverflow, scrolls } from '../../css/predicates.js';
import { type Frame, isPageSized, Sliced, walkFrames } from '../../flow/index.js';

export interface ScrolledText {
  readonly origin: Origin | undefined;
  /** The width of the box that scrolls. */
  readonly width: number;
  /** How far its text reaches past its side. */
  readonly across: number;
}

export function findScrolledText(body: Frame): ScrolledText[] {
  const found: ScrolledText[] = [];
  walkFrames(body, true, {
    enter(frame) {
      const scrolled = scrolledTextOf(frame, body.height);
      if (scrolled) found.push(scrolled);
      return true;
    },
  });
  return found;
}

function scrolledTextOf(frame: Frame, pageHeight: number): ScrolledText | undefined {
  const { box, width, height } = frame;
  if (!box || box.kind === 'inline' || !clipsOverflow(box.style)) return undefined;
  const { overflowX, overflowY, direction } = box.style;
  // A sheet of a fixed size that hides the rest of an invoice is as much of a loss.
  const losesFoot = (scrolls(overflowY) || isPageSized(height, pageHeight)) && !(frame.sliced & Sliced.bottom);
  if (!scrolls(overflowX) && !losesFoot) return undefined;
  const { left, right, bottom } = textBounds(frame);
  const across = scrolls(overflowX) ? (direction === 'rtl' ? -left : right - width) : 0;
  return across > 1 || (losesFoot && bottom > height + 1) ? { origin: box.origin, width, across } : undefined;
}

/** How far the box's text reaches, apart from text that another box in it clips. */
function textBounds(scroller: Frame): { left: number; right: number; bottom: number } {
  const bounds = { left: 0, right: 0, bottom: 0 };
  walkFrames(scroller, true, {
    enter: (frame) => frame === scroller || !(frame.box && clipsOverflow(frame.box.style)),
    leaf(item, x, y) {
      if (item.kind !== 'text') return;
      bounds.left = Math.min(bounds.left, x);
      bounds.right = Math.max(bounds.right, x + item.width);
      bounds.bottom = Math.max(bounds.bottom, y);
    },
  });
  return bounds;
}
