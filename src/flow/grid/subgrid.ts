// CSS Grid 2 §9: a subgrid's items size its parent's tracks, and it is then laid out on those.
// https://drafts.csswg.org/css-grid-2/#subgrids
import type { Box, GridBox } from '../../boxes/box.js';
import { deriveStyle } from '../../css/compute-style.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import { containsLayout } from '../../css/containment.js';
import { AUTO_TRACK } from '../../css/values/grid.js';
import type { TrackList } from '../../css/values/types.js';
import { gapOf } from '../arrangement/items.js';
import { type FlowContext, MemoSlot } from '../model/context.js';
import { insetsOf, marginsOf, sumEdges } from '../sizing/edges.js';
import type { Grid } from './build-grid.js';
import { type GridAxis, templateOf } from './explicit-grid.js';
import type { GridItem } from './placement.js';
import type { Contribution } from './track.js';
import type { TrackPositions } from './track-sizing.js';

/** Layouts are remembered by box, so the same tracks must give the same box. */
const VARIANTS = new MemoSlot<Box, Map<string, Box>>();
const STRETCH = { keyword: 'stretch', safe: false } as const;
const GAP = { columns: 'columnGap', rows: 'rowGap' } as const;

export function isSubgrid(box: Box, axis: GridAxis): box is GridBox {
  return box.kind === 'grid' && templateOf(box.style, axis).subgrid !== undefined && !containsLayout(box.style);
}

/** The item with these tracks. A subgrid always fills its area, whatever size and alignment it asks for. */
function withTracks(
  item: GridItem,
  axis: GridAxis,
  list: TrackList,
  gap: ComputedStyle['rowGap'],
  context: FlowContext,
): GridItem {
  const { box } = item;
  const memo = context.memo(VARIANTS);
  const variants = memo.get(box) ?? new Map<string, Box>();
  const key = JSON.stringify([axis, list, gap]);
  if (!variants.has(key)) {
    const changes: Partial<ComputedStyle> =
      axis === 'columns'
        ? { gridTemplateColumns: list, width: 'auto', minWidth: 'auto', maxWidth: 'none', justifySelf: STRETCH }
        : { gridTemplateRows: list, height: 'auto', minHeight: 'auto', maxHeight: 'none', alignSelf: STRETCH };
    const style = deriveStyle(box.style, { ...changes, [GAP[axis]]: gap });
    memo.set(box, variants.set(key, { ...box, style }));
  }
  return { ...item, box: variants.get(key) as Box };
}

/** Whether the subgrid counts its tracks from the other end than its parent does. */
function isReversed({ box }: GridItem, parent: Grid, axis: GridAxis): boolean {
  return axis === 'columns' && box.style.direction !== parent.box.style.direction;
}

/** Gives a subgrid the tracks that it spans, not yet sized, with their lines' names. Its items can then be placed. */
export function withParentLines(item: GridItem, parent: Grid, axis: GridAxis, context: FlowContext): GridItem {
  if (!isSubgrid(item.box, axis)) return item;
  const { style } = item.box;
  const { start, end } = item[axis];
  const { subgrid = [] } = templateOf(style, axis);
  const inherited = Array.from({ length: end - start + 1 }, (): string[] => []);
  for (const [name, lines] of parent.explicit[axis].lines) {
    for (const line of lines) inherited[line + parent.extent[axis].before - start]?.push(name);
  }
  if (isReversed(item, parent, axis)) inherited.reverse();
  const lineNames = inherited.map((names, line) => [...names, ...(subgrid[line] ?? [])]);
  const gap = style[GAP[axis]] === 'normal' ? parent.box.style[GAP[axis]] : style[GAP[axis]];
  return withTracks(item, axis, { tracks: Array(end - start).fill(AUTO_TRACK), lineNames, subgrid }, gap, context);
}

/**
 * What the subgrid takes of its parent's tracks, round those from `start` to `end` of its own: its margin, border and
 * padding at its ends, and elsewhere half of what its gap is wider than its parent's.
 */
function takenAround(item: GridItem, parent: Grid, axis: GridAxis, start: number, end: number): number {
  const { style } = item.box;
  const { top, right, bottom, left } = sumEdges(marginsOf(style, 0), insetsOf(style, 0));
  const [first, last] = axis === 'rows' ? [top, bottom] : style.direction === 'rtl' ? [right, left] : [left, right];
  const inner = extraGap(item, parent, axis) / 2;
  return (start === 0 ? first : inner) + (end === item[axis].end - item[axis].start ? last : inner);
}

function extraGap({ box }: GridItem, parent: Grid, axis: GridAxis): number {
  return gapOf(box.style[GAP[axis]], 0) - gapOf(parent.box.style[GAP[axis]], 0);
}

/** Turns what a subgrid's items ask of its tracks into what they ask of its parent's. */
export function inParentTracks(
  asked: readonly Contribution[],
  item: GridItem,
  parent: Grid,
  axis: GridAxis,
): Contribution[] {
  const range = item[axis];
  const count = range.end - range.start;
  const nothing = { minContent: 0, maxContent: 0, minimum: 0, hasAutomaticMinimum: false };
  // The subgrid's edges need their room even where no item stands beside them.
  const ends = [0, count - 1].map((start) => ({ ...nothing, start, end: start + 1 }));
  return [...asked, ...ends].map((inner) => {
    const extra = takenAround(item, parent, axis, inner.start, inner.end);
    const start = isReversed(item, parent, axis) ? range.end - inner.end : range.start + inner.start;
    return {
      ...inner,
      start,
      end: start + inner.end - inner.start,
      minContent: inner.minContent + extra,
      maxContent: inner.maxContent + extra,
      minimum: inner.minimum + extra,
    };
  });
}

/** The item, with its parent's sized tracks as its own if it is a subgrid. */
export function onTracks(
  item: GridItem,
  parent: Grid,
  axis: GridAxis,
  positions: TrackPositions,
  context: FlowContext,
): GridItem {
  if (!isSubgrid(item.box, axis)) return item;
  const { start, end } = item[axis];
  const sizes = Array.from({ length: end - start }, (_, index) => positions(start + index, start + index + 1).size);
  const parentGap = sizes.length > 1 ? positions(start, start + 2).size - sizes[0] - sizes[1] : 0;
  if (isReversed(item, parent, axis)) sizes.reverse();
  const tracks = sizes.map((size, index) => {
    const own = Math.max(0, size - takenAround(item, parent, axis, index, index + 1));
    return { min: own, max: own };
  });
  const list = { ...templateOf(item.box.style, axis), tracks };
  return withTracks(item, axis, list, parentGap + extraGap(item, parent, axis), context);
}
