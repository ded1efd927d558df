import { html, type TreeAdapter, type TreeAdapterTypeMap } from 'parse5';
import type { SourcePlace } from '../core/diagnostics.js';
import type { Attribute, Element } from './element.js';
import { declaresShadowRoot } from './shadow-trees.js';

/** Finds where an element's start tag stands. */
export type Locator = (element: Element) => SourcePlace | undefined;

/** Shared by all elements that have no attributes or no children, so it must never be changed. */
const NOTHING: never[] = [];

const NAMESPACE_URIS = { html: html.NS.HTML, svg: html.NS.SVG, mathml: html.NS.MATHML };

export class ParsedElement implements Element {
  parent: ParsedElement | undefined = undefined;
  children: (ParsedElement | string)[] = NOTHING;
  index = -1;

  constructor(
    readonly tag: string,
    readonly namespace: Element['namespace'],
    public attributes: Attribute[],
    private readonly locator: Locator,
  ) {}

  locate(): SourcePlace | undefined {
    return this.locator(this);
  }
}

type Child = ParsedElement | string;
export type TreeTypes = TreeAdapterTypeMap<
  Child | null,
  ParsedElement,
  Child | null,
  ParsedElement,
  ParsedElement,
  ParsedElement,
  null,
  string,
  ParsedElement,
  never
>;

/** Puts a node at a position among the children, and joins text to the text before it. */
function insert(parent: ParsedElement, node: Child | null, at: number): void {
  if (node === null) return;
  const { children } = parent;
  if (typeof node !== 'string') node.parent = parent;
  // An array literal allocates one slot, where `push` would allocate 17. Most elements have one child.
  if (children.length === 0) parent.children = [node];
  else if (typeof node === 'string' && at > 0 && typeof children[at - 1] === 'string') children[at - 1] += node;
  else if (at === children.length) children.push(node);
  else children.splice(at, 0, node);
}

function append(parent: ParsedElement, node: Child | null): void {
  insert(parent, node, parent.children.length);
}

function insertBefore(parent: ParsedElement, node: Child | null, reference: Child | null): void {
  insert(parent, node, parent.children.lastIndexOf(reference as Child));
}

function detach(node: Child | null): void {
  if (!(node instanceof ParsedElement) || !node.parent) return;
  node.parent.children.splice(node.parent.children.lastIndexOf(node), 1);
  node.parent = undefined;
}

export function moveChildren(donor: ParsedElement, recipient: ParsedElement): void {
  for (const child of donor.children) append(recipient, child);
  donor.children = NOTHING;
}

/** Has parse5 build our elements directly. Start tags' places go into `places`, if the parser tracks them. */
export function createTreeAdapter(locator: Locator, places?: Map<Element, SourcePlace>): TreeAdapter<TreeTypes> {
  let mode = html.DOCUMENT_MODE.NO_QUIRKS;
  const templateContents = new Map<ParsedElement, ParsedElement>();
  const adoptedNames = new Map<ParsedElement, Set<string>>();
  const createContainer = (): ParsedElement => new ParsedElement('', 'html', NOTHING, locator);
  return {
    createDocument: createContainer,
    createDocumentFragment: createContainer,
    createElement(tag, uri, attributes) {
      const namespace = uri === html.NS.HTML ? 'html' : uri === html.NS.SVG ? 'svg' : 'mathml';
      // parse5 lacks this one in its table of SVG's names.
      const name = namespace === 'svg' && tag === 'fedropshadow' ? 'feDropShadow' : tag;
      return new ParsedElement(name, namespace, attributes.length > 0 ? attributes : NOTHING, locator);
    },
    createCommentNode: () => null,
    createTextNode: (text) => text,
    appendChild: append,
    insertText: append,
    insertBefore,
    insertTextBefore: insertBefore,
    detachNode: detach,
    adoptAttributes(recipient, attributes) {
      // Other elements may share the list that it came with.
      if (!adoptedNames.has(recipient)) recipient.attributes = [...recipient.attributes];
      const names = adoptedNames.get(recipient) ?? new Set(recipient.attributes.map(({ name }) => name));
      adoptedNames.set(recipient, names);
      for (const adopted of attributes) {
        if (!names.has(adopted.name)) recipient.attributes.push(adopted);
        names.add(adopted.name);
      }
    },
    setTemplateContent(template, content) {
      // A shadow tree stays in its template, so that its elements are numbered and can be located.
      if (!declaresShadowRoot(template)) templateContents.set(template, content);
    },
    getTemplateContent: (template) => templateContents.get(template) ?? template,
    setDocumentMode(_document, value) {
      mode = value;
    },
    getDocumentMode: () => mode,
    getFirstChild: (node) => node.children[0] ?? null,
    getChildNodes: (node) => node.children,
    getParentNode: (node) => (node instanceof ParsedElement && node.parent) || null,
    getAttrList: (element) => element.attributes,
    getTagName: (element) => element.tag,
    getNamespaceURI: (element) => NAMESPACE_URIS[element.namespace],
    getTextNodeContent: (text) => text,
    isTextNode: (node) => typeof node === 'string',
    isElementNode: (node) => node instanceof ParsedElement,
    isCommentNode: (node) => node === null,
    setNodeSourceCodeLocation(node, location) {
      if (!location || !(node instanceof ParsedElement)) return;
      places?.set(node, { line: location.startLine, column: location.startCol });
    },
    // Comments, doctypes and the places of end tags are not kept.
    isDocumentTypeNode: (_node): _node is never => false,
    setDocumentType() {},
    getCommentNodeContent: () => '',
    getDocumentTypeNodeName: () => '',
    getDocumentTypeNodePublicId: () => '',
    getDocumentTypeNodeSystemId: () => '',
    getNodeSourceCodeLocation: () => undefined,
    updateNodeSourceCodeLocation() {},
  };
}
