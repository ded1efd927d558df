// Paints a `text` element: https://www.w3.org/TR/SVG2/text.html#TextRendering
import { IDENTITY, type Matrix, type Rect, transformRect } from '../../core/geometry.js';
import { deriveStyle } from '../../css/compute-style.js';
import type { Canvas, Paint, Path, PlacedText, Stroke } from '../../graphics/canvas.js';
import { asOrnament } from '../../graphics/effects/relay.js';
import { boundsOfPoints, cornersOf, rectPath } from '../../graphics/shapes.js';
import { attribute } from '../../html/element.js';
import { type Context, type Styled, warnUnsupported } from '../context.js';
import { translation } from '../coordinates.js';
import { faded, type Graphic, grouped, NOTHING, transformed } from '../graphic.js';
import { fillOf, patterned, strokeOf } from '../painting/painting.js';
import { linkOf } from '../references.js';
import { extentOf } from './baselines.js';
import { type TextOwner, textPieces } from './pieces.js';
import { positionSpans, type Span, shapeSpans, spanWidth } from './spans.js';
import { placeOnPath } from './text-path.js';

/** A span in the coordinates that `matrix` sets up. */
interface Stretch {
  readonly span: Span;
  readonly matrix: Matrix;
  readonly text: PlacedText;
  readonly cell: Rect;
}

export function buildText(text: Styled, context: Context): Graphic {
  const isVertical =
    text.style.writingMode !== 'horizontal-tb' ||
    /^(?:tb|vertical)/.test(attribute(text.element, 'writing-mode') ?? '');
  if (isVertical) warnUnsupported('The effect of a vertical writing-mode', text.element, context);
  const stretches = layOut(shapeSpans(textPieces(text, context), context), context).map(stretchOf);
  const box = boundsOfPoints(stretches.flatMap(({ matrix, cell }) => cornersOf(transformRect(matrix, cell))));
  const byOwner = groupNeighbours(stretches, ({ span }) => span.piece.owner);
  return grouped(byOwner.map((own) => paintStretches(own, own[0].span.piece.owner, () => box, context)));
}

/** Groups the items that stand together and have the same key. */
function groupNeighbours<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[][] {
  const groups: Item[][] = [];
  for (const [index, item] of items.entries()) {
    if (index === 0 || keyOf(item) !== keyOf(items[index - 1])) groups.push([]);
    groups[groups.length - 1].push(item);
  }
  return groups;
}

function layOut(spans: readonly Span[], context: Context): Span[] {
  let last: Span | undefined;
  return groupNeighbours(spans, ({ piece }) => piece.owner.textPath).flatMap((group) => {
    const { textPath } = group[0].piece.owner;
    if (!textPath) positionSpans(group, last ? endOf(last) : { x: 0, y: 0 }, false);
    const placed = textPath ? placeOnPath(group, textPath, context) : group;
    last = placed.at(-1) ?? last;
    return placed;
  });
}

function endOf(span: Span): { x: number; y: number } {
  return { x: span.x + spanWidth(span) * Math.cos(span.angle), y: span.y + spanWidth(span) * Math.sin(span.angle) };
}

function stretchOf(span: Span): Stretch {
  const { x, y, angle, stretch, runs, drop } = span;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const [a, b] = [stretch * cos, stretch * sin];
  // It turns about the span's own position, so that a gradient stays nearly in place.
  const matrix: Matrix =
    angle === 0 && stretch === 1 ? IDENTITY : [a, b, -sin, cos, x - a * x + sin * y, y - b * x - cos * y];
  const offsets: number[] = [];
  let width = 0;
  for (const run of runs) {
    offsets.push(width);
    width += run.width;
  }
  const { ascent, descent } = extentOf(span.font);
  const cell = { x, y: y + drop - ascent, width, height: ascent + descent };
  return { span, matrix, text: { x, y: y + drop, runs, offsets }, cell };
}

function paintStretches(all: readonly Stretch[], owner: TextOwner, bounds: () => Rect, context: Context): Graphic {
  const { visibility, paintOrder, fontSize, textDecorations } = owner.style;
  if (visibility !== 'visible' || fontSize <= 0) return NOTHING;
  const pass = (draw: (canvas: Canvas, stretch: Stretch) => void): Graphic =>
    grouped(all.map((each) => transformed({ bounds, draw: (canvas) => draw(canvas, each) }, each.matrix)));
  const glyphs = (fill: Paint | undefined, stroke?: Stroke, colorGlyphs?: PlacedText['colorGlyphs']): Graphic =>
    pass((canvas, { text }) => canvas.drawText({ ...text, colorGlyphs }, fill, stroke));
  const [fill, stroke] = [fillOf(owner, bounds, context), strokeOf(owner, bounds, context)];
  const [interior, outline] = [glyphs(fill), stroke ? glyphs(undefined, stroke, fill && 'omitted') : NOTHING];
  const tiles = fill && patterned(interior, owner.style.fill, fontSize, context);
  const strokeTiles = stroke && patterned(outline, owner.style.stroke, fontSize + stroke.width, context);
  const isStrokeFirst = stroke && paintOrder.indexOf('stroke') < paintOrder.indexOf('fill');
  const passes: Graphic[] = [];
  if (tiles || strokeTiles || isStrokeFirst) {
    // Only one of the passes is text to search and copy.
    const halo = strokeTiles ?? (stroke ? { bounds, draw: asOrnament(outline.draw) } : NOTHING);
    passes.push(...(tiles ? [tiles, glyphs(undefined)] : [interior]));
    passes.splice(isStrokeFirst ? 0 : passes.length, 0, halo);
  } else passes.push(glyphs(fill, stroke));
  if (fill && textDecorations.length > 0) passes.push(pass((canvas, each) => canvas.fill(decorationsOf(each), fill)));
  for (const { x, y, blur, color } of owner.style.textShadow) {
    const shape = glyphs(fill && color, stroke && { ...stroke, paint: color }, 'silhouettes');
    const style = deriveStyle(owner.style, { filter: blur > 0 ? [{ kind: 'blur', deviation: blur / 2 }] : [] });
    const shadow = context.applyFilter?.(shape, { ...owner, style }, context) ?? shape;
    passes.unshift({ bounds, draw: asOrnament(transformed(shadow, translation(x, y)).draw) });
  }
  let opacity = 1;
  for (let span = owner; span.parent; span = span.parent) {
    opacity *= span.style.opacity;
    const target = span.element.tag === 'a' && linkOf(span.element, context);
    if (target) passes.push(pass((canvas, { cell }) => canvas.link(cell, target)));
  }
  return faded({ bounds, draw: grouped(passes).draw }, opacity);
}

/** https://www.w3.org/TR/SVG2/text.html#TextDecorationProperties */
function decorationsOf({ span: { font, piece }, text, cell }: Stretch): Path {
  const [height, { ascent }] = [font.size / 10, extentOf(font)];
  const tops = { underline: height / 2, overline: -ascent - height / 2, 'line-through': -ascent / 3 - height / 2 };
  return piece.owner.style.textDecorations.flatMap(({ line }) => rectPath({ ...cell, y: text.y + tops[line], height }));
}
