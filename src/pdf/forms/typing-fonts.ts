// The fonts that readers draw a typed value with (ISO 32000-2 §12.7.4.3): https://www.pdfa.org/resource/iso-32000-pdf/
import type { Typeface } from '../../graphics/glyphs.js';
import { ByteBuffer } from '../file/byte-buffer.js';
import type { PdfFile } from '../file/pdf-file.js';
import { reference } from '../file/syntax.js';
import { CompositeFont } from '../fonts/composite-font.js';
import type { PdfFont } from '../fonts/pdf-font.js';
import { StandardFont } from '../fonts/standard-font.js';

/** Latin with Vietnamese, Greek, Cyrillic, Hebrew, punctuation, currencies, and the signs № and ™. */
const TYPEABLE = [
  [0x20, 0x7e],
  [0xa0, 0x17f],
  [0x1a0, 0x1b0],
  [0x218, 0x21b],
  [0x384, 0x3ce],
  [0x400, 0x45f],
  [0x490, 0x491],
  [0x5d0, 0x5ea],
  [0x1e9e, 0x1ef9],
  [0x2010, 0x2027],
  [0x2030, 0x203a],
  [0x20a0, 0x20bf],
  [0x2116, 0x2116],
  [0x2122, 0x2122],
] as const;

/** They are apart from the pages' fonts, which hold only the glyphs that are drawn. */
export class TypingFonts {
  readonly #file: PdfFile;
  readonly #fonts = new Map<Typeface, PdfFont>();

  constructor(file: PdfFile) {
    this.#file = file;
  }

  /** Gives the name of a font that has this text too, as far as the typeface does. */
  use(typeface: Typeface, text: string): string {
    const font = this.#fonts.get(typeface) ?? this.#create(typeface);
    for (const character of text) if (character >= ' ') include(font, typeface, character.codePointAt(0) ?? 0);
    return nameOf(font);
  }

  /** Writes the fonts, and gives the entry for the form's dictionary. */
  finish(): string {
    const fonts = [...this.#fonts.values()];
    for (const font of fonts) font.write(this.#file.platform);
    return fonts.length > 0
      ? `/DR<</Font<<${fonts.map((font) => `${nameOf(font)} ${reference(font.id)}`).join('')}>>>>`
      : '';
  }

  #create(typeface: Typeface): PdfFont {
    const font = new (typeface.isStandard ? StandardFont : CompositeFont)(this.#file, typeface);
    for (const [first, last] of TYPEABLE) for (let code = first; code <= last; code++) include(font, typeface, code);
    this.#fonts.set(typeface, font);
    return font;
  }
}

function include(font: PdfFont, typeface: Typeface, codePoint: number): void {
  const glyph = typeface.glyphFor?.(codePoint);
  if (glyph) font.encode(glyph, String.fromCodePoint(codePoint), new ByteBuffer(0));
}

function nameOf({ id }: PdfFont): string {
  return `/F${id}`;
}
