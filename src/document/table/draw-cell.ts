// One cell's background, borders and content, each where Prawn puts it.
import type { Path, Stroke } from '../../graphics/canvas.js';
import type { Color } from '../../graphics/color.js';
import type { StructureElement } from '../../graphics/structure.js';
import { lineMetricsOf } from '../fonts.js';
import { fillOf } from '../graphics/pen.js';
import { imageInArea } from '../images.js';
import type { DocumentState } from '../state.js';
import { fillArea } from '../text/place-text.js';
import { chosenFont } from '../text/typeset-text.js';
import { type Area, color, dropFor, points } from '../values.js';
import { Cell } from './cell.js';
import { type BorderLine, type CellStyle, imageOptionsOf, SHORTHANDS, SIDES } from './cell-style.js';
import { SLACK } from './column-widths.js';
import type { CellHtml } from './html-cell.js';
import { fragmentsAndOptionsOf, paddingOf } from './measure-table.js';

/** In multiples of the border's width. */
const DASHES: Readonly<Record<BorderLine, readonly number[]>> = { solid: [], dashed: [4, 4], dotted: [1, 2] };

type Border = Stroke & { readonly paint: Color };

const bordersByStyle = new WeakMap<CellStyle, readonly (Border | undefined)[]>();

/** In the order of `SIDES`. */
function bordersOf(style: CellStyle): readonly (Border | undefined)[] {
  const { borderWidth, borderColor, borderLines } = SHORTHANDS;
  const borders =
    bordersByStyle.get(style) ??
    SIDES.map((side, index) => {
      const width = style[borderWidth.keys[index]] as number;
      if (width === 0 || !style.borders?.includes(side)) return undefined;
      const dashes = DASHES[style[borderLines.keys[index]] as BorderLine].map((length) => length * width);
      return { paint: color(style[borderColor.keys[index]], 'borderColor'), width, dashes };
    });
  bordersByStyle.set(style, borders);
  return borders;
}

export function drawBackground(state: DocumentState, cell: Cell, { x, top, width, height }: Area): void {
  const { backgroundColor } = Cell.styleOf(cell);
  if (backgroundColor === undefined) return;
  const paint = fillOf(state.pen, color(backgroundColor, 'backgroundColor')) as Color;
  state.record((canvas) => canvas.fillRect(x, -top, width, height, paint));
}

/** The upright borders reach past the others, to fill the corners. */
export function drawBorders(state: DocumentState, cell: Cell, { x, top, width, height }: Area): void {
  const borders = bordersOf(Cell.styleOf(cell));
  const opacity = state.pen.strokeOpacity;
  if (!borders.some(Boolean)) return;
  state.record((canvas) => {
    const [right, y, bottom] = [x + width, -top, height - top];
    const [above, below] = [y - (borders[0]?.width ?? 0) / 2, bottom + (borders[2]?.width ?? 0) / 2];
    const ends = [
      [x, y, right, y],
      [right, above, right, below],
      [x, bottom, right, bottom],
      [x, above, x, below],
    ];
    for (const side of [0, 2, 3, 1]) {
      const border = borders[side];
      if (!border) continue;
      const [x0, y0, x1, y1] = ends[side];
      const path: Path = [
        ['M', x0, y0],
        ['L', x1, y1],
      ];
      canvas.stroke(path, opacity === 1 ? border : { ...border, paint: { ...border.paint, alpha: opacity } });
    }
  });
}

export function contentArea(cell: Cell, area: Area): Area {
  const { top, right, bottom, left } = paddingOf(Cell.styleOf(cell));
  return {
    x: area.x + left,
    top: area.top - top,
    width: area.width - left - right + SLACK,
    height: area.height - top - bottom + SLACK,
  };
}

export function drawContent(state: DocumentState, cell: Cell, area: Area, element?: StructureElement): void {
  const html = Cell.htmlOf(cell);
  if (html) {
    drawHtml(state, html, area, Cell.styleOf(cell), element);
    return;
  }
  if (cell.image) {
    if (cell.content !== '') {
      const message = `A cell shows its image, and so not its text '${cell.content.slice(0, 40)}'.`;
      state.conversion.warn('overflow', message, { hint: 'Give the text a cell of its own, or use html for both.' });
    }
    imageInArea(state, state.images.open(cell.image), area, imageOptionsOf(Cell.styleOf(cell)), element);
    return;
  }
  const [fragments, options] = fragmentsAndOptionsOf(state, cell);
  const { lineGap, descender } = lineMetricsOf(chosenFont(state, options).face, state.text.size);
  const top = area.top - (lineGap + descender) / 2;
  const [rest] = fillArea(state, fragments, { ...area, top }, options, element);
  if (!rest || options.overflow === 'truncate' || options.singleLine) return;
  const hint = "Make the cell larger, or give it overflow: 'shrinkToFit' or 'truncate'.";
  state.conversion.warn('overflow', `A cell has no room for '${String(rest.text).slice(0, 40)}'.`, { hint });
}

function drawHtml(
  state: DocumentState,
  html: CellHtml,
  area: Area,
  { valign = 'top' }: CellStyle,
  element?: StructureElement,
): void {
  const [whole] = html.parts(state, area.width);
  if (!whole) return;
  const free = area.height - SLACK - whole.height;
  if (free < -SLACK) {
    const hint = 'Give the cell more height, or none.';
    state.conversion.warn('overflow', `A cell's HTML reaches ${points(-free)} below it.`, { hint });
  }
  const top = area.top - dropFor(valign, Math.max(0, free));
  html.drawer(state, element)(whole, { ...area, top });
}
