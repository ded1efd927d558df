// https://www.w3.org/TR/SVG2/paths.html#PathData
import { sharedCache } from '../core/caches.js';
import type { Matrix, Rect } from '../core/geometry.js';
import * as libraries from '../core/libraries.cjs';
import type { Path, PathSegment } from './canvas.js';
import { boundsOfPoints, type Point, transformPoint } from './shapes.js';

/** The points at which a curve is measured for its bounding box. */
const SAMPLES = 16;

/** Larger numbers count as invalid, since no PDF reader could place them. */
export const LARGEST = 1e9;

export function isUsable(value: number): boolean {
  return Math.abs(value) <= LARGEST;
}

/** A logo comes again in each conversion. Each character of its data makes about 15 bytes of path. */
const parsed = sharedCache<string, Path>('svgPaths', (_, data) => 15 * data.length + 200);

export function parsePath(data: string): Path {
  return parsed.get(data) ?? parsed.set(data, parseUncached(data));
}

/** SVG 2 §9.5.4: path data is drawn up to its first error. */
function parseUncached(data: string): Path {
  const segments: PathSegment[] = [];
  const svgpath = libraries.svgpath();
  svgpath(data)
    .abs()
    .unshort()
    .unarc()
    .iterate((segment, _, x, y) => {
      const [command, ...numbers] = segment;
      const converted = convertSegment(command, numbers, x, y);
      // After a closed subpath, SVG goes on from its start. PDF needs an explicit move there.
      if (converted[0] !== 'M' && segments.at(-1)?.[0] === 'Z') segments.push(['M', x, y]);
      segments.push(converted);
    });
  const error = segments.findIndex(([, ...numbers]) => !numbers.every(isUsable));
  return error < 0 ? segments : segments.slice(0, error);
}

function convertSegment(command: string, [a, b, c, d, e, f]: number[], x: number, y: number): PathSegment {
  switch (command) {
    case 'M':
    case 'L':
      return [command, a, b];
    case 'H':
      return ['L', a, y];
    case 'V':
      return ['L', x, a];
    case 'C':
      return ['C', a, b, c, d, e, f];
    case 'Q':
      return ['C', (x + 2 * a) / 3, (y + 2 * b) / 3, (c + 2 * a) / 3, (d + 2 * b) / 3, c, d];
    default:
      return ['Z'];
  }
}

export function transformPath(path: Path, matrix: Matrix): Path {
  const move = (x: number, y: number): Point => transformPoint(matrix, [x, y]);
  return path.map((segment): PathSegment => {
    if (segment[0] === 'Z') return segment;
    const first = move(segment[1], segment[2]);
    if (segment[0] !== 'C') return [segment[0], ...first];
    return ['C', ...first, ...move(segment[3], segment[4]), ...move(segment[5], segment[6])];
  });
}

export function pathBounds(path: Path): Rect {
  const points: Point[] = [];
  for (const segment of path) {
    if (segment[0] === 'C') {
      const [x0, y0] = points[points.length - 1];
      const [, x1, y1, x2, y2, x3, y3] = segment;
      for (let step = 1; step <= SAMPLES; step++) {
        points.push([bezier(x0, x1, x2, x3, step / SAMPLES), bezier(y0, y1, y2, y3, step / SAMPLES)]);
      }
    } else if (segment[0] !== 'Z') points.push([segment[1], segment[2]]);
  }
  return boundsOfPoints(points);
}

export function bezier(a: number, b: number, c: number, d: number, t: number): number {
  const rest = 1 - t;
  return rest ** 3 * a + 3 * rest * t * (rest * b + t * c) + t ** 3 * d;
}

/** The upright rectangle that the path fills, if that is all it is. */
export function asRectangle(path: Path): Rect | undefined {
  if (path.length > 6 || path.some(([command], index) => command === 'C' || (command === 'M') !== (index === 0))) {
    return undefined;
  }
  const points = path.flatMap((segment): Point[] => (segment[0] === 'Z' ? [] : [[segment[1], segment[2]]]));
  if (points.length < 4) return undefined;
  const [a, b, c, d, last = a] = points;
  const turnsFrom = (i: 0 | 1, j: 0 | 1): boolean => a[i] === b[i] && b[j] === c[j] && c[i] === d[i] && d[j] === a[j];
  const isClosed = last[0] === a[0] && last[1] === a[1] && points.length <= 5;
  return isClosed && (turnsFrom(0, 1) || turnsFrom(1, 0)) ? boundsOfPoints(points) : undefined;
}
