// Tables follow prawn-table's manual: https://prawnpdf.org/prawn-table-manual.pdf
import { ScampiError } from '../../core/diagnostics.js';
import type { Size } from '../../core/geometry.js';
import { largestOf } from '../../core/numbers.js';
import { whileLoading } from '../html/html-call.js';
import type { DocumentState } from '../state.js';
import type { TextSettings } from '../text/text-options.js';
import type { Point, Position } from '../values.js';
import {
  Cell,
  type CellData,
  type CellOptions,
  isCellOptions,
  makeCell,
  type Subtables,
  type TableData,
} from './cell.js';
import type { CellStyle } from './cell-style.js';
import { type CellBlock, Cells, type Selector } from './cells.js';
import { drawLoneCell, drawTable } from './draw-table.js';
import { measureTable, type SizedTable, spanned, type TableParts } from './measure-table.js';
import { applyOptions, TABLE_CHECKS, type TableOptions, type TableSettings, tableOptions } from './table-options.js';

export type TableBlock = (table: Table) => void;

function invalidData(message: string): ScampiError {
  return new ScampiError('invalid-input', message);
}

/** Gives each cell the first slot of its row that no span has taken. */
function placeCells(data: TableData, subtables: Subtables): Cell[] {
  const cells: Cell[] = [];
  /** For each column, the first row that is free. */
  const freeFrom: number[] = [];
  data.forEach((entries, row) => {
    if (!Array.isArray(entries)) throw invalidData(`A table's data is a list of rows, and row ${row} is no list.`);
    let column = 0;
    for (const [index, entry] of entries.entries()) {
      while (freeFrom[column] > row) column++;
      const cell = makeCell(entry, subtables, row, column, `data[${row}][${index}]`);
      for (const end = column + cell.colspan; column < end; column++) {
        if (freeFrom[column] > row) throw invalidData(`Two spans overlap at row ${row}, column ${column}.`);
        freeFrom[column] = row + cell.rowspan;
      }
      cells.push(cell);
    }
  });
  return cells;
}

function subtablesOf(state: DocumentState): Subtables {
  return (content) => {
    if (Array.isArray(content)) return new Table(state, content);
    return content instanceof Table ? content : undefined;
  };
}

export function looseCell(state: DocumentState, content: CellData, options: CellOptions | undefined): Cell {
  const own = isCellOptions(content) ? content : { content };
  const cell =
    content instanceof Cell
      ? new Cell(content, 0, 0).style(options ?? {})
      : makeCell({ ...options, ...own }, subtablesOf(state), 0, 0, 'cell');
  Cell.attach([cell], {
    sizeOf: () => Table.sizeAlone(state, cell),
    forgetSizes() {},
    draw: (_, at) => drawAlone(state, cell, at),
  });
  return cell;
}

/** Calls `use` at once, unless some of the cells hold HTML that must load first. Then it gives a promise. */
export function whenLoaded<Result>(
  state: DocumentState,
  made: Table | Cell,
  use: () => Result,
): Result | Promise<Result> {
  const waiting: Cell[] = [];
  const tables: Table[] = [];
  const visit = (part: Table | Cell): void => {
    if (part instanceof Table) {
      tables.push(part);
      part.cells.forEach(visit);
    } else if (part.subtable) visit(part.subtable);
    else if (Cell.htmlOf(part)?.isLoaded === false) waiting.push(part);
  };
  visit(made);
  if (waiting.length === 0) return use();
  const load = async (): Promise<void> => {
    for (const cell of waiting) await Cell.htmlOf(cell)?.load(state, Cell.styleOf(cell));
    for (const table of tables.reverse()) Table.resize(table);
  };
  return whileLoading(state, load, use);
}

function drawAlone(state: DocumentState, cell: Cell, at: Point = [state.bounds.left, state.cursor]): void {
  drawLoneCell(state, Table.sizeAlone(state, cell), state.absolute(at, 'at'));
}

/** A table, which is sized once its block has styled it. Its rows and columns count from 0, the header's too. */
export class Table {
  readonly cells: Cells;
  readonly rowLength: number;
  readonly columnLength: number;
  readonly #state: DocumentState;
  #settings: TableSettings;
  #sized: SizedTable | undefined;
  /** The document's text settings when the table was made. Undefined while its block runs. */
  readonly #text: TextSettings | undefined;

  constructor(state: DocumentState, data: TableData, options?: TableOptions, block?: TableBlock) {
    const settings = tableOptions(options, '');
    const {
      headers,
      footers,
      header = Number(headers !== undefined),
      footer = Number(footers !== undefined),
    } = settings;
    const rows = Array.isArray(data) ? [...(headers ? [headers] : []), ...data, ...(footers ? [footers] : [])] : [];
    const cells = placeCells(rows, subtablesOf(state));
    if (cells.length === 0) throw invalidData("A table needs a list of rows with a cell in it, such as [['Tea', 2]].");
    this.#state = state;
    this.#settings = { ...settings, header, footer };
    this.cells = new Cells(cells);
    this.rowLength = largestOf(cells, (cell) => cell.row + cell.rowspan);
    this.columnLength = largestOf(cells, (cell) => cell.column + cell.colspan);
    applyOptions(this.cells, this.header, this.rowLength - this.footer, settings);
    block?.(this);
    this.#sized = this.#measure();
    this.#text = state.text;
    Cell.attach(cells, {
      sizeOf: (cell) => this.#sizeOf(cell),
      forgetSizes: () => {
        this.#sized = undefined;
      },
      draw: (cell, at) => drawAlone(state, new Cell(cell, 0, 0).style(this.#sizeOf(cell) ?? {}), at),
    });
  }

  /** Sizes a table again, since what its cells hold has changed. */
  static resize(table: Table): void {
    table.#sized = table.#measure();
  }

  /** Sizes a cell as a table of its own. */
  static sizeAlone(state: DocumentState, original: Cell): SizedTable {
    const cell = new Cell(original, 0, 0);
    const { width, colspan: columnLength, rowspan: rowLength } = { ...cell, ...Cell.styleOf(cell) };
    const parts = { cells: [cell], width: width || undefined, rowLength, columnLength, header: 0, footer: 0 };
    return measureTable(state, parts, (subtable) => subtable.#size);
  }

  /** How many rows repeat on every page. */
  get header(): number {
    return Math.min(this.#settings.header ?? 0, this.rowLength);
  }

  set header(rows: boolean | number) {
    this.#change({ header: TABLE_CHECKS.header(rows, 'header') });
  }

  /** How many of the last rows repeat on every page. */
  get footer(): number {
    return Math.min(this.#settings.footer ?? 0, this.rowLength - this.header);
  }

  set footer(rows: boolean | number) {
    this.#change({ footer: TABLE_CHECKS.footer(rows, 'footer') });
  }

  get width(): number {
    return this.#size.width;
  }

  set width(width: number) {
    this.#change({ width: TABLE_CHECKS.width(width, 'width') });
  }

  get columnWidths(): readonly number[] {
    return this.#size.columnWidths;
  }

  set columnWidths(widths: TableOptions['columnWidths']) {
    this.#change({ columnWidths: TABLE_CHECKS.columnWidths(widths, 'columnWidths') });
  }

  get position(): Position {
    return this.#settings.position ?? 'left';
  }

  set position(position: Position) {
    this.#change({ position: TABLE_CHECKS.position(position, 'position') });
  }

  get rowColors(): TableOptions['rowColors'] {
    return this.#settings.rowColors;
  }

  set rowColors(colors: TableOptions['rowColors']) {
    this.#change({ rowColors: TABLE_CHECKS.rowColors(colors, 'rowColors') });
  }

  set cellStyle(style: CellStyle) {
    this.cells.style(style);
  }

  /** Without the headers and footers that page breaks add. */
  get height(): number {
    return this.#size.height;
  }

  get rowHeights(): readonly number[] {
    return this.#size.rowHeights;
  }

  rows(...selector: Selector): Cells {
    return this.cells.rows(...selector);
  }

  row(...selector: Selector): Cells {
    return this.cells.rows(...selector);
  }

  columns(...selector: Selector): Cells {
    return this.cells.columns(...selector);
  }

  column(...selector: Selector): Cells {
    return this.cells.columns(...selector);
  }

  style(cells: Cells, style: CellStyle | CellBlock, block?: CellBlock): void {
    cells.style(style, block);
  }

  /** The block gets the cells of each page, with its rows counted from 0, to change their colours and borders. */
  beforeRenderingPage(block: (page: Cells) => void): void {
    this.#change({ beforeRenderingPage: TABLE_CHECKS.beforeRenderingPage(block, 'beforeRenderingPage') });
  }

  /** Draws it from the cursor, across pages. */
  draw(): void {
    drawTable(this.#state, this.#size);
  }

  get #size(): SizedTable {
    // While the block runs, cells change without telling the table.
    if (!this.#text) return this.#measure();
    this.#sized ??= this.#state.withText(this.#text, () => this.#measure());
    return this.#sized;
  }

  #sizeOf({ row, column, rowspan, colspan }: Cell): Size | undefined {
    if (!this.#sized) return undefined;
    const { columnWidths, rowHeights } = this.#sized;
    return { width: spanned(columnWidths, column, colspan), height: spanned(rowHeights, row, rowspan) };
  }

  #change(changes: TableSettings): void {
    this.#settings = { ...this.#settings, ...changes };
    this.#sized = undefined;
  }

  #measure(): SizedTable {
    const { rowLength, columnLength, header, footer } = this;
    const cells = [...this.cells];
    const refuseSpansOver = (edge: number, where: string): void => {
      const cell = cells.find(({ row, rowspan }) => row < edge && row + rowspan > edge);
      if (cell) throw invalidData(`The cell in row ${cell.row}, column ${cell.column} spans ${where}.`);
    };
    refuseSpansOver(header, 'out of the header');
    refuseSpansOver(rowLength - footer, 'into the footer');
    const parts: TableParts = { ...this.#settings, cells, rowLength, columnLength, header, footer };
    return measureTable(this.#state, parts, (subtable) => subtable.#size);
  }
}
