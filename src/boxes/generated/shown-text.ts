import type { StyledDocument } from '../../css/styled-document.js';
import { attribute, type Element, type Node } from '../../html/element.js';

/** What `content()` and `target-text()` quote of an element: the text that it shows, or the first letter of that. */
export function shownText(styled: StyledDocument, element: Element, part: 'text' | 'first-letter'): string {
  const text = textIn(styled, element)
    .replace(/[ \t\n\r]+/g, ' ')
    .trim();
  return part === 'text' ? text : ([...text][0] ?? '');
}

function textIn(styled: StyledDocument, node: Node): string {
  if (typeof node === 'string') return node;
  const display = styled.stylesOf(node)?.style.display ?? 'none';
  if (display === 'none' || node.namespace === 'svg') return '';
  const text = attribute(node, 'alt') ?? node.children.map((child) => textIn(styled, child)).join('');
  return display === 'inline' && node.tag !== 'br' ? text : ` ${text} `;
}
