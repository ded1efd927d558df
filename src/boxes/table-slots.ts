// HTML §4.9.12 and CSS Tables §3.3: gives each cell of a well-formed table its slot.
// https://html.spec.whatwg.org/multipage/tables.html#forming-a-table
import type { Draft } from '../core/draft.js';
import { clamp } from '../core/geometry.js';
import { integerAttribute } from '../html/attribute-values.js';
import type { Element } from '../html/element.js';
import type { TableCell, TableRow } from './box.js';
import type { Source } from './content.js';

const MAX_COLUMN_SPAN = 1000;
const MAX_ROW_SPAN = 65534;

/** Past this column nothing spans, so that a few bytes of markup cannot make millions of columns. */
const LAST_SPANNING_COLUMN = 8192;

/** Only these take spans from their attributes: a `div` that is displayed as a cell does not. */
const SPANNING_TAGS = new Set(['td', 'th', 'col', 'colgroup']);

function spanAttribute({ origin }: Source, name: string): number | undefined {
  const element = origin as Element | undefined;
  if (!element?.attributes.length || !SPANNING_TAGS.has(element.tag)) return undefined;
  return integerAttribute(element, name);
}

export function columnSpan(source: Source, name: 'colspan' | 'span', column: number): number {
  if (column > LAST_SPANNING_COLUMN) return 1;
  return clamp(spanAttribute(source, name) ?? 1, 1, MAX_COLUMN_SPAN);
}

/** The number of rows that a cell spans. `rowspan="0"` means all the rows that are left. */
function rowSpan(cell: Source, rowsLeft: number): number {
  const span = spanAttribute(cell, 'rowspan') ?? 1;
  return span === 0 ? rowsLeft : clamp(span, 1, Math.min(rowsLeft, MAX_ROW_SPAN));
}

/** Columns that a cell of an earlier row holds, down to the row before `endRow`. */
interface Overhang {
  readonly start: number;
  readonly end: number;
  readonly endRow: number;
}

/** Every row scans all overhangs, so adjacent ones that end on the same row are merged. */
function addOverhang(overhangs: Overhang[], added: Overhang): void {
  const last = overhangs.at(-1);
  if (last?.end !== added.start || last.endRow !== added.endRow) overhangs.push(added);
  else overhangs[overhangs.length - 1] = { ...last, end: added.end };
}

/** Places the cells of one section, and gives the number of columns that they need. */
export function assignSlots(rows: readonly TableRow[]): number {
  let columnCount = 0;
  let overhangs: Overhang[] = [];
  rows.forEach((row, y) => {
    if (row.cells.length === 0) return;
    if (overhangs.length > 0)
      overhangs = overhangs.filter(({ endRow }) => endRow > y).sort((a, b) => a.start - b.start);
    const fromAbove = overhangs.length;
    let next = 0;
    let x = 0;
    for (const cell of row.cells as readonly Draft<TableCell>[]) {
      for (; next < fromAbove && overhangs[next].start <= x; next++) x = Math.max(x, overhangs[next].end);
      cell.column = x;
      if (cell.text === undefined) {
        cell.colSpan = columnSpan(cell, 'colspan', x);
        cell.rowSpan = x > LAST_SPANNING_COLUMN ? 1 : rowSpan(cell, rows.length - y);
      }
      x += cell.colSpan;
      if (cell.rowSpan > 1) addOverhang(overhangs, { start: cell.column, end: x, endRow: y + cell.rowSpan });
    }
    columnCount = Math.max(columnCount, x);
  });
  return columnCount;
}
