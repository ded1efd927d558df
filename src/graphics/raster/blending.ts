// https://drafts.fxtf.org/compositing-1/#blending
import type { BlendMode } from '../canvas.js';

type Rgb = readonly number[];
type Blend = (backdrop: Rgb, source: Rgb) => Rgb;

function separable(blend: (backdrop: number, source: number) => number): Blend {
  return (backdrop, source) => backdrop.map((channel, index) => blend(channel, source[index]));
}

const screen = (b: number, s: number): number => b + s - b * s;
const hardLight = (b: number, s: number): number => (s <= 0.5 ? 2 * b * s : screen(b, 2 * s - 1));

function softLight(b: number, s: number): number {
  if (s <= 0.5) return b - (1 - 2 * s) * b * (1 - b);
  return b + (2 * s - 1) * ((b <= 0.25 ? ((16 * b - 12) * b + 4) * b : Math.sqrt(b)) - b);
}

export const luminosity = (r: number, g: number, b: number): number => 0.3 * r + 0.59 * g + 0.11 * b;
const saturation = (color: Rgb): number => Math.max(...color) - Math.min(...color);

function withLuminosityOf([r, g, b]: Rgb, color: Rgb): Rgb {
  const wanted = luminosity(r, g, b);
  const moved = color.map((channel) => channel + wanted - luminosity(color[0], color[1], color[2]));
  const [least, most] = [Math.min(...moved), Math.max(...moved)];
  const fit = Math.min(least < 0 ? wanted / (wanted - least) : 1, most > 1 ? (1 - wanted) / (most - wanted) : 1);
  return moved.map((channel) => wanted + (channel - wanted) * fit);
}

function withSaturationOf(other: Rgb, color: Rgb): Rgb {
  return color.map((channel) => ((channel - Math.min(...color)) * saturation(other)) / (saturation(color) || 1));
}

const BLENDS: Readonly<Record<BlendMode, Blend>> = {
  normal: (_, source) => source,
  multiply: separable((b, s) => b * s),
  screen: separable(screen),
  overlay: separable((b, s) => hardLight(s, b)),
  darken: separable(Math.min),
  lighten: separable(Math.max),
  'color-dodge': separable((b, s) => (b === 0 ? 0 : s >= 1 ? 1 : Math.min(1, b / (1 - s)))),
  'color-burn': separable((b, s) => (b >= 1 ? 1 : 1 - Math.min(1, (1 - b) / s))),
  'hard-light': separable(hardLight),
  'soft-light': separable(softLight),
  difference: separable((b, s) => Math.abs(b - s)),
  exclusion: separable((b, s) => b + s - 2 * b * s),
  hue: (backdrop, source) => withLuminosityOf(backdrop, withSaturationOf(backdrop, source)),
  saturation: (backdrop, source) => withLuminosityOf(backdrop, withSaturationOf(source, backdrop)),
  color: (backdrop, source) => withLuminosityOf(backdrop, source),
  luminosity: (backdrop, source) => withLuminosityOf(source, backdrop),
};

/** Changes a premultiplied colour into the one that, drawn normally over the pixel at `at`, gives the blend. */
export function blendWith(mode: BlendMode, samples: Float32Array, at: number, color: Float32Array): void {
  const under = samples[at + 3];
  if (under === 0) return;
  const source = [0, 1, 2].map((channel) => color[channel] / color[3]);
  const backdrop = [0, 1, 2].map((channel) => samples[at + channel] / under);
  BLENDS[mode](backdrop, source).forEach((blended, channel) => {
    color[channel] = color[3] * (source[channel] * (1 - under) + blended * under);
  });
}
