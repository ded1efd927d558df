// The hints of the `dir` attribute.
// https://html.spec.whatwg.org/multipage/dom.html#the-dir-attribute
import { hasAttribute, keywordAttribute } from '../attribute-values.js';
import { attribute, type Element, type Node } from '../element.js';

const RIGHT_TO_LEFT = /[\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
const SKIPPED_TAGS = new Set(['bdi', 'script', 'style', 'textarea']);

/** HTML §3.2.6.4: what `dir` says, or for `auto` and a bare `<bdi>` what the first letter does. */
export function directionHints(element: Element): string {
  const { tag } = element;
  const dir = keywordAttribute(element, 'dir') || (tag === 'bdi' ? 'auto' : '');
  if (dir !== 'ltr' && dir !== 'rtl' && dir !== 'auto') return '';
  const direction = dir === 'auto' ? autoDirection(element) : dir;
  const isPlainText = dir === 'auto' && (tag === 'pre' || tag === 'textarea');
  const bidi = tag === 'bdo' ? 'isolate-override' : isPlainText ? 'plaintext' : 'isolate';
  return `direction:${direction};unicode-bidi:${bidi};`;
}

function autoDirection(element: Element): 'ltr' | 'rtl' {
  const letter = firstLetter(element.tag === 'input' ? [attribute(element, 'value') ?? ''] : element.children);
  return letter && RIGHT_TO_LEFT.test(letter) ? 'rtl' : 'ltr';
}

function firstLetter(nodes: readonly Node[]): string | undefined {
  for (const node of nodes) {
    if (typeof node !== 'string' && (SKIPPED_TAGS.has(node.tag) || hasAttribute(node, 'dir'))) continue;
    const letter = typeof node === 'string' ? /[\p{L}\u200e\u200f]/u.exec(node)?.[0] : firstLetter(node.children);
    if (letter) return letter;
  }
  return undefined;
}
