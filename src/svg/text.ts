// The last steps of text layout: shaping and anchoring.
// https://www.w3.org/TR/SVG2/text.html#TextLayoutAlgorithm
import type { Rect } from '../core/geometry.js';
import type { ComputedStyle } from '../css/computed-style.js';
import type { PlacedText } from '../graphics/canvas.js';
import type { Font, GlyphRun } from '../graphics/glyphs.js';
import { boundsOfPoints, type Point } from '../graphics/shapes.js';
import { bidiLevels, visualOrder } from '../text/bidi.js';
import type { FontStack } from '../text/font-stack.js';
import type { Context, Styled } from './context.js';
import { type Graphic, grouped, NOTHING } from './graphic.js';
import { fillOf, strokeOf } from './painting.js';
import { type TextPiece, textPieces } from './text-pieces.js';

interface Span extends PlacedText {
  readonly owner: Styled;
  readonly font: Font;
  readonly width: number;
}

export function buildText(text: Styled, context: Context): Graphic {
  const spans = placeChunks(textPieces(text, context), context).flatMap(anchorChunk);
  const box = boundsOfPoints(
    spans.flatMap(({ x, y, width, font }): Point[] => [
      [x, y - font.ascent],
      [x + width, y + font.descent],
    ]),
  );
  return grouped(spans.map((span) => spanGraphic(span, () => box, context)));
}

/** Each absolute position starts a chunk, which `text-anchor` moves as a whole. */
function placeChunks(pieces: readonly TextPiece[], context: Context): Span[][] {
  const chunks: Span[][] = [];
  let [x, y] = [0, 0];
  for (const piece of pieces) {
    const { owner } = piece;
    if (chunks.length === 0 || piece.x !== undefined || piece.y !== undefined) chunks.push([]);
    x = (piece.x ?? x) + (piece.dx ?? 0);
    y = (piece.y ?? y) + (piece.dy ?? 0);
    const stack = context.fonts.stackFor(owner.style);
    const runs = shapeInVisualOrder(piece.text, stack, owner.style.direction);
    const offsets: number[] = [];
    let width = 0;
    for (const run of runs) {
      offsets.push(width);
      width += run.width;
    }
    const font = stack.primary;
    chunks[chunks.length - 1].push({ x, y: y + baselineShift(owner.style, font), runs, offsets, width, owner, font });
    x += width;
  }
  return chunks;
}

function shapeInVisualOrder(text: string, stack: FontStack, direction: ComputedStyle['direction']): GlyphRun[] {
  const levels = bidiLevels(text, direction)?.levels;
  const words: { text: string; level: number }[] = [];
  for (let [start, end] = [0, 1]; end <= text.length; end++) {
    const goesOn =
      end < text.length && (text[end] === ' ') === (text[start] === ' ') && levels?.[end] === levels?.[start];
    if (goesOn) continue;
    words.push({ text: text.slice(start, end), level: levels?.[start] ?? 0 });
    start = end;
  }
  const ordered = levels ? visualOrder(words.map((word) => word.level)).map((index) => words[index]) : words;
  return ordered.flatMap((word) => stack.shape(word.text, word.level % 2 === 1).runs);
}

function baselineShift({ dominantBaseline }: ComputedStyle, { ascent, descent, xHeight }: Font): number {
  const shifts = {
    auto: 0,
    middle: xHeight / 2,
    central: (ascent - descent) / 2,
    hanging: 0.8 * ascent,
    'text-before-edge': ascent,
    'text-after-edge': -descent,
  };
  return shifts[dominantBaseline];
}

function anchorChunk(chunk: readonly Span[]): Span[] {
  const [first, last] = [chunk[0], chunk[chunk.length - 1]];
  const { textAnchor, direction } = first.owner.style;
  const share = textAnchor === 'middle' ? 0.5 : (textAnchor === 'end') === (direction === 'ltr') ? 1 : 0;
  const shift = share * (last.x + last.width - first.x);
  return chunk.map((span) => ({ ...span, x: span.x - shift }));
}

function spanGraphic(span: Span, bounds: () => Rect, context: Context): Graphic {
  const { owner, font } = span;
  if (owner.style.visibility !== 'visible' || font.size <= 0) return NOTHING;
  const [fill, stroke] = [fillOf(owner, bounds, context), strokeOf(owner, bounds, context)];
  return { bounds, draw: (canvas) => canvas.drawText(span, fill, stroke) };
}
