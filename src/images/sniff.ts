// https://mimesniff.spec.whatwg.org/#matching-an-image-type-pattern
import { charactersAt } from '../core/bytes.js';
import type { Resource } from '../resources/resource.js';

const SIGNATURES = [
  ['PNG', /^\x89PNG\r\n.\n/s],
  ['JPEG', /^\xff\xd8\xff/],
  ['GIF', /^GIF8[79]a/],
  ['WebP', /^RIFF....WEBP/s],
  ['AVIF', /^....ftypavi[fs]/s],
  ['HEIC', /^....ftyp(?:hei[cx]|mif1)/s],
  ['BMP', /^BM....\0\0\0\0/s],
  ['ICO', /^\0\0[^\0\t-\xff]\0[^\0]\0/],
  ['TIFF', /^(?:II\*\0|MM\0\*)/],
  ['PDF', /^%PDF-/],
] as const;

export type ImageFormat = (typeof SIGNATURES)[number][0];

/** The format that the first bytes announce. File names and media types are too often wrong to rely on. */
export function sniffFormat(bytes: Uint8Array): ImageFormat | undefined {
  const start = charactersAt(bytes, 0, 12);
  return SIGNATURES.find(([, signature]) => signature.test(start))?.[0];
}

/** Licence comments and entity declarations can stand before the root element. */
const LONGEST_PROLOG = 65_536;

export function isSvg({ bytes, mediaType }: Resource): boolean {
  if (sniffFormat(bytes)) return false;
  if (mediaType?.toLowerCase().startsWith('image/svg+xml')) return true;
  // Without its zero bytes, UTF-16 reads as ASCII.
  const start = new TextDecoder().decode(bytes.subarray(0, LONGEST_PROLOG)).replace(/[\0\ufffd]/g, '');
  if (!start.trimStart().startsWith('<')) return false;
  for (const [, element] of start.matchAll(/<!--.*?(?:-->|$)|<(?:\w+:)?([a-z]\w*)/gis)) {
    if (element) return element.toLowerCase() === 'svg';
  }
  return false;
}
