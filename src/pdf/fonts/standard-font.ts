// ISO 32000-2 §9.6.2.2 (the standard 14 fonts): https://www.pdfa.org/resource/iso-32000-pdf/
import type { Typeface } from '../../graphics/glyphs.js';
import type { ByteBuffer } from '../file/byte-buffer.js';
import type { PdfFile } from '../file/pdf-file.js';
import { name, reference } from '../file/syntax.js';
import { toUnicodeCMap } from './cmaps.js';
import { glyphWidth, type PdfFont } from './pdf-font.js';

/** One of the 14 fonts that readers supply themselves (ISO 32000-1 §9.6.2.2). */
export class StandardFont implements PdfFont {
  readonly id: number;
  readonly #file: PdfFile;
  readonly #typeface: Typeface;
  readonly #texts: string[] = [];

  constructor(file: PdfFile, typeface: Typeface) {
    file.conformance?.checkTrait('font-not-embedded', `The document uses the font ${typeface.postscriptName}`);
    this.id = file.reserve();
    this.#file = file;
    this.#typeface = typeface;
  }

  hasRoomFor(): boolean {
    return true;
  }

  encode(glyph: number, text: string, out: ByteBuffer): number {
    this.#texts[glyph] ||= text;
    out.stringByte(glyph);
    return glyphWidth(this.#typeface, glyph);
  }

  write(): void {
    const { postscriptName } = this.#typeface;
    // The fonts of symbols have encodings of their own, from which not every reader can copy text.
    const encoding = /^(Symbol|ZapfDingbats)$/.test(postscriptName)
      ? `/ToUnicode ${reference(this.#file.addStream('', toUnicodeCMap(Array.from(this.#texts), 2, false)))}`
      : '/Encoding/WinAnsiEncoding';
    this.#file.add(`<</Type/Font/Subtype/Type1/BaseFont${name(postscriptName)}${encoding}>>`, this.id);
  }
}
