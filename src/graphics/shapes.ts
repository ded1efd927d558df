import type { Edges, Matrix, Rect, Size } from '../core/geometry.js';
import type { Path, PathSegment } from './canvas.js';

export type Point = readonly [x: number, y: number];

/** The half axes of each corner, clockwise from the top left. */
export type Radii = readonly [Size, Size, Size, Size];

export interface RoundedRect extends Rect {
  readonly radii?: Radii | undefined;
}

export const SQUARE_CORNER: Size = { width: 0, height: 0 };

/** How far from the corner a Bézier curve's control points stand to draw a quarter ellipse, in radii. */
export const CONTROL_FROM_CORNER = 1 - (4 / 3) * (Math.SQRT2 - 1);

export function transformPoint([a, b, c, d, e, f]: Matrix, [x, y]: Point): Point {
  return [a * x + c * y + e, b * x + d * y + f];
}

export function polygonPath(points: readonly Point[]): Path {
  return [...points.map(([x, y], index): PathSegment => [index === 0 ? 'M' : 'L', x, y]), ['Z']];
}

/** Clockwise from the top left. */
export function cornersOf({ x, y, width, height }: Rect): readonly [Point, Point, Point, Point] {
  return [
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
  ];
}

/** The outline, clockwise from the left end of the top side. */
export function rectPath(rect: RoundedRect): Path {
  if (!rect.radii) return polygonPath(cornersOf(rect));
  const { x: left, y: top } = rect;
  const [right, bottom] = [left + rect.width, top + rect.height];
  const [a, b, c, d] = rect.radii;
  return [
    ['M', left + a.width, top],
    ...roundCorner([right - b.width, top], [right, top], [right, top + b.height]),
    ...roundCorner([right, bottom - c.height], [right, bottom], [right - c.width, bottom]),
    ...roundCorner([left + d.width, bottom], [left, bottom], [left, bottom - d.height]),
    ...roundCorner([left, top + a.height], [left, top], [left + a.width, top]),
    ['Z'],
  ];
}

/** Clockwise from its rightmost point. */
export function ellipsePath(x: number, y: number, radiusX: number, radiusY: number): Path {
  const [left, top, right, bottom] = [x - radiusX, y - radiusY, x + radiusX, y + radiusY];
  return [
    ['M', right, y],
    quarterEllipse([right, y], [right, bottom], [x, bottom]),
    quarterEllipse([x, bottom], [left, bottom], [left, y]),
    quarterEllipse([left, y], [left, top], [x, top]),
    quarterEllipse([x, top], [right, top], [right, y]),
    ['Z'],
  ];
}

function roundCorner(from: Point, corner: Point, to: Point): Path {
  const isSquare = from[0] === to[0] || from[1] === to[1];
  return isSquare ? [['L', ...corner]] : [['L', ...from], quarterEllipse(from, corner, to)];
}

function quarterEllipse(from: Point, [x, y]: Point, to: Point): PathSegment {
  const control = ([endX, endY]: Point): Point => [
    x + (endX - x) * CONTROL_FROM_CORNER,
    y + (endY - y) * CONTROL_FROM_CORNER,
  ];
  return ['C', ...control(from), ...control(to), ...to];
}

export function mapRadii([a, b, c, d]: Radii, change: (corner: Size) => Size): Radii {
  return [change(a), change(b), change(c), change(d)];
}

/** CSS Backgrounds §4.5: scales all radii down until no two curves overlap. */
export function withRadii({ x, y, width, height }: Rect, radii: Radii): RoundedRect {
  const [a, b, c, d] = radii;
  const across = Math.max(a.width + b.width, c.width + d.width);
  const down = Math.max(a.height + d.height, b.height + c.height);
  if (across === 0 || down === 0) return { x, y, width, height };
  const scale = Math.min(1, width / across, height / down);
  const scaled = mapRadii(radii, (corner) => ({ width: corner.width * scale, height: corner.height * scale }));
  return { x, y, width, height, radii: scaled };
}

export function evenEdges(width: number): Edges {
  return { top: width, right: width, bottom: width, left: width };
}

/** Moves each side inwards, or outwards by a negative width. Curves stay concentric, and square corners square. */
export function insetRect(rect: RoundedRect, { top, right, bottom, left }: Edges): RoundedRect {
  const inner = {
    x: rect.x + left,
    y: rect.y + top,
    width: Math.max(0, rect.width - left - right),
    height: Math.max(0, rect.height - top - bottom),
  };
  if (!rect.radii) return inner;
  const shrink = ({ width, height }: Size, x: number, y: number): Size =>
    width > Math.max(0, x) && height > Math.max(0, y) ? { width: width - x, height: height - y } : SQUARE_CORNER;
  const [a, b, c, d] = rect.radii;
  return withRadii(inner, [
    shrink(a, left, top),
    shrink(b, right, top),
    shrink(c, right, bottom),
    shrink(d, left, bottom),
  ]);
}

/** What lies between two outlines, when filled or clipped to by the even-odd rule. */
export function ringPath(outer: RoundedRect, inner: RoundedRect): Path {
  return isEmpty(inner) ? rectPath(outer) : [...rectPath(outer), ...rectPath(inner)];
}

export function isEmpty({ width, height }: Size): boolean {
  return !(width > 0 && height > 0);
}

export function containsRect(outer: Rect, inner: Rect): boolean {
  return (
    inner.x >= outer.x &&
    inner.y >= outer.y &&
    inner.x + inner.width <= outer.x + outer.width &&
    inner.y + inner.height <= outer.y + outer.height
  );
}

/** The smallest rectangle that holds the points. */
export function boundsOfPoints(points: Iterable<Point>): Rect {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    left = Math.min(left, x);
    top = Math.min(top, y);
    right = Math.max(right, x);
    bottom = Math.max(bottom, y);
  }
  if (left > right) return { x: 0, y: 0, width: 0, height: 0 };
  return { x: left, y: top, width: right - left, height: bottom - top };
}
