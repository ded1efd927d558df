// Lets `flow` spread a table's rows over pages, then draws the cells in each page's frame.

import { largestOf } from '../../core/numbers.js';
import { FlowContext, type Frame, fits, layoutBox, type Resume, Sliced, spaceIn } from '../../flow/index.js';
import type { StructureElement } from '../../graphics/structure.js';
import { imageInArea } from '../images.js';
import type { DocumentState } from '../state.js';
import type { Structure } from '../structure.js';
import { drawLines } from '../text/draw-lines.js';
import { type Area, offsetFor, type Point, points } from '../values.js';
import { Cell } from './cell.js';
import { imageOptionsOf } from './cell-style.js';
import { Cells } from './cells.js';
import { contentArea, drawBackground, drawBorders, drawContent } from './draw-cell.js';
import type { CellHtml } from './html-cell.js';
import { footerHeightOf, isInFooter, type SizedTable, spanned } from './measure-table.js';
import { TableBoxes } from './table-box.js';

/** A frame, and the height of its top edge on the page. */
interface Placed {
  readonly frame: Frame;
  readonly top: number;
}

interface PlacedCell extends Placed {
  readonly cell: Cell;
  /** The cell as this page shows it. */
  readonly shown: Cell;
  readonly area: Area;
}

export function drawTable(state: DocumentState, table: SizedTable): void {
  const { warn } = state.conversion;
  const context = contextOf(state);
  const opening =
    spanned(table.rowHeights, 0, Math.min(table.header + 1, table.rowLength - table.footer)) + footerHeightOf(table);
  if (state.isAtTop && !fits(opening, state.room())) state.findRoom();
  const boxes = new TableBoxes(state);
  const box = boxes.tableBox(table, state.room().whole, state.room().left);
  const drawer = new TableDrawer(state, boxes);
  for (let resume: Resume | undefined; ; state.movePastBottom()) {
    const room = state.room();
    const laid = layoutBox(box, spaceIn(context.forPage(), table.width, undefined, { room }), resume);
    if (!laid) continue;
    if (!fits(laid.frame.height, room)) {
      const message = `A table's row reaches ${points(laid.frame.height - room.left)} below its bounds.`;
      warn('overflow', message, { hint: 'Make what it holds smaller, or the bounds taller.' });
    }
    const { leftSide, width } = state.bounds;
    const x = leftSide + offsetFor(table.position ?? 'left', width - table.width);
    drawer.draw(table, { frame: laid.frame, top: state.y }, x, undefined);
    state.y -= laid.frame.height;
    resume = laid.resume;
    if (!resume) return;
  }
}

/** Draws a table of one cell with its top left corner at a point of the page. No page break runs through it. */
export function drawLoneCell(state: DocumentState, table: SizedTable, [x, top]: Point): void {
  const [cell] = table.cells;
  const area = { x, top, width: table.width, height: table.height };
  const [inner, subtable] = [contentArea(cell, area), table.subtables.get(cell)];
  drawBackground(state, cell, area);
  drawBorders(state, cell, area);
  if (!subtable) {
    drawContent(state, cell, inner, state.structure.element(Cell.htmlOf(cell) ? 'Div' : 'P'));
    return;
  }
  const boxes = new TableBoxes(state);
  const laid = layoutBox(boxes.tableBox(subtable, Infinity), spaceIn(contextOf(state), subtable.width, undefined));
  if (laid) new TableDrawer(state, boxes).draw(subtable, { frame: laid.frame, top: inner.top }, inner.x, undefined);
}

function contextOf({ conversion: { fonts, warn, settings } }: DocumentState): FlowContext {
  return new FlowContext({ fonts, warn, mode: 'no-quirks', limits: settings.limits });
}

function childrenOf({ frame, top }: Placed): Placed[] {
  return frame.items.flatMap((item) =>
    item.kind === 'child' ? [{ frame: item.frame, top: top - frame.originY - item.y }] : [],
  );
}

class TableDrawer {
  readonly #state: DocumentState;
  readonly #boxes: TableBoxes;
  /** The structure's tables, rows and cells, by their boxes. */
  readonly #elements = new Map<unknown, StructureElement | undefined>();
  /** For each cell of HTML that pages split, what draws its next part. */
  readonly #htmlDrawers = new Map<Cell, ReturnType<CellHtml['drawer']>>();

  constructor(state: DocumentState, boxes: TableBoxes) {
    this.#state = state;
    this.#boxes = boxes;
  }

  /** Backgrounds go first, so that none covers a neighbour's border. */
  draw(table: SizedTable, placed: Placed, x: number, parent: StructureElement | undefined): void {
    const rows = childrenOf(placed).flatMap(childrenOf);
    const cellsByRow = this.#cellsOf(table, rows, x);
    const cells = cellsByRow.flat();
    const page = new Cells(cells.map(({ shown }) => shown));
    if (table.borderStyle === 'columns') closeColumns(page);
    table.beforeRenderingPage?.(page);
    for (const { shown, area } of cells) drawBackground(this.#state, shown, area);
    const element = this.#element(placed, 'Table', { parent });
    rows.forEach((row, index) => {
      const first = cellsByRow[index][0]?.cell.row;
      // A footer is first drawn on the table's first page, but is read after all its rows.
      const last = isInFooter(table, first) && { order: Number.MAX_SAFE_INTEGER - table.rowLength + first };
      const rowElement = this.#element(row, 'TR', { parent: element, ...last });
      for (const each of cellsByRow[index]) this.#drawCell(table, each, rowElement);
    });
  }

  #cellsOf(table: SizedTable, rows: readonly Placed[], x: number): PlacedCell[][] {
    const { columnWidths, rowColors = [], header } = table;
    let bodyRow = 0;
    return rows.map((row, index) => {
      const cells = childrenOf(row).map(({ frame, top }): PlacedCell => {
        const cell = this.#boxes.cells.get(frame.box) as Cell;
        const left = x + spanned(columnWidths, 0, cell.column);
        const area = { x: left, top, width: spanned(columnWidths, cell.column, cell.colspan), height: frame.height };
        return { frame, top, cell, shown: new Cell(cell, index, cell.column), area };
      });
      const first = cells[0]?.cell.row;
      if (first < header || isInFooter(table, first) || rowColors.length === 0) return cells;
      const plain = cells.map(({ shown }) => shown).filter((cell) => cell.backgroundColor === undefined);
      Cell.restyle(plain, { backgroundColor: rowColors[bodyRow++ % rowColors.length] });
      return cells;
    });
  }

  #drawCell(table: SizedTable, placed: PlacedCell, row: StructureElement | undefined): void {
    const state = this.#state;
    const { cell, shown, area, frame } = placed;
    const isHeader = cell.row < table.header;
    const repeats = isHeader || isInFooter(table, cell.row);
    const isRepeat = repeats && this.#elements.has(frame.box) && !(frame.sliced & Sliced.top);
    const details = { rowSpan: cell.rowspan, colSpan: cell.colspan, scope: isHeader ? ('Column' as const) : undefined };
    const element = isRepeat
      ? undefined
      : this.#element(placed, isHeader ? 'TH' : 'TD', { parent: row, cell: details });
    drawBorders(state, shown, area);
    // An empty cell keeps its place in the structure.
    if (element && cell.content === '') state.record(state.structure.tagged(element, () => {}));
    const inner = contentArea(shown, area);
    for (const child of childrenOf(placed)) this.#drawPart(table, placed, child, inner, element);
    const isWhole = frame.box?.kind === 'block' && frame.box.children.length === 0;
    if (isWhole) state.withText(table.text, () => drawContent(state, shown, inner, element));
  }

  /** What flow has placed of a cell's content: its subtable, or one strip of a cell that pages split. */
  #drawPart(
    table: SizedTable,
    { cell, shown }: PlacedCell,
    part: Placed,
    inner: Area,
    element?: StructureElement,
  ): void {
    const state = this.#state;
    const subtable = table.subtables.get(cell);
    const { line, options, html } = this.#boxes.strips.get(part.frame.box) ?? {};
    if (subtable) {
      const x = inner.x + offsetFor(subtable.position ?? 'left', inner.width - subtable.width);
      this.draw(subtable, part, x, element);
    } else if (html) {
      if (html.isFirst) this.#htmlDrawers.set(cell, (Cell.htmlOf(cell) as CellHtml).drawer(state, element));
      this.#htmlDrawers.get(cell)?.(html, { ...inner, top: part.top });
    } else if (line && options) {
      const top = part.top - part.frame.height + line.descender + line.baseline;
      drawLines(state, [line], { ...inner, top }, options, element);
    } else if (cell.image) {
      const strip = { ...inner, top: part.top, height: part.frame.height };
      imageInArea(state, state.images.open(cell.image), strip, imageOptionsOf(Cell.styleOf(shown)), element);
    }
  }

  /** One element stands for a box on all its pages. */
  #element({ frame }: Placed, ...made: Parameters<Structure['element']>): StructureElement | undefined {
    if (!this.#state.structure.isOpen()) return undefined;
    if (!this.#elements.has(frame.box)) this.#elements.set(frame.box, this.#state.structure.element(...made));
    return this.#elements.get(frame.box);
  }
}

/** Closes the columns' borders at the top and the foot of a page. */
function closeColumns(page: Cells): void {
  const last = largestOf([...page], (cell) => cell.row);
  for (const cell of page) {
    if (cell.row === 0) cell.borders = [...(cell.borders ?? []), 'top'];
    if (cell.row + cell.rowspan > last) cell.borders = [...(cell.borders ?? []), 'bottom'];
  }
}
