// https://learn.microsoft.com/en-us/typography/opentype/spec/cmap
import type { Table } from './tables.js';

/** Gives the glyph for a code point, or 0 if the font has none. */
export type CharacterMap = (codePoint: number) => number;

const SYMBOL_ENCODING = '3/0';
/** Platform and encoding of the subtables, best first. */
const ENCODINGS = ['3/10', '0/6', '0/4', '3/1', '0/3', '0/2', '0/1', '0/0', SYMBOL_ENCODING, '1/0'];

const FORMATS: Readonly<Record<number, (cmap: Table, start: number, codePoint: number) => number>> = {
  0: (cmap, start, codePoint) => (codePoint < 0x80 ? cmap.u8(start + 6 + codePoint) : 0),
  4: segmentMapping,
  6: trimmedMapping,
  12: segmentedCoverage,
};

/** Reads the `cmap` table. */
export function readCharacterMap(cmap: Table): CharacterMap {
  const subtables = new Map<string, number>();
  for (let record = 4; record < 4 + 8 * cmap.u16(2); record += 8) {
    const start = cmap.u32(record + 4);
    if (cmap.u16(start) in FORMATS) subtables.set(`${cmap.u16(record)}/${cmap.u16(record + 2)}`, start);
  }
  const encoding = ENCODINGS.find((candidate) => subtables.has(candidate));
  const start = subtables.get(encoding ?? '');
  if (start === undefined) throw new Error('it has no Unicode character map');
  const format = FORMATS[cmap.u16(start)];
  const lookUp: CharacterMap = (codePoint) => {
    try {
      return format(cmap, start, codePoint);
    } catch {
      return 0;
    }
  };
  // Symbol fonts keep their glyphs in the private use area, from U+F000.
  if (encoding !== SYMBOL_ENCODING) return lookUp;
  return (codePoint) => lookUp(codePoint) || (codePoint <= 0xff ? lookUp(0xf000 + codePoint) : 0);
}

function segmentMapping(cmap: Table, start: number, codePoint: number): number {
  const arrayBytes = cmap.u16(start + 6);
  const segment = cmap.search(start + 14, arrayBytes / 2, 2, codePoint);
  if (2 * segment >= arrayBytes) return 0;
  const firstAt = start + 16 + arrayBytes + 2 * segment;
  const first = cmap.u16(firstAt);
  if (codePoint < first) return 0;
  const delta = cmap.u16(firstAt + arrayBytes);
  const rangeAt = firstAt + 2 * arrayBytes;
  if (cmap.u16(rangeAt) === 0) return (codePoint + delta) & 0xffff;
  const glyph = cmap.u16(rangeAt + cmap.u16(rangeAt) + 2 * (codePoint - first));
  return glyph && (glyph + delta) & 0xffff;
}

function trimmedMapping(cmap: Table, start: number, codePoint: number): number {
  const index = codePoint - cmap.u16(start + 6);
  return index >= 0 && index < cmap.u16(start + 8) ? cmap.u16(start + 10 + 2 * index) : 0;
}

function segmentedCoverage(cmap: Table, start: number, codePoint: number): number {
  let low = 0;
  let high = cmap.u32(start + 12);
  while (low < high) {
    const middle = (low + high) >>> 1;
    const group = start + 16 + 12 * middle;
    if (codePoint < cmap.u32(group)) high = middle;
    else if (codePoint > cmap.u32(group + 4)) low = middle + 1;
    else return cmap.u32(group + 8) + codePoint - cmap.u32(group);
  }
  return 0;
}
