// Text that a screen would scroll sideways to. A wider page may show it.
import type { Origin } from '../../core/diagnostics.js';
import { clipsOverflow, scrolls } from '../../css/predicates.js';
import { type Frame, walkFrames } from '../../flow/index.js';

export interface ScrolledText {
  readonly origin: Origin | undefined;
  /** The width of the box that scrolls. */
  readonly width: number;
  /** How far its text reaches past its side. */
  readonly across: number;
}

/** Finds the boxes wider than `leastWidth` that cut off text at their side. Narrower frames are not looked into. */
export function findScrolledText(body: Frame, leastWidth: number): ScrolledText[] {
  const found: ScrolledText[] = [];
  const visit = (frame: Frame): void => {
    const { box, width } = frame;
    if (box && box.kind !== 'inline' && width > leastWidth && scrolls(box.style.overflowX)) {
      const { left, right } = textBounds(frame);
      const across = box.style.direction === 'rtl' ? -left : right - width;
      if (across > 1) found.push({ origin: box.origin, width, across });
    }
    for (const item of frame.items) {
      if (item.kind === 'child' && item.frame.reachRight - item.frame.reachLeft > leastWidth) visit(item.frame);
    }
  };
  visit(body);
  return found;
}

/** How far the box's text reaches, apart from text that another box in it clips. */
function textBounds(scroller: Frame): { left: number; right: number } {
  const bounds = { left: 0, right: 0 };
  walkFrames(scroller, true, {
    enter: (frame) => frame === scroller || !(frame.box && clipsOverflow(frame.box.style)),
    leaf(item, x) {
      if (item.kind !== 'text') return;
      bounds.left = Math.min(bounds.left, x);
      bounds.right = Math.max(bounds.right, x + item.width);
    },
  });
  return bounds;
}
