// https://www.w3.org/TR/SVG2/coords.html#TransformProperty
import { determinant, diagonalOf, IDENTITY, type Matrix, multiply, type Rect, type Size } from '../core/geometry.js';
import * as libraries from '../core/libraries.cjs';
import { deriveStyle } from '../css/compute-style.js';
import { transformMatrix } from '../css/transform-matrix.js';
import { resolveLength } from '../css/values/length.js';
import { isUsable } from '../graphics/paths.js';
import { evenEdges, insetRect } from '../graphics/shapes.js';
import { attribute } from '../html/element.js';
import type { Styled } from './context.js';
import { translation } from './coordinates.js';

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

/** The `transform` property wins over the attribute. `bounds` gives the element's object bounding box. */
export function transformOf(node: Styled, viewport: Size, bounds: () => Rect): Matrix {
  const { element, style } = node;
  const written = style.transform.length > 0 ? IDENTITY : parseTransform(attribute(element, 'transform'));
  const { transformOrigin, transformBox } = style;
  const turnsAboutZero = transformOrigin.x === 0 && transformOrigin.y === 0 && transformBox === 'view-box';
  if (style.transforms.length === 0 && (written === IDENTITY || turnsAboutZero)) return written;
  const { x, y, width, height } = referenceBox(transformBox, node, viewport, bounds);
  const transforms = [...style.transforms, { kind: 'matrix', matrix: written } as const];
  const matrix = transformMatrix(written === IDENTITY ? style : deriveStyle(style, { transforms }), width, height);
  return multiply(translation(x, y), multiply(matrix, translation(-x, -y)));
}

/** What a box keyword means for an SVG element: https://www.w3.org/TR/css-transforms-1/#transform-box */
export function referenceBox(keyword: string, { style }: Styled, viewport: Size, bounds: () => Rect): Rect {
  if (keyword === 'view-box') return { x: 0, y: 0, width: viewport.width, height: viewport.height };
  if (style.stroke === 'none' || /^(?:fill|content|padding)-box$/.test(keyword)) return bounds();
  return insetRect(bounds(), evenEdges(-resolveLength(style.strokeWidth, diagonalOf(viewport)) / 2));
}

/** False if the matrix flattens shapes to a line or has huge numbers. An element with such a matrix is not drawn. */
export function isInvertible(matrix: Matrix): boolean {
  return matrix.every(isUsable) && Math.abs(determinant(matrix)) > 1e-18;
}
