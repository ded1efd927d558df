// Turns paths, strokes and glyphs into polygons.
// https://svgwg.org/svg2-draft/painting.html#StrokeShape
import { clamp } from '../../core/geometry.js';
import { modulo, sum } from '../../core/numbers.js';
import type { Path, PlacedText, Stroke } from '../canvas.js';
import { SYNTHETIC_SLANT } from '../glyphs.js';
import { bezier, transformPath } from '../paths.js';
import { type Point, rectPath } from '../shapes.js';
import type { Polygon } from './coverage.js';

export interface Polyline {
  readonly points: Point[];
  isClosed: boolean;
}

const CIRCLE_CORNERS = 16;
/** A line with more dashes than this is drawn solid. */
const MOST_DASHES = 10_000;
/** What stands for a glyph whose outline is not known: a stem, in ems. */
const STEM = rectPath({ x: 0.1, y: 0, width: 0.16, height: 0.6 });

/** `scale` is about how many pixels make one unit of the path. */
export function flatten(path: Path, scale: number): Polyline[] {
  const lines: Polyline[] = [];
  for (const segment of path) {
    if (segment[0] === 'M') lines.push({ points: [], isClosed: false });
    const line = lines.at(-1);
    if (!line) continue;
    if (segment[0] === 'Z') line.isClosed = true;
    else if (segment[0] !== 'C') line.points.push([segment[1], segment[2]]);
    else {
      const [x0, y0] = line.points[line.points.length - 1];
      const [, x1, y1, x2, y2, x3, y3] = segment;
      const length = Math.hypot(x1 - x0, y1 - y0) + Math.hypot(x2 - x1, y2 - y1) + Math.hypot(x3 - x2, y3 - y2);
      const steps = clamp(Math.ceil(Math.sqrt(length * scale)), 1, 64);
      for (let step = 1; step <= steps; step++) {
        line.points.push([bezier(x0, x1, x2, x3, step / steps), bezier(y0, y1, y2, y3, step / steps)]);
      }
    }
  }
  return lines;
}

export function textPath({ x, y, runs, offsets }: PlacedText): Path {
  return runs.flatMap(({ font, glyphs, advances, displacements, characters }, run) => {
    const { size, typeface, syntheticItalic } = font;
    let penX = x + offsets[run];
    return glyphs.flatMap((glyph, index) => {
      const outline = typeface.outlineOf?.(glyph) ?? (characters[index].trim() ? STEM : []);
      const [left, baseline] = [penX + (displacements?.[2 * index] ?? 0), y - (displacements?.[2 * index + 1] ?? 0)];
      penX += advances[index];
      return transformPath(outline, [size, 0, syntheticItalic ? SYNTHETIC_SLANT * size : 0, -size, left, baseline]);
    });
  });
}

/** Pieces that all turn the same way, so that the non-zero rule fills their union. */
export function strokePolygons(lines: readonly Polyline[], stroke: Stroke): Polygon[] {
  return lines
    .flatMap((line) => dashed(line, stroke))
    .flatMap((line) => piecesOf(line, stroke))
    .map((piece) => (signedArea(piece) < 0 ? piece.toReversed() : piece));
}

function signedArea(polygon: Polygon): number {
  return polygon.reduce((area, [x0, y0], index) => {
    const [x1, y1] = polygon[(index + 1) % polygon.length];
    return area + x0 * y1 - x1 * y0;
  }, 0);
}

function distance(from: Point, to: Point): number {
  return Math.hypot(to[0] - from[0], to[1] - from[1]);
}

function dashed(line: Polyline, { dashes = [], dashOffset = 0 }: Stroke): Polyline[] {
  const points = line.isClosed ? [...line.points, line.points[0]] : line.points;
  const period = 2 * sum(dashes);
  const length = sum(points.map((point, index) => distance(points[index - 1] ?? point, point)));
  if (!((length / period) * dashes.length < MOST_DASHES) || dashes.some((dash) => dash < 0)) return [line];
  let index = 0;
  let left = dashes[0] - modulo(dashOffset, period);
  while (left < 0) left += dashes[++index % dashes.length];
  const startsWithInk = index % 2 === 0;
  const pieces: Point[][] = [[points[0]]];
  for (const [at, to] of points.slice(1).entries()) {
    const from = points[at];
    const size = distance(from, to);
    for (; left < size; left += dashes[++index % dashes.length]) {
      const end: Point = [from[0] + ((to[0] - from[0]) * left) / size, from[1] + ((to[1] - from[1]) * left) / size];
      pieces[pieces.length - 1].push(end);
      pieces.push([end]);
    }
    left -= size;
    pieces[pieces.length - 1].push(to);
  }
  return pieces.filter((_, at) => (at % 2 === 0) === startsWithInk).map((each) => ({ points: each, isClosed: false }));
}

function piecesOf(line: Polyline, { width, cap, join = 'miter', miterLimit = 10 }: Stroke): Polygon[] {
  const radius = width / 2;
  const all = line.isClosed ? [...line.points, line.points[0]] : line.points;
  const points = all.filter((point, index) => index === 0 || distance(all[index - 1], point) > 0);
  const directions = points.slice(1).map((to, index): Point => {
    const from = points[index];
    return [(to[0] - from[0]) / distance(from, to), (to[1] - from[1]) / distance(from, to)];
  });
  /** The point so many radii ahead and to one side. */
  const beside = ([x, y]: Point, [dx, dy]: Point, side: number, ahead = 0): Point => [
    x + radius * (dx * ahead + dy * side),
    y + radius * (dy * ahead - dx * side),
  ];
  const circle = ([x, y]: Point): Polygon =>
    Array.from({ length: CIRCLE_CORNERS }, (_, corner) => {
      const angle = (2 * Math.PI * corner) / CIRCLE_CORNERS;
      return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
    });
  const corner = (at: Point, before: Point, after: Point): Polygon => {
    if (join === 'round') return circle(at);
    const [cos, sin] = [before[0] * after[0] + before[1] * after[1], before[0] * after[1] - before[1] * after[0]];
    const side = Math.sign(sin);
    const isMitred = join === 'miter' && 2 / (1 + cos) <= miterLimit ** 2;
    const tip = beside(at, before, side, isMitred ? Math.abs(sin) / (1 + cos) : 0);
    return [at, beside(at, before, side), tip, beside(at, after, side)];
  };
  const overhang = cap === 'square' && !line.isClosed ? 1 : 0;
  const pieces = directions.flatMap((direction, index): Polygon[] => {
    const [from, to] = [points[index], points[index + 1]];
    const isLast = index === directions.length - 1;
    const [back, ahead] = [index === 0 ? -overhang : 0, isLast ? overhang : 0];
    const body = [
      beside(from, direction, 1, back),
      beside(to, direction, 1, ahead),
      beside(to, direction, -1, ahead),
      beside(from, direction, -1, back),
    ];
    return isLast && !line.isClosed ? [body] : [body, corner(to, direction, directions[isLast ? 0 : index + 1])];
  });
  return cap === 'round' && !line.isClosed ? [...pieces, circle(points[0]), circle(points[points.length - 1])] : pieces;
}
