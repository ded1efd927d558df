// Sizes a table's columns and rows from what its cells hold.
import type { Edges, Size } from '../../core/geometry.js';
import { sum } from '../../core/numbers.js';
import { scaledSize } from '../images.js';
import type { DocumentState } from '../state.js';
import { fragmentsOf } from '../text/markup.js';
import { fitText, widthOf } from '../text/place-text.js';
import type { TextBoxOptions, TextFragment, TextSettings } from '../text/text-options.js';
import { TypesetText } from '../text/typeset-text.js';
import { Cell } from './cell.js';
import { type CellStyle, imageOptionsOf, textOptionsOf } from './cell-style.js';
import { columnRanges, columnWidths, keepWordsWhole, SLACK, type WidthDemand } from './column-widths.js';
import type { Table } from './table.js';
import type { TableSettings } from './table-options.js';

export interface TableParts extends TableSettings {
  readonly cells: readonly Cell[];
  readonly rowLength: number;
  readonly columnLength: number;
  readonly header: number;
  readonly footer: number;
}

export interface SizedTable extends Omit<TableParts, 'columnWidths'> {
  readonly width: number;
  readonly height: number;
  readonly columnWidths: readonly number[];
  readonly rowHeights: readonly number[];
  readonly subtables: ReadonlyMap<Cell, SizedTable>;
  /** What the document had set when the table was measured, which its text is drawn with too. */
  readonly text: TextSettings;
}

/** A number with its sign and its currency or unit, which belong on one line: "-1 234,50 €", "CHF 1'200.–". */
const AMOUNT = /^(\p{L}{1,3}\P{L})?[\p{Sc}\p{P}\p{Zs}+−]*\d[\d\p{Sc}\p{P}\p{Zs}]{0,24}(\p{L}{1,3}\.?)?$/u;

export function paddingOf(style: CellStyle): Edges {
  const { paddingTop: top = 0, paddingRight: right = 0, paddingBottom: bottom = 0, paddingLeft: left = 0 } = style;
  return { top, right, bottom, left };
}

export function spanned(sizes: readonly number[], start: number, count: number): number {
  let size = 0;
  for (let index = start; index < start + count; index++) size += sizes[index];
  return size;
}

export function isInFooter({ rowLength, footer }: SizedTable, row: number): boolean {
  return row >= rowLength - footer;
}

export function footerHeightOf({ rowHeights, rowLength, footer }: SizedTable): number {
  return spanned(rowHeights, rowLength - footer, footer);
}

export function fragmentsAndOptionsOf(state: DocumentState, cell: Cell): [readonly TextFragment[], TextBoxOptions] {
  const options = textOptionsOf(Cell.styleOf(cell));
  return [fragmentsOf(state, cell.content, options), options];
}

/** The width that a cell's text is set in. */
export function textWidthOf(cell: Cell, widths: readonly number[]): number {
  const { left, right } = paddingOf(Cell.styleOf(cell));
  return spanned(widths, cell.column, cell.colspan) - left - right + SLACK;
}

export function measureTable(
  state: DocumentState,
  parts: TableParts,
  sizeOf: (subtable: Table) => SizedTable,
): SizedTable {
  const { cells, rowLength, columnLength } = parts;
  const subtables = new Map(cells.flatMap((cell) => (cell.subtable ? [[cell, sizeOf(cell.subtable)] as const] : [])));
  const ruler = new CellRuler(state, subtables);
  const available = Math.max(state.bounds.width, parts.width ?? 0);
  const fixed = Array.from({ length: columnLength }, (_, column) => parts.columnWidths?.(column));
  const flexible = cells.filter((cell) => cell.colspan > 1 || fixed[cell.column] === undefined);
  const demands = flexible.map((cell) => ruler.demandOf(cell, available));
  const ranges = columnRanges(demands, fixed);
  let widths = columnWidths(ranges, parts.width, available);
  if (ranges.some(({ natural }, column) => widths[column] < natural)) {
    const words = demands.map((demand, index) => ({
      ...demand,
      min: Math.min(demand.natural, ruler.wordWidthOf(flexible[index])),
    }));
    widths = keepWordsWhole(
      ranges,
      widths,
      columnRanges(words, fixed).map(({ min }) => min),
    );
  }

  const rowHeights = new Array<number>(rowLength).fill(0);
  for (const cell of cells) {
    const share = ruler.heightOf(cell, widths) / cell.rowspan;
    for (let row = cell.row; row < cell.row + cell.rowspan; row++) rowHeights[row] = Math.max(rowHeights[row], share);
  }
  const size = { width: sum(widths), height: sum(rowHeights) };
  return { ...parts, ...size, columnWidths: widths, rowHeights, subtables, text: state.text };
}

/** Measures single cells, with their padding. */
class CellRuler {
  readonly #state: DocumentState;
  readonly #subtables: SizedTable['subtables'];
  readonly #letterWidths = new Map<CellStyle, number>();

  constructor(state: DocumentState, subtables: SizedTable['subtables']) {
    this.#state = state;
    this.#subtables = subtables;
  }

  demandOf(cell: Cell, available: number): WidthDemand {
    const { column, colspan: span } = cell;
    const style = Cell.styleOf(cell);
    if (style.width !== undefined) return { column, span, min: style.width, natural: style.width, max: style.width };
    const { left, right } = paddingOf(style);
    const [least, content] = this.#contentWidths(cell, style);
    const { minWidth: min = least + left + right, maxWidth = Infinity } = style;
    const natural = Math.max(min, Math.min(content + left + right, maxWidth));
    return { column, span, min, natural, max: Math.max(natural, Math.min(available, maxWidth)) };
  }

  /** The width that keeps each word of its text whole. An amount counts as one word. */
  wordWidthOf(cell: Cell): number {
    const { left, right } = paddingOf(Cell.styleOf(cell));
    const html = Cell.htmlOf(cell);
    if (html) return html.widths().min + left + right;
    const [fragments, options] = fragmentsAndOptionsOf(this.#state, cell);
    const text = new TypesetText(this.#state, fragments, options);
    const isAmount = AMOUNT.test(fragments.map((each) => each.text).join(''));
    return (isAmount ? text.width : text.widestWord) + left + right;
  }

  heightOf(cell: Cell, widths: readonly number[]): number {
    const style = Cell.styleOf(cell);
    if (style.height !== undefined) return style.height;
    const { top, bottom } = paddingOf(style);
    return (this.#blockSize(cell)?.height ?? this.#textHeight(cell, widths)) + top + bottom;
  }

  /** The size of its image or subtable, if it has one. */
  #blockSize(cell: Cell): Size | undefined {
    if (!cell.image) return this.#subtables.get(cell);
    return scaledSize(this.#state.images.open(cell.image), imageOptionsOf(Cell.styleOf(cell)));
  }

  /** Text may be squeezed down to the width of an M. */
  #contentWidths(cell: Cell, style: CellStyle): [min: number, natural: number] {
    const state = this.#state;
    const block = this.#blockSize(cell);
    if (block) return [block.width, block.width];
    const [fragments, options] = fragmentsAndOptionsOf(state, cell);
    const natural = Math.min(Cell.htmlOf(cell)?.widths().max ?? widthOf(state, fragments, options), state.bounds.width);
    const letter = this.#letterWidths.get(style) ?? widthOf(state, [{ text: 'M' }], options);
    this.#letterWidths.set(style, letter);
    return [Math.min(natural, letter), natural];
  }

  #textHeight(cell: Cell, widths: readonly number[]): number {
    const parts = Cell.htmlOf(cell)?.parts(this.#state, textWidthOf(cell, widths));
    if (parts) return parts[0]?.height ?? 0;
    const [fragments, options] = fragmentsAndOptionsOf(this.#state, cell);
    const box = { width: textWidthOf(cell, widths), height: Infinity };
    const { lines, height } = fitText(this.#state, fragments, box, options).filled;
    return height + (lines.at(-1)?.lineGap ?? 0);
  }
}
