// Printing without backgrounds, as Chromium does it.
// https://drafts.csswg.org/css-color-adjust-1/#print-color-adjust
import type { ComputedStyle } from '../css/computed-style.js';
import type { Color } from '../graphics/color.js';
import type { PaintEnvironment } from './environment.js';

/** How much light text loses in its brightest channel. White becomes #ababab. */
const DARKENING = 84;

export function savesInk(style: ComputedStyle, { omitsBackgrounds }: PaintEnvironment): boolean {
  return omitsBackgrounds === true && style.printColorAdjust === 'economy';
}

/** Darkens a colour that is no further from white than yellow is. */
export function readableOnWhite(color: Color): Color {
  const { r, g, b, alpha } = color;
  if (Math.hypot(255 - r, 255 - g, 255 - b) > 255) return color;
  const factor = 1 - DARKENING / Math.max(r, g, b);
  return { r: Math.round(r * factor), g: Math.round(g * factor), b: Math.round(b * factor), alpha };
}
