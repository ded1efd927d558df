import type { Element, Node } from '../element.js';

const TAGS_WITH_MARGINS = new Set(
  'blockquote dir dl h1 h2 h3 h4 h5 h6 listing menu ol p plaintext pre ul xmp'.split(' '),
);
const UNSEEN_TAGS = new Set(['style', 'script', 'link', 'meta', 'title']);

/** HTML §15.3.9: in quirks mode, default margins vanish at the top of the body and at both ends of a cell. */
export function quirkyMargins(element: Element): string {
  const { parent } = element;
  if (!parent || !TAGS_WITH_MARGINS.has(element.tag)) return '';
  const isInCell = parent.tag === 'td' || parent.tag === 'th';
  if (!isInCell && parent.tag !== 'body') return '';
  const top = parent.children.find(isSubstantial) === element ? 'margin-top:0;' : '';
  return isInCell && parent.children.findLast(isSubstantial) === element ? `${top}margin-bottom:0;` : top;
}

function isSubstantial(node: Node): boolean {
  return typeof node === 'string' ? /[^ \t\n\r\f]/.test(node) : !UNSEEN_TAGS.has(node.tag);
}
