// The computed forms of CSS values. Lengths are pixels, angles are degrees, and `currentColor` is resolved.
import type { Matrix } from '../../core/geometry.js';
import type { Matrix3d } from '../../core/matrix-3d.js';
import type { FillRule } from '../../graphics/canvas.js';
import type { Color } from '../../graphics/color.js';
import type { LengthPercentage } from './length.js';

export type Display =
  | 'none'
  | 'contents'
  | 'inline'
  | 'block'
  | 'flow-root'
  | 'inline-block'
  | 'list-item'
  | 'flex'
  | 'inline-flex'
  | 'grid'
  | 'inline-grid'
  | 'table'
  | 'inline-table'
  | 'table-caption'
  | 'table-column-group'
  | 'table-column'
  | 'table-header-group'
  | 'table-row-group'
  | 'table-footer-group'
  | 'table-row'
  | 'table-cell';

export type LengthOrAuto = LengthPercentage | 'auto';
export type IntrinsicKeyword = 'min-content' | 'max-content' | 'fit-content' | 'stretch';
export type BoxSize = LengthOrAuto | IntrinsicKeyword;
export type MaxBoxSize = LengthPercentage | 'none' | IntrinsicKeyword;
export type Overflow = 'visible' | 'hidden' | 'clip' | 'scroll' | 'auto';
export type VisualBox = 'border-box' | 'padding-box' | 'content-box';

export type LineStyle =
  'none' | 'hidden' | 'solid' | 'double' | 'dotted' | 'dashed' | 'groove' | 'ridge' | 'inset' | 'outset';

/** A position, or a corner's two radii. `right 10px` is `calc(100% - 10px)`. */
export interface Pair {
  readonly x: LengthPercentage;
  readonly y: LengthPercentage;
}

export interface GradientStop {
  /** Undefined for a transition hint. */
  readonly color: Color | undefined;
  readonly position: LengthPercentage | undefined;
}

export interface LinearGradient {
  readonly kind: 'linear-gradient';
  readonly repeating: boolean;
  /** An angle clockwise from the top, or the corner that it points to. */
  readonly direction: number | { readonly x: 'left' | 'right'; readonly y: 'top' | 'bottom' };
  readonly stops: readonly GradientStop[];
}

export interface RadialGradient {
  readonly kind: 'radial-gradient';
  readonly repeating: boolean;
  readonly shape: 'circle' | 'ellipse';
  readonly size: 'closest-side' | 'closest-corner' | 'farthest-side' | 'farthest-corner' | Pair;
  readonly position: Pair;
  readonly stops: readonly GradientStop[];
}

/** The stops' positions are percentages of a turn. */
export interface ConicGradient {
  readonly kind: 'conic-gradient';
  readonly repeating: boolean;
  readonly from: number;
  readonly position: Pair;
  readonly stops: readonly GradientStop[];
}

/** `url` is absolute, or relative to the document: as a `ResourceLoader` takes it. */
export type Image = { readonly kind: 'url'; readonly url: string } | LinearGradient | RadialGradient | ConicGradient;

export type ShapeRadius = LengthPercentage | `${'closest' | 'farthest'}-${'side' | 'corner'}`;

/** It counts from the reference box's corner, or from the start or the end of its command. */
export interface ShapePoint extends Pair {
  readonly from: 'origin' | 'start' | 'end';
}

/** A command of `shape()`, with its control points and then its end. */
export type ShapeCommand = { readonly points: readonly ShapePoint[] } & (
  | { readonly kind: 'move' | 'line' | 'hline' | 'vline' | 'curve' | 'smooth' | 'close' }
  | {
      readonly kind: 'arc';
      readonly radius: readonly LengthPercentage[];
      readonly rotation: number;
      readonly isLarge: boolean;
      readonly isClockwise: boolean;
    }
);

export type BasicShape =
  /** The reference box itself, with its corners. */
  | { readonly kind: 'box' }
  /** `size` is how many pixels make a unit of the data, which `zoom` changes. */
  | { readonly kind: 'path'; readonly rule: FillRule; readonly data: string; readonly size: number }
  | { readonly kind: 'shape'; readonly rule: FillRule; readonly commands: readonly ShapeCommand[] }
  /** The insets run clockwise from the top, and the corners, if any are round, from the top left. */
  | { readonly kind: 'inset'; readonly insets: readonly LengthPercentage[]; readonly radius: readonly Pair[] }
  | { readonly kind: 'circle' | 'ellipse'; readonly radius: readonly ShapeRadius[]; readonly position: Pair }
  | { readonly kind: 'polygon'; readonly rule: FillRule; readonly points: readonly Pair[]; readonly radius: number };

export type GeometryBox = VisualBox | 'fill-box' | 'stroke-box' | 'view-box';
export type ShapeInBox = BasicShape & { readonly box: GeometryBox | 'margin-box' };
export type ClipPath = 'none' | { readonly id: string } | ShapeInBox;

/** A reference names an SVG `mask` element. */
export type MaskImage = Image | 'none' | { readonly kind: 'reference'; readonly id: string };

/** A multiple of the border's width, or a length. */
export type BorderMultiple = { readonly factor: number } | LengthPercentage;

export type Repeat = 'repeat' | 'no-repeat' | 'space' | 'round';
export type BackgroundSize = 'cover' | 'contain' | { readonly x: LengthOrAuto; readonly y: LengthOrAuto };

export interface Shadow {
  readonly x: number;
  readonly y: number;
  readonly blur: number;
  readonly spread: number;
  readonly color: Color;
  readonly inset: boolean;
}

/** Only a translation can depend on the box's size. */
export type TransformFunction =
  | ({ readonly kind: 'translate' } & Pair)
  | { readonly kind: 'matrix'; readonly matrix: Matrix }
  | { readonly kind: 'matrix3d'; readonly matrix: Matrix3d };

export interface TextDecoration {
  readonly line: 'underline' | 'overline' | 'line-through';
  readonly style: 'solid' | 'double' | 'dotted' | 'dashed' | 'wavy';
  readonly color: Color;
  readonly thickness: number | 'auto';
  readonly underlineOffset: number | 'auto';
}

export type VerticalAlign =
  'baseline' | 'sub' | 'super' | 'text-top' | 'text-bottom' | 'middle' | 'top' | 'bottom' | LengthPercentage;

/** `-webkit-center` and its kin also align child blocks, as `<center>` and the `align` attribute do. */
export type TextAlign =
  'start' | 'end' | 'left' | 'right' | 'center' | 'justify' | '-webkit-left' | '-webkit-right' | '-webkit-center';

export type BreakValue = 'auto' | 'avoid' | 'avoid-page' | 'avoid-column' | 'page' | 'column' | 'left' | 'right';

/** A value of the `align-*` and `justify-*` properties; each property allows some of the keywords. */
export interface Alignment {
  readonly keyword:
    | 'auto'
    | 'normal'
    | 'stretch'
    | 'baseline'
    | 'last baseline'
    | 'center'
    | 'start'
    | 'end'
    | 'self-start'
    | 'self-end'
    | 'flex-start'
    | 'flex-end'
    | 'left'
    | 'right'
    | 'space-between'
    | 'space-around'
    | 'space-evenly';
  readonly safe: boolean;
  /** It says `unsafe`. With neither word, each layout mode has its own way with overflow. */
  readonly unsafe?: true;
}

export type TrackBreadth = LengthPercentage | 'auto' | 'min-content' | 'max-content';

/** Every track size as `minmax()`: `1fr` is `minmax(auto, 1fr)`. */
export interface TrackSize {
  readonly min: TrackBreadth;
  readonly max: TrackBreadth | { readonly fr: number } | { readonly fitContent: LengthPercentage };
}

/** `lineNames` has one more entry than `tracks`. */
export interface TrackSequence {
  readonly tracks: readonly TrackSize[];
  readonly lineNames: readonly (readonly string[])[];
}

/** Counted repeats are written out; `none` has no tracks. */
export interface TrackList extends TrackSequence {
  /** The tracks are those of the parent grid. These are the names that it adds to their lines. */
  readonly subgrid?: TrackSequence['lineNames'];
  /** Goes in at line `at` of the other tracks: that line keeps the names before it, and `namesAfter` follow it. */
  readonly autoRepeat?: TrackSequence & {
    readonly mode: 'auto-fill' | 'auto-fit';
    readonly at: number;
    readonly namesAfter: readonly string[];
  };
}

export type GridLine = 'auto' | { readonly span: boolean; readonly number?: number; readonly name?: string };

export interface CounterChange {
  readonly name: string;
  readonly value: number;
}

export type ContentItem =
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'image'; readonly image: Image }
  | { readonly kind: 'attr'; readonly name: string; readonly fallback: string }
  /** `counters()` has a separator, `counter()` none. */
  | { readonly kind: 'counter'; readonly name: string; readonly style: string; readonly separator?: string }
  | { readonly kind: 'open-quote' | 'close-quote' | 'no-open-quote' | 'no-close-quote' }
  | {
      readonly kind: 'string' | 'element';
      readonly name: string;
      readonly which: 'first' | 'start' | 'last' | 'first-except';
    }
  | { readonly kind: 'content'; readonly part: 'text' | 'before' | 'after' | 'first-letter' }
  | { readonly kind: 'leader'; readonly text: string }
  /** `target-counters()` has a separator, `target-counter()` none. */
  | {
      readonly kind: 'target-counter';
      readonly target: CrossReference;
      readonly name: string;
      readonly style: string;
      readonly separator?: string;
    }
  | { readonly kind: 'target-text'; readonly target: CrossReference; readonly part: TargetPart };

export type TargetPart = 'content' | 'before' | 'after' | 'first-letter';

export type CrossReference = { readonly url: string } | { readonly attribute: string };

export interface EmphasisMark {
  readonly shape: 'dot' | 'circle' | 'double-circle' | 'triangle' | 'sesame';
  readonly isOpen: boolean;
}

export type SvgPaint =
  'none' | 'context-fill' | 'context-stroke' | Color | { readonly id: string; readonly fallback: Color | 'none' };

export type SvgBaseline =
  'auto' | 'alphabetic' | 'middle' | 'central' | 'mathematical' | 'hanging' | 'text-before-edge' | 'text-after-edge';
