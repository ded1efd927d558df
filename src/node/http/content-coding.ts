// Unpacks the body of an answer.
// https://www.rfc-editor.org/rfc/rfc9110#name-content-codings
import { promisify } from 'node:util';
import zlib from 'node:zlib';
import { errorCode } from '../files.js';

type UnpackOptions = { maxOutputLength: number };
type Unpack = (packed: Buffer, options: UnpackOptions) => Promise<Buffer>;

export const ACCEPTED_CODINGS = 'gzip, deflate, br';

/** Each layer may unpack to the whole limit, so their number is bounded too. */
const MOST_CODINGS = 5;

const gunzip: Unpack = promisify(zlib.gunzip);
const inflate: Unpack = promisify(zlib.inflate);
const inflateRaw: Unpack = promisify(zlib.inflateRaw);
/** Nothing asks for it, but some stores send a file as it was uploaded. Node has it from version 22.15. */
const { zstdDecompress } = zlib as { zstdDecompress?: typeof zlib.unzip };

const UNPACKERS: ReadonlyMap<string, Unpack> = new Map<string, Unpack>([
  ['gzip', unpackDeflate],
  ['x-gzip', unpackDeflate],
  ['deflate', unpackDeflate],
  ['br', promisify(zlib.brotliDecompress)],
  ['zstd', zstdDecompress ? promisify(zstdDecompress) : () => Promise.reject(new Error('this Node cannot read it'))],
]);

/** Servers mix up gzip's wrapper, zlib's and none at all, so the first bytes decide. */
function unpackDeflate(packed: Buffer, options: UnpackOptions): Promise<Buffer> {
  const start = (packed[0] << 8) | packed[1];
  if (start === 0x1f8b) return gunzip(packed, options).catch((error) => gunzipLoosely(packed, options, error));
  // RFC 1950 §2.2
  const isZlib = (packed[0] & 0x0f) === 8 && start % 31 === 0;
  return (isZlib ? inflate : inflateRaw)(packed, options);
}

/** Browsers take a gzip stream whose data is whole, though its trailer is missing or stray bytes follow it. */
function gunzipLoosely(packed: Buffer, options: UnpackOptions, error: Error): Promise<Buffer> {
  const hasMoreMembers = packed.includes(packed.subarray(0, 4), 1);
  if (hasMoreMembers || !/header check|end of file/.test(error.message)) throw error;
  // RFC 1952 §2.3: the flags announce an extra field, a name, a comment and a checksum.
  const flags = packed[3];
  let start = flags & 4 ? 12 + packed.readUInt16LE(10) : 10;
  for (const text of [8, 16]) if (flags & text) start = packed.indexOf(0, start) + 1;
  return inflateRaw(packed.subarray(start + (flags & 2)), options);
}

/**
 * Returns undefined if it unpacks to more than `maxBytes`. As in browsers, a name that is no coding, such as `utf-8`,
 * is passed over.
 */
export async function unpack(body: Buffer, contentEncoding: string, maxBytes: number): Promise<Buffer | undefined> {
  const codings = contentEncoding.toLowerCase().split(/\s*,\s*/);
  if (codings.length > MOST_CODINGS) throw new Error(`it is packed more than ${MOST_CODINGS} times over`);
  const options = { maxOutputLength: Math.ceil(Math.min(maxBytes, 2 ** 32 - 1)) };
  let bytes = body;
  for (const coding of codings.reverse()) {
    try {
      if (bytes.length > 0) bytes = (await UNPACKERS.get(coding)?.(bytes, options)) ?? bytes;
    } catch (error) {
      if (errorCode(error) === 'ERR_BUFFER_TOO_LARGE') return undefined;
      throw new Error(`its ${coding} coding cannot be unpacked (${(error as Error).message})`);
    }
  }
  return bytes;
}
