import type { Warn } from '../../core/diagnostics.js';
import type { ComposedPage } from '../compose.js';

/** Warns of a page that was scaled down further than the one before. */
export function reportScaling({ scale, cause, folio }: ComposedPage, previousScale: number, warn: Warn): void {
  if (scale >= previousScale) return;
  const percent = Math.floor(scale * 100);
  const message = `Content is wider than the page, so from page ${folio.index + 1} it is scaled to ${percent}%.`;
  const hint = 'Narrow it, let it wrap with overflow-wrap: anywhere, or use a wider page.';
  warn('scaled-to-fit', message, { origin: cause, hint });
}
