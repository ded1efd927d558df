// Reads the arguments of `fillGradient` and `strokeGradient`.
import * as is from '../../convert/options/checks.js';
import { IDENTITY } from '../../core/geometry.js';
import type { ColorStop, Gradient } from '../../graphics/canvas.js';
import { type ColorValue, color, fraction, length, misuse, type Point, point } from '../values.js';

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
