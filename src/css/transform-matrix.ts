// Turns a style's transforms into one matrix.
// https://drafts.csswg.org/css-transforms-1/#transform-rendering
import { type Matrix, multiply } from '../core/geometry.js';
import type { ComputedStyle } from './computed-style.js';
import { resolveLength } from './values/length.js';
import type { Pair } from './values/types.js';

/** CSS Transforms §6: the matrix for a box of this size, in coordinates from its top left corner. */
export function transformMatrix(style: ComputedStyle, width: number, height: number): Matrix {
  const move = ({ x, y }: Pair, sign = 1): Matrix => [
    1,
    0,
    0,
    1,
    sign * resolveLength(x, width),
    sign * resolveLength(y, height),
  ];
  let matrix = move(style.transformOrigin);
  for (const step of style.transforms) matrix = multiply(matrix, step.kind === 'matrix' ? step.matrix : move(step));
  return multiply(matrix, move(style.transformOrigin, -1));
}
