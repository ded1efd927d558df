import * as is from '../../convert/options/checks.js';
import type { Size } from '../../core/geometry.js';
import type { HtmlOptions } from '../html/html-call.js';
import type { ImageSource } from '../images.js';
import { misuse, type Point } from '../values.js';
import {
  affectsSize,
  type CellStyle,
  cellStyle,
  defineStyleProperties,
  SIDES,
  type StyleProperties,
} from './cell-style.js';
import { CellHtml } from './html-cell.js';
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
  /** See `HtmlCellOptions`. */
  readonly html?: undefined;
}

/** A cell of HTML. That must load, so the call that takes it gives a promise. */
export interface HtmlCellOptions
  extends CellStyle,
    Pick<CellOptions, 'colspan' | 'rowspan'>,
    Pick<HtmlOptions, 'css' | 'data'> {
  readonly html: string | Uint8Array;
}

export type CellData = CellContent | CellOptions | Cell;
export type TableData = readonly (readonly CellData[])[];
export type HtmlCellData = CellData | HtmlCellOptions | HtmlTableData;
export type HtmlTableData = readonly (readonly HtmlCellData[])[];

/** What a cell needs of its table. */
export interface SizingTable {
  /** Undefined if the table has changed since it was last sized. */
  sizeOf(cell: Cell): Size | undefined;
  forgetSizes(): void;
  /** Draws one of its cells alone. */
  draw(cell: Cell, at: Point | undefined): void;
}

const BASE_STYLE = { borders: SIDES, borderWidth: 1, borderColor: '000000', borderLines: 'solid' };
let defaultStyles: readonly [padded: CellStyle, bare: CellStyle] | undefined;

export interface Cell extends StyleProperties {}

/**
 * One cell. Each key of `CellStyle` is a property of it, as in `cell.backgroundColor = 'eeeeee'`. Once its table is
 * sized, `width` and `height` are those that it is drawn at.
 */
// biome-ignore lint/suspicious/noUnsafeDeclarationMerging: the static block defines the interface's properties
export class Cell {
  /** Its text, which is empty if it holds an image, HTML or a subtable. */
  content: string;
  readonly image: ImageSource | undefined;
  readonly subtable: Table | undefined;
  readonly colspan: number;
  readonly rowspan: number;
  /** Where it starts in its table, counted from 0. */
  readonly row: number;
  readonly column: number;
  #style: CellStyle;
  readonly #html: CellHtml | undefined;
  #table: SizingTable | undefined;

  static {
    defineStyleProperties(Cell.prototype, (cell, key) => {
      const size = key === 'width' || key === 'height' ? cell.#table?.sizeOf(cell)?.[key] : undefined;
      return size ?? cell.#style[key];
    });
  }

  constructor(
    parts: Pick<Cell, 'content' | 'image' | 'subtable' | 'colspan' | 'rowspan'>,
    row: number,
    column: number,
    html?: CellHtml,
  ) {
    defaultStyles ??= [cellStyle({ ...BASE_STYLE, padding: 5 }, ''), cellStyle({ ...BASE_STYLE, padding: 0 }, '')];
    this.content = parts.content;
    this.image = parts.image;
    this.subtable = parts.subtable;
    this.colspan = parts.colspan;
    this.rowspan = parts.rowspan;
    this.row = row;
    this.column = column;
    this.#html = #style in parts ? parts.#html : html;
    this.#style = #style in parts ? parts.#style : defaultStyles[parts.subtable ? 1 : 0];
  }

  /** All that is set, with each side on its own. Cells that were styled alike share one. */
  static styleOf(cell: Cell): CellStyle {
    return cell.#style;
  }

  static htmlOf(cell: Cell): CellHtml | undefined {
    return cell.#html;
  }

  /** Ties the cells to the table that has sized them. */
  static attach(cells: Iterable<Cell>, table: SizingTable): void {
    for (const cell of cells) cell.#table = table;
  }

  /** Lays a checked style over that of each cell. */
  static restyle(cells: Iterable<Cell>, changes: CellStyle): void {
    const changed = new Map<CellStyle, CellStyle>();
    const resizes = affectsSize(changes);
    for (const cell of cells) {
      if (resizes) cell.#table?.forgetSizes();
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

  /** Draws it alone, with its top left corner at a point of the bounds, or else at the cursor. The cursor stays. */
  draw(at?: Point): void {
    if (!this.#table) throw misuse('A cell cannot be drawn alone while its table is being styled or drawn.');
    this.#table.draw(this, at);
  }
}

/** Gives the subtable that a cell's content is, or that its rows make. */
export type Subtables = (content: unknown) => Table | undefined;

/** Whether it is a plain object, and not a date, a table or a ready-made cell. */
export function isCellOptions(data: unknown): data is Readonly<Record<string, unknown>> {
  return is.isRecord(data) && [Object.prototype, null].includes(Object.getPrototypeOf(data));
}

/** A cell for a place in a table. `name` is that place, for messages. */
export function makeCell(data: unknown, subtables: Subtables, row: number, column: number, name: string): Cell {
  if (data instanceof Cell) return new Cell(data, row, column);
  const isOptions = isCellOptions(data);
  const { text, content = text, image, colspan = 1, rowspan = 1, ...rest } = isOptions ? data : { content: data };
  const [html, style] = takeHtml(rest, name);
  if (html && (content ?? image) !== undefined)
    throw misuse(`The cell ${name} has html, so it can have no content or image.`);
  const subtable = subtables(content);
  const parts = {
    content: subtable ? '' : cellText(content, name),
    image: is.optional(is.pathOrBytes)(image, `${name}.image`),
    subtable,
    colspan: is.count(colspan, `${name}.colspan`),
    rowspan: is.count(rowspan, `${name}.rowspan`),
  };
  const cell = new Cell(parts, row, column, html);
  if (isOptions) Cell.restyle([cell], cellStyle(style, name));
  return cell;
}

/** Separates a cell's HTML, if it has any, from its style. */
function takeHtml(options: Readonly<Record<string, unknown>>, name: string): [CellHtml | undefined, object] {
  if (!('html' in options)) return [undefined, options];
  const { html, css, data, ...style } = options;
  if (html === undefined || html === null) return [undefined, style];
  const source = html instanceof Uint8Array ? html : is.text(html, `${name}.html`);
  return [new CellHtml(source, { css, data } as HtmlOptions), style];
}

function cellText(content: unknown, name: string): string {
  if (content === null || content === undefined) return '';
  if (content instanceof Date) return dayOf(content, name);
  if (['string', 'number', 'bigint'].includes(typeof content)) return String(content);
  return is.reject(name, 'text, a number, a cell, a table, rows, or an object with content, html or image', content);
}

/** `new Date(2024, 0, 15)` is local midnight, and `new Date('2024-01-15')` is UTC's. Both mean the 15th. */
function dayOf(date: Date, name: string): string {
  if (Number.isNaN(date.getTime())) is.reject(name, 'a valid date', String(date));
  const local = new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString();
  return (local.endsWith('T00:00:00.000Z') ? local : date.toISOString()).slice(0, 10);
}
