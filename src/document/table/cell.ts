import * as is from '../../convert/checks.js';
import type { ImageSource } from '../images.js';
import { type CellStyle, cellStyle, defineStyleProperties, SIDES, type StyleProperties } from './cell-style.js';
import type { Table } from './table.js';

/** A list of rows is a subtable. */
export type CellContent = string | number | Date | null | undefined | Table | TableData;

export interface CellOptions extends CellStyle {
  readonly content?: CellContent;
  /** The same as `content`. */
  readonly text?: string | number;
  readonly image?: ImageSource;
  readonly colspan?: number;
  readonly rowspan?: number;
}

export type CellData = CellContent | CellOptions | Cell;
export type TableData = readonly (readonly CellData[])[];

const BASE_STYLE = { borders: SIDES, borderWidth: 1, borderColor: '000000', borderLines: 'solid' };
let defaultStyles: readonly [padded: CellStyle, bare: CellStyle] | undefined;

export interface Cell extends StyleProperties {}

/** One cell. Each key of `CellStyle` is a property of it, as in `cell.backgroundColor = 'eeeeee'`. */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the static block defines the interface's properties
export class Cell {
  /** Its text, which is empty if it holds an image or a subtable. */
  content: string;
  readonly image: ImageSource | undefined;
  readonly subtable: Table | undefined;
  readonly colspan: number;
  readonly rowspan: number;
  /** Where it starts in its table, counted from 0. */
  readonly row: number;
  readonly column: number;
  #style: CellStyle;

  static {
    defineStyleProperties(Cell.prototype, (cell) => cell.#style);
  }

  constructor(
    parts: Pick<Cell, 'content' | 'image' | 'subtable' | 'colspan' | 'rowspan'>,
    row: number,
    column: number,
  ) {
    defaultStyles ??= [cellStyle({ ...BASE_STYLE, padding: 5 }, ''), cellStyle({ ...BASE_STYLE, padding: 0 }, '')];
    this.content = parts.content;
    this.image = parts.image;
    this.subtable = parts.subtable;
    this.colspan = parts.colspan;
    this.rowspan = parts.rowspan;
    this.row = row;
    this.column = column;
    this.#style = #style in parts ? parts.#style : defaultStyles[parts.subtable ? 1 : 0];
  }

  /** All that is set, with each side on its own. Cells that were styled alike share one. */
  static styleOf(cell: Cell): CellStyle {
    return cell.#style;
  }

  /** Lays a checked style over that of each cell. */
  static restyle(cells: Iterable<Cell>, changes: CellStyle): void {
    const changed = new Map<CellStyle, CellStyle>();
    for (const cell of cells) {
      const style = changed.get(cell.#style) ?? { ...cell.#style, ...changes };
      changed.set(cell.#style, style);
      cell.#style = style;
      if (changes.textColor) cell.subtable?.cells.style({ textColor: changes.textColor });
    }
  }

  style(style: CellStyle): this {
    Cell.restyle([this], cellStyle(style, ''));
    return this;
  }
}

/** Says what a subtable is, and makes one of rows. */
export interface Subtables {
  from(content: unknown): Table | undefined;
}

/** A cell for a place in a table. `name` is that place, for messages. */
export function makeCell(data: unknown, subtables: Subtables, row: number, column: number, name: string): Cell {
  if (data instanceof Cell) return new Cell(data, row, column);
  const isOptions = is.isRecord(data) && [Object.prototype, null].includes(Object.getPrototypeOf(data));
  const { text, content = text, image, colspan = 1, rowspan = 1, ...style } = isOptions ? data : { content: data };
  const subtable = subtables.from(content);
  const parts = {
    content: subtable ? '' : textOf(content, name),
    image: is.optional(is.pathOrBytes)(image, `${name}.image`),
    subtable,
    colspan: is.count(colspan, `${name}.colspan`),
    rowspan: is.count(rowspan, `${name}.rowspan`),
  };
  const cell = new Cell(parts, row, column);
  if (isOptions) Cell.restyle([cell], cellStyle(style, name));
  return cell;
}

function textOf(content: unknown, name: string): string {
  if (content === null || content === undefined) return '';
  if (content instanceof Date) return content.toISOString().slice(0, 10);
  if (['string', 'number', 'bigint'].includes(typeof content)) return String(content);
  return is.reject(name, 'text, a number, a cell, a table, rows, or an object with content or image', content);
}
