// Declarative shadow DOM: `<template shadowrootmode>` gives its parent a shadow tree, whose slots show the children.
// https://html.spec.whatwg.org/multipage/scripting.html#attr-template-shadowrootmode
// https://drafts.csswg.org/css-scoping-1/#flattening

import { checkLimit, type Limits } from '../core/limits.js';
import { keywordAttribute } from './attribute-values.js';
import { attribute, type Element, type HtmlDocument, SHADOW_ROOT, type TreeNode } from './element.js';
import { elementsNamed } from './tag-index.js';

/** These and custom elements may have a shadow tree. */
const HOST_TAG = /^(?:article|aside|blockquote|body|div|footer|h[1-6]|header|main|nav|p|section|span|[a-z].*-.*)$/;

interface DraftNode extends TreeNode {
  readonly parent: DraftNode | undefined;
  readonly children: (DraftNode | string)[];
  shadowRoot: DraftNode | undefined;
  slot: DraftNode | undefined;
  /** For a slot, the host's children that it shows. */
  readonly assigned: (DraftNode | string)[];
}

export function declaresShadowRoot(element: Element): boolean {
  return element.tag === 'template' && /^(?:open|closed)$/.test(keywordAttribute(element, 'shadowrootmode'));
}

/** Returns the document as it is shown, with its shadow trees in place. One that has none is returned as it is. */
export function withShadowTrees(document: HtmlDocument, limits: Limits): HtmlDocument {
  if (!elementsNamed(document, 'template').some(declaresShadowRoot)) return document;
  const nodes = separateTrees(document.root);
  const elements = flatten(nodes, limits);
  return { ...document, root: elements[0], elements, nodes };
}

/** Copies the parsed elements into the document's tree and its shadow trees, and lists one tree after another. */
function separateTrees(root: Element): DraftNode[] {
  const nodes: DraftNode[] = [];
  const templates: [host: DraftNode, template: Element][] = [];
  const copy = (source: Element, parent: DraftNode | undefined, host: DraftNode | undefined): DraftNode => {
    const isShadowRoot = host !== undefined && !parent;
    const node: DraftNode = {
      tag: isShadowRoot ? SHADOW_ROOT : source.tag,
      namespace: source.namespace,
      attributes: isShadowRoot ? inheritedAttributes(source) : source.attributes,
      parent,
      children: [],
      index: nodes.length,
      host,
      shadowRoot: undefined,
      slot: undefined,
      assigned: [],
      locate: () => source.locate(),
    };
    nodes.push(node);
    if (node.tag === 'template') return node;
    const canHost = node.namespace === 'html' && HOST_TAG.test(node.tag);
    const template = canHost && source.children.find((child) => typeof child !== 'string' && declaresShadowRoot(child));
    for (const child of source.children) {
      if (typeof child === 'string') node.children.push(child);
      else if (child === template) templates.push([node, child]);
      else node.children.push(copy(child, node, host));
    }
    return node;
  };
  copy(root, undefined, undefined);
  // The list grows as nested shadow trees are found.
  for (const [host, template] of templates) {
    host.shadowRoot = copy(template, undefined, host);
    assignSlots(host, nodes.slice(host.shadowRoot.index));
  }
  return nodes;
}

/** `:lang()` and `:dir()` see through a shadow root, so it takes the two attributes from its ancestors. */
function inheritedAttributes(template: Element): Element['attributes'] {
  return ['lang', 'dir'].flatMap((name) => {
    for (let ancestor = template.parent; ancestor; ancestor = ancestor.parent) {
      const value = attribute(ancestor, name);
      if (value !== undefined) return { name, value };
    }
    return [];
  });
}

/** Each child goes to the first slot of its name. https://dom.spec.whatwg.org/#find-a-slot */
function assignSlots(host: DraftNode, shadowTree: readonly DraftNode[]): void {
  const slots = shadowTree.filter(({ tag, namespace }) => tag === 'slot' && namespace === 'html');
  const slotsByName = new Map(slots.reverse().map((slot) => [attribute(slot, 'name') ?? '', slot]));
  for (const child of host.children) {
    const slot = slotsByName.get(typeof child === 'string' ? '' : (attribute(child, 'slot') ?? ''));
    slot?.assigned.push(child);
    if (typeof child !== 'string') child.slot = slot;
  }
}

/** The elements of the flat tree in order, and then those that no slot shows, since their sheets still count. */
function flatten(nodes: readonly DraftNode[], limits: Limits): Element[] {
  const elements: Element[] = [];
  const shown = new Set<DraftNode>();
  const add = (node: DraftNode, parent: Element | undefined, children: Element['children']): Element => {
    const { tag, namespace, attributes, locate } = node;
    const element = { tag, namespace, attributes, parent, children, index: elements.length, node, locate };
    elements.push(element);
    return element;
  };
  const show = (node: DraftNode, parent: Element | undefined, depth: number): Element => {
    checkLimit(limits, 'nestingDepth', depth, 'The nesting of elements');
    shown.add(node);
    const children: (Element | string)[] = [];
    const element = add(node, parent, children);
    for (const child of node.shadowRoot?.children ?? (node.assigned.length > 0 ? node.assigned : node.children)) {
      children.push(typeof child === 'string' ? child : show(child, element, depth + 1));
    }
    return element;
  };
  show(nodes[0], undefined, 1);
  for (const node of nodes) {
    if (shown.has(node) || node.tag === SHADOW_ROOT) continue;
    const text = node.children.filter((child) => typeof child === 'string');
    add(node, undefined, text);
  }
  return elements;
}
