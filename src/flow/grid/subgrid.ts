// CSS Grid 2 §9, for columns: a subgrid's items size its parent's tracks, and it is then laid out on those.
// https://drafts.csswg.org/css-grid-2/#subgrids
import type { GridBox } from '../../boxes/box.js';
import { deriveStyle } from '../../css/compute-style.js';
import { itemsOf } from '../arrangement/items.js';
import { type FlowContext, MemoSlot } from '../model/context.js';
import { insetsOf, marginsOf, sumEdges } from '../sizing/edges.js';
import { explicitGrid } from './explicit-grid.js';
import { widthContribution } from './grid-item.js';
import { type GridItem, placeItems } from './placement.js';
import type { Contribution } from './track.js';
import type { TrackPositions } from './track-sizing.js';

/** Layouts are remembered by box, so the same columns must give the same box. */
const ON_COLUMNS = new MemoSlot<GridBox, { key: string; box: GridBox }>();
const NOTHING_TO_FILL = { size: undefined, min: 0, gap: 0 };

function subgridOf({ box }: GridItem): GridBox | undefined {
  return box.kind === 'grid' && box.style.gridTemplateColumns.subgrid ? box : undefined;
}

function withColumns(box: GridBox, widths: readonly number[], columnGap: number): GridBox {
  const tracks = widths.map((width) => ({ min: width, max: width }));
  const gridTemplateColumns = { tracks, lineNames: [[], ...tracks.map(() => [])] };
  return { ...box, style: deriveStyle(box.style, { gridTemplateColumns, columnGap, width: 'auto' }) };
}

/** What its margin, border and padding take of the track at each of its ends. */
function edgeInsets({ style }: GridBox): [start: number, end: number] {
  const { left, right } = sumEdges(marginsOf(style, 0), insetsOf(style, 0));
  return style.direction === 'rtl' ? [right, left] : [left, right];
}

/** What an item asks of the columns. A subgrid asks through its items. */
export function columnContributions(
  item: GridItem,
  context: FlowContext,
  areaHeight: number | undefined,
): Contribution[] {
  const box = subgridOf(item);
  if (!box) return [widthContribution(item, context, areaHeight)];
  const count = item.columns.end - item.columns.start;
  const { style } = withColumns(box, Array(count).fill(0), 0);
  const explicit = {
    columns: explicitGrid(style, 'columns', NOTHING_TO_FILL),
    rows: explicitGrid(style, 'rows', NOTHING_TO_FILL),
  };
  const [atStart, atEnd] = edgeInsets(box);
  return placeItems(itemsOf(box), style, explicit, (slots) => context.countEmptySlots(box, slots))
    .items.flatMap((inner) => columnContributions(inner, context, undefined))
    .map((inner) => {
      const [start, end] = [Math.min(inner.start, count - 1), Math.min(inner.end, count)];
      const extra = (start === 0 ? atStart : 0) + (end === count ? atEnd : 0);
      return {
        ...inner,
        start: item.columns.start + start,
        end: item.columns.start + end,
        minContent: inner.minContent + extra,
        maxContent: inner.maxContent + extra,
        minimum: inner.minimum + extra,
      };
    });
}

/** The item, with the sized columns as its own if it is a subgrid. */
export function onColumns(item: GridItem, columns: TrackPositions, context: FlowContext): GridItem {
  const box = subgridOf(item);
  if (!box) return item;
  const { start, end } = item.columns;
  const widths = Array.from({ length: end - start }, (_, index) => columns(start + index, start + index + 1).size);
  const gap = widths.length > 1 ? columns(start, start + 2).size - widths[0] - widths[1] : 0;
  const [atStart, atEnd] = edgeInsets(box);
  widths[0] -= atStart;
  widths[widths.length - 1] -= atEnd;
  const key = `${widths} ${gap}`;
  const memo = context.memo(ON_COLUMNS);
  const known = memo.get(box);
  const placed =
    known?.key === key
      ? known.box
      : withColumns(
          box,
          widths.map((width) => Math.max(0, width)),
          gap,
        );
  memo.set(box, { key, box: placed });
  return { ...item, box: placed };
}
