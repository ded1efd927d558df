import { sharedCache } from '../../core/caches.js';
import { checkLimit } from '../../core/limits.js';
import { isWoff2, type Unpacking, unpackFont, unpackFontSync } from '../sfnt/woff.js';
import type { Face } from './face.js';
import { OpenTypeFace, tablesOf } from './opentype-face.js';

interface FontFile {
  readonly bytes: Uint8Array;
  readonly unpackedSize: number;
  readonly faces: readonly Face[];
}

/** An allowance for the tables that are parsed as a face is used, and for its variable instances. */
const BYTES_PER_FILE = 2 ** 20;
const SAMPLES = 512;
/** Not a cache of its own: it gives an array the same faces for as long as the caller holds that array. */
const filesByArray = new WeakMap<Uint8Array, FontFile>();
const filesByContent = sharedCache<string, FontFile>('fontFiles', bytesOfFile);

/** The faces of a font file in any format. The same bytes give the same faces, and so the words shaped with them. */
export async function openFontFile(bytes: Uint8Array, unpacking: Unpacking): Promise<readonly Face[]> {
  let file = knownFile(bytes);
  if (!file) {
    // The faces outlive the conversion, and the caller may reuse its buffer.
    const copy = new Uint8Array(bytes);
    file = readFile(copy, await unpackFont(copy, unpacking), unpacking);
  }
  return facesOf(file, bytes, unpacking);
}

/** As `openFontFile`, for a caller that cannot wait. It cannot unpack WOFF2. */
export function openFontFileSync(bytes: Uint8Array, unpacking: Unpacking): readonly Face[] {
  if (isWoff2(bytes)) throw new Error('WOFF2 cannot be unpacked while drawing');
  const read = (copy: Uint8Array): FontFile => readFile(copy, unpackFontSync(copy, unpacking), unpacking);
  return facesOf(knownFile(bytes) ?? read(new Uint8Array(bytes)), bytes, unpacking);
}

/** Ends a message about a font that could not be opened. */
export function whyUnreadable(error: unknown): string {
  return error instanceof RangeError ? 'the file is damaged or cut short' : (error as Error).message;
}

function bytesOfFile({ bytes, unpackedSize }: FontFile): number {
  return bytes.length + (unpackedSize > bytes.length ? unpackedSize : 0) + BYTES_PER_FILE;
}

function knownFile(bytes: Uint8Array): FontFile | undefined {
  const known = filesByArray.get(bytes);
  if (known) return known;
  const similar = filesByContent.get(fingerprint(bytes));
  return similar && sameBytes(similar.bytes, bytes) ? similar : undefined;
}

function facesOf(file: FontFile, bytes: Uint8Array, { limits, subject }: Unpacking): readonly Face[] {
  filesByArray.set(bytes, file);
  if (file.unpackedSize > bytes.length) checkLimit(limits, 'decompressedBytes', file.unpackedSize, subject);
  return file.faces;
}

function readFile(bytes: Uint8Array, unpacked: Uint8Array, { platform }: Unpacking): FontFile {
  const faces = tablesOf(unpacked).map((tables, index) => {
    for (const tag of tables.tags) tables.required(tag);
    return new OpenTypeFace(unpacked, index, platform);
  });
  if (faces.length === 0) throw new Error('it is an empty collection');
  return filesByContent.set(fingerprint(bytes), { bytes, unpackedSize: unpacked.length, faces });
}

function fingerprint(bytes: Uint8Array): string {
  const step = Math.ceil(bytes.length / SAMPLES);
  let hash = 0;
  for (let at = 0; at < bytes.length; at += step) hash = (Math.imul(hash, 31) + bytes[at]) | 0;
  return `${bytes.length}:${hash}`;
}

function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return a.length === b.length;
}
