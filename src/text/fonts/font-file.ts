import { BoundedCache } from '../../core/bounded-cache.js';
import { checkLimit } from '../../core/limits.js';
import { type Unpacking, unpackFont } from '../sfnt/woff.js';
import { loadFontEngine } from '../shaping/font-engine.js';
import type { Face } from './face.js';
import { OpenTypeFace, tablesOf } from './opentype-face.js';

interface FontFile {
  readonly bytes: Uint8Array;
  readonly unpackedSize: number;
  readonly faces: readonly Face[];
}

const MEGABYTE = 2 ** 20;
const SAMPLES = 512;
const filesByArray = new WeakMap<Uint8Array, FontFile>();
// The two megabytes stand for the words and instances that a face comes to hold.
const filesByContent = new BoundedCache<string, FontFile>(96 * MEGABYTE, (file) => file.unpackedSize + 2 * MEGABYTE);

/** The faces of a font file in any format. The same bytes give the same faces, and so the words shaped with them. */
export async function openFontFile(bytes: Uint8Array, unpacking: Unpacking): Promise<readonly Face[]> {
  let file = filesByArray.get(bytes);
  if (!file) {
    const key = fingerprint(bytes);
    file = filesByContent.get(key);
    if (!file || !sameBytes(file.bytes, bytes)) file = filesByContent.set(key, await readFile(bytes, unpacking));
    filesByArray.set(bytes, file);
  }
  if (file.unpackedSize > bytes.length) {
    checkLimit(unpacking.limits, 'decompressedBytes', file.unpackedSize, unpacking.subject);
  }
  return file.faces;
}

async function readFile(original: Uint8Array, unpacking: Unpacking): Promise<FontFile> {
  // The faces outlive the conversion, and the caller may reuse its buffer.
  const bytes = new Uint8Array(original);
  const [unpacked] = await Promise.all([unpackFont(bytes, unpacking), loadFontEngine()]);
  const faces = tablesOf(unpacked).map((tables, index) => {
    for (const tag of tables.tags) tables.required(tag);
    return new OpenTypeFace(unpacked, index);
  });
  if (faces.length === 0) throw new Error('it is an empty collection');
  return { bytes, unpackedSize: unpacked.length, faces };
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
