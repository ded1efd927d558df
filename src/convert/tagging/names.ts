// What a screen reader says for a picture, a control, a formula or a link: https://www.w3.org/TR/accname-1.2/
import {
  attribute,
  childElements,
  type Element,
  type HtmlDocument,
  type Node,
  textContent,
} from '../../html/element.js';

/** The signs that stand between the parts of a MathML element when it is written on one line. */
const MATH_SIGNS = new Map([
  ['mfrac', ['/']],
  ['msup', ['^']],
  ['msub', ['_']],
  ['msubsup', ['_', '^']],
  ['mover', ['^']],
  ['munder', ['_']],
  ['munderover', ['_', '^']],
  ['mroot', ['^1/']],
]);

export class Names {
  readonly #document: HtmlDocument;
  #byId: Map<string | undefined, Element> | undefined;

  constructor(document: HtmlDocument) {
    this.#document = document;
  }

  ofPicture(element: Element): string {
    const title = childElements(element).find((child) => child.tag === 'title');
    const name = this.#label(element) || attribute(element, 'alt') || attribute(element, 'title');
    return tidy([name || (title ? textContent(title) : ''), stateOf(element)].join(' '));
  }

  ofFormula(element: Element): string {
    return this.#label(element) || attribute(element, 'alttext') || tidy(linearMath(element));
  }

  ofLink(element: Element): string {
    return this.#label(element) || tidy(this.#spoken(element)) || (attribute(element, 'title') ?? '');
  }

  #label(element: Element): string {
    const ids = attribute(element, 'aria-labelledby')?.match(/\S+/g) ?? [];
    const texts = ids.map((id) => textContent(this.#elementWithId(id) ?? ''));
    return tidy(texts.join(' ')) || tidy(attribute(element, 'aria-label') ?? '');
  }

  #elementWithId(id: string): Element | undefined {
    this.#byId ??= new Map(this.#document.elements.map((each) => [attribute(each, 'id'), each] as const).reverse());
    return this.#byId.get(id);
  }

  #spoken(node: Node): string {
    if (typeof node === 'string') return node;
    if (attribute(node, 'aria-hidden') === 'true' || node.tag === 'style' || node.tag === 'script') return '';
    if (node.tag === 'img' || node.tag === 'svg' || node.tag === 'br') return ` ${this.ofPicture(node)} `;
    return node.children.map((child) => this.#spoken(child)).join('');
  }
}

/** A link may hold pages of text, and PDF/A limits the length of a string. */
function tidy(text: string): string {
  return text.replace(/\s+/g, ' ').trim().slice(0, 8000);
}

/** What a control that is drawn as a picture shows. Signs serve every language, as a screen reader names them. */
function stateOf(element: Element): string {
  const type = element.tag === 'input' ? attribute(element, 'type')?.toLowerCase() : element.tag;
  const isChecked = attribute(element, 'checked') !== undefined;
  const value = attribute(element, 'value');
  if (type === 'checkbox') return isChecked ? '☑' : '☐';
  if (type === 'radio') return isChecked ? '◉' : '○';
  if (type !== 'range' && type !== 'progress' && type !== 'meter') return '';
  return value ? `${value} / ${attribute(element, 'max') ?? (type === 'range' ? 100 : 1)}` : '…';
}

function linearMath(node: Node): string {
  if (typeof node === 'string') return node.trim();
  if (/^(?:annotation|mphantom)/.test(node.tag)) return '';
  const parts = node.children.map(linearMath).filter(Boolean);
  const signs = MATH_SIGNS.get(node.tag);
  const grouped = (text: string): string => (/^[\p{L}\p{N}.]+$|^.$/u.test(text) ? text : `(${text})`);
  if (signs) return parts.map((part, index) => (signs[index - 1] ?? '') + grouped(part)).join('');
  if (node.tag === 'msqrt') return `√${grouped(parts.join(' '))}`;
  return parts.join({ mtable: '; ', mtr: ', ' }[node.tag as 'mtr'] ?? ' ');
}
