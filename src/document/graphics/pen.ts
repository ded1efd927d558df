// The graphics state: what the next shape or text is drawn with.
import * as is from '../../convert/options/checks.js';
import { IDENTITY, invert, type Matrix } from '../../core/geometry.js';
import type {
  BlendMode,
  Canvas,
  ColorStop,
  Compositing,
  Gradient,
  Paint,
  PlacedText,
  Stamp,
  Stroke,
} from '../../graphics/canvas.js';
import { BLACK, type Color } from '../../graphics/color.js';
import { type ColorValue, color, fraction, length, misuse, type Point, point } from '../values.js';

export interface Pen extends Required<Pick<Stroke, 'width' | 'cap' | 'join' | 'dashes' | 'dashOffset'>> {
  readonly fill: Paint;
  readonly stroke: Paint;
  /** The last plain colours, as they were given. */
  readonly fillColor: ColorValue;
  readonly strokeColor: ColorValue;
  readonly fillOpacity: number;
  readonly strokeOpacity: number;
  /** In a drawing's coordinates. */
  readonly matrix: Matrix;
  /** Text that later drawings show through, each with the transform that it was drawn under. */
  readonly clips: readonly { readonly matrix: Matrix; readonly texts: readonly PlacedText[] }[];
  readonly blendMode: BlendMode;
  /** Later drawings show as far as this is light. It too keeps the transform that it was drawn under. */
  readonly softMask: { readonly matrix: Matrix; readonly stamp: Stamp } | undefined;
}

export const DEFAULT_PEN: Pen = {
  fill: BLACK,
  stroke: BLACK,
  fillColor: '000000',
  strokeColor: '000000',
  fillOpacity: 1,
  strokeOpacity: 1,
  width: 1,
  cap: 'butt',
  join: 'miter',
  dashes: [],
  dashOffset: 0,
  matrix: IDENTITY,
  clips: [],
  blendMode: 'normal',
  softMask: undefined,
};

/** The pen without what ends with a page: its transform, clips, blend mode and mask. */
export function untransformed(pen: Pen): Pen {
  return { ...pen, matrix: IDENTITY, clips: [], blendMode: 'normal', softMask: undefined };
}

/** Gives a canvas the pen's clips and transform. */
export function applyTransform({ matrix, clips }: Pen, canvas: Canvas): void {
  for (const clip of clips) {
    canvas.transform(clip.matrix);
    canvas.clipText?.(clip.texts);
    canvas.transform(invert(clip.matrix));
  }
  canvas.transform(matrix);
}

/** Returns undefined if the pen draws plainly over what is there. */
export function compositingOf({ blendMode, softMask }: Pen): Compositing | undefined {
  if (!softMask) return blendMode === 'normal' ? undefined : { blendMode };
  const draw = (canvas: Canvas): void => {
    canvas.save();
    canvas.transform(softMask.matrix);
    canvas.drawStamp(softMask.stamp);
    canvas.restore();
  };
  return { blendMode, mask: { mode: 'luminance', draw } };
}

function faded(paint: Paint, opacity: number): Paint {
  if (opacity === 1) return paint;
  const fade = (ink: Color): Color => ({ ...ink, alpha: ink.alpha * opacity });
  if (!('stops' in paint)) return fade(paint);
  return { ...paint, stops: paint.stops.map((stop) => ({ ...stop, color: fade(stop.color) })) };
}

export function fillOf(pen: Pen, paint = pen.fill): Paint {
  return faded(paint, pen.fillOpacity);
}

export function strokeOf(pen: Pen, paint = pen.stroke): Stroke {
  const { width, cap, join, dashes, dashOffset } = pen;
  return { paint: faded(paint, pen.strokeOpacity), width, cap, join, dashes, dashOffset };
}

export interface GradientOptions {
  readonly from: Point;
  readonly to: Point;
  /** With these the gradient is radial, from a circle round `from` to one round `to`. */
  readonly r1?: number;
  readonly r2?: number;
  /** Colours at even steps, or by their positions from 0 to 1. */
  readonly stops:
    | readonly (ColorValue | readonly [position: number, color: ColorValue])[]
    | Readonly<Record<number, ColorValue>>;
}

export type GradientArguments =
  | [options: GradientOptions]
  | [from: Point, to: Point, start: ColorValue, end: ColorValue]
  | [from: Point, r1: number, to: Point, r2: number, start: ColorValue, end: ColorValue];

function stops(value: unknown, name: string): ColorStop[] {
  const list: unknown[] = Array.isArray(value)
    ? value
    : Object.entries(is.record(value, name)).map(([position, ink]) => [Number(position), ink]);
  if (list.length < 2) throw misuse('A gradient needs at least two stops.');
  const placed = list.map((stop, index) => {
    const [offset, ink] = Array.isArray(stop) && stop.length === 2 ? stop : [index / (list.length - 1), stop];
    return { offset: fraction(offset, `${name}[${index}]`), color: color(ink, `${name}[${index}]`) };
  });
  return placed.sort((a, b) => a.offset - b.offset);
}

const gradientOptions = is.shape({ from: point, to: point, r1: is.optional(length), r2: is.optional(length), stops });

function asOptions(args: GradientArguments): GradientOptions {
  if (args.length === 4) return { from: args[0], to: args[1], stops: [args[2], args[3]] };
  if (args.length === 6) return { from: args[0], r1: args[1], to: args[2], r2: args[3], stops: [args[4], args[5]] };
  return args[0];
}

/** `place` maps a point of the bounds to a drawing's coordinates. */
export function gradient(args: GradientArguments, place: (at: Point) => Point): Gradient {
  const { from, to, r1, r2, stops } = gradientOptions(asOptions(args), '');
  const [start, end] = [place(from), place(to)];
  return r1 === undefined && r2 === undefined
    ? { kind: 'linear', coordinates: [...start, ...end], stops, matrix: IDENTITY }
    : { kind: 'radial', coordinates: [...start, r1 ?? 0, ...end, r2 ?? 0], stops, matrix: IDENTITY };
}
