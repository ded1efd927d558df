/** An sRGB colour: channels from 0 to 255, alpha from 0 to 1. */
export interface Color {
  readonly r: number;
  readonly g: number;
  readonly b: number;
  readonly alpha: number;
  /** Inks from 0 to 1. Where given, they are what the PDF gets, and the channels only approximate them. */
  readonly cmyk?: readonly [number, number, number, number];
}

export const BLACK: Color = { r: 0, g: 0, b: 0, alpha: 1 };
export const WHITE: Color = { r: 255, g: 255, b: 255, alpha: 1 };
export const TRANSPARENT: Color = { r: 0, g: 0, b: 0, alpha: 0 };

export function rgbColor(r: number, g: number, b: number): Color {
  return { r, g, b, alpha: 1 };
}

export function cmykColor(c: number, m: number, y: number, k: number, alpha = 1): Color {
  const channel = (ink: number): number => Math.round(255 * (1 - ink) * (1 - k));
  return { r: channel(c), g: channel(m), b: channel(y), alpha, cmyk: [c, m, y, k] };
}

export function isSameColor(a: Color, b: Color): boolean {
  return a.r === b.r && a.g === b.g && a.b === b.b && a.alpha === b.alpha;
}
