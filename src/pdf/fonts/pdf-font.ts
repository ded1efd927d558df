import type { Platform } from '../../core/platform.js';
import type { Typeface } from '../../graphics/glyphs.js';
import type { ByteBuffer } from '../file/byte-buffer.js';
import { finite } from '../file/syntax.js';

/** A typeface as one file uses it. */
export interface PdfFont {
  readonly id: number;
  hasRoomFor(glyphCount: number): boolean;
  /** Writes the glyph's code into an open string, and gives its width. */
  encode(glyph: number, text: string, out: ByteBuffer): number;
  /** Writes the font's objects, once all text is drawn. */
  write(platform: Platform): void;
}

/** In whole thousandths of an em, since several readers drop the fraction. The glyph encoder makes up the difference. */
export function glyphWidth(typeface: Typeface, glyph: number): number {
  return Math.round(finite(typeface.advanceOf(glyph) * 1000));
}
