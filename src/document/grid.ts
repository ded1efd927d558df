// Grids follow Prawn's manual: https://prawnpdf.org/manual.pdf
import * as is from '../convert/options/checks.js';
import type { Block } from './blocks.js';
import type { DocumentBase } from './document.js';
import { type ColorValue, length, misuse, type Point } from './values.js';

export interface GridOptions {
  readonly columns: number;
  readonly rows: number;
  /** Stands for both of the others. */
  readonly gutter?: number;
  readonly rowGutter?: number;
  readonly columnGutter?: number;
}

export type GridSlot = readonly [row: number, column: number];

/** One slot of a grid, or a rectangle of them. */
export interface GridBox {
  readonly name: string;
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
  readonly width: number;
  readonly height: number;
  readonly topLeft: Point;
  readonly topRight: Point;
  readonly bottomLeft: Point;
  readonly bottomRight: Point;
  boundingBox<Result>(block: Block<Result>): Result;
  /** Draws its outline and its name, as an aid to design. */
  show(color?: ColorValue): void;
}

const gutter = is.optional(length);
const gridOptions = is.shape({ columns: is.count, rows: is.count, gutter, rowGutter: gutter, columnGutter: gutter });

/** Divides the bounds in which it was defined. Rows and columns count from 0, from the top left. */
export class Grid {
  readonly rows: number;
  readonly columns: number;
  readonly rowGutter: number;
  readonly columnGutter: number;
  readonly rowHeight: number;
  readonly columnWidth: number;
  readonly #document: DocumentBase;
  readonly #top: number;

  constructor(document: DocumentBase, options: GridOptions) {
    const { rows, columns, gutter, rowGutter, columnGutter } = gridOptions(options, '');
    this.#document = document;
    this.#top = document.bounds.height;
    this.rows = rows;
    this.columns = columns;
    this.rowGutter = gutter ?? rowGutter ?? 0;
    this.columnGutter = gutter ?? columnGutter ?? 0;
    this.rowHeight = (this.#top - this.rowGutter * (rows - 1)) / rows;
    this.columnWidth = (document.bounds.width - this.columnGutter * (columns - 1)) / columns;
  }

  /** The box from one slot to another. */
  box(from: GridSlot, to = from): GridBox {
    const [a, b] = [from, to].map((slot) => this.#cornerOf(slot));
    const [left, right] = [Math.min(a[0], b[0]), Math.max(a[0], b[0]) + this.columnWidth];
    const [top, bottom] = [Math.max(a[1], b[1]), Math.min(a[1], b[1]) - this.rowHeight];
    const size = { width: right - left, height: top - bottom };
    const name = from === to ? from.join() : `${from}:${to}`;
    const boundingBox = <Result>(block: Block<Result>): Result => this.#document.boundingBox([left, top], size, block);
    return {
      name,
      left,
      right,
      top,
      bottom,
      ...size,
      topLeft: [left, top],
      topRight: [right, top],
      bottomLeft: [left, bottom],
      bottomRight: [right, bottom],
      boundingBox,
      show: (color = 'cccccc') => boundingBox(() => this.#outline(name, color)),
    };
  }

  showAll(color?: ColorValue): void {
    for (let row = 0; row < this.rows; row++) {
      for (let column = 0; column < this.columns; column++) this.box([row, column]).show(color);
    }
  }

  #cornerOf([row, column]: GridSlot): Point {
    if (!(row >= 0 && row < this.rows && column >= 0 && column < this.columns)) {
      const size = `${this.rows} rows and ${this.columns} columns`;
      throw misuse(`The grid has no row ${row}, column ${column}: it has ${size}, counted from 0.`);
    }
    return [column * (this.columnWidth + this.columnGutter), this.#top - row * (this.rowHeight + this.rowGutter)];
  }

  #outline(name: string, color: ColorValue): void {
    const document = this.#document;
    document.textBox(name);
    document.saveGraphicsState(() => {
      document.strokeColor(color);
      document.strokeBounds();
    });
  }
}
