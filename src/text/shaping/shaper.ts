/** What, besides the text and the typeface, decides the glyphs. */
export interface ShapingOptions {
  /** OpenType features that are turned on (not 0) or off (0), beside those that are on by default. */
  readonly features: Readonly<Record<string, number>>;
  /** An OpenType language system, such as `TRK `. */
  readonly language: string | undefined;
}

/** Glyphs from left to right, in font units. The receiver may change the arrays. */
export interface ShapedGlyphs {
  readonly glyphs: number[];
  readonly advances: number[];
  readonly displacements: number[] | undefined;
  readonly characters: string[];
  readonly trouble?: Trouble;
}

export interface FontWarning {
  readonly code: 'invalid-font' | 'inexact-shaping' | 'font-restricted';
  readonly message: string;
  readonly hint: string;
}

/** What is wrong with some glyphs. It is cached with them, so that each conversion that draws them hears of it. */
export interface Trouble {
  /** The characters whose glyphs would be blank. Another font had better draw them. */
  readonly undrawn?: readonly string[];
  readonly warning?: FontWarning;
}

/** Shapes text of one script and one direction, given in logical order. */
export type Shaper = (text: string, rightToLeft: boolean) => ShapedGlyphs;

/** A character's advance in font units before the next one, if no other text around them could change it. Otherwise NaN. */
export type PairAdvance = (codePoint: number, next: number | undefined) => number;
