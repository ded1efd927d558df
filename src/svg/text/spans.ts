// The middle steps of text layout: shaping, `textLength`, positions and anchoring.
// https://www.w3.org/TR/SVG2/text.html#TextLayoutAlgorithm

import { radians } from '../../core/geometry.js';
import { sum } from '../../core/numbers.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import type { Font, GlyphRun } from '../../graphics/glyphs.js';
import { attribute } from '../../html/element.js';
import { bidiLevels, visualOrder } from '../../text/bidi.js';
import type { FontStack } from '../../text/font-stack.js';
import { Lengths } from '../attributes.js';
import type { Context } from '../context.js';
import { baselineDrop } from './baselines.js';
import type { TextOwner, TextPiece } from './pieces.js';

/** Shaped text on one straight baseline. */
export interface Span {
  readonly piece: TextPiece;
  readonly font: Font;
  runs: readonly GlyphRun[];
  /** How much wider `lengthAdjust` makes the glyphs. */
  stretch: number;
  /** Its current text position. In a `textPath`, x runs along the path and y across it. */
  x: number;
  y: number;
  /** From that position down to the alphabetic baseline. */
  readonly drop: number;
  /** About that position, in radians. */
  readonly angle: number;
}

export function spanWidth({ runs, stretch }: Span): number {
  return stretch * sum(runs.map((run) => run.width));
}

export function shapeSpans(pieces: readonly TextPiece[], context: Context): Span[] {
  const spans = pieces.map((piece): Span => {
    const { owner, text, rotate = 0 } = piece;
    const stack = context.fonts.stackFor(owner.style);
    const runs = shapeInVisualOrder(text, stack, owner.style.direction);
    const drop = baselineDrop(owner, context);
    return { piece, font: stack.primary, runs, stretch: 1, x: 0, y: 0, drop, angle: radians(rotate) };
  });
  applyTextLengths(spans, context);
  return spans;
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

/** Cuts a run into typographic characters: each glyph with the marks that belong to it. */
export function clustersOf(run: GlyphRun): GlyphRun[] {
  const { glyphs, advances, characters, displacements, actualText } = run;
  const starts = [...glyphs.keys()].filter((at) => at === 0 || (characters[at] !== '' && advances[at] !== 0));
  return starts.map((start, index) => {
    const end = starts[index + 1] ?? glyphs.length;
    return {
      font: run.font,
      glyphs: glyphs.slice(start, end),
      advances: advances.slice(start, end),
      characters: characters.slice(start, end),
      displacements: displacements?.slice(2 * start, 2 * end),
      actualText: actualText === undefined || index === 0 ? actualText : '',
      width: sum(advances.slice(start, end)),
    };
  });
}

/** https://www.w3.org/TR/SVG2/text.html#TextElementTextLengthAttribute */
function applyTextLengths(spans: readonly Span[], { viewport }: Context): void {
  const byOwner = new Map<TextOwner, Span[]>();
  for (const span of spans) {
    for (let owner: TextOwner | undefined = span.piece.owner; owner; owner = owner.parent) {
      if (attribute(owner.element, 'textLength') === undefined) continue;
      if (!byOwner.has(owner)) byOwner.set(owner, []);
      byOwner.get(owner)?.push(span);
    }
  }
  const fitted = new Set<Span>();
  // The innermost come first, and then keep their length.
  for (const [owner, own] of [...byOwner].sort(([a], [b]) => b.depth - a.depth)) {
    const length = new Lengths(owner, viewport).get('textLength');
    if (length <= 0) continue;
    const free = own.filter((span) => !fitted.has(span));
    const excess = length - sum(own.map((span, index) => spanWidth(span) + (index > 0 ? (span.piece.dx ?? 0) : 0)));
    if (attribute(owner.element, 'lengthAdjust') === 'spacingAndGlyphs') stretchGlyphs(free, excess);
    else spreadCharacters(free, excess);
    for (const span of free) fitted.add(span);
  }
}

function stretchGlyphs(spans: readonly Span[], excess: number): void {
  const natural = sum(spans.map(spanWidth));
  if (natural > 0 && natural + excess > 0) for (const span of spans) span.stretch = 1 + excess / natural;
}

function spreadCharacters(spans: readonly Span[], excess: number): void {
  for (const span of spans) span.runs = span.runs.flatMap(clustersOf);
  let gaps = sum(spans.map((span) => span.runs.length)) - 1;
  const gap = excess / gaps;
  for (const span of spans) {
    span.runs = span.runs.map((run) => (gaps-- > 0 ? { ...run, width: run.width + gap } : run));
  }
}

/** Sets the spans' positions, going on from `x` and `y`. On a path, an absolute y has no meaning. */
export function positionSpans(spans: readonly Span[], start: { x: number; y: number }, isOnPath: boolean): void {
  const chunks: Span[][] = [];
  let { x, y } = start;
  for (const span of spans) {
    const { piece } = span;
    const absoluteY = isOnPath ? undefined : piece.y;
    // Each absolute position starts a chunk, which `text-anchor` moves as a whole.
    if (chunks.length === 0 || piece.x !== undefined || absoluteY !== undefined) chunks.push([]);
    chunks[chunks.length - 1].push(span);
    span.x = (piece.x ?? x) + (piece.dx ?? 0);
    span.y = y = (absoluteY ?? y) + (piece.dy ?? 0);
    x = span.x + spanWidth(span);
  }
  for (const chunk of chunks) anchorChunk(chunk);
}

function anchorChunk(chunk: readonly Span[]): void {
  const [first, last] = [chunk[0], chunk[chunk.length - 1]];
  const { textAnchor, direction } = first.piece.owner.style;
  const share = textAnchor === 'middle' ? 0.5 : (textAnchor === 'end') === (direction === 'ltr') ? 1 : 0;
  const shift = share * (last.x + spanWidth(last) - first.x);
  for (const span of chunk) span.x -= shift;
}
