// Chooses the rows of one page, and where the page cuts through cells.
// https://drafts.csswg.org/css-tables-3/#fragmentation

import type { TableCell, TableRow, TableSection } from '../../boxes/box.js';
import type { Edges } from '../../core/geometry.js';
import type { Steps } from '../../core/steps.js';
import { avoidsBreakInside, mayForceBreak, movedWhole } from '../breaking/breaks.js';
import { leavesMuchEmpty } from '../breaking/policy.js';
import { layoutBox } from '../dispatch/layout-box.js';
import type { Resume, Stop } from '../model/resume.js';
import { EPSILON, type ForcedBreak, fits, type Laid, type Room, roomBelow } from '../model/space.js';
import { cellSpace, isCollapsed, type MeasuredRow, measureBand } from './measure-rows.js';
import { endsStep } from './pauses.js';
import { arrangesPage, breakBetweenRows, unbrokenSpan } from './row-breaks.js';
import type { TableGrid } from './table-grid.js';

/** A cell that a page break runs through. */
export interface OpenCell {
  readonly cell: TableCell;
  /** The row that it starts in. */
  readonly row: TableRow;
  readonly border: Edges;
  /** How many rows it has yet to span. */
  readonly span: number;
  /** Where its content goes on. Undefined if it has not begun. */
  readonly content: Resume | 'done' | undefined;
}

/** The part of such a cell that stands on this page. */
export interface CellSlice {
  readonly open: OpenCell;
  /** Undefined if none of its content stands here. */
  readonly laid: Laid | undefined;
  readonly isContinued: boolean;
  /** The placed row that it starts at. */
  readonly first: number;
}

export interface PlacedRow {
  readonly measured: MeasuredRow;
  readonly y: number;
  height: number;
  /** It began on an earlier page. */
  readonly isContinued: boolean;
}

export interface RowPosition {
  readonly section: number;
  readonly row: number;
  /** The band that holds the row, if that is measured already. */
  readonly band: readonly MeasuredRow[] | undefined;
  /** How much of the row stands on earlier pages. Undefined if it has not begun. */
  readonly consumed: number | undefined;
  readonly openCells: readonly OpenCell[];
}

export const FIRST_ROW: RowPosition = { section: 0, row: 0, band: undefined, consumed: undefined, openCells: [] };

export interface Placement {
  readonly rows: readonly PlacedRow[];
  /** The cells that began on an earlier page or go on on the next. */
  readonly slices: ReadonlyMap<TableCell, CellSlice>;
  readonly next?: RowPosition & { readonly stop: Stop };
  readonly forcedBreak?: ForcedBreak;
}

function* rowsFrom(
  grid: TableGrid,
  sections: readonly TableSection[],
  from: RowPosition,
): Generator<[MeasuredRow, RowPosition]> {
  let { band, row, consumed } = from;
  for (let section = from.section; section < sections.length; section++) {
    for (; row < sections[section].rows.length; row++) {
      if (!band || row >= band[0].index + band.length) band = measureBand(grid, sections[section], row);
      const measured = band[row - band[0].index];
      if (isCollapsed(measured.section, measured.row)) continue;
      yield [measured, { section, row, band, consumed, openCells: FIRST_ROW.openCells }];
      consumed = undefined;
    }
    [band, row] = [undefined, 0];
  }
}

/** Stacks all rows of the sections from `top`, with no page to end them. */
export function* stackRows(grid: TableGrid, sections: readonly TableSection[], top: number): Steps<PlacedRow[]> {
  const rows: PlacedRow[] = [];
  let y = top;
  for (const [measured] of rowsFrom(grid, sections, FIRST_ROW)) {
    rows.push({ measured, y, height: measured.height, isContinued: false });
    y += measured.height + grid.measures.spacing.y;
    if (endsStep(grid, rows.length - 1)) yield;
  }
  return rows;
}

function lastShownRow(sections: readonly TableSection[]): TableRow | undefined {
  for (let index = sections.length - 1; index >= 0; index--) {
    const row = sections[index].rows.findLast((each) => !isCollapsed(sections[index], each));
    if (row) return row;
  }
  return undefined;
}

export interface RowSpace {
  /** Where the first row goes. */
  readonly top: number;
  /** It counts from y = 0, and leaves out what repeats on each page. */
  readonly room: Room;
  /** What must fit below the last row. If infinite, the table may not end on this page. */
  readonly tail: number;
}

/** Fills one page. Each cell is laid out in its room once at most, so nested tables do not multiply the work. */
export class RowPlacer {
  readonly #grid: TableGrid;
  readonly #space: RowSpace;
  readonly #rows: PlacedRow[] = [];
  readonly #positions: RowPosition[] = [];
  readonly #slices = new Map<TableCell, CellSlice>();

  constructor(grid: TableGrid, space: RowSpace) {
    this.#grid = grid;
    this.#space = space;
  }

  /** Returns undefined if no row should stand on this page. */
  place(sections: readonly TableSection[], from: RowPosition): Placement | undefined {
    const { table, spacing } = this.#grid.measures;
    const { room, top, tail } = this.#space;
    const rows = this.#rows;
    const lastRow = lastShownRow(sections);
    for (const open of from.openCells) this.#slice(open, 0, top, true, room.atTop);
    // How many rows stand above the last break that nobody asked to avoid.
    let goodBreak = room.atTop ? undefined : 0;
    // The page should not end before this many rows, as it would cut a spanning cell that is to stay whole.
    let tiedUntil = 0;
    for (const [measured, position] of rowsFrom(this.#grid, sections, from)) {
      this.#positions.push(position);
      const above = rows.at(-1);
      const rule = above ? breakBetweenRows(table, above.measured, measured, room) : 'avoid';
      if (typeof rule === 'object') return this.#breakBefore(rows.length, rule.stop, rule);
      if (rule === 'auto' && rows.length >= tiedUntil) goodBreak = rows.length;
      if (measured.startsSpan) tiedUntil = Math.max(tiedUntil, rows.length + unbrokenSpan(measured, room));
      const y = above ? above.y + above.height + spacing.y : top;
      const outcome = this.#placeRow(measured, y, position.consumed, measured.row === lastRow ? tail : 0);
      if (outcome === 'moved') {
        const kept = goodBreak === undefined ? undefined : rows.at(goodBreak)?.measured.row;
        const stop: Stop = kept
          ? { reason: 'keep-with-next', origin: kept.origin }
          : movedWhole(measured.row, room.kind);
        return this.#breakBefore(goodBreak ?? rows.length, stop);
      }
      if (outcome === 'split') return this.#breakInside(position);
    }
    return { rows, slices: this.#slicesWhere((slice) => this.#replacesWhole(slice)) };
  }

  #placeRow(measured: MeasuredRow, y: number, consumed: number | undefined, tail: number): 'whole' | 'moved' | 'split' {
    const { room } = this.#space;
    const { context } = this.#grid;
    const index = this.#rows.length;
    const isContinued = consumed !== undefined;
    const mayMove = index > 0 || !room.atTop;
    // Of a row that began earlier, only a height beyond that of its content is still owed.
    const owed = measured.height > measured.contentHeight ? measured.height - (consumed ?? 0) : 0;
    const least = isContinued ? Math.max(0, owed) : measured.height;
    const add = (height: number): void => {
      this.#rows.push({ measured, y, height, isContinued });
    };

    let content = this.#contentEndingAt(index, y);
    const fitsWhole = content.isComplete && fits(y + Math.max(least, content.height) + tail, room);
    if (!isContinued && (!fitsWhole || measured.row.cells.some((cell) => mayForceBreak(cell, context)))) {
      if (!fitsWhole && mayMove && this.#shouldMove(measured, y)) return 'moved';
      const slices = this.#sliceRow(measured, index, y, !mayMove);
      if (slices.some((slice) => !slice.laid && slice.open.span === 1)) return 'moved';
      content = this.#contentEndingAt(index, y);
    }

    const height = Math.max(least, content.height);
    if (content.isComplete && fits(y + height + tail, room)) {
      add(height);
      return 'whole';
    }
    const left = room.left - y;
    if (content.isComplete && (owed <= Math.max(left, content.height) + EPSILON || left < 1)) {
      if (mayMove) return 'moved';
      // Nothing of the row would be left for the next page, so it overflows this one.
      if (Number.isFinite(tail)) {
        add(Math.max(content.height, Math.min(height, left)));
        return 'whole';
      }
    }
    add(Math.max(content.height, Number.isFinite(left) ? left : 0));
    return 'split';
  }

  /** A row moves whole where a page can hold it, unless it arranges the page and would leave much of this one empty. */
  #shouldMove(measured: MeasuredRow, y: number): boolean {
    const { room } = this.#space;
    const { left, whole, kind } = room;
    const avoids = [measured.row, ...measured.row.cells].some(({ style }) => avoidsBreakInside(style, kind));
    if (avoids || y >= left) return true;
    return measured.height <= whole + EPSILON && !(leavesMuchEmpty(room, y) && arrangesPage(measured));
  }

  /** What the sliced cells that end with a row need of it. */
  #contentEndingAt(index: number, y: number): { height: number; isComplete: boolean } {
    let height = 0;
    let isComplete = true;
    for (const slice of this.#slices.values()) {
      if (slice.first + slice.open.span - 1 !== index) continue;
      height = Math.max(height, (this.#rows[slice.first]?.y ?? y) + (slice.laid?.frame.height ?? 0) - y);
      isComplete &&= contentAfter(slice) === 'done';
    }
    return { height, isComplete };
  }

  /** Slices those of a row's cells that span at least `minSpan` rows. */
  #sliceRow({ cells, row }: MeasuredRow, first: number, y: number, atTop: boolean, minSpan = 1): CellSlice[] {
    return cells
      .filter(({ cell, span }) => span >= minSpan && !this.#slices.has(cell))
      .map(({ cell, frame, span }) =>
        this.#slice({ cell, row, border: frame.border, span, content: undefined }, first, y, false, atTop),
      );
  }

  #slice(open: OpenCell, first: number, y: number, isContinued: boolean, atTop: boolean): CellSlice {
    const { cell, border, content } = open;
    const space = cellSpace(this.#grid, cell, border, undefined, roomBelow(this.#space.room, y, !atTop));
    const slice = { open, first, isContinued, laid: content === 'done' ? undefined : layoutBox(cell, space, content) };
    this.#slices.set(cell, slice);
    return slice;
  }

  /** A cell that is not cut is drawn as it was measured, unless the page has made it shorter, as columns can. */
  #replacesWhole({ open, laid, isContinued, first }: CellSlice): boolean {
    if (isContinued || !laid) return isContinued;
    const whole = this.#rows.at(first)?.measured.cells.find(({ cell }) => cell === open.cell);
    return whole !== undefined && laid.frame.height < whole.frame.height - EPSILON;
  }

  #slicesWhere(test: (slice: CellSlice) => boolean): Map<TableCell, CellSlice> {
    return new Map([...this.#slices].filter(([, slice]) => test(slice)));
  }

  #breakBefore(count: number, stop: Stop, forcedBreak?: ForcedBreak): Placement | undefined {
    if (count === 0) return undefined;
    this.#rows.length = count;
    return this.#cut(count, this.#positions[count], stop, forcedBreak);
  }

  #breakInside(position: RowPosition): Placement {
    const last = this.#rows.length - 1;
    const { height, measured } = this.#rows[last];
    const stop: Stop = { reason: 'split', origin: measured.row.origin };
    return this.#cut(last, { ...position, consumed: (position.consumed ?? 0) + height }, stop);
  }

  /** Cuts through the cells that reach the row `next`, with which the next page starts. */
  #cut(next: number, position: RowPosition, stop: Stop, forcedBreak?: ForcedBreak): Placement {
    const rows = this.#rows;
    rows.forEach(({ measured, y, isContinued }, index) => {
      if (measured.startsSpan && !isContinued) this.#sliceRow(measured, index, y, false, next - index + 1);
    });
    const isCut = ({ first, open }: CellSlice): boolean => first < rows.length && first + open.span > next;
    const cut = [...this.#slices.values()].filter(isCut);
    const last = rows[rows.length - 1];
    for (const { first, laid } of cut) {
      last.height = Math.max(last.height, rows[first].y + (laid?.frame.height ?? 0) - last.y);
    }
    const openCells = cut.map((slice) => ({
      ...slice.open,
      span: slice.first + slice.open.span - next,
      content: contentAfter(slice),
    }));
    return {
      rows,
      slices: this.#slicesWhere((slice) => this.#replacesWhole(slice) || isCut(slice)),
      next: { stop, ...position, openCells },
      forcedBreak: forcedBreak ?? cut.find(({ laid }) => laid?.forcedBreak)?.laid?.forcedBreak,
    };
  }
}

function contentAfter({ laid, open }: CellSlice): OpenCell['content'] {
  return laid ? (laid.resume ?? 'done') : open.content;
}
