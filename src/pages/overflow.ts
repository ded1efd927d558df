import type { Warn } from '../core/diagnostics.js';
import type { Frame } from '../flow/frame.js';
import type { ComposedPage } from './compose.js';
import { findScrolledText } from './scrolled-text.js';
import { contentReach } from './survey.js';

/** Whether text or a picture reaches out of the page area. */
export function spillsOver(body: Frame): boolean {
  const { left, top, right, bottom } = contentReach(body, 'all');
  return left < -0.5 || top < -0.5 || right > body.width + 0.5 || bottom > body.height + 0.5;
}

/** Warns of a page that was scaled down further than the one before, and of content that still does not fit. */
export function reportOverflow(
  { body: { frame }, scale, shift, cause, geometry, folio }: ComposedPage,
  previousScale: number,
  warn: Warn,
): void {
  if (scale < previousScale) {
    const percent = Math.floor(scale * 100);
    const hint = 'Narrow it, let it wrap with overflow-wrap: anywhere, or use a wider page.';
    warn(
      'scaled-to-fit',
      `Content is wider than the page, so from page ${folio.index + 1} it is scaled to ${percent}%.`,
      { origin: cause, hint },
    );
  }
  for (const { origin } of findScrolledText(frame)) {
    const hint = 'Give it overflow: visible and height: auto in @media print.';
    warn('overflow', 'A box with a size of its own cuts off some of its text.', { origin, hint });
  }
  const { left, top, right, bottom, widest, lowest } = contentReach(frame, 'all');
  const { margin, width } = geometry;
  // The page area is rounded up, and so may end up to two pixels past the paper.
  if (margin.left + right * scale > width + 2 || margin.left + (left + shift) * scale < -0.5) {
    warn('overflow', 'Content reaches past the side of the page, and is cut off.', {
      origin: widest,
      hint: 'Narrow it, or let it wrap.',
    });
  }
  if (margin.top + top * scale < -0.5) {
    const hint = 'Look for a negative margin, or a centred flex item that is taller than its container.';
    warn('overflow', 'Content reaches past the top of the page, and is cut off.', { hint });
  }
  if (bottom > frame.height + 1) {
    const hint = 'Give it a max-height, or use a taller page.';
    warn('overflow', 'Content that cannot be split is taller than the page, and runs over its foot.', {
      origin: lowest,
      hint,
    });
  }
}
