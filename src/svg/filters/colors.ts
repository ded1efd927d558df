// The primitives that change each colour by itself.
import { clamp } from '../../core/geometry.js';
import { type ColorMatrix, colorFunctionMatrix } from '../../graphics/effects/color-matrix.js';
import { type Layer, newLayer } from '../../graphics/raster/layer.js';
import { attribute, type Element } from '../../html/element.js';
import { parseNumbers } from '../attributes.js';
import { svgChildren } from '../context.js';
import { numberOf, type Operation, type Primitive } from './primitive.js';

export interface ColorChange {
  /** Changes red, green, blue and alpha from 0 to 1 in place. They are not premultiplied. */
  apply(color: Float32Array): void;
  /** It neither reads nor changes alpha, so it can be applied to each shape in place of the pixels. */
  readonly sparesAlpha: boolean;
}

/** Returns undefined for any other kind of primitive. */
export function colorChangeOf({ element }: Primitive): ColorChange | undefined {
  if (element.tag === 'feColorMatrix') return matrixChange(matrixOf(element));
  if (element.tag !== 'feComponentTransfer') return undefined;
  const children = svgChildren(element).reverse();
  const transfers = [...'RGBA'].map((channel) => transferOf(children.find(({ tag }) => tag === `feFunc${channel}`)));
  return {
    sparesAlpha: !transfers[3],
    apply(color) {
      for (let at = 0; at < 4; at++) color[at] = clamp(transfers[at]?.(color[at]) ?? color[at], 0, 1) || 0;
    },
  };
}

/** https://www.w3.org/TR/filter-effects-1/#feColorMatrixElement */
function matrixOf(element: Element): ColorMatrix {
  const values = parseNumbers(attribute(element, 'values'));
  switch (attribute(element, 'type')) {
    case 'saturate':
      return colorFunctionMatrix('saturate', values[0] ?? 1);
    case 'hueRotate':
      return colorFunctionMatrix('hue-rotate', values[0] ?? 0);
    case 'luminanceToAlpha':
      return [...new Array<number>(15).fill(0), 0.2126, 0.7152, 0.0722, 0, 0];
    default:
      return values.length === 20 ? values : colorFunctionMatrix('brightness', 1);
  }
}

function matrixChange(m: ColorMatrix): ColorChange {
  return {
    sparesAlpha: m[18] === 1 && [3, 8, 13, 15, 16, 17, 19].every((at) => m[at] === 0),
    apply(color) {
      const r = color[0];
      const g = color[1];
      const b = color[2];
      const a = color[3];
      for (let at = 0, row = 0; at < 4; at++, row += 5) {
        color[at] = clamp(m[row] * r + m[row + 1] * g + m[row + 2] * b + m[row + 3] * a + m[row + 4], 0, 1);
      }
    },
  };
}

/** https://www.w3.org/TR/filter-effects-1/#feComponentTransferElement */
function transferOf(element: Element | undefined): ((value: number) => number) | undefined {
  if (!element) return undefined;
  const type = attribute(element, 'type');
  if (type === 'linear') {
    const [slope, intercept] = [numberOf(element, 'slope', 1), numberOf(element, 'intercept')];
    return (value) => slope * value + intercept;
  }
  if (type === 'gamma') {
    const [amplitude, exponent] = [numberOf(element, 'amplitude', 1), numberOf(element, 'exponent', 1)];
    const offset = numberOf(element, 'offset');
    return (value) => amplitude * value ** exponent + offset;
  }
  const table = parseNumbers(attribute(element, 'tableValues'));
  const last = table.length - 1;
  if (last < 0 || (type !== 'table' && type !== 'discrete')) return undefined;
  if (type === 'discrete') return (value) => table[Math.min(last, Math.floor(value * table.length))];
  return (value) => {
    const index = Math.floor(value * last);
    return table[index] + (value * last - index) * (table[Math.min(last, index + 1)] - table[index]);
  };
}

/** Changes a colour between sRGB and linear light. */
export function convertColor(color: Float32Array, isToLinear: boolean): void {
  for (let at = 0; at < 3; at++) color[at] = isToLinear ? toLinear(color[at]) : toSrgb(color[at]);
}

function toLinear(value: number): number {
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
}

function toSrgb(value: number): number {
  return value <= 0.0031308 ? value * 12.92 : 1.055 * value ** (1 / 2.4) - 0.055;
}

export function mapColors({ width, height, samples }: Layer, change: ColorChange['apply']): Layer {
  const result = newLayer(width, height);
  const out = result.samples;
  const color = new Float32Array(4);
  for (let at = 0; at < samples.length; at += 4) {
    const alpha = samples[at + 3];
    const repeats =
      at > 0 &&
      alpha === samples[at - 1] &&
      samples[at] === samples[at - 4] &&
      samples[at + 1] === samples[at - 3] &&
      samples[at + 2] === samples[at - 2];
    if (!repeats) {
      for (let channel = 0; channel < 3; channel++) {
        color[channel] = alpha > 0 ? clamp(samples[at + channel] / alpha, 0, 1) : 0;
      }
      color[3] = clamp(alpha, 0, 1);
      change(color);
    }
    for (let channel = 0; channel < 3; channel++) out[at + channel] = color[channel] * color[3];
    out[at + 3] = color[3];
  }
  return result;
}

export const changeColors: Operation = (primitive, [input]) =>
  mapColors(input, (colorChangeOf(primitive) as ColorChange).apply);

/** Gives the shape of a layer, or else the whole grid, the primitive's `flood-color`. */
export const flood: Operation = ({ style, isLinear }, [shape], { width, height }) => {
  const { r, g, b, alpha } = style.floodColor;
  const ink = Float32Array.of(r / 255, g / 255, b / 255, alpha * style.floodOpacity);
  if (isLinear) convertColor(ink, true);
  return mapColors(shape ?? newLayer(width, height), (color) => {
    const coverage = shape ? color[3] : 1;
    color.set(ink);
    color[3] *= coverage;
  });
};
