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
  /** Its position among all elements of its document, in tree order. */
  readonly index: number;
}

export interface HtmlDocument {
  readonly root: Element;
  /** Every element, in tree order. */
  readonly elements: readonly Element[];
  readonly mode: 'no-quirks' | 'limited-quirks' | 'quirks';
  readonly dialect: 'html' | 'prawn';
  /** The encoding that its bytes were read in: the default for its sheets. */
  readonly encoding: string;
}

export function attribute(element: Element, name: string): string | undefined {
  for (const candidate of element.attributes) if (candidate.name === name) return candidate.value;
  return undefined;
}

export function textContent(node: Node): string {
  if (typeof node === 'string') return node;
  return node.children.length === 1 ? textContent(node.children[0]) : node.children.map(textContent).join('');
}
