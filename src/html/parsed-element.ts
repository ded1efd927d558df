import type { SourcePlace } from '../core/diagnostics.js';
import type { Attribute, Element } from './element.js';

/** Finds where an element's start tag stands. */
export type Locator = (element: Element) => SourcePlace | undefined;

export type Child = ParsedElement | string;

/** Shared by all elements that have no attributes or no children, so it must never be changed. */
export const NOTHING: never[] = [];

/** By a document's root element. */
export const locators = new WeakMap<Element, Locator>();

/** An element as the parser makes it. A long table has a million, so it has no field that it can do without. */
export class ParsedElement implements Element {
  // With `declare`, V8 sets each field once and not twice.
  declare readonly tag: string;
  declare attributes: readonly Attribute[];
  declare parent: ParsedElement | undefined;
  declare content: string | Child[];
  /** Until the elements are numbered, it holds the offset of the start tag in the source, or -1 if there was none. */
  declare index: number;

  /** Only an element of SVG or MathML has its own. */
  declare namespace: Element['namespace'];
  static {
    ParsedElement.prototype.namespace = 'html';
  }

  constructor(tag: string, namespace: Element['namespace'], attributes: readonly Attribute[]) {
    this.tag = tag;
    this.attributes = attributes;
    this.parent = undefined;
    this.content = NOTHING;
    this.index = -1;
    if (namespace !== 'html') this.namespace = namespace;
  }

  get children(): Child[] {
    return typeof this.content === 'string' ? [this.content] : this.content;
  }

  set children(children: Child[]) {
    this.content = children;
  }

  locate(): SourcePlace | undefined {
    let root: Element = this;
    while (root.parent) root = root.parent;
    return locators.get(root)?.(this);
  }
}
