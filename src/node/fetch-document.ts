import type { ConvertOptions } from '../convert/options/options.js';
import { settingsFrom } from '../convert/options/settings.js';
import { ScampiError } from '../core/diagnostics.js';
import { decodeDocument } from '../html/decode.js';
import { nameOfUrl, type OutsidePolicy, Unavailable } from '../resources/outside.js';
import { nodeOutside } from './outside.js';

export interface FetchedDocument {
  readonly html: Uint8Array;
  /** Those that were given, with the document's address and encoding, and with its origin allowed. */
  readonly options: ConvertOptions;
}

/** Fetches the input of a conversion from an `http` or `https` URL. That allows its origin, and no other. */
export async function fetchDocument(
  address: string,
  given: ConvertOptions = {},
  onAnswer?: OutsidePolicy['onAnswer'],
): Promise<FetchedDocument> {
  if (!URL.canParse(address)) throw new ScampiError('invalid-input', 'The URL of the input is not valid.');
  const url = new URL(address);
  const options = { ...given, allow: [...(given.allow ?? []), url.origin] };
  const { allow, fetchTimeout, limits, requestHeaders } = settingsFrom(options);
  const outside = nodeOutside({
    baseDir: undefined,
    allow,
    fetchTimeout,
    limits: { ...limits, resourceBytes: limits.inputBytes },
    // A page may change between two conversions, also if it says nothing of caching.
    headersFor: (to) => ({ 'cache-control': 'no-cache', ...requestHeaders?.(to) }),
    onAnswer,
  });
  try {
    const { bytes, mediaType, url: baseUrl } = await outside.open(url);
    const encoding = /charset/i.test(mediaType ?? '')
      ? decodeDocument(bytes, { mediaType, warn: () => {} }).encoding
      : undefined;
    return { html: bytes, options: { baseUrl: withoutPassword(baseUrl), encoding, ...options } };
  } catch (error) {
    if (!(error instanceof Unavailable)) throw error;
    throw new ScampiError('file-error', `Cannot fetch ${nameOfUrl(url)}: ${error.message}.`);
  } finally {
    outside.close();
  }
}

/** The links in the PDF would hold it. */
function withoutPassword(address: string): string {
  return Object.assign(new URL(address), { username: '', password: '' }).href;
}
