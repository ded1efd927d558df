// The grid layout algorithm.
// https://drafts.csswg.org/css-grid-2/#layout-algorithm

import type { GridBox } from '../../boxes/box.js';
import { clamp } from '../../core/geometry.js';
import { isLifted } from '../../css/predicates.js';
import type { ArrangedItem, Arrangement } from '../arrangement/arrangement.js';
import { paginateArrangement } from '../arrangement/arrangement-pages.js';
import { gapOf } from '../arrangement/items.js';
import type { FlowContext } from '../model/context.js';
import type { Resume } from '../model/resume.js';
import { type Area, type Content, openArea } from '../model/space.js';
import { horizontal } from '../sizing/edges.js';
import { buildGrid, type Grid, sizeColumns, tracksOf } from './build-grid.js';
import { arrangeItem, heightContribution, type MeasuredItem, measureItem, shareBaselines } from './grid-item.js';
import { staticPosition } from './positioned-children.js';
import { inParentTracks, isSubgrid, onTracks } from './subgrid.js';
import { type Contribution, lengthOf, type Track } from './track.js';
import { positionTracks, sizeTracks, type TrackPositions, type TrackSpace } from './track-sizing.js';

export function layoutGridContent(box: GridBox, area: Area, from?: Resume): Content | undefined {
  return paginateArrangement(box, area, from, () => arrangeGrid(box, area));
}

/** CSS Grid §12.1: places the items, sizes the columns, then the rows, and aligns each item in its area. */
function arrangeGrid(box: GridBox, area: Area): Arrangement {
  const { style } = box;
  const { context, width } = area;
  const { grid, columns, measured } = measureInColumns(box, area);
  const { rows, height } = layoutRows(grid, measured, area);

  const items = measured.map((item) => {
    const [x, y] = [columns(item.columns.start, item.columns.end), rows(item.rows.start, item.rows.end)];
    const onRows = { ...item, box: onTracks(item, grid, 'rows', rows, context).box };
    return arrangeItem(onRows, style, { x: x.offset, y: y.offset, width: x.size, height: y.size });
  });
  const content = { x: 0, y: 0, width, height };
  return {
    items,
    placeholders: box.children
      .filter((child) => isLifted(child.style))
      .map((child) => staticPosition(child, grid, content, { columns, rows })),
    height,
    firstBaseline: containerBaseline(measured, items, 'first'),
    lastBaseline: containerBaseline(measured, items, 'last'),
  };
}

function measureInColumns(box: GridBox, area: Area): { grid: Grid; columns: TrackPositions; measured: MeasuredItem[] } {
  const { style } = box;
  const { context, width, minHeight, maxHeight } = area;
  const across: TrackSpace = {
    size: width,
    min: 0,
    max: Infinity,
    gap: gapOf(style.columnGap, width),
    alignment: style.justifyContent,
  };
  const rowGap = gapOf(style.rowGap, area.height);
  const grid = buildGrid(
    box,
    area.context,
    { size: width, min: 0, gap: across.gap },
    {
      size: area.height ?? area.percentageHeight ?? (maxHeight < Infinity ? maxHeight : undefined),
      min: minHeight,
      gap: rowGap,
    },
  );
  const columnTracks = sizeColumns(grid, across, context, area.height);
  const columns = positionTracks(columnTracks, width, across, style.direction === 'rtl');
  const measured = grid.items.map((item) => {
    const { size } = columns(item.columns.start, item.columns.end);
    return measureItem(onTracks(item, grid, 'columns', columns, context), style, context, size);
  });
  return { grid, columns, measured: shareBaselines(measured) };
}

/** What an item asks of the rows. A subgrid asks through its items. */
function rowContributions(item: MeasuredItem, grid: Grid, context: FlowContext): Contribution[] {
  const { box, frame } = item;
  if (!isSubgrid(box, 'rows')) return [heightContribution(item)];
  const width = frame.width - horizontal(frame.border) - horizontal(frame.padding);
  const inner = measureInColumns(box, openArea(context, width));
  const asked = inner.measured.flatMap((each) => rowContributions(each, inner.grid, context));
  return inParentTracks(asked, item, grid, 'rows');
}

function layoutRows(grid: Grid, items: readonly MeasuredItem[], area: Area): { rows: TrackPositions; height: number } {
  const { rowGap, alignContent: alignment } = grid.box.style;
  const { minHeight: min, maxHeight: max } = area;
  const asked = items.flatMap((item) => rowContributions(item, grid, area.context));
  const sizeRows = (size: number | undefined): { tracks: Track[]; space: TrackSpace } => {
    const space: TrackSpace = { size: size ?? 'max-content', min, max, gap: gapOf(rowGap, size), alignment };
    const tracks = tracksOf(grid, 'rows', size);
    sizeTracks(tracks, asked, space);
    return { tracks, space };
  };
  const first = sizeRows(area.height);
  const height = area.height ?? clamp(lengthOf(first.tracks, first.space.gap), min, max);
  const { tracks, space } = area.height === undefined && hasPercentageRows(grid.box) ? sizeRows(height) : first;
  return { rows: positionTracks(tracks, height, space, false), height };
}

/** Percentages of an unknown height count as `auto` to find it, and are then resolved against it. */
function hasPercentageRows({ style }: GridBox): boolean {
  const isPercentage = (size: unknown): boolean => typeof size === 'object' && size !== null && 'percent' in size;
  return (
    isPercentage(style.rowGap) ||
    [...style.gridTemplateRows.tracks, ...style.gridAutoRows].some(
      ({ min, max }) => isPercentage(min) || isPercentage(max),
    )
  );
}

/** §11.6: the baseline of the first or last item, in grid order. */
function containerBaseline(
  measured: readonly MeasuredItem[],
  arranged: readonly ArrangedItem[],
  end: 'first' | 'last',
): number | undefined {
  const byPlace = (a: MeasuredItem, b: MeasuredItem): number =>
    end === 'first'
      ? a.rows.start - b.rows.start ||
        Number(b.align.keyword === 'baseline') - Number(a.align.keyword === 'baseline') ||
        a.columns.start - b.columns.start
      : b.rows.end - a.rows.end || b.columns.end - a.columns.end;
  if (measured.length === 0) return undefined;
  const { y, frame } =
    arranged[measured.indexOf(measured.reduce((best, item) => (byPlace(item, best) < 0 ? item : best)))];
  return y + ((end === 'first' ? frame.firstBaseline : frame.lastBaseline) ?? frame.height);
}
