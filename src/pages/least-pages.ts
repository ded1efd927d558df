// Counts breaks without layout, so that a document with far too many pages is refused before its first.
import type { Box, Paragraph } from '../boxes/box.js';
import { clipsOverflow, isInFlow } from '../css/predicates.js';
import { breakBetween, hasColumns } from '../flow/index.js';

/** A shorter list is quick to lay out, so counting its breaks first would gain nothing. */
const MANY = 10_000;

/** The pages that the longest list of forced page breaks or line breaks takes at full size. */
export function leastPages(box: Box | Paragraph, pageHeight: number): number {
  if (box.kind === 'paragraph') return box.fragments.length < MANY ? 0 : pagesOfLines(box, pageHeight);
  const { style } = box;
  if (box.kind !== 'block' || !isInFlow(style) || hasColumns(style) || clipsOverflow(style)) return 0;
  let pages = box.children.length < MANY ? 0 : forcedBreaks(box.children);
  for (const child of box.children) {
    if (child.style.page === style.page) pages = Math.max(pages, leastPages(child, pageHeight));
  }
  return pages;
}

function forcedBreaks(children: readonly (Box | Paragraph)[]): number {
  const flow = children.filter((child) => child.kind === 'paragraph' || isInFlow(child.style));
  return flow.filter((child, i) => i > 0 && typeof breakBetween(flow[i - 1], child, 'page') === 'object').length;
}

function pagesOfLines({ fragments }: Paragraph, pageHeight: number): number {
  let pages = 0;
  for (const fragment of fragments) {
    if (fragment.kind !== 'break') continue;
    const { lineHeight, fontSize } = fragment.style;
    const height = typeof lineHeight === 'object' ? lineHeight.factor * fontSize : lineHeight;
    pages += Math.min(1, (height === 'normal' ? fontSize : height) / pageHeight);
  }
  return Math.floor(pages);
}
