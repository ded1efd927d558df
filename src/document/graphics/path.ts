// Collects the shapes that the next stroke or fill draws.
import * as is from '../../convert/options/checks.js';
import type { FillRule, PathSegment } from '../../graphics/canvas.js';
import { CONTROL_FROM_CORNER, ellipsePath, polygonPath } from '../../graphics/shapes.js';
import type { DocumentState } from '../state.js';
import { length, misuse, number, type Point, point } from '../values.js';
import { fillOf, strokeOf } from './pen.js';

export interface CurveOptions {
  /** The two control points. */
  readonly bounds: readonly [Point, Point];
}

const curveOptions = is.shape({
  bounds: is.satisfying<CurveOptions['bounds']>('two points', (value) => Array.isArray(value) && value.length === 2),
});

/** The point `distance` from a corner, on the way to `other`. */
function towards([x, y]: Point, other: Point, distance: number): Point {
  const share = distance / (Math.hypot(other[0] - x, other[1] - y) || 1);
  return [x + (other[0] - x) * share, y + (other[1] - y) * share];
}

/** Clockwise from the top left one. */
export function rectangleCorners(topLeft: Point, width: number, height: number): Point[] {
  const [left, top] = point(topLeft, 'point');
  const [right, bottom] = [left + number(width, 'width'), top - number(height, 'height')];
  return [topLeft, [right, top], [right, bottom], [left, bottom]];
}

export class PathBuilder {
  readonly #state: DocumentState;
  #segments: PathSegment[] = [];

  constructor(state: DocumentState) {
    this.#state = state;
  }

  /** From the bounds' coordinates to a drawing's. */
  place(at: Point): Point {
    const [x, y] = this.#state.absolute(at);
    return [x, -y];
  }

  moveTo(at: Point): void {
    this.#segments.push(['M', ...this.place(at)]);
  }

  lineTo(at: Point): void {
    this.#continue(['L', ...this.place(at)]);
  }

  curveTo(end: Point, options: CurveOptions): void {
    const [first, second] = curveOptions(options, '').bounds;
    this.#continue(['C', ...this.place(first), ...this.place(second), ...this.place(end)]);
  }

  close(): void {
    if (this.#segments.length > 0 && this.#segments.at(-1)?.[0] !== 'Z') this.#segments.push(['Z']);
  }

  ellipse(center: Point, radiusX: number, radiusY: number): void {
    this.#segments.push(...ellipsePath(...this.place(center), length(radiusX, 'radius'), length(radiusY, 'radius')));
  }

  polygon(corners: readonly Point[], radius = 0): void {
    if (corners.length < 2) throw misuse('A polygon needs its corners, each as an argument of its own.');
    const placed = corners.map((corner) => this.place(corner));
    if (length(radius, 'radius') === 0) {
      for (const segment of polygonPath(placed)) this.#segments.push(segment);
      return;
    }
    placed.forEach((corner, index) => {
      const [before, after] = [placed.at(index - 1) as Point, placed[(index + 1) % placed.length]];
      const controls = [before, after].map((other) => towards(corner, other, radius * CONTROL_FROM_CORNER));
      this.#segments.push(
        [index === 0 ? 'M' : 'L', ...towards(corner, before, radius)],
        ['C', ...controls[0], ...controls[1], ...towards(corner, after, radius)],
      );
    });
    this.close();
  }

  /** Draws what was collected, and starts afresh. */
  paint(rule: FillRule | undefined, strokes: boolean): void {
    const path = this.#segments;
    const { pen } = this.#state;
    this.#segments = [];
    this.#state.record((canvas) => {
      if (rule) canvas.fill(path, fillOf(pen), rule);
      if (strokes) canvas.stroke(path, strokeOf(pen));
    });
  }

  #continue(segment: PathSegment): void {
    if (this.#segments.length === 0) throw misuse('A line or a curve has nowhere to start. Call moveTo first.');
    this.#segments.push(segment);
  }
}
