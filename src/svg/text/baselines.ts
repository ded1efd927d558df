// https://www.w3.org/TR/css-inline-3/#alignment, with the distances that browsers take for a font with no BASE table.
import type { ComputedStyle } from '../../css/computed-style.js';
import { resolveLength } from '../../css/values/length.js';
import type { Font } from '../../graphics/glyphs.js';
import type { Context } from '../context.js';
import type { TextOwner } from './pieces.js';

/** Smaller text is meant to be scaled up by a view box, so metrics in whole pixels are too coarse for it. */
const LEAST_ROUNDED_SIZE = 8;

export function extentOf(font: Font): { readonly ascent: number; readonly descent: number } {
  const { size, typeface } = font;
  return size >= LEAST_ROUNDED_SIZE ? font : { ascent: typeface.ascent * size, descent: typeface.descent * size };
}

/** How far below the current text position an element's alphabetic baseline is. */
export function baselineDrop(owner: TextOwner, { fonts }: Context): number {
  const { alignmentBaseline, dominantBaseline } = owner.style;
  const baseline = alignmentBaseline === 'auto' ? dominantBaseline : alignmentBaseline;
  let drop = heightAboveAlphabetic(baseline, fonts.stackFor(owner.style).primary);
  for (let span: TextOwner | undefined = owner; span; span = span.parent) {
    if (span.style.baselineShift !== 0) drop -= shiftOf(span.style, fonts.stackFor(span.style).primary);
  }
  return drop;
}

/** Above the alphabetic baseline. */
function heightAboveAlphabetic(baseline: ComputedStyle['dominantBaseline'], font: Font): number {
  const { ascent, descent } = extentOf(font);
  const heights = {
    auto: 0,
    alphabetic: 0,
    middle: font.xHeight / 2,
    central: (ascent - descent) / 2,
    mathematical: ascent / 2,
    hanging: 0.8 * ascent,
    'text-before-edge': ascent,
    'text-after-edge': -descent,
  };
  return heights[baseline];
}

function shiftOf({ baselineShift, fontSize }: ComputedStyle, font: Font): number {
  if (typeof baselineShift !== 'string') return resolveLength(baselineShift, fontSize);
  const { ascent, descent } = extentOf(font);
  return ((baselineShift === 'super' ? 1 : -1) * (ascent + descent)) / 2;
}
