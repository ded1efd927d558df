import { checkLimit, type Limits, type Poll } from '../core/limits.js';
import { Lines } from '../core/lines.js';
import { atOnce, type Steps } from '../core/steps.js';
import { type DecodeOptions, decodeDocument } from './decode.js';
import { DocumentParser } from './document-parser.js';
import type { HtmlDocument } from './element.js';
import { type Locator, locators, type ParsedElement } from './parsed-element.js';
import { warnOfScripts } from './scripts.js';
import { withShadowTrees } from './shadow-trees.js';
import { elementsNamed } from './tag-index.js';
import { isXhtml, readSheetsAsXml } from './xhtml.js';

/** In the list of all elements. */
const BYTES_PER_ENTRY = 8;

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
  return atOnce(parseHtmlInSteps(input, options));
}

export function* parseHtmlInSteps(input: string | Uint8Array, options: ParseOptions): Steps<HtmlDocument> {
  const { dialect, limits, warn } = options;
  checkLimit(limits, 'inputBytes', input.length, 'The input');
  // A string that was built in pieces is copied into one. Decoded text may take two bytes for each character.
  options.poll?.(typeof input === 'string' ? input.length : 2 * input.length);
  const { text, encoding } = decodeDocument(input, options);
  if (!/\S/.test(text)) warn('empty-input', 'The input is empty, so the PDF has one blank page.');

  const parser = new DocumentParser(text, limits, options.poll);
  const root = yield* parser.run();
  options.poll?.(parser.elementCount * BYTES_PER_ENTRY);
  const { elements, offsets } = listElements(root, parser.elementCount, limits);
  locators.set(root, locatorFor(text, offsets, options.file));
  if (isXhtml(text)) readSheetsAsXml(elements);
  const mode = /^\s*<\?xml/.test(text) ? 'no-quirks' : parser.treeAdapter.getDocumentMode(parser.document);
  const document: HtmlDocument = { root, elements, mode, dialect, encoding, url: undefined };
  warnOfScripts(elementsNamed(document, 'script'), warn, options.compilesTailwind);
  return withShadowTrees(document, limits);
}

/**
 * Numbers the elements in tree order, and collects the offsets of their start tags. The parser's `count` misses an
 * implied root, and the copies that mend misnested tags. Those can also make the tree deeper than its stack ever was.
 */
function listElements(
  root: ParsedElement,
  count: number,
  limits: Limits,
): { elements: ParsedElement[]; offsets: Int32Array } {
  const elements = new Array<ParsedElement>(count + 1);
  let offsets = new Int32Array(count + 1);
  let length = 0;
  const visit = (element: ParsedElement, depth: number): void => {
    if (length === offsets.length) {
      const longer = new Int32Array(2 * length);
      longer.set(offsets);
      offsets = longer;
    }
    offsets[length] = element.index;
    element.index = length;
    elements[length++] = element;
    const { content } = element;
    if (typeof content === 'string') return;
    for (let index = 0; index < content.length; index++) {
      const child = content[index];
      if (typeof child === 'string') continue;
      if (depth >= limits.nestingDepth) checkLimit(limits, 'nestingDepth', depth + 1, 'The nesting of elements');
      visit(child, depth + 1);
    }
  };
  visit(root, 1);
  elements.length = length;
  checkLimit(limits, 'elements', length, 'The number of elements');
  return { elements, offsets };
}

function locatorFor(source: string, offsets: Int32Array, file: string | undefined): Locator {
  const lines = new Lines(source);
  return ({ index }) => {
    const place = offsets[index] < 0 ? undefined : lines.placeOf(offsets[index]);
    return file === undefined ? place : { file, ...place };
  };
}
