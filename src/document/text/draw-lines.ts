// Records lines of text, with their underlines, links and callbacks.

import { type Matrix, multiply, radians } from '../../core/geometry.js';
import type { Path } from '../../graphics/canvas.js';
import type { StructureElement } from '../../graphics/structure.js';
import { linkTargetOf } from '../annotations.js';
import { fillOf, strokeOf } from '../graphics/pen.js';
import type { DocumentState } from '../state.js';
import { type Area, color, type Point } from '../values.js';
import { checkEdges, textOfRun } from './check-edges.js';
import type { PlacedFragment } from './text-options.js';
import type { Run, TextLine, TypesetText } from './typeset-text.js';

type Options = TypesetText['options'];

const UNDERLINE_DROP = 1.25;
/** In multiples of the font's ascender. */
const STRIKETHROUGH_RISE = 0.3;
/** As fractions of the box: of its width to the right, and of its height downwards. */
const PIVOTS = { upperLeft: [0, 0], upperRight: [1, 0], center: [0.5, 0.5], lowerLeft: [0, 1], lowerRight: [1, 1] };

export function drawLines(
  state: DocumentState,
  lines: readonly TextLine[],
  area: Area,
  options: Options,
  element: StructureElement | undefined,
): void {
  const { pen } = state;
  if (options.rotate) state.pen = { ...pen, matrix: multiply(pen.matrix, rotation(area, options.rotate, options)) };
  const { matrix } = state.pen;
  const placed = lines.flatMap(({ runs, baseline }) =>
    runs.map((run) => ({ run, x: area.x + run.item.x, y: area.top - baseline + run.span.rise })),
  );
  try {
    if (options.mode !== 'invisible') checkEdges(state, lines, area);
    for (const { run, x, y } of placed) drawRun(state, run, [x, y], options, element);
  } finally {
    state.pen = pen;
  }
  if (!/clip$/i.test(options.mode)) return;
  const texts = placed.map(({ run, x, y }) => ({ ...run.item, x, y: -y }));
  state.pen = { ...pen, clips: [...pen.clips, { matrix, texts }] };
}

function rotation(area: Area, degrees: number, { rotateAround = 'upperLeft' }: Options): Matrix {
  const [across, down] = PIVOTS[rotateAround];
  const [x, y] = [area.x + across * area.width, down * area.height - area.top];
  const [cos, sin] = [Math.cos(radians(degrees)), Math.sin(radians(degrees))];
  return [cos, -sin, sin, cos, x - cos * x - sin * y, y + sin * x - cos * y];
}

function drawRun(state: DocumentState, run: Run, at: Point, options: Options, element?: StructureElement): void {
  const { fragment, font, style } = run.span;
  const { callback = [], drawTextCallback = options.drawTextCallback, color: ink = options.color } = fragment;
  const callbacks = [callback].flat();
  const { pen, text } = state;
  if (ink !== undefined) {
    const paint = color(ink, 'color');
    state.pen = { ...pen, fill: paint, stroke: paint, fillColor: ink, strokeColor: ink };
  }
  if (callbacks.length === 0 && !drawTextCallback) recordRun(state, run, at, options, element);
  else {
    const placed = placedFragment(state, run, at);
    state.text = { ...text, font: font.family, style: font.style, size: style.fontSize };
    for (const each of callbacks) each.renderBehind?.(placed);
    drawTextCallback?.(placed.text, { at: [placed.left, placed.baseline], kerning: options.kerning });
    recordRun(state, run, at, drawTextCallback ? undefined : options, element);
    for (const each of callbacks) each.renderInFront?.(placed);
    state.text = text;
  }
  state.pen = pen;
}

/** Without options, the glyphs are left out. */
function recordRun(state: DocumentState, run: Run, [x, y]: Point, options?: Options, element?: StructureElement): void {
  const { runs, offsets, width } = run.item;
  const { fragment, style, ascender, descender } = run.span;
  const { pen } = state;
  const mode = options?.mode;
  const link = linkTargetOf(state, fragment);
  const rule = (rise: number): Path => [
    ['M', x, -y - rise],
    ['L', x + width, -y - rise],
  ];
  const rules = [
    ...(fragment.styles?.includes('underline') ? rule(-UNDERLINE_DROP) : []),
    ...(fragment.styles?.includes('strikethrough') ? rule(STRIKETHROUGH_RISE * ascender) : []),
  ];
  const fill = mode?.startsWith('fill') ? fillOf(pen) : undefined;
  const stroke = /stroke/i.test(mode ?? '') ? strokeOf(pen) : undefined;
  const lang = style.lang === (element?.lang ?? '') ? undefined : style.lang;
  const owner =
    element && (link || lang) ? state.structure.element(link ? 'Link' : 'Span', { parent: element, lang }) : element;
  state.record(
    state.structure.tagged(owner, (canvas) => {
      if (mode) canvas.drawText({ x, y: -y, runs, offsets }, fill, stroke);
      if (rules.length > 0) canvas.stroke(rules, strokeOf(pen));
      if (link) canvas.link({ x, y: -y - ascender, width, height: ascender + descender }, link);
    }),
  );
}

function placedFragment({ bounds }: DocumentState, { item, span }: Run, [x, y]: Point): PlacedFragment {
  const { ascender, descender } = span;
  const [left, baseline] = [x - bounds.absoluteLeft, y - bounds.absoluteBottom];
  const [right, top, bottom] = [left + item.width, baseline + ascender, baseline - descender];
  return {
    text: textOfRun({ item }),
    left,
    right,
    top,
    bottom,
    baseline,
    ascender,
    descender,
    width: item.width,
    height: top - bottom,
    topLeft: [left, top],
    topRight: [right, top],
    bottomLeft: [left, bottom],
    bottomRight: [right, bottom],
  };
}
