// Turns a sized table into a box that `flow` can paginate. Its lengths are points, which `flow` treats as pixels.
import type { BlockBox, Box, PaintedBox, TableBox, TableCell, TableRow, TableSection } from '../../boxes/box.js';
import { bareSource, blockBox, type Source } from '../../boxes/content.js';
import { deriveStyle, INITIAL_STYLE } from '../../css/compute-style.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import { scaledSize } from '../images.js';
import type { DocumentState } from '../state.js';
import { fitText } from '../text/place-text.js';
import type { TextLine, TypesetText } from '../text/typeset-text.js';
import { Cell } from './cell.js';
import { imageOptionsOf } from './cell-style.js';
import type { HtmlPart } from './html-cell.js';
import {
  footerHeightOf,
  fragmentsAndOptionsOf,
  isInFooter,
  paddingOf,
  type SizedTable,
  spanned,
  textWidthOf,
} from './measure-table.js';

/**
 * One line of a cell that is taller than a page, or one page's part of its HTML, or else its image. A page may end between
 * these.
 */
export interface Strip {
  readonly line?: TextLine;
  readonly html?: HtmlPart;
  readonly options?: TypesetText['options'];
}

/** The height that a row has on a page of its own, and on the page where it is likely to start. */
interface RowRoom {
  readonly whole: number;
  readonly left: number;
}

export class TableBoxes {
  /** What each box stands for. */
  readonly cells = new Map<PaintedBox | undefined, Cell>();
  readonly strips = new Map<PaintedBox | undefined, Strip>();
  readonly #state: DocumentState;
  readonly #styles = new Map<string, ComputedStyle>();
  #treeOrder = 0;

  constructor(state: DocumentState) {
    this.#state = state;
  }

  /** `pageHeight` is that of an empty page. Rows that it can hold are never split. `left` is what the first page has. */
  tableBox(table: SizedTable, pageHeight: number, left = pageHeight): TableBox {
    const { header, width } = table;
    const footerStart = table.rowLength - table.footer;
    const rows = this.#rowsOf(table, pageHeight, left);
    const section = (display: ComputedStyle['display'], own: TableRow[]): TableSection[] =>
      own.length > 0 ? [{ kind: 'table-part', ...this.#source({ display }), rows: own }] : [];
    return {
      kind: 'table',
      ...this.#source({ display: 'table', tableLayout: 'fixed', width, borderSpacing: { x: 0, y: 0 } }),
      captions: [],
      columns: [],
      columnCount: table.columnLength,
      head: section('table-header-group', rows.slice(0, header))[0],
      bodies: section('table-row-group', rows.slice(header, footerStart)),
      foot: section('table-footer-group', rows.slice(footerStart))[0],
    };
  }

  /** Rows that spans tie together are split, or move, as one. */
  #rowsOf(table: SizedTable, pageHeight: number, firstPage: number): TableRow[] {
    const { header, rowLength, rowHeights } = table;
    const room = pageHeight - spanned(rowHeights, 0, header) - footerHeightOf(table);
    const byRow = Array.from({ length: rowLength }, (): Cell[] => []);
    for (const cell of table.cells) byRow[cell.row].push(cell);
    const rows: TableRow[] = [];
    // An estimate, which only tells HTML where to break. If it is wrong, a page is left less full.
    let left = firstPage - (pageHeight - room);
    for (let start = 0, end = 1; start < rowLength; start = end++) {
      for (let row = start; row < end; row++) for (const cell of byRow[row]) end = Math.max(end, row + cell.rowspan);
      const splits =
        spanned(rowHeights, start, end - start) > (start < header || isInFooter(table, start) ? pageHeight : room);
      for (let row = start; row < end; row++) {
        const source = this.#source({
          display: 'table-row',
          height: rowHeights[row],
          breakBefore: row > start && !splits ? 'avoid' : 'auto',
          breakInside: splits ? 'auto' : 'avoid',
        });
        const cells = byRow[row].map((cell) => this.#cellBox(table, cell, splits, { whole: room, left }));
        rows.push({ kind: 'table-part', ...source, cells });
        if (row >= header) left -= rowHeights[row];
        if (left < 0) left = splits ? room + (left % room) : room - rowHeights[row];
      }
    }
    return rows;
  }

  /** A cell that no page break runs through is drawn whole, and needs no content here. */
  #cellBox(table: SizedTable, cell: Cell, splits: boolean, outer: RowRoom): TableCell {
    const { top, bottom } = paddingOf(Cell.styleOf(cell));
    const subtable = table.subtables.get(cell);
    const room = { whole: outer.whole - top - bottom, left: outer.left - top - bottom };
    const children: Box[] = subtable
      ? [this.tableBox(subtable, room.whole, room.left)]
      : splits
        ? this.#stripsOf(table, cell, room)
        : [];
    const padding = children.length > 0 && {
      paddingTop: top,
      paddingBottom: bottom,
      boxDecorationBreak: 'clone' as const,
    };
    const box = blockBox(this.#source({ display: 'table-cell', verticalAlign: 'top', ...padding }), children);
    box.column = cell.column;
    box.colSpan = cell.colspan;
    box.rowSpan = cell.rowspan;
    this.cells.set(box, cell);
    return box;
  }

  #stripsOf(table: SizedTable, cell: Cell, { whole, left }: RowRoom): BlockBox[] {
    const state = this.#state;
    const style = Cell.styleOf(cell);
    if (cell.image) return [this.#strip(scaledSize(state.images.open(cell.image), imageOptionsOf(style)).height, {})];
    const width = textWidthOf(cell, table.columnWidths);
    // A header or a footer that takes over half a page does not repeat, so a row always has some room.
    const room = Math.max(whole, state.room().whole / 4);
    const parts = Cell.htmlOf(cell)?.parts(state, width, room, left > 0 && left < room - 1 ? left : room);
    if (parts) return parts.map((html) => this.#strip(html.height, { html }));
    const [fragments, options] = fragmentsAndOptionsOf(state, cell);
    const { text, filled } = state.withText(table.text, () =>
      fitText(state, fragments, { width, height: Infinity }, options),
    );
    let above = -(filled.lines[0]?.lineGap ?? 0);
    return filled.lines.map((line) => {
      const height = line.baseline + line.descender - above;
      above += height;
      return this.#strip(height, { line, options: text.options });
    });
  }

  #strip(height: number, strip: Strip): BlockBox {
    const box = blockBox(this.#source({ display: 'block', height, overflowY: 'hidden', breakInside: 'avoid' }), []);
    this.strips.set(box, strip);
    return box;
  }

  #source(changes: Partial<ComputedStyle>): Source {
    const key = Object.values(changes).join();
    const style = this.#styles.get(key) ?? deriveStyle(INITIAL_STYLE, changes);
    this.#styles.set(key, style);
    return bareSource(style, this.#treeOrder++);
  }
}
