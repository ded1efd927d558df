// Distances along a path: https://www.w3.org/TR/SVG2/paths.html#DistanceAlongAPath
import type { Path } from '../graphics/canvas.js';
import type { Point } from '../graphics/shapes.js';
import { attribute, type Element } from '../html/element.js';
import { parseNumbers } from './attributes.js';

/** With this many chords, a quarter circle measures a ten-thousandth short. */
const CHORDS = 32;

interface Chord {
  readonly from: Point;
  readonly to: Point;
  /** The distance along the path at which it starts. */
  readonly start: number;
  readonly length: number;
  /** The path's direction at its two ends, in radians. */
  readonly angles: readonly [number, number];
}

export interface PathPlace {
  readonly x: number;
  readonly y: number;
  /** In radians. */
  readonly angle: number;
}

export class PathMeasure {
  length = 0;
  readonly #chords: Chord[] = [];

  constructor(path: Path) {
    let start: Point = [0, 0];
    let current = start;
    for (const segment of path) {
      const end: Point = segment[0] === 'Z' ? start : (segment.slice(-2) as [number, number]);
      if (segment[0] === 'M') start = end;
      else if (segment[0] === 'C') this.#addCurve([current, [segment[1], segment[2]], [segment[3], segment[4]], end]);
      else this.#add(current, end);
      current = end;
    }
  }

  /** Returns undefined for a distance that is not on the path. */
  placeAt(distance: number): PathPlace | undefined {
    const chords = this.#chords;
    if (chords.length === 0 || !(distance >= 0 && distance <= this.length)) return undefined;
    let [low, high] = [0, chords.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (chords[middle].start <= distance) low = middle;
      else high = middle - 1;
    }
    const { from, to, start, length, angles } = chords[low];
    const share = (distance - start) / length;
    const turn = Math.atan2(Math.sin(angles[1] - angles[0]), Math.cos(angles[1] - angles[0]));
    return {
      x: from[0] + share * (to[0] - from[0]),
      y: from[1] + share * (to[1] - from[1]),
      angle: angles[0] + share * turn,
    };
  }

  /** The user units that one unit of distance stands for, by the element's `pathLength`. */
  unitOf(element: Element): number {
    const [claimed] = parseNumbers(attribute(element, 'pathLength'));
    // Zero makes every distance but zero endless.
    return claimed >= 0 ? this.length / Math.max(claimed, 1e-6) : 1;
  }

  #addCurve(points: readonly Point[]): void {
    let before = curveAt(points, 0);
    for (let step = 1; step <= CHORDS; step++) {
      const next = curveAt(points, step / CHORDS);
      this.#add(before.point, next.point, before.angle, next.angle);
      before = next;
    }
  }

  #add(from: Point, to: Point, leaving?: number, arriving?: number): void {
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    const [length, angle] = [Math.hypot(dx, dy), Math.atan2(dy, dx)];
    if (length === 0) return;
    this.#chords.push({ from, to, start: this.length, length, angles: [leaving ?? angle, arriving ?? angle] });
    this.length += length;
  }
}

/** De Casteljau's construction. The curve has no direction at an end that its control point shares. */
function curveAt(points: readonly Point[], t: number): { point: Point; angle: number | undefined } {
  const reduce = (list: readonly Point[]): Point[] =>
    list.slice(1).map(([x, y], index) => [list[index][0] * (1 - t) + x * t, list[index][1] * (1 - t) + y * t]);
  const tangent = reduce(reduce(points));
  const [dx, dy] = [tangent[1][0] - tangent[0][0], tangent[1][1] - tangent[0][1]];
  return { point: reduce(tangent)[0], angle: dx === 0 && dy === 0 ? undefined : Math.atan2(dy, dx) };
}
