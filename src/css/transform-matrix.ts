// Turns a style's transforms into one matrix.
// https://drafts.csswg.org/css-transforms-2/#ctm
import { type Matrix, multiply } from '../core/geometry.js';
import { affineNear, type Matrix3d, multiply3d, projectionOf, to3d, translation3d } from '../core/matrix-3d.js';
import type { ComputedStyle } from './computed-style.js';
import { resolveLength } from './values/length.js';
import type { Pair } from './values/types.js';

function move({ x, y }: Pair, width: number, height: number, sign = 1): Matrix {
  return [1, 0, 0, 1, sign * resolveLength(x, width), sign * resolveLength(y, height)];
}

export function hasDepth({ transforms }: ComputedStyle): boolean {
  return transforms.some(({ kind }) => kind === 'matrix3d');
}

/** The matrix for a box of this size, in coordinates from its top left corner. In perspective it is only close. */
export function transformMatrix(style: ComputedStyle, width: number, height: number): Matrix {
  let matrix = move(style.transformOrigin, width, height);
  for (const step of style.transforms) {
    if (step.kind === 'matrix3d') {
      return affineNear(projectionOf(transformMatrix3d(style, width, height)), width / 2, height / 2);
    }
    matrix = multiply(matrix, step.kind === 'matrix' ? step.matrix : move(step, width, height));
  }
  return multiply(matrix, move(style.transformOrigin, width, height, -1));
}

export function transformMatrix3d(style: ComputedStyle, width: number, height: number): Matrix3d {
  const { transformOrigin: origin } = style;
  const [x, y, z] = [resolveLength(origin.x, width), resolveLength(origin.y, height), origin.z ?? 0];
  const steps = style.transforms.map((step) =>
    step.kind === 'matrix3d' ? step.matrix : to3d(step.kind === 'matrix' ? step.matrix : move(step, width, height)),
  );
  return multiply3d(translation3d(x, y, z), ...steps, translation3d(-x, -y, -z));
}
