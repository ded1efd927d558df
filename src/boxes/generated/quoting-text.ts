import type { ElementStyles } from '../../css/styled-document.js';
import type { ContentItem } from '../../css/values/types.js';
import { attribute, type Element, type Node } from '../../html/element.js';
import type { BuildContext } from '../build-context.js';
import { contentItemText } from './generated-content.js';

/** The text of a content list that may quote its element with `content()`: that of `string-set` or `bookmark-label`. */
export function quotingText(
  context: BuildContext,
  element: Element,
  styles: ElementStyles,
  items: readonly ContentItem[],
): string {
  const spell = (item: ContentItem): string => {
    if (item.kind === 'counter' && (item.name === 'page' || item.name === 'pages')) {
      const message = `counter(${item.name}) is left out of string-set and bookmark-label, which are read before pages exist.`;
      context.environment.warn('unsupported-css', message, {
        origin: element,
        hint: 'Put it in the margin box itself.',
      });
      return '';
    }
    if (item.kind !== 'content')
      return item.kind.endsWith('quote') ? '' : contentItemText(context, element, styles.style, item);
    if (item.part === 'text') return shownText(context, element).trim();
    if (item.part === 'first-letter') return [...shownText(context, element).trim()][0] ?? '';
    const content = styles[item.part]?.content;
    return typeof content === 'object'
      ? content.map((part) => (part.kind === 'content' ? '' : spell(part))).join('')
      : '';
  };
  return items
    .map(spell)
    .join('')
    .replace(/[ \t\n\r]+/g, ' ')
    .replaceAll('\u00ad', '');
}

function shownText(context: BuildContext, node: Node): string {
  if (typeof node === 'string') return node;
  const display = context.styled.stylesOf(node)?.style.display ?? 'none';
  if (display === 'none' || node.namespace === 'svg') return '';
  const text = attribute(node, 'alt') ?? node.children.map((child) => shownText(context, child)).join('');
  return display === 'inline' && node.tag !== 'br' ? text : ` ${text} `;
}
