// The margins that quirks mode removes.
// https://html.spec.whatwg.org/multipage/rendering.html#margin-collapsing-quirks
import type { Element, Node } from '../element.js';

const TAGS_WITH_MARGINS = new Set(
  'blockquote dir dl h1 h2 h3 h4 h5 h6 listing menu ol p plaintext pre ul xmp'.split(' '),
);
const UNSEEN_TAGS = new Set(['style', 'script', 'link', 'meta', 'title']);

/**
 * Margins collapse through these unless a sheet gives them padding, so only those without a class, id or style count.
 */
const WRAPPER_TAGS = new Set('div center font span a b i section header article main'.split(' '));
const STYLING_ATTRIBUTES = new Set(['class', 'id', 'style']);

/** HTML §15.3.9: in quirks mode, default margins vanish at the top of the body or a cell, and a `p`'s at a cell's end. */
export function quirkyMargins(element: Element): string {
  if (!TAGS_WITH_MARGINS.has(element.tag)) return '';
  const above = containerAt(element, (siblings) => siblings.find(isSubstantial));
  const top = above === 'td' || above === 'th' || above === 'body' ? 'margin-top:0;' : '';
  const below = element.tag === 'p' ? containerAt(element, (siblings) => siblings.findLast(isSubstantial)) : undefined;
  return below === 'td' || below === 'th' ? `${top}margin-bottom:0;` : top;
}

/**
 * Returns the tag of the container that the element starts or ends, as `endOf` chooses. It looks through plain
 * wrappers.
 */
function containerAt(element: Element, endOf: (siblings: readonly Node[]) => Node | undefined): string | undefined {
  const { parent } = element;
  if (!parent || endOf(parent.children) !== element) return undefined;
  const isWrapper = WRAPPER_TAGS.has(parent.tag) && !parent.attributes.some(({ name }) => STYLING_ATTRIBUTES.has(name));
  return isWrapper ? containerAt(parent, endOf) : parent.tag;
}

function isSubstantial(node: Node): boolean {
  return typeof node === 'string' ? /[^ \t\n\r\f]/.test(node) : !UNSEEN_TAGS.has(node.tag);
}
