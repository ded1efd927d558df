import type { Font, GlyphRun } from '../graphics/glyphs.js';
import type { SizedAlphabet } from './shaping/pair-table.js';

/** Shaped text, from left to right. It has more than one run where characters fall back to other fonts. */
export interface ShapedText {
  readonly runs: readonly GlyphRun[];
  readonly width: number;
}

/** The fonts that one style draws with, in order of preference. */
export interface FontStack {
  /** CSS Fonts §5.2, the first available font: it gives a line its metrics. */
  readonly primary: Font;
  /** Measures and spells whole phrases in the primary font, where they need no shaping. */
  readonly alphabet?: SizedAlphabet;
  /** Shapes a word or a run of spaces, of one direction, given in logical order. */
  shape(text: string, rightToLeft: boolean): ShapedText;
  /** The kerning between two UTF-16 units that were shaped apart, such as a space and the letter after it. */
  kerning(left: number, right: number): number;
}
