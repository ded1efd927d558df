import type { Rect } from '../core/geometry.js';
import type { Canvas, Path } from './canvas.js';
import type { Color } from './color.js';
import type { Point } from './shapes.js';

/** The slant of a synthetic italic, as in browsers. */
export const SYNTHETIC_SLANT = 0.25;

/** A font program cut down to some glyphs, which are numbered in the order that they were asked for. */
export interface FontSubset {
  readonly format: 'truetype' | 'cff';
  readonly bytes: Uint8Array;
}

/** The picture of a glyph that has its own colours, with y upwards from the baseline. */
export interface ColorGlyph {
  readonly unitsPerEm: number;
  readonly bounds: Rect;
  /** Whether some of it takes the colour of the text. */
  readonly usesForeground: boolean;
  draw(canvas: Canvas, foreground: Color): void;
}

/** One face of a font, at one point of its variation axes. Lengths are in ems. Shared between conversions. */
export interface Typeface {
  readonly postscriptName: string;
  /** It is one of the 14 fonts that PDF readers have: it is not embedded, and its glyphs are its character codes. */
  readonly isStandard?: boolean;
  /** Its file says that its licence does not allow it in a document. */
  readonly forbidsEmbedding?: boolean;
  readonly ascent: number;
  /** Positive below the baseline. */
  readonly descent: number;
  readonly capHeight: number;
  readonly italicAngle: number;
  readonly boundingBox: readonly [minX: number, minY: number, maxX: number, maxY: number];
  /** 0 if it cannot draw the character. */
  glyphFor?(codePoint: number): number;
  /** The same, for a subset that does not need it: 0 unless the glyph is sound and has no colour. */
  spareGlyphFor?(codePoint: number): number;
  /** The glyph's own advance, before kerning and spacing. */
  advanceOf(glyph: number): number;
  /** The glyph's outline as polygons, with y upwards. It is empty where that is not known. */
  contoursOf?(glyph: number): readonly (readonly Point[])[];
  /** The same as a path, also for CFF fonts, whose outlines take a library to read. */
  outlineOf?(glyph: number): Path | undefined;
  readonly hasColor?: boolean;
  /** Returns undefined for an ordinary glyph. A colour glyph is blank in the face's subsets. */
  colorGlyph?(glyph: number): ColorGlyph | undefined;
  /** `glyphs` starts with 0, the missing glyph, and names none twice. */
  subset(glyphs: readonly number[]): FontSubset;
}

/** How far a font reaches from its baseline, in pixels. */
export interface FontMetrics {
  /** Ascent, descent and line gap are each rounded to a whole pixel, as browsers do. */
  readonly ascent: number;
  readonly descent: number;
  readonly lineGap: number;
  readonly xHeight: number;
  /** From the baseline down to the top of the underline. */
  readonly underlineOffset: number;
  readonly underlineThickness: number;
}

/** A typeface at a size. */
export interface Font extends FontMetrics {
  readonly typeface: Typeface;
  readonly size: number;
  readonly syntheticBold: boolean;
  readonly syntheticItalic: boolean;
}

/** Shaped glyphs of one font, from left to right, in pixels. Runs are cached and shared: never change one. */
export interface GlyphRun {
  readonly font: Font;
  readonly glyphs: readonly number[];
  /** With kerning, letter spacing and word spacing. */
  readonly advances: readonly number[];
  /** An x and a y (upwards) for each glyph. Undefined if no glyph is displaced. */
  readonly displacements: readonly number[] | undefined;
  /** The characters that each glyph stands for; empty for the further glyphs of a cluster. */
  readonly characters: readonly string[];
  /** The text as typed, where the glyphs' characters do not spell it, as when Indic vowels are reordered. */
  readonly actualText: string | undefined;
  readonly width: number;
  /** These two are set if the lists above follow from them. Reading them saves making the lists. */
  readonly text?: string;
  readonly alphabet?: Alphabet;
}

/** Gives each UTF-16 unit of a text one glyph, whose advance depends only on the next unit. That is 0 at the end. */
export interface Alphabet {
  glyphOf(unit: number): number;
  advanceOf(unit: number, next: number): number;
}
