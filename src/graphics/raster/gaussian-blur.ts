// https://drafts.fxtf.org/filter-effects-1/#feGaussianBlurElement
import type { Layer } from './layer.js';

/** Three box blurs come within 3% of a Gaussian one, at a cost that does not grow with the radius. */
const PASSES = 3;

/** Blurs these channels in place. The standard deviations are in pixels. */
export function gaussianBlur(layer: Layer, across: number, down: number, channels: readonly number[]): void {
  const { width, height, samples } = layer;
  const blurLines = (deviation: number, count: number, lineStep: number, length: number, step: number): void => {
    if (!(deviation > 0)) return;
    const box = boxOf(deviation ** 2 / PASSES);
    let [line, spare] = [new Float32Array(length), new Float32Array(length)];
    for (const channel of channels) {
      for (let index = 0, start = channel; index < count; index++, start += lineStep) {
        for (let at = 0; at < length; at++) line[at] = samples[start + at * step];
        for (let pass = 0; pass < PASSES; pass++) {
          boxBlur(line, spare, box);
          [line, spare] = [spare, line];
        }
        for (let at = 0; at < length; at++) samples[start + at * step] = line[at];
      }
    }
  };
  blurLines(across, height, 4 * width, width, 4);
  blurLines(down, width, 4, height, 4 * width);
}

/** It takes `radius` whole pixels on each side, and a share of the next. */
interface Box {
  readonly radius: number;
  readonly share: number;
}

/** The box whose variance is exactly this. */
function boxOf(variance: number): Box {
  const radius = Math.floor((Math.sqrt(12 * variance + 1) - 1) / 2);
  const missing = variance - (radius * (radius + 1)) / 3;
  return { radius, share: ((2 * radius + 1) * missing) / (2 * ((radius + 1) ** 2 - variance)) };
}

function boxBlur(from: Float32Array, to: Float32Array, { radius, share }: Box): void {
  const { length } = from;
  const weight = 1 / (2 * (radius + share) + 1);
  let sum = 0;
  for (let at = 0; at <= radius && at < length; at++) sum += from[at];
  for (let at = 0; at < length; at++) {
    const before = at > radius ? from[at - radius - 1] : 0;
    const after = at + radius + 1 < length ? from[at + radius + 1] : 0;
    to[at] = (sum + share * (before + after)) * weight;
    sum += after - (at >= radius ? from[at - radius] : 0);
  }
}
