// https://drafts.fxtf.org/filter-effects-1/#feColorMatrixElement
// https://drafts.fxtf.org/filter-effects-1/#ShorthandEquivalents

import { radians } from '../../core/geometry.js';
import type { ColorFunction } from './filter-function.js';

/** Four rows of five, for red, green, blue and alpha from 0 to 1. The last of each row is added as it is. */
export type ColorMatrix = readonly number[];

type Rows = readonly (readonly number[])[];

const LUMINANCE = [0.213, 0.715, 0.072];
const GRAY: Rows = [LUMINANCE, LUMINANCE, LUMINANCE];
const SEPIA: Rows = [
  [0.393, 0.769, 0.189],
  [0.349, 0.686, 0.168],
  [0.272, 0.534, 0.131],
];
/** What a quarter turn of the hue adds to the grey. */
const QUARTER_TURN: Rows = [
  [-0.213, -0.715, 0.928],
  [0.143, 0.14, -0.283],
  [-0.787, 0.715, 0.072],
];

/** A matrix that leaves alpha alone. */
function ofColors(entry: (row: number, column: number) => number, offset = 0): ColorMatrix {
  return [...[0, 1, 2].flatMap((row) => [entry(row, 0), entry(row, 1), entry(row, 2), 0, offset]), 0, 0, 0, 1, 0];
}

function blendedWithIdentity(rows: Rows, share: number): ColorMatrix {
  return ofColors((row, column) => rows[row][column] * share + Number(row === column) * (1 - share));
}

function linear(slope: number, intercept: number): ColorMatrix {
  return ofColors((row, column) => (row === column ? slope : 0), intercept);
}

/** The amount of `hue-rotate` is in degrees. */
export function colorFunctionMatrix(name: ColorFunction, amount: number): ColorMatrix {
  switch (name) {
    case 'grayscale':
      return blendedWithIdentity(GRAY, amount);
    case 'saturate':
      return blendedWithIdentity(GRAY, 1 - amount);
    case 'sepia':
      return blendedWithIdentity(SEPIA, amount);
    case 'brightness':
      return linear(amount, 0);
    case 'contrast':
      return linear(amount, (1 - amount) / 2);
    case 'invert':
      return linear(1 - 2 * amount, amount);
    case 'hue-rotate': {
      const [cos, sin] = [Math.cos(radians(amount)), Math.sin(radians(amount))];
      return ofColors(
        (row, column) => LUMINANCE[column] * (1 - cos) + Number(row === column) * cos + QUARTER_TURN[row][column] * sin,
      );
    }
  }
}

/** Changes red, green, blue and alpha samples from 0 to 255 in place. The array clamps the result of each matrix. */
export function applyMatrices(matrices: readonly ColorMatrix[], rgba: Uint8ClampedArray): void {
  for (const m of matrices) {
    for (let at = 0; at < rgba.length; at += 4) {
      const r = rgba[at];
      const g = rgba[at + 1];
      const b = rgba[at + 2];
      const a = rgba[at + 3];
      for (let channel = 0, row = 0; channel < 4; channel++, row += 5) {
        rgba[at + channel] = m[row] * r + m[row + 1] * g + m[row + 2] * b + m[row + 3] * a + m[row + 4] * 255;
      }
    }
  }
}
