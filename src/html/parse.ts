import type { SourcePlace } from '../core/diagnostics.js';
import { checkLimit, type Limits, type Poll } from '../core/limits.js';
import { type DecodeOptions, decodeDocument } from './decode.js';
import { DocumentParser } from './document-parser.js';
import type { Element, HtmlDocument } from './element.js';
import { warnOfScripts } from './scripts.js';
import { withShadowTrees } from './shadow-trees.js';
import { createTreeAdapter, type Locator, type ParsedElement } from './tree-adapter.js';
import { isXhtml, readSheetsAsXml } from './xhtml.js';

/** A list that grows holds its old slots, and half as many again for its new ones. */
const LIST_BYTES_PER_ELEMENT = 20;

export interface ParseOptions extends DecodeOptions {
  readonly dialect: HtmlDocument['dialect'];
  readonly limits: Limits;
  readonly poll?: Poll;
  /** The name that warnings give this input, if it is not the main document. */
  readonly file?: string;
  /** Whether Tailwind's browser script is not needed. */
  readonly compilesTailwind?: boolean;
}

/** Reads a whole document or a bare fragment, as forgivingly as a browser. */
export function parseHtml(input: string | Uint8Array, options: ParseOptions): HtmlDocument {
  const { dialect, limits, warn } = options;
  checkLimit(limits, 'inputBytes', input.length, 'The input');
  // A string that was built in pieces is copied into one. Decoded text may take two bytes for each character.
  options.poll?.(typeof input === 'string' ? input.length : 2 * input.length);
  const { text, encoding } = decodeDocument(input, options);
  if (!/\S/.test(text)) warn('empty-input', 'The input is empty, so the PDF has one blank page.');

  const treeAdapter = createTreeAdapter(lazyLocator(text, options));
  const parser = new DocumentParser(text, limits, { treeAdapter }, options.poll);
  const root = parser.run();
  options.poll?.(parser.elementCount * LIST_BYTES_PER_ELEMENT);
  const elements = listElements(root, limits);
  if (isXhtml(text)) readSheetsAsXml(elements);
  warnOfScripts(elements, warn, options.compilesTailwind);
  const mode = /^\s*<\?xml/.test(text) ? 'no-quirks' : treeAdapter.getDocumentMode(parser.document);
  return withShadowTrees({ root, elements, mode, dialect, encoding }, limits);
}

/** Numbers the elements in tree order. Misnested tags can make the tree deeper than the parser's stack ever was. */
function listElements(root: ParsedElement, limits: Limits): ParsedElement[] {
  const elements: ParsedElement[] = [];
  const visit = (element: ParsedElement, depth: number): void => {
    checkLimit(limits, 'nestingDepth', depth, 'The nesting of elements');
    element.index = elements.push(element) - 1;
    for (const child of element.children) if (typeof child !== 'string') visit(child, depth + 1);
  };
  visit(root, 1);
  // The parser's count misses an implied root, and the copies that mend misnested tags.
  checkLimit(limits, 'elements', elements.length, 'The number of elements');
  return elements;
}

/** Tracking places doubles the time of a parse, so the source is parsed again when one is first asked for. */
function lazyLocator(source: string, { limits, file, poll }: ParseOptions): Locator {
  let places: readonly (SourcePlace | undefined)[] | undefined;
  return (element) => {
    places ??= findPlaces(source, limits, poll);
    return file === undefined ? places[element.index] : { file, ...places[element.index] };
  };
}

function findPlaces(source: string, limits: Limits, poll?: Poll): (SourcePlace | undefined)[] {
  const places = new Map<Element, SourcePlace>();
  const treeAdapter = createTreeAdapter(() => undefined, places);
  const root = new DocumentParser(source, limits, { treeAdapter, sourceCodeLocationInfo: true }, poll).run();
  return listElements(root, limits).map((element) => places.get(element));
}
