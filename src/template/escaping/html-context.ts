// Follows HTML as it is written, to know in what kind of place the next character will stand. A parser cannot say
// that of unfinished text, and could not be resumed from a place that many fillings share.
// https://html.spec.whatwg.org/multipage/parsing.html#tokenization
import { detached } from '../../core/memory.js';
import { type CssContext, cssAfter, SHEET_START, STYLE_ATTRIBUTE_START } from './css-context.js';
import { foreignAfterEndTag, foreignAfterStartTag, isForeign } from './foreign-content.js';
import { type UrlStart, urlAfter } from './url-start.js';

/** A place in HTML. */
export type HtmlContext = Readonly<Scan>;

interface Scan {
  mode: 'text' | 'raw-text' | 'cdata' | 'comment' | 'bogus-comment' | 'tag' | 'before-value' | 'value';
  /** The last characters, whose meaning depends on what follows: `<t`, `&am`, or an unfinished attribute name. */
  held: string;
  /** The tag or raw text element that is open. An end tag starts with `/`. */
  tag: string;
  attribute: string;
  quote: string;
  url: UrlStart;
  /** Whether this tag has had a `rel` that names an icon. */
  isIcon: boolean;
  foreign: string;
  isXhtml: boolean;
  /** The place in the open `<style>` element. */
  sheet: CssContext | undefined;
  /** The place in a `style` attribute. */
  style: CssContext | undefined;
  /** The place in a `srcdoc` attribute. */
  srcdoc: HtmlContext | undefined;
}

export const HTML_START: HtmlContext = {
  mode: 'text',
  held: '',
  tag: '',
  attribute: '',
  quote: '',
  url: '',
  isIcon: false,
  foreign: '',
  isXhtml: false,
  sheet: undefined,
  style: undefined,
  srcdoc: undefined,
};
export const XHTML_START: HtmlContext = { ...HTML_START, isXhtml: true };

export const RAW_TEXT_TAG = /^(style|script|title|textarea|xmp|iframe|noembed|noframes|plaintext)$/;

export function isSameContext<Context extends object>(a: Context | undefined, b: Context | undefined): boolean {
  if (a === b) return true;
  if (a === undefined || b === undefined) return false;
  for (const key in a) {
    const value = a[key];
    if (value !== b[key] && !(typeof value === 'object' && isSameContext(value as object, b[key] as object)))
      return false;
  }
  return true;
}

export function htmlAfter(context: HtmlContext, written: string): HtmlContext {
  const scan = { ...context, held: '' };
  const text = context.held + written;
  for (let at = 0; at < text.length; ) at = READERS[scan.mode](scan, text, at);
  return scan;
}

/** Reads on from `at` in one mode. Returns where to go on. */
type Reader = (scan: Scan, text: string, at: number) => number;

function find(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

function hold(scan: Scan, text: string, from: number): number {
  scan.held = detached(text.slice(from));
  return text.length;
}

const UNFINISHED_REFERENCE = /&#?\w*$/;
const NAMED_REFERENCES: Readonly<Record<string, string>> = { quot: '"', apos: "'", lt: '<', gt: '>', amp: '&' };

/** Decodes what can be punctuation. Any other reference stands for a letter. */
function decodeReferences(text: string): string {
  return text.replace(/&(?:#x([\da-f]+);?|#(\d+);?|(\w+);)/gi, (_, hex, decimal, name) => {
    if (name) return Object.hasOwn(NAMED_REFERENCES, name) ? NAMED_REFERENCES[name] : 'x';
    return String.fromCharCode(Math.min(hex ? Number.parseInt(hex, 16) : Number(decimal), 0xff));
  });
}

/** Decodes text up to `end`, or else to where it is cut off, which may be inside a reference. */
function readDecoded(scan: Scan, text: string, at: number, end: number | undefined): string {
  const part = text.slice(at, end);
  const unfinished = end === undefined ? UNFINISHED_REFERENCE.exec(part) : null;
  if (unfinished) hold(scan, part, unfinished.index);
  return decodeReferences(part.slice(0, unfinished?.index));
}

const CDATA_START = '<![CDATA[';
const UNFINISHED_MARKUP = /<(?:\/?[a-z][^\t\n\f\r />]*|\/|!-?|!\[[cdat]{0,5})?$/iy;
const TAG_NAME = /<(\/?[a-z][^\t\n\f\r />]*)/iy;

const readText: Reader = (scan, text, at) => {
  const start = text.indexOf('<', at);
  if (scan.sheet) scan.sheet = cssAfter(scan.sheet, readDecoded(scan, text, at, start < 0 ? undefined : start));
  if (start < 0) return text.length;
  if (find(UNFINISHED_MARKUP, text, start)) return hold(scan, text, start);
  const name = find(TAG_NAME, text, start)?.[1];
  if (name) {
    scan.mode = 'tag';
    scan.tag = detached(name.toLowerCase());
    return start + 1 + name.length;
  }
  if (text.startsWith(CDATA_START, start) && (scan.isXhtml || isForeign(scan.foreign))) {
    scan.mode = 'cdata';
    return start + CDATA_START.length;
  }
  // The dashes that open a comment may also close it, as in `<!-->`.
  if (text.startsWith('<!--', start)) scan.mode = 'comment';
  else if ('!?/'.includes(text[start + 1])) scan.mode = 'bogus-comment';
  return start + 1;
};

/** A reader of text that only `end` ends. That pattern also matches, as its group, a beginning that is cut off. */
function until(end: RegExp): Reader {
  return (scan, text, at) => {
    const match = find(end, text, at);
    if (scan.mode === 'cdata' && scan.sheet) scan.sheet = cssAfter(scan.sheet, text.slice(at, match?.index));
    if (!match) return text.length;
    if (match[1]) return hold(scan, text, match.index);
    scan.mode = scan.tag ? 'raw-text' : 'text';
    return match.index + match[0].length;
  };
}

const RAW_TEXT_END = /<\/([a-z]+)(?=[\t\n\f\r />])|<(?:\/[a-z]*)?$/gi;

const readRawText: Reader = (scan, text, at) => {
  let end = scan.tag === 'plaintext' ? null : find(RAW_TEXT_END, text, at);
  while (end?.[1] && end[1].toLowerCase() !== scan.tag) end = RAW_TEXT_END.exec(text);
  const part = text.slice(at, end?.index);
  if (scan.sheet) {
    // XHTML's sheets may have character references and CDATA marks.
    const css = scan.isXhtml ? decodeReferences(part).replaceAll(CDATA_START, ' ') : part;
    scan.sheet = cssAfter(scan.sheet, css);
  } else if (scan.isXhtml && /^(title|textarea)$/.test(scan.tag) && part.includes(CDATA_START)) {
    scan.mode = 'cdata';
    return at + part.indexOf(CDATA_START) + CDATA_START.length;
  }
  if (!end) return text.length;
  if (!end[1]) return hold(scan, text, end.index);
  Object.assign(scan, { mode: 'text', tag: '', sheet: undefined });
  return end.index;
};

const IN_TAG = /[\t\n\f\r ]+|\/?>|\/|[^\t\n\f\r />][^\t\n\f\r />=]*/y;

const readTag: Reader = (scan, text, at) => {
  if (text[at] === '=' && scan.attribute) {
    scan.mode = 'before-value';
    if (scan.attribute === 'style') scan.style = STYLE_ATTRIBUTE_START;
    if (scan.attribute === 'srcdoc') scan.srcdoc = HTML_START;
    return at + 1;
  }
  const [token] = find(IN_TAG, text, at) as RegExpExecArray;
  const end = at + token.length;
  if (token.endsWith('>')) finishTag(scan, token === '/>');
  else if ('\t\n\f\r '.includes(token[0])) return end;
  else if (end === text.length) return hold(scan, text, at);
  else scan.attribute = token === '/' ? '' : detached(token.toLowerCase());
  return end;
};

function finishTag(scan: Scan, isSelfClosing: boolean): void {
  const { tag, foreign } = scan;
  scan.mode = 'text';
  scan.tag = '';
  scan.attribute = '';
  scan.isIcon = false;
  if (tag.startsWith('/')) scan.foreign = foreignAfterEndTag(foreign, tag.slice(1));
  else if (!isForeign(foreign) && RAW_TEXT_TAG.test(tag)) {
    // The parser closes `<style/>` and its like at once.
    if (isSelfClosing) return;
    Object.assign(scan, { mode: 'raw-text', tag, sheet: tag === 'style' ? SHEET_START : undefined });
    return;
  } else scan.foreign = foreignAfterStartTag(foreign, tag, isSelfClosing);
  scan.sheet = scan.foreign.endsWith(' style') ? (scan.sheet ?? SHEET_START) : undefined;
}

const readBeforeValue: Reader = (scan, text, at) => {
  if ('\t\n\f\r '.includes(text[at])) return at + 1;
  scan.mode = 'value';
  scan.quote = `"'`.includes(text[at]) ? text[at] : '';
  return at + scan.quote.length;
};

const UNQUOTED_VALUE_END = /[\t\n\f\r >]/g;

const readValue: Reader = (scan, text, at) => {
  const found = scan.quote ? text.indexOf(scan.quote, at) : (find(UNQUOTED_VALUE_END, text, at)?.index ?? -1);
  const end = found < 0 ? undefined : found;
  if (scan.attribute === 'rel' && /icon/i.test(text.slice(at, end))) scan.isIcon = true;
  if (end !== undefined) {
    const next = end + scan.quote.length;
    Object.assign(scan, { mode: 'tag', attribute: '', quote: '', url: '', style: undefined, srcdoc: undefined });
    return next;
  }
  if (scan.style) scan.style = cssAfter(scan.style, readDecoded(scan, text, at, end));
  else if (scan.srcdoc) scan.srcdoc = htmlAfter(scan.srcdoc, readDecoded(scan, text, at, end));
  else scan.url = urlAfter(scan.url, decodeReferences(text.slice(at)));
  return text.length;
};

const READERS: Readonly<Record<Scan['mode'], Reader>> = {
  text: readText,
  'raw-text': readRawText,
  cdata: until(/\]\]>|(\]\]?$)/g),
  comment: until(/--!?>|(--!$|--?$)/g),
  'bogus-comment': until(/>/g),
  tag: readTag,
  'before-value': readBeforeValue,
  value: readValue,
};
