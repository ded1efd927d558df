import type { ElementStyles } from '../css/styled-document.js';
import type { ContentItem } from '../css/values/types.js';
import { attribute, type Element, type Node } from '../html/element.js';
import type { BuildContext } from './build-context.js';
import { textOf } from './generated/generated-content.js';

/** What an element adds to the document's outline (CSS Generated Content for Paged Media §7). */
export interface Bookmark {
  readonly element: Element;
  readonly level: number;
  readonly label: string;
  readonly closed: boolean;
}

/** Called when the element's content is built, so that counters have the values that its `::before` showed. */
export function bookmarkOf(context: BuildContext, element: Element, styles: ElementStyles): Bookmark | undefined {
  const { bookmarkLevel, bookmarkLabel, bookmarkState, visibility } = styles.style;
  const level = bookmarkLevel === 'auto' ? Number(/^h([1-6])$/.exec(element.tag)?.[1]) : bookmarkLevel;
  if (level === 'none' || !level || (bookmarkLevel === 'auto' && visibility !== 'visible')) return undefined;

  const spell = (item: ContentItem): string => {
    if (item.kind !== 'content') return item.kind.endsWith('quote') ? '' : textOf(context, element, styles.style, item);
    if (item.part === 'text') return shownText(context, element);
    if (item.part === 'first-letter') return [...shownText(context, element).trim()][0] ?? '';
    const content = styles[item.part]?.content;
    return typeof content === 'object'
      ? content.map((part) => (part.kind === 'content' ? '' : spell(part))).join('')
      : '';
  };
  const label = bookmarkLabel
    .map(spell)
    .join('')
    .replace(/[ \t\n\r]+/g, ' ')
    .replaceAll('\u00ad', '')
    .trim();
  return label ? { element, level, label, closed: bookmarkState === 'closed' } : undefined;
}

function shownText(context: BuildContext, node: Node): string {
  if (typeof node === 'string') return node;
  const display = context.styled.stylesOf(node)?.style.display ?? 'none';
  if (display === 'none' || node.namespace === 'svg') return '';
  const text = attribute(node, 'alt') ?? node.children.map((child) => shownText(context, child)).join('');
  return display === 'inline' && node.tag !== 'br' ? text : ` ${text} `;
}
