// What laying a grid out and measuring it both start with: its items' places, its tracks, and its columns' sizes.
// https://drafts.csswg.org/css-grid-2/#layout-algorithm
import type { GridBox } from '../../boxes/box.js';
import { gapOf, itemsOf } from '../arrangement/items.js';
import type { FlowContext } from '../model/context.js';
import { type ExplicitGrid, explicitGrid, type FillTarget, type GridAxis } from './explicit-grid.js';
import { widthContribution } from './grid-item.js';
import { type GridItem, type Placement, placeItems } from './placement.js';
import { inParentTracks, isSubgrid, withParentLines } from './subgrid.js';
import { type Contribution, lengthOf, makeTracks, type Track } from './track.js';
import { sizeTracks, type TrackSpace } from './track-sizing.js';

const NOTHING_TO_FILL: FillTarget = { size: undefined, min: 0, gap: 0 };

export interface Grid extends Placement {
  readonly box: GridBox;
  readonly explicit: Record<GridAxis, ExplicitGrid>;
}

export function buildGrid(box: GridBox, context: FlowContext, columns: FillTarget, rows: FillTarget): Grid {
  const explicit = {
    columns: explicitGrid(box.style, 'columns', columns),
    rows: explicitGrid(box.style, 'rows', rows),
  };
  const grid = {
    box,
    explicit,
    ...placeItems(itemsOf(box), box.style, explicit, (count) => context.countEmptySlots(box, count)),
  };
  const items = grid.items.map((item) =>
    withParentLines(withParentLines(item, grid, 'columns', context), grid, 'rows', context),
  );
  return { ...grid, items };
}

export function tracksOf({ box, explicit, extent, items }: Grid, axis: GridAxis, basis: number | undefined): Track[] {
  const automatic = axis === 'columns' ? box.style.gridAutoColumns : box.style.gridAutoRows;
  return makeTracks(
    explicit[axis],
    automatic,
    extent[axis],
    items.map((item) => item[axis]),
    basis,
  );
}

export function sizeColumns(grid: Grid, space: TrackSpace, context: FlowContext, height: number | undefined): Track[] {
  const tracks = tracksOf(grid, 'columns', typeof space.size === 'number' ? space.size : undefined);
  const rows = tracksOf(grid, 'rows', height);
  const items = grid.items.flatMap((item) => {
    const spanned = rows.slice(item.rows.start, item.rows.end);
    const isFixed = spanned.every(({ min, max }) => typeof min === 'number' && min === max);
    return columnContributions(
      item,
      grid,
      context,
      isFixed ? lengthOf(spanned, gapOf(grid.box.style.rowGap, height)) : undefined,
    );
  });
  sizeTracks(tracks, items, space);
  return tracks;
}

/** What an item asks of the columns. A subgrid asks through its items. */
function columnContributions(item: GridItem, grid: Grid, context: FlowContext, areaHeight?: number): Contribution[] {
  if (!isSubgrid(item.box, 'columns')) return [widthContribution(item, context, areaHeight)];
  const subgrid = buildGrid(item.box, context, NOTHING_TO_FILL, NOTHING_TO_FILL);
  const asked = subgrid.items.flatMap((inner) => columnContributions(inner, subgrid, context));
  return inParentTracks(asked, item, grid, 'columns');
}
