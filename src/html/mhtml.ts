// Unpacks a page that was saved as one file: a MIME message whose parts are the page and what it loads.
// A mail library does not fit: postal-mime is over a megabyte, and drops the Content-Location that names each part.
// https://www.rfc-editor.org/rfc/rfc2557
import { fromLatin1, latin1, utf8 } from '../core/bytes.js';
import { ScampiError, type Warn } from '../core/diagnostics.js';
import { checkLimit, type Limits } from '../core/limits.js';
import type { Archive, Resource } from '../resources/resource.js';

export interface SavedPage {
  readonly html: Uint8Array;
  /** The `Content-Type` of the page, which may name its encoding. */
  readonly mediaType: string;
  readonly archive: Archive;
}

/** Its text has one character for each byte. */
interface Part {
  readonly headers: ReadonlyMap<string, string>;
  readonly body: string;
}

/** Mail puts a page inside `related`, inside `alternative`, inside `mixed`. */
const DEEPEST_NESTING = 8;
/** What relative locations resolve against, in a file that does not say where it came from: RFC 2557 §5. */
const NO_LOCATION = 'thismessage:/';

export function unpackMhtml(input: string | Uint8Array, limits: Limits, warn: Warn): SavedPage {
  const message = readPart(fromLatin1(typeof input === 'string' ? utf8(input) : input).replace(/^\xef\xbb\xbf/, ''));
  const parts = leavesOf(message, limits, warn);
  const start = parameter(message, 'start');
  const pages = parts.filter((part) => /^(text\/html|application\/xhtml)/i.test(typeOf(part)));
  const page = pages.find((part) => start !== undefined && part.headers.get('content-id') === start) ?? pages[0];
  if (!page) throw new ScampiError('invalid-input', 'The input is an MHTML file, but none of its parts is HTML.');
  const outerBase = absolute(locationOf(message) ?? '', NO_LOCATION) ?? NO_LOCATION;
  const base = absolute(locationOf(page) ?? '', outerBase) ?? outerBase;
  return {
    html: latin1(asBeforeSaving(contentOf(page), base)),
    mediaType: typeOf(page),
    archive: archiveOf(parts, base),
  };
}

/** Chromium saves shadow trees under an attribute of its own, and links within the page with the page's whole URL. */
function asBeforeSaving(html: string, url: string): string {
  return html
    .replaceAll('<template shadowmode="', '<template shadowrootmode="')
    .replaceAll(` href="${url.replaceAll('&', '&amp;')}#`, ' href="#');
}

function archiveOf(parts: readonly Part[], base: string): Archive {
  const byUrl = new Map<string | undefined, Part>();
  for (const part of parts.toReversed()) {
    const location = locationOf(part);
    const id = part.headers.get('content-id')?.replace(/^<|>$/g, '');
    if (location) byUrl.set(absolute(location, base), part);
    if (id) byUrl.set(absolute(`cid:${id}`, base), part);
  }
  const opened = new Map<Part, Resource>();
  return (written) => {
    const url = absolute(written, base);
    const part = url && byUrl.get(url);
    if (!part) return undefined;
    // Chromium saves each `<style>` under a `cid:`. The URLs in it are relative to the page.
    const home = url.startsWith('cid:') ? `${base}#${url}` : url;
    const resource = opened.get(part) ?? {
      url: home,
      name: url,
      bytes: latin1(contentOf(part)),
      mediaType: typeOf(part),
    };
    opened.set(part, resource);
    return resource;
  };
}

/** The one spelling of a URL under which parts are looked up. */
function absolute(url: string, base: string): string | undefined {
  const root = URL.canParse('.', base) ? base : NO_LOCATION;
  if (!URL.canParse(url, root)) return undefined;
  const { href } = new URL(url, root);
  return href.split('#')[0].replace(/^cid:.*/, (id) => id.replaceAll('%40', '@'));
}

/** RFC 2046 §5.1.1. */
function leavesOf(part: Part, limits: Limits, warn: Warn, depth = 0): Part[] {
  const boundary = /^multipart\//i.test(typeOf(part)) ? parameter(part, 'boundary') : undefined;
  if (!boundary || depth === DEEPEST_NESTING) return [part];
  const delimiter = new RegExp(`(?:^|\\r?\\n)--${boundary.replace(/\W/g, '\\$&')}(--)?[ \\t]*(?:\\r?\\n|$)`, 'g');
  const leaves: Part[] = [];
  const add = (text: string): void => {
    for (const leaf of leavesOf(readPart(text), limits, warn, depth + 1)) leaves.push(leaf);
    checkLimit(limits, 'resources', leaves.length - 1, 'The number of parts in the MHTML file');
  };
  let start: number | undefined;
  for (const { 0: line, 1: isLast, index } of part.body.matchAll(delimiter)) {
    if (start !== undefined) add(part.body.slice(start, index));
    if (isLast) return leaves;
    start = index + line.length;
  }
  if (start !== undefined) add(part.body.slice(start));
  warn('resource-failed', 'The MHTML file is cut short, so a part of the page may be missing.', {
    hint: 'Save the page again.',
  });
  return leaves;
}

function readPart(text: string): Part {
  const blankLine = /^\r?\n|\n\r?\n|$/.exec(text) as RegExpExecArray;
  const unfolded = text.slice(0, blankLine.index).replace(/\r?\n[ \t]+/g, ' ');
  const fields = [...unfolded.matchAll(/^([\w-]+):(.*)/gm)];
  return {
    headers: new Map(fields.map(([, name, value]) => [name.toLowerCase(), value.trim()])),
    body: text.slice(blankLine.index + blankLine[0].length),
  };
}

function typeOf({ headers }: Part): string {
  return headers.get('content-type') ?? '';
}

function parameter(part: Part, name: 'boundary' | 'start'): string | undefined {
  const found = new RegExp(`;\\s*${name}\\s*=\\s*(?:"([^"]*)"|([^;\\s]+))`, 'i').exec(typeOf(part));
  return found?.[1] ?? found?.[2];
}

/** RFC 2557 §4.4: a long URL is folded over lines, and one that is not ASCII may be in encoded words. */
function locationOf({ headers }: Part): string | undefined {
  const location = headers
    .get('content-location')
    ?.replace(/=\?[\w-]+\?([bq])\?([^?]*)\?=\s*/gi, (_, kind: string, text: string) =>
      /b/i.test(kind) ? fromBase64(text) : fromQuotedPrintable(text.replaceAll('_', ' ')),
    );
  const unfolded = location && /^https?:/i.test(location) ? location.replaceAll(' ', '') : location;
  return unfolded && new TextDecoder().decode(latin1(unfolded));
}

/** RFC 2045 §6. */
function contentOf({ headers, body }: Part): string {
  const encoding = headers.get('content-transfer-encoding')?.toLowerCase();
  if (encoding === 'base64') return fromBase64(body);
  return encoding === 'quoted-printable' ? fromQuotedPrintable(body) : body;
}

function fromBase64(text: string): string {
  const digits = text.replace(/[^A-Za-z\d+/]+/g, '');
  // One digit alone, as at the end of a file that was cut short, makes no byte.
  return atob(digits.length % 4 === 1 ? digits.slice(0, -1) : digits);
}

function fromQuotedPrintable(text: string): string {
  return text.replace(/=(?:[ \t]*\r?\n|([\da-f]{2})|$)/gi, (_, hex?: string) =>
    hex ? String.fromCharCode(Number.parseInt(hex, 16)) : '',
  );
}
