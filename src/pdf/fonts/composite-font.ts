// ISO 32000-2 §9.7 (composite fonts): https://www.pdfa.org/resource/iso-32000-pdf/
import type { Platform } from '../../core/platform.js';
import type { Typeface } from '../../graphics/glyphs.js';
import type { ByteBuffer } from '../file/byte-buffer.js';
import type { PdfFile } from '../file/pdf-file.js';
import { embedFont } from './embed-font.js';
import { glyphWidth, type PdfFont } from './pdf-font.js';

const LAST_CODE = 0xffff;
/** The printable characters of ASCII. */
const [FIRST_OWN_CODE, LAST_OWN_CODE] = [0x20, 0x7e];
const ALPHANUMERIC = Array.from('0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz', (each) =>
  each.charCodeAt(0),
);
/** A font that shows this many letters and digits gets them all. */
const MANY_ALPHANUMERIC = 20;
const UNUSED = -1;

/**
 * A typeface embedded as a Type 0 font (ISO 32000-2 §9.7). Each pair of a glyph and the text that it stands for gets
 * a code of its own, so the text can be copied even where one glyph draws several characters.
 *
 * Making a subset would be a sixth of an invoice's time. So a font is made to come out the same for all data of one
 * template, and is then cached: an ASCII character has itself as its code, and the letters and digits come as a whole.
 */
export class CompositeFont implements PdfFont {
  readonly id: number;
  readonly #file: PdfFile;
  readonly #typeface: Typeface;
  // These three are by code.
  readonly #glyphs: number[] = new Array(LAST_OWN_CODE + 1).fill(UNUSED);
  readonly #texts: string[] = new Array(LAST_OWN_CODE + 1).fill('');
  readonly #widths: number[] = new Array(LAST_OWN_CODE + 1).fill(0);
  #nextCode = 1;
  /** By glyph, or 0 if it has none yet. It grows to the highest glyph in use. */
  #firstCodes = new Uint16Array(256);
  readonly #furtherCodes = new Map<string, number>();

  constructor(file: PdfFile, typeface: Typeface) {
    if (typeface.forbidsEmbedding) file.conformance?.checkTrait('font-restricted', typeface.postscriptName);
    this.id = file.reserve();
    this.#file = file;
    this.#typeface = typeface;
    this.#glyphs[0] = 0;
    this.#widths[0] = glyphWidth(typeface, 0);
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
    const [glyphs, texts] = [this.#glyphs, this.#texts];
    const unused = ALPHANUMERIC.filter((code) => glyphs[code] === UNUSED);
    for (const code of ALPHANUMERIC.length - unused.length >= MANY_ALPHANUMERIC ? unused : []) {
      const glyph = this.#typeface.spareGlyphFor?.(code);
      if (!glyph) continue;
      glyphs[code] = glyph;
      texts[code] = String.fromCharCode(code);
    }
    embedFont(this.#file, this.id, { typeface: this.#typeface, glyphs, texts }, platform);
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
    const own = text.length === 1 ? text.charCodeAt(0) : 0;
    const isFree = own >= FIRST_OWN_CODE && own <= LAST_OWN_CODE && this.#glyphs[own] === UNUSED;
    if (!isFree && this.#nextCode === FIRST_OWN_CODE) this.#nextCode = LAST_OWN_CODE + 1;
    const code = isFree ? own : this.#nextCode++;
    if (code > LAST_CODE) return 0;
    if (glyph === 0) this.#file.conformance?.checkTrait('missing-glyph', text);
    this.#glyphs[code] = glyph;
    this.#texts[code] = text;
    this.#widths[code] = glyphWidth(this.#typeface, glyph);
    return code;
  }
}
