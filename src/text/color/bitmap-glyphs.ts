// https://learn.microsoft.com/en-us/typography/opentype/spec/cblc
// https://learn.microsoft.com/en-us/typography/opentype/spec/cbdt
// https://learn.microsoft.com/en-us/typography/opentype/spec/sbix
import type { Table } from '../sfnt/tables.js';

/** A glyph's image file, and where it stands. Lengths are in the image's pixels, with y upwards from the baseline. */
export type GlyphBitmap = { readonly bytes: Uint8Array; readonly pixelsPerEm: number; readonly left: number } & (
  | { readonly top: number }
  | { readonly bottom: number }
);

const STRIKE_BYTES = 48;
/** By the format of a CBDT image, the length of the metrics before its PNG file. */
const METRICS_BYTES: Readonly<Record<number, number>> = { 17: 5, 18: 8, 19: 0 };

/** The glyph's largest bitmap in a CBDT table, since a page may be printed at any size. */
export function cbdtBitmap(cblc: Table, cbdt: Table, glyph: number): GlyphBitmap | undefined {
  const strikes = cblc.records(8, cblc.u32(4), STRIKE_BYTES).sort((a, b) => cblc.u8(b + 45) - cblc.u8(a + 45));
  for (const strike of strikes) {
    const list = cblc.u32(strike);
    const range = cblc
      .records(list, cblc.u32(strike + 8), 8)
      .find((at) => cblc.u16(at) <= glyph && glyph <= cblc.u16(at + 2));
    if (range === undefined) continue;
    const subtable = list + cblc.u32(range + 4);
    const offset = imageOffset(cblc, subtable, glyph, glyph - cblc.u16(range));
    if (offset === undefined) continue;
    const start = cblc.u32(subtable + 4) + offset;
    const metricsBytes = METRICS_BYTES[cblc.u16(subtable + 2)];
    if (metricsBytes === undefined) throw new Error('its bitmaps are not PNG files');
    const [table, metrics] = metricsBytes > 0 ? [cbdt, start] : [cblc, subtable + 12];
    return {
      bytes: cbdt.slice(start + metricsBytes + 4, cbdt.u32(start + metricsBytes)),
      pixelsPerEm: cblc.u8(strike + 45),
      left: table.i8(metrics + 2),
      top: table.i8(metrics + 3),
    };
  }
  return undefined;
}

/** Reads an index subtable of any of the five formats. `place` counts from its first glyph. */
function imageOffset(cblc: Table, subtable: number, glyph: number, place: number): number | undefined {
  const body = subtable + 8;
  const unlessEmpty = (start: number, end: number): number | undefined => (end > start ? start : undefined);
  const find = (first: number, count: number, size: number): number | undefined => {
    const found = cblc.search(first, count, size, glyph);
    return found < count && cblc.u16(first + found * size) === glyph ? found : undefined;
  };
  switch (cblc.u16(subtable)) {
    case 1:
      return unlessEmpty(cblc.u32(body + 4 * place), cblc.u32(body + 4 * place + 4));
    case 2:
      return place * cblc.u32(body);
    case 3:
      return unlessEmpty(cblc.u16(body + 2 * place), cblc.u16(body + 2 * place + 2));
    case 4: {
      const found = find(body + 4, cblc.u32(body), 4);
      return found === undefined ? undefined : cblc.u16(body + 6 + 4 * found);
    }
    case 5: {
      const found = find(body + 16, cblc.u32(body + 12), 2);
      return found === undefined ? undefined : found * cblc.u32(body);
    }
    default:
      throw new Error('its bitmap index is of no known format');
  }
}

/** The glyph's largest bitmap in an sbix table. */
export function sbixBitmap(sbix: Table, glyph: number): GlyphBitmap | undefined {
  const strikes = sbix.records(8, sbix.u32(4), 4).map((at) => sbix.u32(at));
  for (const strike of strikes.sort((a, b) => sbix.u16(b) - sbix.u16(a))) {
    const extentOf = (id: number): number[] => [4, 8].map((field) => strike + sbix.u32(strike + field + 4 * id));
    let [start, end] = extentOf(glyph);
    if (end > start && sbix.tag(start + 4) === 'dupe') [start, end] = extentOf(sbix.u16(start + 8));
    if (end <= start) continue;
    const bytes = sbix.slice(start + 8, end - start - 8);
    return { bytes, pixelsPerEm: sbix.u16(strike), left: sbix.i16(start), bottom: sbix.i16(start + 2) };
  }
  return undefined;
}
