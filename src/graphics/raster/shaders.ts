// The colour of each pixel, for a paint or a picture.
import { clamp, invert, largestScale, type Matrix, multiply } from '../../core/geometry.js';
import { modulo } from '../../core/numbers.js';
import type { Gradient, Paint } from '../canvas.js';
import type { Color } from '../color.js';
import { mixColors } from '../color-ramp.js';
import type { Layer, Shader } from './layer.js';

const RAMP_STEPS = 512;
/** A picture that is made smaller is sampled up to this many times along each side of a pixel. */
const MOST_SAMPLES = 4;

function premultiplied({ r, g, b, alpha }: Color): Float32Array {
  return Float32Array.of((r * alpha) / 255, (g * alpha) / 255, (b * alpha) / 255, alpha);
}

/** `matrix` leads from the paint's coordinates to pixels. A plain colour needs no shader. */
export function paintShader(paint: Paint, matrix: Matrix): Shader | Float32Array {
  if (!('stops' in paint)) return premultiplied(paint);
  const { stops } = paint;
  let next = 0;
  const ramp = Array.from({ length: RAMP_STEPS + 1 }, (_, step) => {
    const offset = step / RAMP_STEPS;
    while (next < stops.length && stops[next].offset <= offset && (step > 0 || stops[next].offset < 0)) next++;
    const [from, to] = [stops[Math.max(0, next - 1)], stops[Math.min(next, stops.length - 1)]];
    return premultiplied(
      mixColors(from.color, to.color, from === to ? 0 : (offset - from.offset) / (to.offset - from.offset)),
    );
  });
  const [a, b, c, d, e, f] = invert(multiply(matrix, paint.matrix));
  const offsetAt = offsetFunction(paint);
  return (x, y, color) => {
    const offset = offsetAt(a * (x + 0.5) + c * (y + 0.5) + e, b * (x + 0.5) + d * (y + 0.5) + f);
    if (Number.isNaN(offset)) color.fill(0);
    else color.set(ramp[Math.round(clamp(offset, 0, 1) * RAMP_STEPS)]);
  };
}

/** ISO 32000-2 §8.7.4.5.3 and §8.7.4.5.4. It gives NaN where no circle reaches. */
function offsetFunction({ kind, coordinates }: Gradient): (x: number, y: number) => number {
  if (kind === 'linear') {
    const [x0, y0, x1, y1] = coordinates;
    return (x, y) => ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / ((x1 - x0) ** 2 + (y1 - y0) ** 2);
  }
  const [x0, y0, r0, x1, y1, r1] = coordinates;
  const [dx, dy, dr] = [x1 - x0, y1 - y0, r1 - r0];
  const a = dx * dx + dy * dy - dr * dr;
  return (x, y) => {
    const b = (x - x0) * dx + (y - y0) * dy + r0 * dr;
    const c = (x - x0) ** 2 + (y - y0) ** 2 - r0 * r0;
    const root = Math.sqrt(b * b - a * c) * Math.sign(a);
    const larger = a === 0 ? c / (2 * b) : (b + root) / a;
    const offset = r0 + larger * dr >= 0 ? larger : (b - root) / a;
    return r0 + offset * dr >= -1e-9 ? offset : Number.NaN;
  };
}

/** `matrix` leads from the picture's pixels to those being drawn. With `repeats`, the picture tiles the plane. */
export function pictureShader({ width, height, samples }: Layer, matrix: Matrix, repeats = false): Shader {
  const inverse = invert(matrix);
  const [a, b, c, d, e, f] = inverse;
  const count = clamp(Math.round(largestScale(inverse)), 1, MOST_SAMPLES);
  const inside = (at: number, size: number): number =>
    repeats ? modulo(Math.floor(at), size) : clamp(Math.floor(at), 0, size - 1);
  return (column, row, color) => {
    color.fill(0);
    for (let sample = 0; sample < count * count; sample++) {
      const x = column + ((sample % count) + 0.5) / count;
      const y = row + (Math.floor(sample / count) + 0.5) / count;
      const from = 4 * (inside(b * x + d * y + f, height) * width + inside(a * x + c * y + e, width));
      for (let channel = 0; channel < 4; channel++) color[channel] += samples[from + channel] / (count * count);
    }
  };
}
