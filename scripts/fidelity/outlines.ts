// A PDF's paths as polygons.
import type { Matrix } from '../../src/core/geometry.js';
import type { Point, Shape } from './pixel-grid.js';

export interface Subpath {
  points: Point[];
  isClosed: boolean;
}

/** The codes in pdf.js's paths, which it does not export. */
const [MOVE, LINE, CURVE] = [0, 1, 2];
const CURVE_STEPS = 8;

export function flatten(path: ArrayLike<number>): Subpath[] {
  const subpaths: Subpath[] = [];
  let at = 0;
  const nextPoint = (): Point => [path[at++], path[at++]];
  while (at < path.length) {
    const code = path[at++];
    if (code === MOVE) subpaths.push({ points: [], isClosed: false });
    const subpath = subpaths[subpaths.length - 1];
    const { points } = subpath;
    if (code === MOVE || code === LINE) points.push(nextPoint());
    else if (code === CURVE)
      points.push(...alongCurve([points[points.length - 1], nextPoint(), nextPoint(), nextPoint()]));
    else subpath.isClosed = true;
  }
  return subpaths;
}

function alongCurve(controls: Point[]): Point[] {
  return Array.from({ length: CURVE_STEPS }, (_, step) => {
    const t = (step + 1) / CURVE_STEPS;
    const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
    const mix = (axis: number) => weights.reduce((sum, weight, index) => sum + weight * controls[index][axis], 0);
    return [mix(0), mix(1)];
  });
}

/** A bar along each segment. Bars reach half their width past a joint, which fills a square corner. */
export function strokeOutline(subpaths: Subpath[], lineWidth: number): Point[][] {
  return subpaths.flatMap(({ points, isClosed }) => {
    const ends = isClosed ? [...points, points[0]] : points;
    return ends.slice(1).flatMap(([x1, y1], index): Point[][] => {
      const [x0, y0] = ends[index];
      const length = Math.hypot(x1 - x0, y1 - y0);
      if (length === 0) return [];
      const [dx, dy] = [x1 - x0, y1 - y0].map((side) => ((side / length) * lineWidth) / 2);
      const before = Number(isClosed || index > 0);
      const after = Number(isClosed || index < ends.length - 2);
      const [left, top, right, bottom] = [x0 - before * dx, y0 - before * dy, x1 + after * dx, y1 + after * dy];
      return [
        [
          [left + dy, top - dx],
          [right + dy, bottom - dx],
          [right - dy, bottom + dx],
          [left - dy, top + dx],
        ],
      ];
    });
  });
}

export function rectangle([left, top, right, bottom]: ArrayLike<number> & Iterable<number>): Point[][] {
  return [
    [
      [left, top],
      [right, top],
      [right, bottom],
      [left, bottom],
    ],
  ];
}

export function toShape(polygons: Point[][], [a, b, c, d, e, f]: Matrix, isEvenOdd = false): Shape {
  return {
    polygons: polygons.map((points) => points.map(([x, y]) => [a * x + c * y + e, b * x + d * y + f])),
    isEvenOdd,
  };
}
