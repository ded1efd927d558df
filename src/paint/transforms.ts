// Draws a stacking context where its transforms put it.
// https://drafts.csswg.org/css-transforms-2/#3d-transform-rendering

import type { PaintedBox } from '../boxes/box.js';
import { determinant, type Matrix, multiply, type Rect } from '../core/geometry.js';
import {
  affineNear,
  hidesBox,
  isAffine,
  type Matrix3d,
  multiply3d,
  perspective3d,
  projectionOf,
  translation3d,
} from '../core/matrix-3d.js';
import type { ComputedStyle } from '../css/computed-style.js';
import { transformMatrix, transformMatrix3d } from '../css/transform-matrix.js';
import { resolveLength } from '../css/values/length.js';
import type { Draw } from '../graphics/canvas.js';
import { type PlacedFrame, snap } from './box-shape.js';
import type { PaintEnvironment } from './environment.js';
import { traitsOf } from './traits.js';

/** A flat drawing in a scene, which is a box with `transform-style: preserve-3d` and those that it holds. */
export interface Plane {
  readonly draw: Draw;
  /** Of its middle. Planes are drawn from the back to the front, and never cut through each other. */
  readonly depth: number;
}

/** The 3D space that a box gives its children. */
export interface Space {
  readonly box: PaintedBox;
  /** It applies after a child's own. */
  readonly matrix: Matrix3d;
  /** The scene that the children join. Undefined if they are flattened into the box. */
  readonly planes: Plane[] | undefined;
}

export function isTransformed(box: PaintedBox): boolean {
  return box.style.transforms.length > 0 && box.kind !== 'inline';
}

/** The box that percentages and the origin refer to. */
function referenceBox({ frame, x, y }: PlacedFrame, { transformBox }: ComputedStyle): Rect {
  const { width, height, border, padding } = frame;
  if (transformBox !== 'content-box' && transformBox !== 'fill-box') return { x: snap(x), y: snap(y), width, height };
  const [left, top] = [border.left + padding.left, border.top + padding.top];
  return {
    x: snap(x) + left,
    y: snap(y) + top,
    width: width - left - border.right - padding.right,
    height: height - top - border.bottom - padding.bottom,
  };
}

export function placedTransform(placed: PlacedFrame, { style }: PaintedBox): Matrix {
  const { x, y, width, height } = referenceBox(placed, style);
  return multiply(multiply([1, 0, 0, 1, x, y], transformMatrix(style, width, height)), [1, 0, 0, 1, -x, -y]);
}

export function placedTransform3d(placed: PlacedFrame, { style }: PaintedBox): Matrix3d {
  const { x, y, width, height } = referenceBox(placed, style);
  return multiply3d(translation3d(x, y), transformMatrix3d(style, width, height), translation3d(-x, -y));
}

/** `matrix` places the box in the scene whose planes are given. */
export function spaceInside(
  placed: PlacedFrame,
  box: PaintedBox,
  matrix: Matrix3d | undefined,
  planes: Plane[],
): Space | undefined {
  const { style } = box;
  if (matrix && traitsOf(style).preserves3d)
    return { box, matrix: multiply3d(matrix, perspectiveOf(placed, style)), planes };
  if (style.perspective === 'none' || box.kind === 'inline') return undefined;
  return { box, matrix: perspectiveOf(placed, style), planes: undefined };
}

export function sceneOf(planes: readonly Plane[]): Draw {
  return (canvas) => {
    for (const { draw } of planes.toSorted((a, b) => a.depth - b.depth)) draw(canvas);
  };
}

/** What `perspective` does to the children of a box. */
function perspectiveOf({ frame, x, y }: PlacedFrame, style: ComputedStyle): Matrix3d {
  if (style.perspective === 'none') return translation3d(0, 0);
  const left = snap(x) + resolveLength(style.perspectiveOrigin.x, frame.width);
  const top = snap(y) + resolveLength(style.perspectiveOrigin.y, frame.height);
  return multiply3d(translation3d(left, top), perspective3d(style.perspective), translation3d(-left, -top));
}

/** Returns undefined if the matrix leaves nothing to see. */
export function transformed(draw: Draw, matrix: Matrix): Draw | undefined {
  if (determinant(matrix) === 0) return undefined;
  return (canvas) => {
    canvas.save();
    canvas.transform(matrix);
    draw(canvas);
    canvas.restore();
  };
}

/** Returns undefined if the matrix leaves nothing to see. */
export function planeOf(
  draw: Draw,
  matrix: Matrix3d,
  { frame, x, y }: PlacedFrame,
  style: ComputedStyle,
  { effects }: PaintEnvironment,
): Plane | undefined {
  if (hidesBox(matrix, style.backfaceVisibility === 'hidden')) return undefined;
  const projection = projectionOf(matrix);
  const { width, height } = frame;
  const [middleX, middleY] = [x + width / 2, y + height / 2];
  const placed =
    effects && !isAffine(projection)
      ? effects.projected(draw, projection, { x, y, width, height })
      : transformed(draw, affineNear(projection, middleX, middleY));
  const rowAt = (row: number): number => matrix[row] * middleX + matrix[4 + row] * middleY + matrix[12 + row];
  // Rounding keeps planes that lie in one another in the order of their boxes.
  return placed && { draw: placed, depth: Math.round((1000 * rowAt(2)) / Math.abs(rowAt(3))) };
}
