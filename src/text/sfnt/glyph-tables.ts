// https://learn.microsoft.com/en-us/typography/opentype/spec/hmtx
// https://learn.microsoft.com/en-us/typography/opentype/spec/loca
import type { FontTables, Table } from './tables.js';

const NO_OUTLINE = new Uint8Array(0);
export const GLYPH_HEADER_BYTES = 10;
/** The flags of a composite glyph's components: https://learn.microsoft.com/en-us/typography/opentype/spec/glyf */
export const COMPONENT = {
  wordArguments: 0x1,
  xyArguments: 0x2,
  scale: 0x8,
  more: 0x20,
  twoScales: 0x40,
  matrix: 0x80,
  instructions: 0x100,
};

/** The length of a component with these flags. */
export function componentBytes(flags: number): number {
  const scales = flags & COMPONENT.scale ? 1 : flags & COMPONENT.twoScales ? 2 : flags & COMPONENT.matrix ? 4 : 0;
  return (flags & COMPONENT.wordArguments ? 8 : 6) + 2 * scales;
}

/** Each glyph's horizontal metrics and TrueType outline, in font units. */
export class GlyphTables {
  readonly count: number;
  readonly #hmtx: Table;
  readonly #advanceCount: number;
  readonly #glyf: Table | undefined;
  readonly #loca: Table | undefined;
  readonly #longOffsets: boolean;

  constructor(tables: FontTables) {
    this.count = tables.required('maxp').u16(4);
    this.#hmtx = tables.required('hmtx');
    this.#advanceCount = Math.min(tables.required('hhea').u16(34), this.#hmtx.bytes.length >> 2);
    this.#glyf = tables.optional('glyf');
    this.#loca = this.#glyf && tables.required('loca');
    this.#longOffsets = tables.required('head').u16(50) !== 0;
    if (this.#advanceCount === 0) throw new Error('it has no glyph widths');
  }

  advance(glyph: number): number {
    return this.#hmtx.u16(4 * Math.min(glyph, this.#advanceCount - 1));
  }

  leftSideBearing(glyph: number): number {
    const at = glyph < this.#advanceCount ? 4 * glyph + 2 : 2 * (this.#advanceCount + glyph);
    return at + 2 <= this.#hmtx.bytes.length ? this.#hmtx.i16(at) : 0;
  }

  /** The glyph's entry in `glyf`; empty if it draws nothing or lies outside the table. */
  outline(glyph: number): Uint8Array {
    const loca = this.#loca;
    if (!loca || !this.#glyf || (glyph + 2) * (this.#longOffsets ? 4 : 2) > loca.bytes.length) return NO_OUTLINE;
    const offset = (index: number): number => (this.#longOffsets ? loca.u32(4 * index) : 2 * loca.u16(2 * index));
    const outline = this.#glyf.bytes.subarray(offset(glyph), offset(glyph + 1));
    return outline.length > GLYPH_HEADER_BYTES ? outline : NO_OUTLINE;
  }
}
