import type { Box, GridBox } from '../../boxes/box.js';
import { clamp, type Rect } from '../../core/geometry.js';
import { isLifted, isPositioned } from '../../css/predicates.js';
import { alignmentFactor, selfAlignment } from '../alignment.js';
import { type ArrangedItem, type Arrangement, paginateArrangement } from '../arrangement.js';
import type { FlowContext } from '../context.js';
import { horizontal, insetsOf, paddingOf } from '../edges.js';
import type { Placeholder } from '../frame.js';
import { fixedHeightOf } from '../intrinsic.js';
import { gapOf, itemsOf } from '../items.js';
import { placeholderAt } from '../placeholders.js';
import { contentSize } from '../sizing.js';
import type { Area, Content, IntrinsicWidths, Resume } from '../space.js';
import { type ExplicitGrid, explicitGrid, type FillTarget, type GridAxis } from './explicit-grid.js';
import { arrangeItem, heightContribution, type MeasuredItem, measureItem, shareBaselines } from './grid-item.js';
import { definiteLine, linesOf, resolveSpan } from './grid-lines.js';
import { type Placement, placeItems } from './placement.js';
import { columnContributions, onColumns } from './subgrid.js';
import { lengthOf, makeTracks, type Track } from './track.js';
import { positionTracks, sizeTracks, type TrackPositions, type TrackSpace } from './track-sizing.js';

interface Grid extends Placement {
  readonly box: GridBox;
  readonly explicit: Record<GridAxis, ExplicitGrid>;
}

export function layoutGridContent(box: GridBox, area: Area, from?: Resume): Content | undefined {
  return paginateArrangement(area, from, () => arrangeGrid(box, area));
}

function buildGrid(box: GridBox, context: FlowContext, columns: FillTarget, rows: FillTarget): Grid {
  const explicit = {
    columns: explicitGrid(box.style, 'columns', columns),
    rows: explicitGrid(box.style, 'rows', rows),
  };
  return {
    box,
    explicit,
    ...placeItems(itemsOf(box), box.style, explicit, (count) => context.countEmptySlots(box, count)),
  };
}

function tracksOf({ box, explicit, extent, items }: Grid, axis: GridAxis, basis: number | undefined): Track[] {
  const automatic = axis === 'columns' ? box.style.gridAutoColumns : box.style.gridAutoRows;
  return makeTracks(
    explicit[axis],
    automatic,
    extent[axis],
    items.map((item) => item[axis]),
    basis,
  );
}

function sizeColumns(grid: Grid, space: TrackSpace, context: FlowContext, height: number | undefined): Track[] {
  const tracks = tracksOf(grid, 'columns', typeof space.size === 'number' ? space.size : undefined);
  const rows = tracksOf(grid, 'rows', height);
  const items = grid.items.flatMap((item) => {
    const spanned = rows.slice(item.rows.start, item.rows.end);
    const isFixed = spanned.every(({ min, max }) => typeof min === 'number' && min === max);
    return columnContributions(
      item,
      context,
      isFixed ? lengthOf(spanned, gapOf(grid.box.style.rowGap, height)) : undefined,
    );
  });
  sizeTracks(tracks, items, space);
  return tracks;
}

/** CSS Grid §12.1: places the items, sizes the columns, then the rows, and aligns each item in its area. */
function arrangeGrid(box: GridBox, area: Area): Arrangement {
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
    { size: area.height ?? (maxHeight < Infinity ? maxHeight : undefined), min: minHeight, gap: rowGap },
  );
  const columns = positionTracks(
    sizeColumns(grid, across, context, area.height),
    width,
    across,
    style.direction === 'rtl',
  );
  const measured = shareBaselines(
    grid.items.map((item) =>
      measureItem(
        onColumns(item, columns, context),
        style,
        context,
        columns(item.columns.start, item.columns.end).size,
      ),
    ),
  );

  const sizeRows = (size: number | undefined): { tracks: Track[]; space: TrackSpace } => {
    const space: TrackSpace = {
      size: size ?? 'max-content',
      min: minHeight,
      max: maxHeight,
      gap: gapOf(style.rowGap, size),
      alignment: style.alignContent,
    };
    const tracks = tracksOf(grid, 'rows', size);
    sizeTracks(tracks, measured.map(heightContribution), space);
    return { tracks, space };
  };
  let sized = sizeRows(area.height);
  const height = area.height ?? clamp(lengthOf(sized.tracks, rowGap), minHeight, maxHeight);
  if (area.height === undefined && hasPercentageRows(box)) sized = sizeRows(height);
  const rows = positionTracks(sized.tracks, height, sized.space, false);

  const items = measured.map((item) => {
    const [x, y] = [columns(item.columns.start, item.columns.end), rows(item.rows.start, item.rows.end)];
    return arrangeItem(item, style, { x: x.offset, y: y.offset, width: x.size, height: y.size });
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

/** §11.6 */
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

/** §10: in a positioned grid, a positioned child's lines give its containing block; a line it lacks is the padding edge. */
function staticPosition(
  child: Box,
  grid: Grid,
  content: Rect,
  positions: Record<GridAxis, TrackPositions>,
): Placeholder {
  const { style } = grid.box;
  const rtl = style.direction === 'rtl';
  const alignX = alignmentFactor(selfAlignment(child.style.justifySelf, style.justifyItems), {
    reversed: rtl,
    selfReversed: child.style.direction === 'rtl',
  });
  const alignY = alignmentFactor(selfAlignment(child.style.alignSelf, style.alignItems), {
    reversed: false,
    vertical: true,
  });
  if (!isPositioned(style) || child.style.position !== 'absolute') return placeholderAt(child, content, alignX, alignY);

  const edges = (axis: GridAxis, reversed: boolean): (number | undefined)[] => {
    const lines = linesOf(child.style, axis);
    const { start, span } = resolveSpan(lines, grid.explicit[axis]);
    const { before, count } = grid.extent[axis];
    const found = (['start', 'end'] as const).map((side, index) => {
      const isGiven =
        lines[index] !== 'auto' && (definiteLine(lines[index], side, grid.explicit[axis]) ?? start) !== undefined;
      const line = (start ?? 0) + before + index * span;
      if (!isGiven || line < 0 || line > count || count === 0) return undefined;
      const track = clamp(line - index, 0, count - 1);
      const { offset, size } = positions[axis](track, track + 1);
      return line > track === reversed ? offset : offset + size;
    });
    return reversed ? found.toReversed() : found;
  };
  const padding = paddingOf(style, content.width);
  const [left = -padding.left, right = content.width + padding.right] = edges('columns', rtl);
  const [top = -padding.top, bottom = content.height + padding.bottom] = edges('rows', false);
  const area = { x: left, y: top, width: right - left, height: bottom - top };
  return { ...placeholderAt(child, area, alignX, alignY), containingBlock: area };
}

/** §5.2: the sum of the columns, sized under each constraint. */
export function gridWidths(box: GridBox, context: FlowContext): IntrinsicWidths {
  const { style } = box;
  const height = fixedHeightOf(box, context);
  const gap = gapOf(style.columnGap, 0);
  const [width, min, max] = [style.width, style.minWidth, style.maxWidth].map((size) =>
    contentSize(style, size, undefined, horizontal(insetsOf(style, 0))),
  );
  const grid = buildGrid(
    box,
    context,
    { size: width ?? max, min: min ?? 0, gap },
    { size: height, min: 0, gap: gapOf(style.rowGap, height) },
  );
  const under = (size: TrackSpace['size']): number =>
    lengthOf(
      sizeColumns(grid, { size, min: 0, max: Infinity, gap, alignment: style.justifyContent }, context, height),
      gap,
    );
  return { min: under('min-content'), max: under('max-content') };
}
