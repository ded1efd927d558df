// What a control is called: https://www.w3.org/TR/html-aam-1.0/#accessible-name-computations-by-html-element
import { keywordAttribute } from '../../html/attribute-values.js';
import { attribute, type Element, type HtmlDocument, type Node } from '../../html/element.js';

export function isControl({ tag, namespace }: Element): boolean {
  return (tag === 'input' || tag === 'textarea' || tag === 'select') && namespace === 'html';
}

export function closest({ parent }: Element, tag: string): Element | undefined {
  return !parent || parent.tag === tag ? parent : closest(parent, tag);
}

export class ControlLabels {
  readonly #byId = new Map<string, Element>();
  readonly #labels = new Map<Element | undefined, Element[]>();

  constructor({ elements }: HtmlDocument) {
    for (const element of elements) {
      const id = attribute(element, 'id');
      if (id && !this.#byId.has(id)) this.#byId.set(id, element);
    }
    for (const label of elements.filter(({ tag }) => tag === 'label')) {
      const id = attribute(label, 'for');
      const control = id === undefined ? firstControlIn(label) : this.byId(id);
      if (control) this.#labels.set(control, [...(this.#labels.get(control) ?? []), label]);
    }
  }

  byId(id: string): Element | undefined {
    return this.#byId.get(id);
  }

  /** Empty if nothing names the control. */
  of(control: Element): string {
    const named = (attribute(control, 'aria-labelledby') ?? '').split(/\s+/).flatMap((id) => this.byId(id) ?? []);
    return (
      wordsIn(named) ||
      attribute(control, 'aria-label') ||
      wordsIn(this.#labels.get(control) ?? []) ||
      attribute(control, 'title') ||
      attribute(control, 'placeholder') ||
      ''
    );
  }

  /** The legend of the fieldset round a radio button. */
  ofGroup(radio: Element): string {
    const children = closest(radio, 'fieldset')?.children ?? [];
    return wordsIn(children.filter((child) => typeof child !== 'string' && child.tag === 'legend'));
  }
}

function firstControlIn(parent: Element): Element | undefined {
  for (const child of parent.children) {
    if (typeof child === 'string' || keywordAttribute(child, 'type') === 'hidden') continue;
    const control = isControl(child) ? child : firstControlIn(child);
    if (control) return control;
  }
  return undefined;
}

function wordsIn(nodes: readonly Node[]): string {
  return nodes.map(textOutsideControls).join(' ').replace(/\s+/g, ' ').trim();
}

function textOutsideControls(node: Node): string {
  if (typeof node === 'string') return node;
  return isControl(node) || node.tag === 'br' ? ' ' : node.children.map(textOutsideControls).join('');
}
