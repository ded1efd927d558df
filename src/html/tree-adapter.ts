import { html, type Token, type TreeAdapter, type TreeAdapterTypeMap } from 'parse5';
import { type Child, NOTHING, ParsedElement } from './parsed-element.js';
import { declaresShadowRoot } from './shadow-trees.js';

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

/** Puts a node at a position among the children, or at their end, and joins text to the text before it. */
function insert(parent: ParsedElement, node: Child | null, position?: number): void {
  if (node === null) return;
  if (typeof node !== 'string') node.parent = parent;
  // An array literal allocates one slot, where `push` would allocate 17.
  if (parent.content === NOTHING) {
    parent.content = typeof node === 'string' ? node : [node];
    return;
  }
  if (typeof node === 'string' && typeof parent.content === 'string') {
    parent.content += node;
    return;
  }
  const { children } = parent;
  const at = position ?? children.length;
  if (typeof node === 'string' && at > 0 && typeof children[at - 1] === 'string') children[at - 1] += node;
  else if (at === children.length) children.push(node);
  else children.splice(at, 0, node);
  parent.content = children;
}

function insertBefore(parent: ParsedElement, node: Child | null, reference: Child | null): void {
  insert(parent, node, parent.children.lastIndexOf(reference as Child));
}

export function moveChildren(donor: ParsedElement, recipient: ParsedElement): void {
  for (const child of donor.children) insert(recipient, child);
  donor.content = NOTHING;
}

function createContainer(): ParsedElement {
  return new ParsedElement('', 'html', NOTHING);
}

/** What is the same for every document. Comments, doctypes and parse5's own places are not kept. */
const STATELESS = {
  createDocument: createContainer,
  createDocumentFragment: createContainer,
  createElement(tag, uri, attributes) {
    const namespace = uri === html.NS.HTML ? 'html' : uri === html.NS.SVG ? 'svg' : 'mathml';
    // parse5 lacks this one in its table of SVG's names.
    const name = namespace === 'svg' && tag === 'fedropshadow' ? 'feDropShadow' : tag;
    return new ParsedElement(name, namespace, attributes.length > 0 ? attributes : NOTHING);
  },
  createCommentNode: () => null,
  createTextNode: (text) => text,
  appendChild: insert,
  insertText: insert,
  insertBefore,
  insertTextBefore: insertBefore,
  detachNode(node) {
    if (!(node instanceof ParsedElement) || !node.parent) return;
    node.parent.children.splice(node.parent.children.lastIndexOf(node), 1);
    node.parent = undefined;
  },
  getFirstChild: (node) => node.children[0] ?? null,
  getChildNodes: (node) => node.children,
  getParentNode: (node) => (node instanceof ParsedElement && node.parent) || null,
  getAttrList: (element) => element.attributes as Token.Attribute[],
  getTagName: (element) => element.tag,
  getNamespaceURI: ({ namespace }) =>
    namespace === 'html' ? html.NS.HTML : namespace === 'svg' ? html.NS.SVG : html.NS.MATHML,
  getTextNodeContent: (text) => text,
  isTextNode: (node) => typeof node === 'string',
  isElementNode: (node) => node instanceof ParsedElement,
  isCommentNode: (node) => node === null,
  isDocumentTypeNode: (_node): _node is never => false,
  setDocumentType() {},
  getCommentNodeContent: () => '',
  getDocumentTypeNodeName: () => '',
  getDocumentTypeNodePublicId: () => '',
  getDocumentTypeNodeSystemId: () => '',
  setNodeSourceCodeLocation() {},
  getNodeSourceCodeLocation: () => undefined,
  updateNodeSourceCodeLocation() {},
} satisfies Partial<TreeAdapter<TreeTypes>>;

/** Has parse5 build our elements directly. */
export function createTreeAdapter(): TreeAdapter<TreeTypes> {
  let mode = html.DOCUMENT_MODE.NO_QUIRKS;
  const templateContents = new Map<ParsedElement, ParsedElement>();
  const adopted = new Map<ParsedElement, { names: Set<string>; attributes: Token.Attribute[] }>();
  const own = {
    adoptAttributes(recipient, attributes) {
      // Other elements may share the list that it came with.
      const its = adopted.get(recipient) ?? {
        names: new Set(recipient.attributes.map(({ name }) => name)),
        attributes: [...recipient.attributes],
      };
      adopted.set(recipient, its);
      recipient.attributes = its.attributes;
      for (const attribute of attributes) {
        if (!its.names.has(attribute.name)) its.attributes.push(attribute);
        its.names.add(attribute.name);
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
  } satisfies Partial<TreeAdapter<TreeTypes>>;
  // A spread of so many functions would be a hundredth of an invoice's time.
  return Object.assign(Object.create(STATELESS) as typeof STATELESS, own);
}
