// Puts the head and the foot round the rows of each page.
// https://drafts.csswg.org/css-tables-3/#repeated-headers

import type { TableBox, TableEnds, TablePage, TableSection } from '../../boxes/box.js';
import { sumOf } from '../../core/numbers.js';
import { atOnce, type Steps } from '../../core/steps.js';
import { roomForRepeats } from '../breaking/policy.js';
import type { ResumeBase } from '../model/resume.js';
import type { Room } from '../model/space.js';
import { FIRST_ROW, type PlacedRow, type Placement, RowPlacer, type RowPosition, stackRows } from './place-rows.js';
import { sectionsOf } from './sections.js';
import type { TableGrid } from './table-grid.js';

/** Settled on the table's first page, and kept for the rest. */
interface Paging {
  readonly repeatsHead: boolean;
  readonly repeatsFoot: boolean;
  /** The sections whose rows stand once. */
  readonly sections: readonly TableSection[];
}

export interface RowsResume extends ResumeBase<'rows'> {
  readonly paging: Paging;
  readonly rows: RowPosition;
}

/** The rows of one page, from the top of the table's frame. */
export interface TablePageRows {
  readonly placements: readonly Placement[];
  readonly next?: RowsResume;
  readonly forcedBreak?: Placement['forcedBreak'];
}

const NO_SLICES: Placement['slices'] = new Map();

function endsOn(table: TableBox, page: TablePage): TableEnds {
  return table.endsOn?.(page) ?? table;
}

/** The head and foot of a table that is shown as one piece. */
function wholeEnds(table: TableBox): TableEnds {
  if (!table.endsOn) return table;
  const end = { body: table.bodies.length, row: 0 };
  return table.endsOn({ isFirst: true, isLast: true, rows: { start: { body: 0, row: 0 }, end } });
}

function stacked(grid: TableGrid, section: TableSection | undefined, top: number): PlacedRow[] {
  return section ? atOnce(stackRows(grid, [section], top)) : [];
}

/** With the spacing that parts them from the next row. */
function heightOf(grid: TableGrid, rows: readonly PlacedRow[]): number {
  return sumOf(rows, (row) => row.height + grid.measures.spacing.y);
}

export function* unpagedRows(grid: TableGrid, top: number): Steps<TablePageRows> {
  const { table, spacing } = grid.measures;
  const { head, foot } = wholeEnds(table);
  const rows = yield* stackRows(grid, sectionsOf({ head, bodies: table.bodies, foot }), top + spacing.y);
  return { placements: [{ rows, slices: NO_SLICES }] };
}

function settlePaging(grid: TableGrid, room: Room): Paging {
  const { table } = grid.measures;
  const { head, foot, bodies } = table;
  const allowed = bodies.some((body) => body.rows.length > 0) ? roomForRepeats(room) : -1;
  const headHeight = heightOf(grid, stacked(grid, head, 0));
  const repeatsHead = headHeight <= allowed;
  const repeatsFoot = heightOf(grid, stacked(grid, foot, 0)) + (repeatsHead ? headHeight : 0) <= allowed;
  if (table.endsOn && allowed > 0 && !(repeatsHead && repeatsFoot)) {
    const message = "A table's head and foot are too tall to repeat, so they carry nothing from page to page.";
    grid.context.warn('overflow', message, { origin: table.origin, hint: 'Keep them to half a page together.' });
  }
  const once = wholeEnds(table);
  const sections = sectionsOf({
    head: repeatsHead ? undefined : once.head,
    bodies,
    foot: repeatsFoot ? undefined : once.foot,
  });
  return { repeatsHead, repeatsFoot, sections };
}

/**
 * `top` and `bottom` are the table's own edges on this page, should it end here. Where the last page has a head or a
 * foot of its own, the rest of the table is first tried with those.
 */
export function pagedRows(
  grid: TableGrid,
  room: Room,
  edges: { readonly top: number; readonly bottom: number },
  from: RowsResume | undefined,
): TablePageRows | undefined {
  const { table, spacing, collapsed } = grid.measures;
  const paging = from?.paging ?? settlePaging(grid, room);
  const position = from?.rows ?? FIRST_ROW;
  const start = bodyPlace(table, paging, position);

  const fill = (isLast: boolean, tail: number): TablePageRows | undefined => {
    const isFirst = !from;
    const ends = endsOn(table, { isFirst, isLast, rows: { start, end: undefined } });
    const top = edges.top + (from ? 0 : spacing.y);
    const head = stacked(grid, paging.repeatsHead ? ends.head : undefined, top);
    const headHeight = heightOf(grid, head);
    const footHeight = heightOf(grid, stacked(grid, paging.repeatsFoot ? ends.foot : undefined, 0));
    const closing = collapsed ? edges.bottom : footHeight > 0 ? spacing.y : 0;
    const below = footHeight + closing;
    const body = new RowPlacer(grid, {
      top: top + headHeight,
      room: { ...room, left: room.left - below, whole: room.whole - headHeight - below },
      tail: tail - closing,
    }).place(paging.sections, position);
    if (!body) return undefined;

    const end = body.next ? bodyPlace(table, paging, body.next) : { body: table.bodies.length, row: 0 };
    const last = body.rows.at(-1) ?? head.at(-1);
    const shownFoot = paging.repeatsFoot ? endsOn(table, { isFirst, isLast, rows: { start, end } }).foot : undefined;
    const foot = stacked(grid, shownFoot, (last ? last.y + last.height : edges.top) + spacing.y);
    return {
      placements: [{ rows: head, slices: NO_SLICES }, body, { rows: foot, slices: NO_SLICES }],
      next: body.next && { kind: 'rows', stop: body.next.stop, paging, rows: body.next },
      forcedBreak: body.forcedBreak,
    };
  };

  const asLast = fill(true, spacing.y + edges.bottom);
  return table.endsOn && (!asLast || asLast.next) ? fill(false, Infinity) : asLast;
}

/** The first row that has not begun. A row that is split counts on the page where it starts. */
function bodyPlace(table: TableBox, paging: Paging, position: RowPosition): TablePage['rows']['start'] {
  const body = position.section - (table.head && !paging.repeatsHead ? 1 : 0);
  if (body < 0) return { body: 0, row: 0 };
  if (body >= table.bodies.length) return { body, row: 0 };
  return { body, row: position.row + (position.consumed === undefined ? 0 : 1) };
}
