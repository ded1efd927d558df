import type { Origin } from '../core/diagnostics.js';

/** Text is a plain string; comments and doctypes are dropped. */
export type Node = Element | string;

export interface Attribute {
  readonly name: string;
  readonly value: string;
}

export interface Element extends Origin {
  /** Lower case in HTML; SVG's names keep their case. */
  readonly tag: string;
  readonly namespace: 'html' | 'svg' | 'mathml';
  readonly attributes: readonly Attribute[];
  readonly parent: Element | undefined;
  readonly children: readonly Node[];
  /** A parsed element's children, or just the text if that is the only one. Read it through `contentOf`. */
  readonly content?: string | readonly Node[];
  /** Its position among all elements of its document, in tree order. */
  readonly index: number;
  /** Set if the document has shadow trees. `parent` and `children` then follow the flat tree, which is what is shown. */
  readonly node?: TreeNode;
}

/** The tag of the node at the top of a shadow tree. No element can have it. */
export const SHADOW_ROOT = '#shadow-root';

/** An element as selectors see it: in the document's own tree or in a shadow tree, and not moved to its slot. */
export interface TreeNode extends Element {
  /** The host of the shadow tree that it is in. */
  readonly host: TreeNode | undefined;
  readonly shadowRoot: TreeNode | undefined;
  /** The slot that shows it. */
  readonly slot: TreeNode | undefined;
}

export interface HtmlDocument {
  readonly root: Element;
  /** Every element, in tree order. Those that no slot shows come last, and have no parent. */
  readonly elements: readonly Element[];
  /** Set if it has shadow trees: the nodes of its own tree, and then those of each shadow tree. */
  readonly nodes?: readonly TreeNode[];
  readonly mode: 'no-quirks' | 'limited-quirks' | 'quirks';
  readonly dialect: 'html' | 'prawn';
  /** The encoding that its bytes were read in: the default for its sheets. */
  readonly encoding: string;
  /** Its own address, if it has one on the web. */
  readonly url?: string;
}

export function attribute(element: Element, name: string): string | undefined {
  for (const candidate of element.attributes) if (candidate.name === name) return candidate.value;
  return undefined;
}

/** For code that visits every element: unlike `children`, it makes no list for a lone text. */
export function contentOf(element: Element): string | readonly Node[] {
  return element.content ?? element.children;
}

export function textContent(node: Node): string {
  const content = typeof node === 'string' ? node : contentOf(node);
  if (typeof content === 'string') return content;
  return content.length === 1 ? textContent(content[0]) : content.map(textContent).join('');
}

/** A copy with some changes. A spread would lose what a parsed element has from its class. */
export function changedElement(element: Element, changes: Partial<Omit<Element, 'content'>>): Element {
  const { tag, namespace, attributes, parent, children, index, node } = element;
  return { tag, namespace, attributes, parent, children, index, node, locate: () => element.locate(), ...changes };
}

export function childElements(element: Element): Element[] {
  return element.children.filter((child) => typeof child !== 'string');
}
