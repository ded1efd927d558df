// Decodes `data:` URLs.
// https://fetch.spec.whatwg.org/#data-urls
import { latin1, utf8 } from '../core/bytes.js';
import { sharedCache } from '../core/caches.js';
import { ScampiError } from '../core/diagnostics.js';
import { detached } from '../core/memory.js';
import { Unavailable } from './outside.js';
import type { Resource } from './resource.js';

export const DATA_URL_NAME = 'a data: URL';

// An entry holds the URL twice, as its key and in the resource.
const decoded = sharedCache<string, Resource>('dataUrls', ({ bytes }, url) => 2 * url.length + bytes.length + 1000);

/** Fetch §6, but a `#` is part of data that is not base64: people leave it unescaped in the colours of an SVG. */
export function readDataUrl(url: string): Resource {
  return decoded.get(url) ?? decoded.set(url, decode(detached(url)));
}

/** A sheet or an image that cannot be decoded is a warning, but the document itself is an error. */
export function documentInDataUrl(url: string): Uint8Array {
  try {
    return readDataUrl(url).bytes;
  } catch (error) {
    if (!(error instanceof Unavailable)) throw error;
    throw new ScampiError('invalid-input', `The data: URL of the page was not loaded: ${error.message}.`);
  }
}

function decode(url: string): Resource {
  const comma = url.indexOf(',');
  if (comma < 0) throw new Unavailable('resource-failed', 'it has no comma before its data');
  const header = url.slice('data:'.length, comma).trim();
  const mediaType = header.replace(/; *base64$/i, '');
  const body = url.slice(comma + 1);
  const bytes = mediaType === header ? percentDecode(body) : base64Decode(body.replace(/#.*/s, ''));
  return { url, name: DATA_URL_NAME, bytes, mediaType: mediaType || undefined };
}

/** URL §1.3: a `%` that starts no escape stands for itself. */
function percentDecode(text: string): Uint8Array {
  const bytes = utf8(text);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const digits = bytes[at] === 0x25 ? String.fromCharCode(bytes[at + 1], bytes[at + 2]) : '';
    const isEscape = digits !== '' && /^[\da-f]{2}$/i.test(digits);
    bytes[length++] = isEscape ? Number.parseInt(digits, 16) : bytes[at];
    if (isEscape) at += 2;
  }
  return bytes.slice(0, length);
}

function base64Decode(text: string): Uint8Array {
  try {
    return latin1(atob(text.includes('%') ? decodeURIComponent(text) : text));
  } catch {
    throw new Unavailable('resource-failed', 'its data is not valid base64');
  }
}
