import { sharedCache } from '../../core/caches.js';
import type { Platform } from '../../core/platform.js';
import type { FontSubset, Typeface } from '../../graphics/glyphs.js';
import { Digest } from '../file/digest.js';

/** A subset, ready to embed. */
export interface FontProgram {
  readonly format: FontSubset['format'];
  /** Six capitals that tell this subset from others of its typeface. */
  readonly tag: string;
  readonly deflated: Uint8Array;
  readonly length: number;
  /** The number in the subset of each glyph of the typeface. */
  readonly numbers: ReadonlyMap<number, number>;
}

const BYTES_PER_MAP_ENTRY = 48;

const programs = sharedCache<string, FontProgram>(
  'fontSubsets',
  ({ deflated, numbers }, key) => deflated.length + numbers.size * BYTES_PER_MAP_ENTRY + key.length + 500,
);
/** A number for each typeface, so that the cache's keys do not keep it in memory. */
const serials = new WeakMap<Typeface, number>();
let nextSerial = 0;

/** The glyphs are sorted, so the program depends on which are used and not on their order, nor on the cache. */
export function fontProgram(typeface: Typeface, used: readonly number[], platform: Platform): FontProgram {
  const glyphs = Uint16Array.from(new Set(used)).sort();
  if (!serials.has(typeface)) serials.set(typeface, nextSerial++);
  const key = `${serials.get(typeface)} ${glyphs.join()}`;
  return programs.get(key) ?? programs.set(key, makeProgram(typeface, [...glyphs], platform));
}

function makeProgram(typeface: Typeface, glyphs: readonly number[], platform: Platform): FontProgram {
  const { format, bytes } = typeface.subset(glyphs);
  return {
    format,
    tag: subsetTag(bytes),
    // A copy, since the compressor's result may be a view of a much larger buffer.
    deflated: new Uint8Array(platform.deflate(bytes)),
    length: bytes.length,
    numbers: new Map(glyphs.map((glyph, index) => [glyph, index])),
  };
}

function subsetTag(bytes: Uint8Array): string {
  const digits = new Digest().add(bytes).toString();
  let tag = '';
  for (let at = 0; at < 12; at += 2)
    tag += String.fromCharCode(65 + (Number.parseInt(digits.slice(at, at + 2), 16) % 26));
  return tag;
}
