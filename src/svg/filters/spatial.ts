// The primitives that take a pixel from other places than its own.
import { clamp, type Rect } from '../../core/geometry.js';
import { modulo, sum } from '../../core/numbers.js';
import { gaussianBlur } from '../../graphics/raster/gaussian-blur.js';
import { type Layer, newLayer, type PixelBox } from '../../graphics/raster/layer.js';
import { attribute } from '../../html/element.js';
import { parseNumbers } from '../attributes.js';
import { flood } from './colors.js';
import { joinLayers } from './compositing.js';
import { deviationOf, type Grid, numberOf, type Operation, offsetOf, pairOf } from './primitive.js';

export function pixelBoxOf({ x, y, width, height }: Rect, grid: Grid): PixelBox {
  const column = (at: number): number => clamp(Math.round((at - grid.area.x) * grid.scaleX), 0, grid.width);
  const row = (at: number): number => clamp(Math.round((at - grid.area.y) * grid.scaleY), 0, grid.height);
  return { left: column(x), top: row(y), right: column(x + width), bottom: row(y + height) };
}

type Coordinate = (x: number, y: number) => number;

/** Takes each pixel from the place that the two functions give. */
function resample({ width, height, samples }: Layer, columnOf: Coordinate, rowOf: Coordinate): Layer {
  const result = newLayer(width, height);
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0; x < width; x++, to += 4) {
      const column = Math.round(columnOf(x, y));
      const row = Math.round(rowOf(x, y));
      if (!(column >= 0 && column < width && row >= 0 && row < height)) continue;
      const from = 4 * (row * width + column);
      for (let channel = 0; channel < 4; channel++) result.samples[to + channel] = samples[from + channel];
    }
  }
  return result;
}

export const offset: Operation = (primitive, [input], { scaleX, scaleY }) => {
  const [dx, dy] = offsetOf(primitive);
  return resample(
    input,
    (x) => x - dx * scaleX,
    (_, y) => y - dy * scaleY,
  );
};

export const blur: Operation = (primitive, [input], { scaleX, scaleY }) => {
  const [across, down] = deviationOf(primitive);
  const result = { ...input, samples: input.samples.slice() };
  const isBlack = input.samples.every((sample, at) => sample === 0 || at % 4 === 3);
  gaussianBlur(result, across * scaleX, down * scaleY, isBlack ? [3] : [0, 1, 2, 3]);
  return result;
};

export const dropShadow: Operation = (primitive, [input], grid) => {
  const shadow = [flood, blur, offset].reduce((layer, step) => step(primitive, [layer], grid), input);
  return joinLayers(input, shadow);
};

export const tile: Operation = ({ inputs: [source] }, [input], grid) => {
  const { left, top, right, bottom } = pixelBoxOf(typeof source === 'string' ? grid.area : source.subregion, grid);
  const wrap = (at: number, start: number, size: number): number => start + modulo(at - start, size);
  return resample(
    input,
    (x) => wrap(x, left, right - left),
    (_, y) => wrap(y, top, bottom - top),
  );
};

/** https://www.w3.org/TR/filter-effects-1/#feDisplacementMapElement */
export const displace: Operation = ({ element, unit }, [input, { width, samples }], { scaleX, scaleY }) => {
  const shiftBy = (selector: string, scale: number): Coordinate => {
    const found = ['R', 'G', 'B'].indexOf(attribute(element, selector) ?? '');
    const reach = numberOf(element, 'scale') * scale;
    return (x, y) => {
      const at = 4 * (y * width + x);
      const alpha = samples[at + 3];
      return reach * ((found < 0 ? alpha : alpha && samples[at + found] / alpha) - 0.5);
    };
  };
  const across = shiftBy('xChannelSelector', unit.width * scaleX);
  const down = shiftBy('yChannelSelector', unit.height * scaleY);
  return resample(
    input,
    (x, y) => x + across(x, y),
    (x, y) => y + down(x, y),
  );
};

/** https://www.w3.org/TR/filter-effects-1/#feMorphologyElement */
export const morphology: Operation = ({ element, unit }, [input], { scaleX, scaleY }) => {
  const [radiusX, radiusY] = pairOf(element, 'radius');
  if (radiusX < 0 || radiusY < 0) return input;
  const pick = attribute(element, 'operator') === 'dilate' ? Math.max : Math.min;
  const wide = spreadAlong(input, 1, 0, Math.min(input.width, Math.round(radiusX * unit.width * scaleX)), pick);
  return spreadAlong(wide, 0, 1, Math.min(input.height, Math.round(radiusY * unit.height * scaleY)), pick);
};

/** Each round about doubles the distance covered, so a large radius costs little more than a small one. */
function spreadAlong(input: Layer, unitX: number, unitY: number, radius: number, pick: typeof Math.max): Layer {
  let layer = input;
  for (let covered = 0; covered < radius; ) {
    const step = Math.min(covered + 1, radius - covered);
    const [before, after] = [-step, step].map(
      (by) =>
        resample(
          layer,
          (x) => x + by * unitX,
          (_, y) => y + by * unitY,
        ).samples,
    );
    layer = { ...layer, samples: layer.samples.map((sample, at) => pick(sample, before[at], after[at])) };
    covered += step;
  }
  return layer;
}

/** One cell of the kernel is one user unit: https://www.w3.org/TR/filter-effects-1/#feConvolveMatrixElement */
export const convolve: Operation = ({ element }, [input], { scaleX, scaleY }) => {
  const { width, height, samples } = input;
  const [columns, rows] = pairOf(element, 'order', 3).map(Math.trunc);
  const kernel = parseNumbers(attribute(element, 'kernelMatrix')).reverse();
  if (columns < 1 || rows < 1 || kernel.length !== columns * rows) return input;
  const [divisor, bias] = [numberOf(element, 'divisor') || sum(kernel) || 1, numberOf(element, 'bias')];
  const [targetX, targetY] = [numberOf(element, 'targetX', columns >> 1), numberOf(element, 'targetY', rows >> 1)];
  const mode = attribute(element, 'edgeMode');
  const edge = (at: number, size: number): number =>
    mode === 'none' ? at : mode === 'wrap' ? modulo(at, size) : clamp(at, 0, size - 1);
  const result = newLayer(width, height);
  const out = result.samples;
  for (const [index, weight] of kernel.entries()) {
    const [dx, dy] = [((index % columns) - targetX) * scaleX, (Math.floor(index / columns) - targetY) * scaleY];
    const moved = resample(
      input,
      (x) => edge(x + dx, width),
      (_, y) => edge(y + dy, height),
    ).samples;
    for (let at = 0; at < out.length; at++) out[at] += (moved[at] * weight) / divisor;
  }
  const preservesAlpha = attribute(element, 'preserveAlpha') === 'true';
  for (let at = 0; at < out.length; at += 4) {
    const alpha = preservesAlpha ? samples[at + 3] : clamp(out[at + 3] + bias, 0, 1);
    for (let i = at; i < at + 3; i++) out[i] = clamp(out[i] + bias * alpha, 0, alpha);
    out[at + 3] = alpha;
  }
  return result;
};
