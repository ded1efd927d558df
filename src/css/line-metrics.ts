// The height that a style and a font give a line.
// https://drafts.csswg.org/css2/#leading
import type { FontMetrics } from '../graphics/glyphs.js';
import type { ComputedStyle } from './computed-style.js';

export function lineHeightOf({ lineHeight, fontSize }: ComputedStyle, font: FontMetrics): number {
  if (lineHeight === 'normal') return font.ascent + font.descent + font.lineGap;
  // Browsers keep lengths in 64ths of a pixel, which adds up over a page of lines.
  return Math.floor((typeof lineHeight === 'number' ? lineHeight : lineHeight.factor * fontSize) * 64 + 1e-4) / 64;
}

/** The font's extent with half the leading on each side. The upper half is rounded down, as browsers do. */
export function textExtent(
  style: ComputedStyle,
  font: FontMetrics,
): { readonly above: number; readonly below: number } {
  const height = lineHeightOf(style, font);
  const above = font.ascent + Math.floor((height - font.ascent - font.descent) / 2);
  return { above, below: height - above };
}
