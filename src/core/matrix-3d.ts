// https://drafts.csswg.org/css-transforms-2/#mathematical-description
import type { Matrix } from './geometry.js';

/** Sixteen numbers, column by column, as in CSS's `matrix3d()`. */
export type Matrix3d = readonly number[];

/** What a 3D matrix does to a flat box: three columns that turn `[x, y, 1]` into `[x·w, y·w, w]`. */
export type Projection = readonly number[];

export function to3d([a, b, c, d, e, f]: Matrix, z = 0): Matrix3d {
  return [a, b, 0, 0, c, d, 0, 0, 0, 0, 1, 0, e, f, z, 1];
}

export function translation3d(x: number, y: number, z = 0): Matrix3d {
  return to3d([1, 0, 0, 1, x, y], z);
}

/** A viewer who is nearer than one pixel counts as that far away. */
export function perspective3d(distance: number): Matrix3d {
  return translation3d(0, 0).with(11, -1 / Math.max(1, distance));
}

/** The last matrix applies first. */
export function multiply3d(...matrices: readonly Matrix3d[]): Matrix3d {
  return matrices.reduce((outer, inner) =>
    outer.map((_, at) => {
      const [row, column] = [at % 4, at - (at % 4)];
      return [0, 1, 2, 3].reduce((sum, step) => sum + outer[4 * step + row] * inner[column + step], 0);
    }),
  );
}

export function projectionOf(matrix: Matrix3d): Projection {
  return [0, 1, 3, 4, 5, 7, 12, 13, 15].map((at) => matrix[at]);
}

function determinant(square: readonly number[]): number {
  const size = Math.sqrt(square.length);
  if (size === 1) return square[0];
  const minor = (row: number): number[] => square.filter((_, at) => at >= size && at % size !== row);
  return square
    .slice(0, size)
    .reduce((sum, entry, row) => (entry ? sum + (-1) ** row * entry * determinant(minor(row)) : sum), 0);
}

/** Whether nothing of a box can be seen: it is flattened or edge on, or it shows a back that is hidden. */
export function hidesBox(matrix: Matrix3d, hidesBack: boolean): boolean {
  const facing = determinant(projectionOf(matrix)) * Math.sign(determinant(matrix));
  return Math.abs(facing) < 1e-12 || (hidesBack && facing < 0);
}

/** Whether parallel lines stay parallel, so that a 2D matrix does the same. */
export function isAffine(projection: Projection): boolean {
  return Math.abs(projection[2]) + Math.abs(projection[5]) < 1e-9;
}

/** The 2D matrix that is closest to a projection round a point. It flattens all if the point is behind the viewer. */
export function affineNear([a, b, p, c, d, q, e, f, r]: Projection, x: number, y: number): Matrix {
  const w = p * x + q * y + r;
  if (w <= 0) return [0, 0, 0, 0, 0, 0];
  const [u, v] = [(a * x + c * y + e) / w, (b * x + d * y + f) / w];
  const [g, h, i, j] = [(a - p * u) / w, (b - p * v) / w, (c - q * u) / w, (d - q * v) / w];
  return [g, h, i, j, u - g * x - i * y, v - h * x - j * y];
}
