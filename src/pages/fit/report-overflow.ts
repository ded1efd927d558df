// Warns of content that does not fit its page.
import type { Warn } from '../../core/diagnostics.js';
import type { Frame } from '../../flow/index.js';
import type { ComposedPage } from '../compose.js';
import { findScrolledText } from './scrolled-text.js';
import { contentReach } from './survey.js';

/** Whether text or a picture reaches out of the page area. */
export function spillsOver(body: Frame): boolean {
  const { left, top, right, bottom } = contentReach(body, 'all');
  return left < -0.5 || top < -0.5 || right > body.width + 0.5 || bottom > body.height + 0.5;
}

/** Warns of a page that was scaled down further than the one before, and of content that still does not fit. */
export function reportOverflow(page: ComposedPage, previousScale: number, warn: Warn): void {
  if (page.scale < previousScale) reportScaling(page, warn);
  for (const { origin } of findScrolledText(page.body.frame)) {
    const hint = 'Give it overflow: visible and height: auto in @media print.';
    warn('overflow', 'A box with a size of its own cuts off some of its text.', { origin, hint });
  }
  reportCutOff(page, warn);
}

function reportScaling({ scale, cause, folio }: ComposedPage, warn: Warn): void {
  const percent = Math.floor(scale * 100);
  const message = `Content is wider than the page, so from page ${folio.index + 1} it is scaled to ${percent}%.`;
  const hint = 'Narrow it, let it wrap with overflow-wrap: anywhere, or use a wider page.';
  warn('scaled-to-fit', message, { origin: cause, hint });
}

function reportCutOff({ body: { frame }, scale, shift, geometry }: ComposedPage, warn: Warn): void {
  const { left, top, right, bottom, widest, lowest } = contentReach(frame, 'all');
  const { margin, width } = geometry;
  // The page area is rounded up, and so may end up to two pixels past the paper.
  if (margin.left + right * scale > width + 2 || margin.left + (left + shift) * scale < -0.5) {
    const message = 'Content reaches past the side of the page, and is cut off.';
    warn('overflow', message, { origin: widest, hint: 'Narrow it, or let it wrap.' });
  }
  if (margin.top + top * scale < -0.5) {
    const hint = 'Look for a negative margin, or a centred flex item that is taller than its container.';
    warn('overflow', 'Content reaches past the top of the page, and is cut off.', { hint });
  }
  if (bottom > frame.height + 1) {
    const message = 'Content that cannot be split is taller than the page, and runs over its foot.';
    warn('overflow', message, { origin: lowest, hint: 'Give it a max-height, or use a taller page.' });
  }
}
