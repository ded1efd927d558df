// Fills one row of columns, and finds the height that balances them.
// https://drafts.csswg.org/css-multicol-1/#filling-columns
import type { BlockBox } from '../../boxes/box.js';
import { largestOf, sumOf } from '../../core/numbers.js';
import type { Resume } from '../model/resume.js';
import { type Area, type Content, EPSILON, type ForcedBreak } from '../model/space.js';
import { layoutColumn } from './column.js';
import { type ColumnSizes, MOST_COLUMNS } from './column-sizes.js';

export interface ColumnRow {
  readonly columns: readonly Content[];
  readonly height: number;
  readonly resume: Resume | undefined;
  /** A page break that ended the row. */
  readonly forcedBreak: ForcedBreak | undefined;
}

/** What a row of columns is filled from. */
export interface ColumnSource {
  readonly box: BlockBox;
  readonly area: Area;
  readonly sizes: ColumnSizes;
  readonly from: Resume | undefined;
}

/** With `mustPlace`, each column takes something, even if it overflows. Without, there may be no row. */
export function fillColumns(
  { box, area, sizes, from }: ColumnSource,
  height: number,
  most: number,
  mustPlace: boolean,
): ColumnRow | undefined {
  const room = {
    left: height,
    whole: mustPlace ? height : (area.room?.whole ?? Infinity),
    atTop: mustPlace,
    kind: 'column',
    mayOverflow: !area.room || height < area.room.left - EPSILON,
  } as const;
  const columns: Content[] = [];
  let resume = from;
  do {
    const column = layoutColumn(box, { ...area, width: sizes.width, room }, resume);
    if (!column) return undefined;
    columns.push(column);
    resume = column.resume;
    const { forcedBreak } = column;
    if (area.room && forcedBreak && forcedBreak.value !== 'column') return { columns, height, resume, forcedBreak };
    // A box that is positioned far down must not open columns without end.
    if (resume?.kind === 'column' && !resume.flow && columns.length >= MOST_COLUMNS) resume = undefined;
  } while (resume && columns.length < most);
  return { columns, height, resume, forcedBreak: undefined };
}

export function tallestColumn({ columns }: ColumnRow): number {
  return largestOf(columns, ({ height }) => height);
}

/** CSS Multi-column Layout §7.1: the lowest row that holds all that `full` holds, to the pixel. */
export function balance(source: ColumnSource, full: ColumnRow): ColumnRow {
  // Forced breaks may have made more columns than were asked for.
  const count = Math.max(source.sizes.count, full.columns.length);
  const attempt = (height: number): ColumnRow | undefined => {
    const row = fillColumns(source, height, count, false);
    return row && (!row.resume || row.forcedBreak) && tallestColumn(row) <= height + EPSILON ? row : undefined;
  };
  const tallest = tallestColumn(full);
  const even = sumOf(full.columns, ({ height }) => height) / count;
  const evenRow = even > 0 && full.columns.length === 1 ? attempt(even) : undefined;
  if (evenRow) return evenRow;
  let best: ColumnRow = { ...full, height: tallest };
  let [low, high] = [full.columns.length === 1 ? Math.floor(even) : 0, Math.ceil(tallest)];
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    const row = attempt(middle);
    if (row) [best, high] = [row, middle];
    else low = middle;
  }
  return best;
}
