// Builds colour fonts by adding tables to Arimo, whose em has 2048 units.
import { PNG } from 'pngjs';
import { OpenTypeFace, tablesOf } from '../../src/text/fonts/opentype-face.js';
import { TRUETYPE_SIGNATURE, writeFont } from '../../src/text/sfnt/write-font.js';
import { bundledFile } from './setup.js';

const ARIMO = bundledFile('Arimo_400Regular.ttf');
const face = new OpenTypeFace(ARIMO);
export const glyph = (character: string) => face.glyphFor(character.charCodeAt(0));

const bytesOf = (size: number) => (value: number) =>
  Array.from({ length: size }, (_, place) => (value >> (8 * (size - 1 - place))) & 0xff);
export const [u16, u24, u32] = [2, 3, 4].map(bytesOf);
export const words = (...values: number[]) => values.flatMap(u16);
export const f2dot14 = (...values: number[]) => words(...values.map((value) => Math.round(value * 0x4000)));

/** A font with some tables added, replaced, or removed by `undefined`. */
export function withTables(changes: Record<string, ArrayLike<number> | undefined>, font: Uint8Array = ARIMO) {
  const [tables] = tablesOf(font);
  const all = { ...Object.fromEntries(tables.tags.map((tag) => [tag, tables.required(tag).bytes])), ...changes };
  const kept = Object.entries(all).flatMap(([tag, bytes]) => (bytes ? [[tag, Uint8Array.from(bytes)] as const] : []));
  return writeFont(TRUETYPE_SIGNATURE, kept);
}

export const [RED, BLUE, YELLOW, FOREGROUND] = [0, 1, 2, 0xffff];
const CPAL = [...words(0, 3, 1, 3), ...u32(14), ...u16(0), 0, 0, 255, 255, 255, 0, 0, 255, 0, 255, 255, 255];

/** A paint table. A part given as `{ table }` follows it, behind an offset. */
export function paint(format: number, ...parts: (number[] | { table: number[] })[]) {
  let end = 1 + parts.reduce((sum, part) => sum + ('table' in part ? 3 : part.length), 0);
  const head = parts.flatMap((part) => {
    if (!('table' in part)) return part;
    end += part.table.length;
    return u24(end - part.table.length);
  });
  return [format, ...head, ...parts.flatMap((part) => ('table' in part ? part.table : []))];
}

export const solid = (color: number, alpha = 1) => paint(2, u16(color), f2dot14(alpha));
export const shape = (character: string, table: number[]) => paint(10, { table }, u16(glyph(character)));
/** From red at `from` to blue at `to`. `extend` is 0 to pad, 1 to repeat and 2 to reflect. */
export const colorLine = (extend = 0, from = 0, to = 1) => ({
  table: [extend, ...u16(2), ...f2dot14(from), ...u16(RED), ...f2dot14(1, to), ...u16(BLUE), ...f2dot14(1)],
});

/** COLR version 1, with a paint for each of some characters. */
export function colrFont(paints: Record<string, number[]>) {
  const entries = Object.entries(paints).sort(([a], [b]) => glyph(a) - glyph(b));
  let offset = 4 + 6 * entries.length;
  const records = entries.flatMap(([character, table]) => {
    offset += table.length;
    return [...u16(glyph(character)), ...u32(offset - table.length)];
  });
  const header = [...u16(1), ...Array(12).fill(0), ...u32(34), ...Array(16).fill(0)];
  return withTables({
    CPAL,
    COLR: [...header, ...u32(entries.length), ...records, ...entries.flatMap(([, it]) => it)],
  });
}

/** A square of 20 pixels, red above and blue below. */
function twoColors() {
  const png = new PNG({ width: 20, height: 20 });
  for (let pixel = 0; pixel < 400; pixel++) png.data.set(pixel < 200 ? [255, 0, 0, 255] : [0, 0, 255, 255], 4 * pixel);
  return [...PNG.sync.write(png)];
}

/** "A" is that square, half an em wide, a tenth of an em to the right of the origin, and on the baseline. */
export function cbdtFont(indexFormat: 1 | 2 | 3 | 4 | 5, png = twoColors()) {
  const id = glyph('A');
  const [smallMetrics, bigMetrics] = [
    [20, 20, 4, 20, 27],
    [20, 20, 4, 20, 27, 0, 0, 0],
  ];
  const [imageFormat, metrics] = {
    1: [17, smallMetrics],
    2: [19, []],
    3: [18, bigMetrics],
    4: [17, smallMetrics],
    5: [19, []],
  }[indexFormat];
  const image = [...metrics, ...u32(png.length), ...png];
  const index = {
    1: [...u32(0), ...u32(image.length)],
    2: [...u32(image.length), ...bigMetrics],
    3: words(0, image.length),
    4: [...u32(1), ...words(id, 0, 0, image.length)],
    5: [...u32(image.length), ...bigMetrics, ...u32(1), ...words(id, 0)],
  }[indexFormat];
  const strike = [...[56, 16 + index.length, 1, 0].flatMap(u32), ...Array(24).fill(0), ...words(id, id), 40, 40, 32, 1];
  const subtable = [...words(id, id), ...u32(8), ...words(indexFormat, imageFormat), ...u32(4), ...index];
  const CBLC = [...words(3, 0), ...u32(1), ...strike, ...subtable];
  return withTables({ glyf: undefined, loca: undefined, CBDT: [...words(3, 0), ...image], CBLC });
}

/** The same "A", and a "B" that refers to it. */
export function sbixFont() {
  const tag = (name: string) => [...Buffer.from(name)];
  const data = {
    [glyph('A')]: [...words(4, 0), ...tag('png '), ...twoColors()],
    [glyph('B')]: [...words(0, 0), ...tag('dupe'), ...u16(glyph('A'))],
  };
  const count = tablesOf(ARIMO)[0].required('maxp').u16(4);
  let end = 4 + 4 * (count + 1);
  const offsets = Array.from({ length: count + 1 }, (_, id) => {
    end += data[id - 1]?.length ?? 0;
    return u32(end);
  });
  const strike = [...words(40, 72), ...offsets.flat(), ...Object.values(data).flat()];
  return withTables({ glyf: undefined, loca: undefined, sbix: [...words(1, 1), ...u32(1), ...u32(12), ...strike] });
}
