// ISO 32000-2 §9.7 (composite fonts) and §9.8 (font descriptors): https://www.pdfa.org/resource/iso-32000-pdf/
import type { Platform } from '../../core/platform.js';
import type { Typeface } from '../../graphics/glyphs.js';
import type { ByteBuffer } from '../file/byte-buffer.js';
import type { PdfFile } from '../file/pdf-file.js';
import { name, number, numbers, reference } from '../file/syntax.js';
import { systemInfo, writeEncoding, writeToUnicode } from './cmaps.js';
import { type FontProgram, fontProgram } from './font-program.js';
import { glyphWidth, type PdfFont } from './pdf-font.js';

const LAST_CODE = 0xffff;
const SYMBOLIC = 4;
const ITALIC = 64;

/**
 * A typeface embedded as a Type 0 font (ISO 32000-2 §9.7). Each pair of a glyph and the text that it stands for gets
 * a code of its own, so the text can be copied even where one glyph draws several characters.
 */
export class CompositeFont implements PdfFont {
  readonly id: number;
  readonly #file: PdfFile;
  readonly #typeface: Typeface;
  readonly #glyphs: number[] = [0];
  readonly #texts: string[] = [''];
  readonly #widths: number[];
  /** By glyph, or 0 if it has none yet. It grows to the highest glyph in use. */
  #firstCodes = new Uint16Array(256);
  readonly #furtherCodes = new Map<string, number>();

  constructor(file: PdfFile, typeface: Typeface) {
    if (typeface.forbidsEmbedding) file.conformance?.checkTrait('font-restricted', typeface.postscriptName);
    this.id = file.reserve();
    this.#file = file;
    this.#typeface = typeface;
    this.#widths = [glyphWidth(typeface, 0)];
  }

  hasRoomFor(glyphCount: number): boolean {
    return this.#glyphs.length + glyphCount <= LAST_CODE;
  }

  encode(glyph: number, text: string, out: ByteBuffer): number {
    const first = glyph < this.#firstCodes.length ? this.#firstCodes[glyph] : 0;
    const code = first !== 0 && this.#texts[first] === text ? first : this.#otherCode(glyph, text, first === 0);
    out.stringCode(code);
    return this.#widths[code];
  }

  write(platform: Platform): void {
    const file = this.#file;
    const program = fontProgram(this.#typeface, this.#glyphs, platform);
    const baseFont = name(`${program.tag}+${this.#typeface.postscriptName.slice(0, 100)}`);
    const subsetGlyphs = this.#glyphs.map((glyph) => program.numbers.get(glyph) ?? 0);
    const { encoding, entries } =
      program.format === 'truetype' ? this.#mapTrueType(file, subsetGlyphs) : this.#mapCff(file, subsetGlyphs, program);
    const descriptor = writeDescriptor(file, this.#typeface, baseFont, program);
    const descendant = file.add(
      `<</Type/Font${entries}/BaseFont${baseFont}/CIDSystemInfo${systemInfo('Identity')}` +
        `/FontDescriptor ${reference(descriptor)}>>`,
    );
    file.add(
      `<</Type/Font/Subtype/Type0/BaseFont${baseFont}/Encoding ${encoding}/DescendantFonts[${reference(descendant)}]` +
        `/ToUnicode ${reference(writeToUnicode(file, this.#texts))}>>`,
      this.id,
    );
  }

  /** In TrueType each code is a CID, and a table leads from it to the glyph. */
  #mapTrueType(file: PdfFile, subsetGlyphs: readonly number[]): { encoding: string; entries: string } {
    const table = new Uint8Array(subsetGlyphs.length * 2);
    for (const [code, glyph] of subsetGlyphs.entries()) {
      table[code * 2] = glyph >> 8;
      table[code * 2 + 1] = glyph;
    }
    const map = reference(file.addStream('', table));
    return {
      encoding: '/Identity-H',
      entries: `/Subtype/CIDFontType2/CIDToGIDMap ${map}/W[0[${this.#widths.join(' ')}]]`,
    };
  }

  /** In CFF each glyph is a CID, and the encoding leads to it from the code. */
  #mapCff(file: PdfFile, subsetGlyphs: readonly number[], program: FontProgram): { encoding: string; entries: string } {
    const widths = Array.from(program.numbers.keys(), (glyph) => glyphWidth(this.#typeface, glyph));
    const encoding = reference(writeEncoding(file, `${program.tag}-${this.id}-H`, subsetGlyphs));
    return { encoding, entries: `/Subtype/CIDFontType0/W[0[${widths.join(' ')}]]` };
  }

  #otherCode(glyph: number, text: string, isFirst: boolean): number {
    if (isFirst) {
      if (glyph >= this.#firstCodes.length) {
        const longer = new Uint16Array(2 * glyph);
        longer.set(this.#firstCodes);
        this.#firstCodes = longer;
      }
      this.#firstCodes[glyph] = this.#addCode(glyph, text);
      return this.#firstCodes[glyph];
    }
    const key = `${glyph} ${text}`;
    const code = this.#furtherCodes.get(key) ?? this.#addCode(glyph, text);
    this.#furtherCodes.set(key, code);
    return code;
  }

  #addCode(glyph: number, text: string): number {
    const code = this.#glyphs.length;
    if (code > LAST_CODE) return 0;
    if (glyph === 0) this.#file.conformance?.checkTrait('missing-glyph', text);
    this.#glyphs.push(glyph);
    this.#texts.push(text);
    this.#widths.push(glyphWidth(this.#typeface, glyph));
    return code;
  }
}

function writeDescriptor(file: PdfFile, typeface: Typeface, baseFont: string, program: FontProgram): number {
  const [key, entries] =
    program.format === 'truetype'
      ? ['FontFile2', `/Length1 ${program.length}`]
      : ['FontFile3', '/Subtype/CIDFontType0C'];
  const stream = file.addEncodedStream(`${entries}/Filter/FlateDecode`, program.deflated);
  const units = (ems: number): number => Math.round(ems * 1000);
  return file.add(
    `<</Type/FontDescriptor/FontName${baseFont}/Flags ${SYMBOLIC | (typeface.italicAngle ? ITALIC : 0)}` +
      `/FontBBox${numbers(typeface.boundingBox.map(units))}/ItalicAngle ${number(typeface.italicAngle)}` +
      `/Ascent ${number(units(typeface.ascent))}/Descent ${number(-units(typeface.descent))}` +
      `/CapHeight ${number(units(typeface.capHeight))}/StemV 80/${key} ${reference(stream)}>>`,
  );
}
