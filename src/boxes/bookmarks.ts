// The entries that elements add to the PDF's outline.
// https://drafts.csswg.org/css-content-3/#bookmark-generation
import type { ElementStyles } from '../css/styled-document.js';
import type { Element } from '../html/element.js';
import type { BuildContext } from './build-context.js';
import { quotingText } from './generated/quoting-text.js';

/** What an element adds to the document's outline (CSS Generated Content for Paged Media §7). */
export interface ElementBookmark {
  readonly element: Element;
  readonly level: number;
  readonly label: string;
  readonly closed: boolean;
}

/** Called when the element's content is built, so that counters have the values that its `::before` showed. */
export function bookmarkOf(
  context: BuildContext,
  element: Element,
  styles: ElementStyles,
): ElementBookmark | undefined {
  const { bookmarkLevel, bookmarkLabel, bookmarkState, visibility } = styles.style;
  const level = bookmarkLevel === 'auto' ? Number(/^h([1-6])$/.exec(element.tag)?.[1]) : bookmarkLevel;
  if (level === 'none' || !level || (bookmarkLevel === 'auto' && visibility !== 'visible')) return undefined;

  const parts = quotingText(context, element, styles, bookmarkLabel);
  const known = parts.filter((part) => typeof part === 'string');
  if (known.length < parts.length) {
    const message =
      'Page numbers and cross-references are left out of bookmark-label, which is read before pages exist.';
    context.environment.warn('unsupported-css', message, { origin: element });
  }
  const label = known.join('').trim();
  return label ? { element, level, label, closed: bookmarkState === 'closed' } : undefined;
}
