// https://www.w3.org/TR/SVG2/coords.html#TransformProperty
import { IDENTITY, type Matrix, type Size } from '../core/geometry.js';
import * as libraries from '../core/libraries.cjs';
import { transformMatrix } from '../css/transform-matrix.js';
import { isUsable } from '../graphics/paths.js';
import { attribute } from '../html/element.js';
import type { Styled } from './context.js';

/** svgpath does not expose its matrices, so this transforms three points and works the matrix out from them. */
export function parseTransform(text: string | undefined): Matrix {
  if (!text) return IDENTITY;
  const points: number[] = [];
  const svgpath = libraries.svgpath();
  svgpath('M0 0L1 0L0 1')
    .transform(text)
    .iterate(([, ...point]) => points.push(...point));
  const [e, f, a, b, c, d] = points;
  return [a - e, b - f, c - e, d - f, e, f];
}

/** The `transform` property wins over the attribute. */
export function transformOf({ element, style }: Styled, viewport: Size): Matrix {
  if (style.transforms.length > 0) return transformMatrix(style, viewport.width, viewport.height);
  return parseTransform(attribute(element, 'transform'));
}

/** False if the matrix flattens shapes to a line or has huge numbers. An element with such a matrix is not drawn. */
export function isInvertible(matrix: Matrix): boolean {
  return matrix.every(isUsable) && Math.abs(matrix[0] * matrix[3] - matrix[1] * matrix[2]) > 1e-18;
}
