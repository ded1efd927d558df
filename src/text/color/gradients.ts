// https://learn.microsoft.com/en-us/typography/opentype/spec/colr#gradients
import { clamp, invert, type Matrix, transformRect } from '../../core/geometry.js';
import type { ColorStop, Paint, Path } from '../../graphics/canvas.js';
import { type Color, TRANSPARENT } from '../../graphics/color.js';
import { averageColor, mixColors, type Ramp, repeatRamp } from '../../graphics/color-ramp.js';
import { transformPath } from '../../graphics/paths.js';
import { cornersOf, type Point, polygonPath } from '../../graphics/shapes.js';
import type { Filling } from './layers.js';

/** Its stops are in order, and may lie outside 0 to 1. */
export interface ColorLine {
  readonly extend: 'pad' | 'repeat' | 'reflect';
  readonly stops: readonly ColorStop[];
}

/** The length that is given to a ramp whose stops all coincide. */
const HARD_EDGE = 1e-4;
const WEDGES = 180;

/** The colour changes from the first point to the second, and is constant in the direction of the third. */
export function linearFilling(line: ColorLine, [x0, y0, x1, y1, x2, y2]: readonly number[], matrix: Matrix): Filling {
  const [normalX, normalY] = [y2 - y0, x0 - x2];
  const reach = ((x1 - x0) * normalX + (y1 - y0) * normalY) / (normalX ** 2 + normalY ** 2);
  const [dx, dy] = [normalX * reach, normalY * reach];
  return (area) => {
    if (!reach) return TRANSPARENT;
    const offsets = cornersOf(transformRect(invert(matrix), area)).map(
      ([x, y]) => ((x - x0) * dx + (y - y0) * dy) / (dx ** 2 + dy ** 2),
    );
    const ramp = extended(line, Math.min(...offsets), Math.max(...offsets));
    if (!ramp) return averageColor(line.stops);
    const coordinates = [ramp.start, ramp.end].flatMap((offset) => [x0 + dx * offset, y0 + dy * offset]);
    return { kind: 'linear', coordinates, stops: ramp.stops, matrix };
  };
}

export function radialFilling(line: ColorLine, [x0, y0, r0, x1, y1, r1]: readonly number[], matrix: Matrix): Filling {
  const [dx, dy, growth] = [x1 - x0, y1 - y0, r1 - r0];
  return (area) => {
    const farthest = Math.max(
      ...cornersOf(transformRect(invert(matrix), area)).map(([x, y]) => Math.hypot(x - x0, y - y0)),
    );
    // Past this offset, either way, no circle touches the area.
    const reach = Math.min(100, (farthest + r0) / Math.abs(Math.abs(growth) - Math.hypot(dx, dy)));
    const whole = extended(line, -reach, reach);
    if (!whole) return averageColor(line.stops);
    // No circle has a negative radius.
    const tip = -r0 / growth;
    const ramp = cut(whole, growth > 0 ? tip : whole.start, growth < 0 ? tip : whole.end);
    const coordinates = [ramp.start, ramp.end].flatMap((at) => [
      x0 + dx * at,
      y0 + dy * at,
      Math.max(0, r0 + growth * at),
    ]);
    return { kind: 'radial', coordinates, stops: ramp.stops, matrix };
  };
}

/** PDF has no sweep gradient, so it is drawn as thin wedges. Angles are in turns, anticlockwise. */
export function sweepFilling(line: ColorLine, [x, y]: Point, start: number, end: number, matrix: Matrix): Filling {
  const offsetAt = (turn: number): number => (turn - start) / (end - start || HARD_EDGE);
  return (area) => {
    const ramp = extended(line, Math.min(offsetAt(0), offsetAt(1)), Math.max(offsetAt(0), offsetAt(1)));
    if (!ramp) return averageColor(line.stops);
    const radius =
      2 * Math.max(...cornersOf(transformRect(invert(matrix), area)).map(([a, b]) => Math.hypot(a - x, b - y)));
    const rim = (step: number): Point => {
      const angle = (2 * Math.PI * Math.min(step, WEDGES)) / WEDGES;
      return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
    };
    // An opaque wedge reaches under the next ones, so that no seam shows.
    const span = line.stops.every(({ color }) => color.alpha === 1) ? WEDGES / 6 : 1;
    return Array.from({ length: WEDGES }, (_, step): [Path, Paint] => [
      transformPath(polygonPath([[x, y], rim(step), rim(step + span)]), matrix),
      colorAt(ramp, offsetAt((step + 0.5) / WEDGES)),
    ]);
  };
}

/** The line as a ramp that is right between two offsets. Returns undefined if its stripes are too fine to see. */
function extended({ extend, stops }: ColorLine, from: number, to: number): Ramp | undefined {
  const start = stops[0].offset;
  const length = stops[stops.length - 1].offset - start || HARD_EDGE;
  const ramp = {
    start,
    end: start + length,
    stops: stops.map(({ offset, color }) => ({ offset: (offset - start) / length, color })),
  };
  return extend === 'pad' ? ramp : repeatRamp(ramp, from, to, extend === 'reflect');
}

/** The part of a ramp between two offsets. */
function cut(ramp: Ramp, from: number, to: number): Ramp {
  if (from <= ramp.start && to >= ramp.end) return ramp;
  const start = Math.min(Math.max(from, ramp.start), to - HARD_EDGE);
  const end = Math.max(Math.min(to, ramp.end), start + HARD_EDGE);
  const between = ramp.stops
    .map(({ offset, color }) => ({
      offset: (ramp.start + offset * (ramp.end - ramp.start) - start) / (end - start),
      color,
    }))
    .filter(({ offset }) => offset > 0 && offset < 1);
  return {
    start,
    end,
    stops: [{ offset: 0, color: colorAt(ramp, start) }, ...between, { offset: 1, color: colorAt(ramp, end) }],
  };
}

function colorAt({ start, end, stops }: Ramp, place: number): Color {
  const offset = clamp((place - start) / (end - start), 0, 1);
  const next = stops.findIndex((stop) => stop.offset >= offset);
  if (next <= 0) return stops[next === 0 ? 0 : stops.length - 1].color;
  const [before, after] = [stops[next - 1], stops[next]];
  return mixColors(before.color, after.color, (offset - before.offset) / (after.offset - before.offset));
}
