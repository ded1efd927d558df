// The hints of the `dir` attribute.
// https://html.spec.whatwg.org/multipage/dom.html#the-dir-attribute
import { isOfRightToLeftScript } from '../../core/right-to-left.js';
import { hasAttribute, keywordAttribute } from '../attribute-values.js';
import { attribute, type Element, type Node } from '../element.js';

const RIGHT_TO_LEFT_MARK = '\u200f';
const SKIPPED_TAGS = new Set(['bdi', 'script', 'style', 'textarea']);

export function directionHints(element: Element): string {
  const direction = declaredDirection(element);
  if (!direction) return '';
  const { tag } = element;
  const isPlainText = (tag === 'pre' || tag === 'textarea') && keywordAttribute(element, 'dir') === 'auto';
  const bidi = tag === 'bdo' ? 'isolate-override' : isPlainText ? 'plaintext' : 'isolate';
  return `direction:${direction};unicode-bidi:${bidi};`;
}

/** HTML §3.2.6.4: what `dir` says, or for `auto` and a bare `<bdi>` what the first letter does. */
export function declaredDirection(element: Element): 'ltr' | 'rtl' | undefined {
  const dir = keywordAttribute(element, 'dir') || (element.tag === 'bdi' ? 'auto' : '');
  if (dir === 'auto') return autoDirection(element);
  return dir === 'ltr' || dir === 'rtl' ? dir : undefined;
}

function autoDirection(element: Element): 'ltr' | 'rtl' {
  const letter = firstLetter(element.tag === 'input' ? [attribute(element, 'value') ?? ''] : element.children) ?? '';
  return letter === RIGHT_TO_LEFT_MARK || isOfRightToLeftScript(letter) ? 'rtl' : 'ltr';
}

function firstLetter(nodes: readonly Node[]): string | undefined {
  for (const node of nodes) {
    if (typeof node !== 'string' && (SKIPPED_TAGS.has(node.tag) || hasAttribute(node, 'dir'))) continue;
    const letter = typeof node === 'string' ? /[\p{L}\u200e\u200f]/u.exec(node)?.[0] : firstLetter(node.children);
    if (letter) return letter;
  }
  return undefined;
}
