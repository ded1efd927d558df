// The primitives that join layers: https://www.w3.org/TR/filter-effects-1/#feCompositeElement
import { clamp } from '../../core/geometry.js';
import { BLEND_MODES } from '../../graphics/canvas.js';
import { blendWith } from '../../graphics/raster/blending.js';
import { type Layer, newLayer } from '../../graphics/raster/layer.js';
import { attribute } from '../../html/element.js';
import { numberOf, type Operation } from './primitive.js';

/** Joins a sample of the upper layer with one of the lower, given the alpha of each. */
type Operator = (top: number, bottom: number, topAlpha: number, bottomAlpha: number) => number;

const over: Operator = (top, bottom, topAlpha) => top + bottom * (1 - topAlpha);
const OPERATORS = new Map<string | undefined, Operator>([
  ['in', (top, _, __, bottomAlpha) => top * bottomAlpha],
  ['out', (top, _, __, bottomAlpha) => top * (1 - bottomAlpha)],
  ['atop', (top, bottom, topAlpha, bottomAlpha) => top * bottomAlpha + bottom * (1 - topAlpha)],
  ['xor', (top, bottom, topAlpha, bottomAlpha) => top * (1 - bottomAlpha) + bottom * (1 - topAlpha)],
  ['lighter', (top, bottom) => top + bottom],
]);

export function joinLayers({ width, height, samples: top }: Layer, { samples: bottom }: Layer, join = over): Layer {
  const result = newLayer(width, height);
  const out = result.samples;
  for (let at = 0; at < out.length; at += 4) {
    const topAlpha = top[at + 3];
    const bottomAlpha = bottom[at + 3];
    const alpha = clamp(join(topAlpha, bottomAlpha, topAlpha, bottomAlpha), 0, 1);
    if (alpha === 0) continue;
    for (let i = at; i < at + 3; i++) out[i] = clamp(join(top[i], bottom[i], topAlpha, bottomAlpha), 0, alpha);
    out[at + 3] = alpha;
  }
  return result;
}

export const composite: Operation = ({ element }, [top, bottom]) => {
  const name = attribute(element, 'operator');
  if (name !== 'arithmetic') return joinLayers(top, bottom, OPERATORS.get(name));
  const [k1, k2, k3, k4] = ['k1', 'k2', 'k3', 'k4'].map((factor) => numberOf(element, factor));
  return joinLayers(top, bottom, (a, b) => k1 * a * b + k2 * a + k3 * b + k4);
};

export const merge: Operation = (_, inputs, { width, height }) =>
  inputs.reduce((bottom, top) => joinLayers(top, bottom), newLayer(width, height));

export const blend: Operation = ({ element }, [top, bottom]) => {
  const mode = BLEND_MODES.find((name) => name === attribute(element, 'mode')) ?? 'normal';
  if (mode === 'normal') return joinLayers(top, bottom);
  const samples = top.samples.slice();
  for (let at = 0; at < samples.length; at += 4) {
    if (samples[at + 3] > 0) blendWith(mode, bottom.samples, at, samples.subarray(at, at + 4));
  }
  return joinLayers({ ...top, samples }, bottom);
};
