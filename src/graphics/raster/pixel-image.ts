// Pixels to pictures, and back.
import type { Color } from '../color.js';
import type { RasterImage } from '../picture.js';
import { type Layer, newLayer } from './layer.js';

/** Makes a picture of 8-bit red, green, blue and alpha samples. A grey one takes a third of the space. */
export function imageOfPixels(width: number, height: number, rgba: Uint8ClampedArray): RasterImage {
  let [isGray, isOpaque] = [true, true];
  for (let at = 0; at < rgba.length; at += 4) {
    isGray &&= rgba[at] === rgba[at + 1] && rgba[at] === rgba[at + 2];
    isOpaque &&= rgba[at + 3] === 255;
  }
  const plane = (first: number, count: 1 | 3): RasterImage => {
    const data = new Uint8Array((width * count + 1) * height);
    for (let y = 0, from = first, to = 0; y < height; y++) {
      // PNG's Up filter, which stores each sample as its difference from the one above.
      data[to++] = 2;
      for (let x = 0; x < width; x++, from += 4) {
        for (let at = from; at < from + count; at++) data[to++] = rgba[at] - (y > 0 ? rgba[at - 4 * width] : 0);
      }
    }
    return { width, height, bitsPerComponent: 8, colorSpace: count === 1 ? 'gray' : 'rgb', encoding: 'raw', data };
  };
  return { ...plane(0, isGray ? 1 : 3), alpha: isOpaque ? undefined : plane(3, 1), pixels: () => rgba.slice() };
}

/** With `tint`, the picture has that colour throughout, and only its shape comes from the layer. */
export function imageOfLayer({ width, height, samples }: Layer, tint?: Color): RasterImage {
  const rgba = new Uint8ClampedArray(samples.length);
  for (let at = 0; at < samples.length; at += 4) {
    const alpha = samples[at + 3];
    const scale = alpha > 1e-4 ? 255 / alpha : 0;
    rgba[at] = tint ? tint.r : samples[at] * scale;
    rgba[at + 1] = tint ? tint.g : samples[at + 1] * scale;
    rgba[at + 2] = tint ? tint.b : samples[at + 2] * scale;
    rgba[at + 3] = 255 * alpha * (tint?.alpha ?? 1);
  }
  if (!tint) bleedColors(rgba, width);
  return imageOfPixels(width, height, rgba);
}

/** Readers smooth colours apart from alpha. A clear pixel takes its neighbour's colour, or edges would turn dark. */
function bleedColors(rgba: Uint8ClampedArray, width: number): void {
  const steps = [4, -4, 4 * width, -4 * width];
  for (let at = 0; at < rgba.length; at += 4) {
    if (rgba[at + 3] > 0) continue;
    const step = steps.find((by) => at + by >= 0 && at + by < rgba.length && rgba[at + by + 3] > 0);
    if (step) rgba.copyWithin(at, at + step, at + step + 3);
  }
}

/** The picture's pixels, averaged in squares of `step`. Returns undefined if they cannot be had. */
export function layerOfImage(image: RasterImage, step: number): Layer | undefined {
  const rgba = image.pixels?.();
  if (!rgba) return undefined;
  const layer = newLayer(Math.floor(image.width / step), Math.floor(image.height / step));
  const { width, height, samples } = layer;
  for (let y = 0; y < height * step; y++) {
    for (let x = 0, from = 4 * y * image.width; x < width * step; x++, from += 4) {
      const to = 4 * (Math.floor(y / step) * width + Math.floor(x / step));
      const alpha = rgba[from + 3] / 255 / (step * step);
      for (let channel = 0; channel < 3; channel++) samples[to + channel] += (rgba[from + channel] / 255) * alpha;
      samples[to + 3] += alpha;
    }
  }
  return layer;
}
