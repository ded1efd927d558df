import type { Matrix, Rect } from '../core/geometry.js';
import type { AnnotationDetails, TextAnnotation } from './annotation.js';
import type { Color } from './color.js';
import type { Widget } from './form-field.js';
import type { GlyphRun } from './glyphs.js';
import type { RasterImage } from './picture.js';
import type { TaggedContent } from './structure.js';

export type PathSegment =
  | readonly ['M', x: number, y: number]
  | readonly ['L', x: number, y: number]
  | readonly ['C', x1: number, y1: number, x2: number, y2: number, x: number, y: number]
  | readonly ['Z'];
export type Path = readonly PathSegment[];
export type FillRule = 'nonzero' | 'evenodd';

export interface ColorStop {
  /** From 0 to 1, never less than the stop before. */
  readonly offset: number;
  readonly color: Color;
}

/** A gradient whose end colours extend for ever. `matrix` maps its coordinates to the canvas's current ones. */
export interface Gradient {
  readonly kind: 'linear' | 'radial';
  /** `[x0, y0, x1, y1]` for a line, `[x0, y0, r0, x1, y1, r1]` for two circles. */
  readonly coordinates: readonly number[];
  readonly stops: readonly ColorStop[];
  readonly matrix: Matrix;
}

export type Paint = Color | Gradient;

export interface Stroke {
  readonly paint: Paint;
  readonly width: number;
  readonly cap?: 'butt' | 'round' | 'square';
  readonly join?: 'miter' | 'round' | 'bevel';
  readonly miterLimit?: number;
  readonly dashes?: readonly number[];
  readonly dashOffset?: number;
}

/** Glyph runs on one baseline, in visual order. */
export interface PlacedText {
  readonly x: number;
  /** The baseline. */
  readonly y: number;
  readonly runs: readonly GlyphRun[];
  /** Where each run starts, from `x`. */
  readonly offsets: readonly number[];
  /** Colour glyphs may be filled with the text's colour, as in a shadow, or be left to whoever passes the text on. */
  readonly colorGlyphs?: 'silhouettes' | 'omitted';
}

/** Something that is drawn many times and stored once. Two stamps are the same only if they are the same object. */
export interface Stamp {
  readonly bounds: Rect;
  draw(canvas: Canvas): void;
}

/** Draws something, and leaves the transform and the clip as it found them. */
export type Draw = (canvas: Canvas) => void;

/** https://drafts.fxtf.org/compositing-1/#blending */
export const BLEND_MODES = [
  'normal',
  'multiply',
  'screen',
  'overlay',
  'darken',
  'lighten',
  'color-dodge',
  'color-burn',
  'hard-light',
  'soft-light',
  'difference',
  'exclusion',
  'hue',
  'saturation',
  'color',
  'luminosity',
] as const;
export type BlendMode = (typeof BLEND_MODES)[number];

/** A drawing that says how much of another shows: by how opaque it is, or by how light it is over black. */
export interface Mask {
  readonly mode: 'alpha' | 'luminance';
  readonly draw: Draw;
}

/** How a layer joins what is under it. */
export interface Compositing {
  readonly blendMode?: BlendMode;
  /** It is drawn in the same coordinates as the layer. */
  readonly mask?: Mask;
}

/** A link to a `file` asks the reader to launch it. */
export type LinkTarget = { readonly url: string } | { readonly anchor: string } | { readonly file: string };

/** The drawing calls for one page, in CSS pixels from its top left corner. */
export interface Canvas {
  /** `save` and `restore` bracket changes to the transform and the clip; the canvas has no other state. */
  save(): void;
  restore(): void;
  transform(matrix: Matrix): void;
  clip(path: Path, rule?: FillRule): void;
  /** Clips to the glyphs' outlines. */
  clipText?(texts: readonly PlacedText[]): void;
  /** Nothing outside this rectangle can be seen. It may be larger than the clip. */
  visibleArea(): Rect;
  fillRect(x: number, y: number, width: number, height: number, color: Color): void;
  fill(path: Path, paint: Paint, rule?: FillRule): void;
  stroke(path: Path, stroke: Stroke): void;
  /** With neither fill nor stroke the text is invisible, and can still be selected. */
  drawText(text: PlacedText, fill: Paint | undefined, stroke?: Stroke): void;
  drawImage(image: RasterImage, area: Rect): void;
  drawStamp(stamp: Stamp): void;
  /** Fills `area` with copies of the stamp: one where it stands, the others whole steps away. */
  tile(stamp: Stamp, stepX: number, stepY: number, area: Rect): void;
  /** Draws as one layer, which is then blended in at `opacity`. A blend mode inside sees only that layer. */
  group(opacity: number, draw: Draw, compositing?: Compositing): void;
  /** Text drawn inside is ornament, such as a shadow: search and copy skip it. */
  ornament(draw: Draw): void;
  /** Assigns the drawings and links inside to a structure element. Only the canvas of a tagged PDF needs it. */
  tag?(content: TaggedContent, draw: Draw): void;
  link(area: Rect, target: LinkTarget, details?: AnnotationDetails): void;
  textAnnotation?(area: Rect, annotation: TextAnnotation): void;
  /** A canvas without this shows neither the field nor its appearance. */
  field?(area: Rect, widget: Widget): void;
  /** Names a place that links can lead to. If a name is used twice, the first place wins. */
  anchor(name: string, x: number, y: number): void;
}
