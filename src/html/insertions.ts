// Adds elements to a parsed document. An element's index is its place in the source too, so the tree is copied.
import type { Element, HtmlDocument, Node, TreeNode } from './element.js';

export interface NewElement {
  readonly tag: string;
  readonly attributes?: Readonly<Record<string, string>>;
  readonly children?: readonly (NewElement | string)[];
}

export interface Insertions {
  /** For elements that have none. */
  readonly ids: Map<Element, string>;
  readonly firstChildren: Map<Element, NewElement>;
}

/** A warning about a new element names the line of the one that it was put into. */
export function withInsertions(document: HtmlDocument, { ids, firstChildren }: Insertions): HtmlDocument {
  const elements: Element[] = [];
  const nodes = document.nodes && [...document.nodes];

  function add(source: Element, parent: Element | undefined): void {
    const { tag, namespace, node } = source;
    const id = ids.get(source);
    const attributes = id ? [{ name: 'id', value: id }, ...source.attributes] : source.attributes;
    const locate: Element['locate'] = () => source.locate();
    const children: Node[] = [];
    const element = { tag, namespace, attributes, parent, children, index: elements.length, node, locate };
    elements.push(element);
    (parent?.children as Node[] | undefined)?.push(element);
    const inserted = firstChildren.get(source);
    if (inserted) add(created(inserted, source, nodes), element);
    for (const child of source.children) {
      if (typeof child === 'string') children.push(child);
      else add(child, element);
    }
  }

  for (const element of document.elements) if (!element.parent) add(element, undefined);
  return { ...document, root: elements[0], elements, nodes };
}

/** Where the document has shadow trees, selectors match its `nodes`. So a new element gets one, and is added to them. */
function created(draft: NewElement, parent: Element, nodes: TreeNode[] | undefined): Element {
  const common = {
    tag: draft.tag,
    namespace: 'html' as const,
    attributes: Object.entries(draft.attributes ?? {}).map(([name, value]) => ({ name, value })),
    locate: () => parent.locate(),
  };
  const outer = parent.node;
  const [children, nodeChildren]: Node[][] = [[], []];
  const unslotted = { host: outer?.host, shadowRoot: undefined, slot: undefined };
  const node = nodes && { ...common, ...unslotted, parent: outer, children: nodeChildren, index: nodes.length };
  if (node) nodes.push(node);
  const element = { ...common, parent, children, index: -1, node };
  for (const child of draft.children ?? []) {
    const made = typeof child === 'string' ? child : created(child, element, nodes);
    children.push(made);
    nodeChildren.push(typeof made === 'string' ? made : (made.node ?? made));
  }
  return element;
}
