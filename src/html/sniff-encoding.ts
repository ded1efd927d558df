// What the first bytes of a file say about it.
// https://html.spec.whatwg.org/multipage/parsing.html#determining-the-character-encoding
import { charactersAt } from '../core/bytes.js';

/** Browsers look at 1,024 bytes first, but still obey a `<meta>` that a long comment or title pushed further. */
const PRESCAN_BYTES = 4096;

const BINARY_FORMATS: readonly (readonly [start: string, name: string])[] = [
  ['%PDF-', 'a PDF'],
  ['\x89PNG', 'a PNG image'],
  ['\xff\xd8\xff', 'a JPEG image'],
  ['GIF87a', 'a GIF image'],
  ['GIF89a', 'a GIF image'],
  ['II*\0', 'a TIFF image'],
  ['MM\0*', 'a TIFF image'],
  ['PK\x03\x04', 'a ZIP archive (as .docx, .xlsx and .odt files are)'],
  ['\x1f\x8b', 'a gzip archive'],
  ['\xd0\xcf\x11\xe0', 'a binary Office document'],
  ['\xff\xfe\0\0', 'UTF-32 text, which no browser reads'],
  ['\0\0\xfe\xff', 'UTF-32 text, which no browser reads'],
];

/** Names the kind of file, if it is one that people mistake for HTML. */
export function binaryFormatOf(input: string | Uint8Array): string | undefined {
  // A PNG that was read as UTF-8 has lost its first byte.
  const start =
    typeof input === 'string' ? input.slice(0, 16).replace(/^\uFFFDPNG/, '\x89PNG') : charactersAt(input, 0, 16);
  if (/^RIFF.{4}WEBP/s.test(start)) return 'a WebP image';
  return BINARY_FORMATS.find(([signature]) => start.startsWith(signature))?.[1];
}

/** Detects the encoding from a byte-order mark, or from the zeros that UTF-16 puts beside each ASCII letter. */
export function encodingByMark(bytes: Uint8Array): string | undefined {
  const [first, second, third, fourth] = bytes;
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if ((first === 0xff && second === 0xfe) || (first && third && second === 0 && fourth === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (second && fourth && first === 0 && third === 0)) return 'utf-16be';
  return undefined;
}

/** The label in a `<meta>`, or else in the XML declaration. */
export function encodingInMarkup(bytes: Uint8Array): string | undefined {
  const start = charactersAt(bytes, 0, PRESCAN_BYTES).replace(/<!--.*?(-->|$)/gs, '');
  for (const [tag] of start.matchAll(/<meta[\s/][^>]*/gi)) {
    const label = /charset\s*=\s*["']?\s*([\w:.-]+)/i.exec(tag)?.[1];
    if (label && (/content-type/i.test(tag) || !/\scontent\s*=/i.test(tag))) return label;
  }
  return /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w:.-]+)/.exec(start)?.[1];
}

export function encodingInSheet(bytes: Uint8Array): string | undefined {
  return /^@charset\s*["']([\w:.-]+)/i.exec(charactersAt(bytes, 0, 64))?.[1];
}

/** Whether the input starts with the headers of a MIME message that holds a page. */
export function isMhtml(input: string | Uint8Array): boolean {
  const startOf = (length: number): string =>
    typeof input === 'string' ? input.slice(0, length) : charactersAt(input, 0, length);
  if (!/^(\ufeff|\xef\xbb\xbf)?[\w-]+:/.test(startOf(64))) return false;
  const [headers] = startOf(16_384).split(/\n\r?\n/);
  const type = /^\ufeff?content-type:\s*(multipart\/|text\/html)(related)?/im.exec(
    headers.replace(/^\xef\xbb\xbf/, ''),
  );
  return type !== null && (type[2] !== undefined || /mime-version:/i.test(headers));
}
