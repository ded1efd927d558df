// A dropped or raised initial. It is a float, as tall as a capital that reaches from the first line to the last it spans.
// https://drafts.csswg.org/css-inline-3/#initial-letter-styling

import { deriveStyle } from '../css/compute-style.js';
import type { ComputedStyle } from '../css/computed-style.js';
import { lineHeightOf, textExtent } from '../css/line-metrics.js';
import { resolveDefinite } from '../css/values/length.js';
import type { Font } from '../graphics/glyphs.js';
import { boundsOfPoints, type Point } from '../graphics/shapes.js';
import type { FontSet } from '../text/font-set.js';
import type { ShapedText } from '../text/font-stack.js';

export interface InitialLetter {
  readonly style: ComputedStyle;
  /** How far the text moves down to make room for a raised letter. */
  readonly rise: number;
  /** The lines that stand beside it. */
  readonly sink: number;
}

const capHeightOf = ({ typeface, size }: Font): number => typeface.capHeight * size;

/** `block` is the style of the lines round the letter. Returns undefined for an ordinary first letter. */
export function initialLetter(
  letter: string,
  own: ComputedStyle,
  block: ComputedStyle,
  fonts: FontSet,
): InitialLetter | undefined {
  if (own.initialLetter === 'normal') return undefined;
  const { size, sink } = own.initialLetter;
  const font = fonts.stackFor(block).primary;
  const lineHeight = lineHeightOf(block, font);
  const capHeight = (size - 1) * lineHeight + capHeightOf(font);
  const rise = Math.max(0, Math.ceil(size) - sink) * lineHeight;
  const baseline = textExtent(block, font).above + (sink - 1) * lineHeight;
  const fontSize = capHeight / fonts.stackFor(own).primary.typeface.capHeight;
  const ink = inkOf(fonts.stackFor(deriveStyle(own, { fontSize })).shape(letter, false));
  const length = (value: ComputedStyle['marginTop']): number => resolveDefinite(value, 0) ?? 0;
  const style = deriveStyle(own, {
    display: 'block',
    float: block.direction === 'rtl' ? 'right' : 'left',
    fontSize,
    textBoxEdge: { over: 'cap', under: 'alphabetic' },
    textWrapMode: 'nowrap',
    marginTop: baseline - capHeight - own.borderTopWidth - length(own.paddingTop),
    marginLeft: length(own.marginLeft) - ink.freeLeft,
    marginRight: length(own.marginRight) - ink.freeRight,
    marginBottom: length(own.marginBottom) + ink.depth,
  });
  return { style, rise, sink };
}

/** What the glyphs leave free at each side, which the text moves into, and how far they reach below the baseline. */
function inkOf({ runs, width }: ShapedText): { freeLeft: number; freeRight: number; depth: number } {
  const points: Point[] = [];
  let pen = 0;
  for (const { font, glyphs, advances } of runs) {
    for (const [index, glyph] of glyphs.entries()) {
      for (const [x, y] of font.typeface.contoursOf?.(glyph).flat() ?? [])
        points.push([pen + x * font.size, y * font.size]);
      pen += advances[index];
    }
  }
  if (points.length === 0) return { freeLeft: 0, freeRight: 0, depth: 0 };
  const ink = boundsOfPoints(points);
  return { freeLeft: Math.floor(ink.x), freeRight: width - Math.ceil(ink.x + ink.width), depth: Math.max(0, -ink.y) };
}
