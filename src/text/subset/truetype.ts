// https://learn.microsoft.com/en-us/typography/opentype/spec/glyf
import { COMPONENT, componentBytes, GLYPH_HEADER_BYTES, type GlyphTables } from '../sfnt/glyph-tables.js';
import type { FontTables } from '../sfnt/tables.js';
import { TRUETYPE_SIGNATURE, writeFont } from '../sfnt/write-font.js';

/**
 * A TrueType font of `wanted`, in that order, followed by the glyphs that they are composed of.
 * Hinting is left out: it is half of a small subset, and PDF readers ignore it.
 */
export function subsetTrueType(tables: FontTables, source: GlyphTables, wanted: readonly number[]): Uint8Array {
  const { glyphs, outlines } = collectOutlines(source, wanted);
  const glyf = new Uint8Array(outlines.reduce((size, outline) => size + outline.length + 1, 2));
  const loca = new Uint8Array(4 * glyphs.length + 4);
  const hmtx = new Uint8Array(4 * glyphs.length);
  let end = 0;
  glyphs.forEach((glyph, index) => {
    const outline = outlines[index];
    end += outline.length === 0 || isComposite(outline) ? copy(outline, glyf, end) : copySimple(outline, glyf, end);
    end += end & 1;
    set16(loca, 4 * index + 4, end >>> 16);
    set16(loca, 4 * index + 6, end);
    set16(hmtx, 4 * index, source.advance(glyph));
    set16(hmtx, 4 * index + 2, source.leftSideBearing(glyph));
  });
  const patched = (tag: string, offset: number, value: number): [string, Uint8Array] => {
    const bytes = new Uint8Array(tables.required(tag).bytes);
    set16(bytes, offset, value);
    return [tag, bytes];
  };
  return writeFont(TRUETYPE_SIGNATURE, [
    ['glyf', glyf.subarray(0, Math.max(end, 2))],
    ['loca', loca],
    ['hmtx', hmtx],
    patched('head', 50, 1), // Offsets in `loca` are long.
    patched('hhea', 34, glyphs.length),
    patched('maxp', 4, glyphs.length),
  ]);
}

function collectOutlines(source: GlyphTables, wanted: readonly number[]): { glyphs: number[]; outlines: Uint8Array[] } {
  const glyphs = [...wanted];
  const numbers = new Map(glyphs.map((glyph, index) => [glyph, index]));
  const renumber = (glyph: number): number => {
    const number = numbers.get(glyph) ?? glyphs.push(glyph) - 1;
    numbers.set(glyph, number);
    return number;
  };
  const outlines: Uint8Array[] = [];
  // The list grows during this loop, as composite glyphs add their components.
  for (const glyph of glyphs) {
    const outline = source.outline(glyph);
    outlines.push(isComposite(outline) ? rewriteComposite(outline, renumber) : outline);
  }
  return { glyphs, outlines };
}

function isComposite(outline: Uint8Array): boolean {
  return outline[0] >= 0x80;
}

function rewriteComposite(original: Uint8Array, renumber: (glyph: number) => number): Uint8Array {
  const outline = new Uint8Array(original);
  let at = GLYPH_HEADER_BYTES;
  for (let flags = COMPONENT.more; flags & COMPONENT.more && at + 4 <= outline.length; ) {
    flags = get16(outline, at);
    set16(outline, at, flags & ~COMPONENT.instructions);
    set16(outline, at + 2, renumber(get16(outline, at + 2)));
    at += componentBytes(flags);
  }
  return outline.subarray(0, at);
}

/** Copies a simple glyph without its hinting instructions. Returns the length written, or 0 if it is damaged. */
function copySimple(outline: Uint8Array, target: Uint8Array, start: number): number {
  const lengthAt = GLYPH_HEADER_BYTES + 2 * get16(outline, 0);
  const pointsAt = lengthAt + 2 + get16(outline, lengthAt);
  if (pointsAt > outline.length) return 0;
  copy(outline.subarray(0, lengthAt), target, start);
  return lengthAt + 2 + copy(outline.subarray(pointsAt), target, start + lengthAt + 2);
}

function copy(bytes: Uint8Array, target: Uint8Array, start: number): number {
  target.set(bytes, start);
  return bytes.length;
}

function get16(bytes: Uint8Array, at: number): number {
  return (bytes[at] << 8) | bytes[at + 1];
}

function set16(bytes: Uint8Array, at: number, value: number): void {
  bytes[at] = value >> 8;
  bytes[at + 1] = value;
}
