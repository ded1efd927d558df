// Selections of cells follow prawn-table's manual: https://prawnpdf.org/prawn-table-manual.pdf
import * as is from '../../convert/options/checks.js';
import { sum } from '../../core/numbers.js';
import { optionsAndBlock } from '../blocks.js';
import { integer, optionsOf } from '../values.js';
import { Cell } from './cell.js';
import { type CellStyle, cellStyle, defineStyleProperties, type StyleProperties } from './cell-style.js';

/**
 * Rows or columns, counted from 0 within the selection, or back from -1: one, a list, or a range with both its ends,
 * as `(1, -1)` or `({ from: 1 })`.
 */
export type Selector =
  | [index: number]
  | [from: number, to: number]
  | [indexes: readonly number[]]
  | [range: { readonly from?: number; readonly to?: number }];

export type CellBlock = (cell: Cell) => void;

const range = optionsOf({ from: integer, to: integer });

/** The cells by row or by column, with the first and the last that they cover. */
interface Lines {
  readonly cells: ReadonlyMap<number, readonly Cell[]>;
  readonly first: number;
  readonly last: number;
}

export interface Cells extends StyleProperties {}

/**
 * A selection of a table's cells. Assigning a key of `CellStyle` sets it on them all. Reading gives the first's, but
 * `width` and `height` are those of all its columns and rows together.
 */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the static block defines the interface's properties
export class Cells implements Iterable<Cell> {
  readonly #cells: readonly Cell[];
  readonly #lines: { row?: Lines; column?: Lines } = {};

  static {
    defineStyleProperties(Cells.prototype, (cells, key) =>
      key === 'width' || key === 'height' ? cells.#extent(key) : cells.#cells[0]?.[key],
    );
  }

  constructor(cells: readonly Cell[]) {
    this.#cells = cells;
  }

  get length(): number {
    return this.#cells.length;
  }

  [Symbol.iterator](): Iterator<Cell> {
    return this.#cells.values();
  }

  rows(...selector: Selector): Cells {
    return this.#select('row', selector);
  }

  row(...selector: Selector): Cells {
    return this.#select('row', selector);
  }

  columns(...selector: Selector): Cells {
    return this.#select('column', selector);
  }

  column(...selector: Selector): Cells {
    return this.#select('column', selector);
  }

  /** The cell that starts in a row and a column of the selection. */
  at(row: number, column: number): Cell | undefined {
    const wanted = this.#position('column', column);
    return this.row(row).#cells.find((cell) => cell.column === wanted);
  }

  filter(test: (cell: Cell) => unknown): Cells {
    return new Cells(this.#cells.filter((cell) => test(cell)));
  }

  forEach(block: CellBlock): void {
    for (const cell of this.#cells) block(cell);
  }

  /** Sets a style on every cell, and then calls the block with each. */
  style(style: CellStyle | CellBlock, block?: CellBlock): this {
    const [changes, each] = optionsAndBlock<CellStyle, CellBlock>(style, block);
    if (changes) Cell.restyle(this.#cells, cellStyle(changes, ''));
    if (each) this.forEach(each);
    return this;
  }

  /** Undefined while the size of any cell is unknown. */
  #extent(side: 'width' | 'height'): number | undefined {
    const sizes = new Map<number, number>();
    for (const cell of this.#cells) {
      const size = cell[side];
      if (size === undefined) return undefined;
      const [start, span] = side === 'width' ? [cell.column, cell.colspan] : [cell.row, cell.rowspan];
      // A cell in a single row or column gives that one's size. A spanning cell's size can only be divided among them.
      for (let at = start; at < start + span; at++) if (span === 1 || !sizes.has(at)) sizes.set(at, size / span);
    }
    return sum([...sizes.values()]);
  }

  #linesBy(axis: 'row' | 'column'): Lines {
    const known = this.#lines[axis];
    if (known) return known;
    const cells = new Map<number, Cell[]>();
    let [first, last] = [Infinity, -Infinity];
    for (const cell of this.#cells) {
      const at = cell[axis];
      if (!cells.get(at)?.push(cell)) cells.set(at, [cell]);
      first = Math.min(first, at);
      last = Math.max(last, at + (axis === 'row' ? cell.rowspan : cell.colspan) - 1);
    }
    this.#lines[axis] = { cells, first, last };
    return this.#lines[axis];
  }

  #position(axis: 'row' | 'column', given: unknown): number {
    const { first, last } = this.#linesBy(axis);
    const at = integer(given, axis);
    return at < 0 ? last + 1 + at : first + at;
  }

  #select(axis: 'row' | 'column', [given, end]: Selector): Cells {
    const { cells } = this.#linesBy(axis);
    let wanted: Iterable<number>;
    if (end !== undefined || is.isRecord(given)) {
      const { from = 0, to = -1 } = end === undefined ? range(given, axis) : { from: given, to: end };
      const [low, high] = [this.#position(axis, from), this.#position(axis, to)];
      wanted = [...cells.keys()].filter((at) => at >= low && at <= high);
    } else wanted = new Set([given].flat().map((each) => this.#position(axis, each)));
    return new Cells([...wanted].flatMap((at) => cells.get(at) ?? []));
  }
}
