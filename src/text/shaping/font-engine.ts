import type { Path } from '../../graphics/canvas.js';
import type { ShapedGlyphs, ShapingOptions } from './shaper.js';

/**
 * A face as fontkit sees it, at one point of its variation axes. Lengths are in font units. fontkit takes longer to
 * load than an invoice takes to convert, so only CFF outlines, colour layers and variable fonts use it. It shapes only
 * where HarfBuzz cannot.
 */
export interface EngineFace {
  shape(text: string, rightToLeft: boolean, options: ShapingOptions): ShapedGlyphs;
  advance(glyph: number): number;
  outline(glyph: number): Path;
  /** A TrueType font of these glyphs, with the variations applied. */
  instantiate(glyphs: readonly number[]): Uint8Array;
}
