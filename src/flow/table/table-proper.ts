// Lays out the table proper: its rows within its borders, without captions.

import type { TableBox } from '../../boxes/box.js';
import { clamp } from '../../core/geometry.js';
import { atOnce, type Steps } from '../../core/steps.js';
import { containsLayout } from '../../css/containment.js';
import { resolveDefinite } from '../../css/values/length.js';
import type { BoxSize, MaxBoxSize } from '../../css/values/types.js';
import { makeFrame, Sliced } from '../frames/frame.js';
import { fits, type Laid, type Room, type Space } from '../model/space.js';
import { vertical } from '../sizing/edges.js';
import { borderRules } from './border-rules.js';
import { stretchToHeights } from './measure-rows.js';
import { onAllRows } from './pauses.js';
import type { PlacedRow } from './place-rows.js';
import { sectionItems } from './section-frames.js';
import type { TableGrid } from './table-grid.js';
import { pagedRows, type RowsResume, unpagedRows } from './table-pages.js';

/** The least height of the border box, if anything sets one. The rows may always ask for more. */
function specifiedHeight({ measures, padding }: TableGrid, space: Space, captionHeight: number): number | undefined {
  if (typeof space.height === 'number') return Math.max(0, space.height - captionHeight);
  if (space.height === 'content') return undefined;
  const { style } = measures.table;
  const edges = style.boxSizing === 'content-box' ? vertical(measures.border) + vertical(padding) : 0;
  const resolve = (size: BoxSize | MaxBoxSize): number | undefined => {
    const length = resolveDefinite(size, space.containingHeight);
    return length === undefined ? undefined : length + edges;
  };
  return (
    clamp(resolve(style.height) ?? 0, resolve(style.minHeight) ?? 0, resolve(style.maxHeight) ?? Infinity) || undefined
  );
}

/** Stretches the rows to the table's specified height, and returns that height. */
export function applyHeight(grid: TableGrid, space: Space, captionHeight: number): number {
  const height = specifiedHeight(grid, space, captionHeight);
  const edges = vertical(grid.measures.border) + vertical(grid.padding);
  stretchToHeights(grid, height === undefined ? undefined : height - edges);
  return height ?? 0;
}

export function layoutTableProper(
  grid: TableGrid,
  box: TableBox,
  leastHeight: number,
  room: Room | undefined,
  from: RowsResume | undefined,
): Laid | undefined {
  const steps = tableProperInSteps(grid, box, leastHeight, room, from);
  return room ? atOnce(steps) : onAllRows(grid, `whole in ${leastHeight}, ${grid.stretchedRows.size} stretched`, steps);
}

function* tableProperInSteps(
  grid: TableGrid,
  box: TableBox,
  leastHeight: number,
  room: Room | undefined,
  from: RowsResume | undefined,
): Steps<Laid | undefined> {
  const { border, spacing, collapsed } = grid.measures;
  const { padding } = grid;
  // Collapsed borders close the table on each page; other edges stand only at its ends.
  const top = from && !collapsed ? 0 : border.top + padding.top;
  const bottom = border.bottom + padding.bottom;
  const page = room ? pagedRows(grid, room, { top, bottom }, from) : yield* unpagedRows(grid, top);
  if (!page) return undefined;

  const { placements, next, forcedBreak } = page;
  const rows = placements.flatMap((placement) => placement.rows);
  const last = rows.at(-1);
  const rowsEnd = last ? last.y + last.height : top;
  const closed = rowsEnd + (last ? spacing.y : 0) + bottom;
  // Like any box that is left open, it reaches the foot of the page.
  const open = Math.max(rowsEnd, room && Number.isFinite(room.left) ? room.left : 0);
  const height = next && !collapsed ? open : Math.max(closed, from || next ? 0 : leastHeight);
  if (!last && !fits(height, room) && !room?.atTop) return undefined;

  const items = yield* sectionItems(grid, placements);
  const frame = makeFrame({
    box,
    width: grid.width,
    height,
    border: { ...border, top: from ? 0 : border.top, bottom: next ? 0 : border.bottom },
    padding: { ...padding, top: from ? 0 : padding.top, bottom: next ? 0 : padding.bottom },
    sliced: (from ? Sliced.top : 0) + (next ? Sliced.bottom : 0),
    decoration: collapsed ? 'background' : 'all',
    originX: border.left + padding.left + grid.rowX,
    originY: 0,
    items: collapsed ? items.concat(yield* borderRules(collapsed, grid, rows)) : items,
    firstBaseline: containsLayout(box.style) ? undefined : baselineOf(rows.at(0)),
    lastBaseline: baselineOf(last),
  });
  return { frame, resume: next, forcedBreak };
}

/** A row with no cell on its baseline has it at the foot of the cells' content boxes. */
function baselineOf(row: PlacedRow | undefined): number | undefined {
  if (!row) return undefined;
  const { baseline, cells } = row.measured;
  if (baseline !== undefined) return row.y + baseline;
  const descent = cells.reduce(
    (least, { frame }) => Math.min(least, frame.border.bottom + frame.padding.bottom),
    Infinity,
  );
  return row.y + Math.max(0, row.height - descent);
}
