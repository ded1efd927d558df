// CSS Grid §8.5: gives every item its area.
// https://drafts.csswg.org/css-grid-2/#auto-placement-algo

import type { Box } from '../../boxes/box.js';
import { clamp } from '../../core/geometry.js';
import { largestOf, sumOf } from '../../core/numbers.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import { type ExplicitGrid, type GridAxis, templateOf } from './explicit-grid.js';
import { type LineSpan, linesOf, resolveSpan } from './grid-lines.js';

/** Lines counted from 0 at the start of the whole grid, implicit tracks included. */
export interface TrackRange {
  readonly start: number;
  readonly end: number;
}

export type GridItem = { readonly box: Box } & Record<GridAxis, TrackRange>;

export interface Placement {
  readonly items: readonly GridItem[];
  /** How many implicit tracks come before the explicit grid, and how many tracks there are in all. */
  readonly extent: Record<GridAxis, { readonly before: number; readonly count: number }>;
}

/** Which cells are taken: for each track of the axis that grows, the ranges that are taken across it. */
class Occupancy {
  readonly #taken: TrackRange[][] = [];

  take(major: TrackRange, minor: TrackRange): void {
    for (let track = major.start; track < major.end; track++) {
      this.#taken[track] ??= [];
      const taken = this.#taken[track];
      // Neighbours are joined, so that a full track is one obstacle however many items it has.
      const last = taken.at(-1);
      if (last?.end === minor.start) taken[taken.length - 1] = { start: last.start, end: minor.end };
      else taken.push(minor);
    }
  }

  /** The end of something in the way, if anything is. */
  obstacle(major: TrackRange, minor: TrackRange): number | undefined {
    for (let track = major.start; track < major.end; track++) {
      const found = this.#taken[track]?.find(({ start, end }) => start < minor.end && end > minor.start);
      if (found) return found.end;
    }
    return undefined;
  }

  /** The first place across, at or after `from`, where `span` tracks are free. */
  firstFree(major: TrackRange, from: number, span: number): number {
    for (let start = from; ; ) {
      const end = this.obstacle(major, range(start, span));
      if (end === undefined) return start;
      start = end;
    }
  }
}

function range(start: number, span: number): TrackRange {
  return { start, end: start + span };
}

/** An item's tracks on one axis. Placing it fills in `start`. */
interface Span {
  start: number | undefined;
  readonly span: number;
}

/** The major axis is the one that grows as items are added: the rows, unless `grid-auto-flow` says `column`. */
interface Entry {
  readonly major: Span;
  readonly minor: Span;
}

/** §9: a subgrid that is not placed spans as many lines as it names. */
function spanOf(style: ComputedStyle, axis: GridAxis, explicit: ExplicitGrid): LineSpan {
  const lines = linesOf(style, axis);
  const named = templateOf(style, axis).subgrid?.length ?? 0;
  if (named > 1 && lines.every((line) => line === 'auto')) return { start: undefined, span: named - 1 };
  return resolveSpan(lines, explicit);
}

/** §9: an area that reaches out of a subgrid's tracks is moved into them. */
function withinGrid(area: LineSpan, { isClosed, trackCount }: ExplicitGrid): LineSpan {
  if (!isClosed) return area;
  if (area.start === undefined) return { start: undefined, span: Math.min(area.span, trackCount) };
  const start = clamp(area.start, 0, trackCount - 1);
  return { start, span: clamp(area.start + area.span, start + 1, trackCount) - start };
}

/** The items' spans on one axis, moved so that the first implicit track is track 0. */
class AxisSpans {
  readonly spans: readonly Span[];
  readonly #before: number;
  readonly #explicitEnd: number;
  readonly #explicit: ExplicitGrid;

  constructor(boxes: readonly Box[], axis: GridAxis, explicit: ExplicitGrid) {
    const spans = boxes.map((box) => withinGrid(spanOf(box.style, axis, explicit), explicit));
    const before = largestOf(spans, ({ start = 0 }) => -start);
    this.spans = spans.map(({ start, span }) => ({ start: start === undefined ? undefined : start + before, span }));
    this.#before = before;
    this.#explicit = explicit;
    this.#explicitEnd = before + explicit.trackCount;
  }

  /** The tracks of an item that is placed. */
  rangeOf(index: number): TrackRange {
    const { start = 0, span } = withinGrid(this.spans[index], this.#explicit);
    return range(start, span);
  }

  /** With the items that are placed by now. */
  extent(): Placement['extent'][GridAxis] {
    const end = this.#explicit.isClosed ? 0 : largestOf(this.spans, ({ start = 0, span }) => start + span);
    return { before: this.#before, count: Math.max(end, this.#explicitEnd) };
  }
}

export function placeItems(
  boxes: readonly Box[],
  style: ComputedStyle,
  explicit: Record<GridAxis, ExplicitGrid>,
  countEmptySlots: (count: number) => void,
): Placement {
  const rows = new AxisSpans(boxes, 'rows', explicit.rows);
  const columns = new AxisSpans(boxes, 'columns', explicit.columns);
  const { axis, dense } = style.gridAutoFlow;
  const [majors, minors] = axis === 'row' ? [rows, columns] : [columns, rows];
  const entries = boxes.map((_, index) => ({ major: majors.spans[index], minor: minors.spans[index] }));
  const spanned = sumOf(entries, ({ major, minor }) => major.span + minor.span - 2);
  countEmptySlots(Math.max(spanned, rows.extent().count + columns.extent().count - boxes.length));

  const occupancy = new Occupancy();
  placeDefinite(entries, occupancy);
  placeLockedToTrack(entries, occupancy, dense);
  placeRemaining(entries, occupancy, dense, minors.extent().count);

  return {
    items: boxes.map((box, index) => ({
      box,
      rows: rows.rangeOf(index),
      columns: columns.rangeOf(index),
    })),
    extent: { rows: rows.extent(), columns: columns.extent() },
  };
}

function settle({ major, minor }: Entry, along: number, across: number, occupancy: Occupancy): void {
  major.start = along;
  minor.start = across;
  occupancy.take(range(along, major.span), range(across, minor.span));
}

/** Step 1: the items that have a place on both axes. */
function placeDefinite(entries: readonly Entry[], occupancy: Occupancy): void {
  for (const entry of entries) {
    const { major, minor } = entry;
    if (major.start !== undefined && minor.start !== undefined) settle(entry, major.start, minor.start, occupancy);
  }
}

/** Step 2: those that have one on the major axis only. */
function placeLockedToTrack(entries: readonly Entry[], occupancy: Occupancy, dense: boolean): void {
  const cursors = new Map<number, number>();
  for (const entry of entries) {
    const { major, minor } = entry;
    if (major.start === undefined || minor.start !== undefined) continue;
    const from = dense ? 0 : (cursors.get(major.start) ?? 0);
    const across = occupancy.firstFree(range(major.start, major.span), from, minor.span);
    cursors.set(major.start, across + minor.span);
    settle(entry, major.start, across, occupancy);
  }
}

/** Step 4: the rest, by a cursor that moves through `width` minor tracks on each major one. */
function placeRemaining(entries: readonly Entry[], occupancy: Occupancy, dense: boolean, width: number): void {
  let [along, across] = [0, 0];
  /** No item fits before the last one of its shape, so dense packing need not look there again. */
  const lastOfShape = new Map<string, number>();
  for (const entry of entries) {
    const { major, minor } = entry;
    if (major.start !== undefined) continue;
    const shape = dense ? `${major.span} ${minor.span} ${minor.start}` : undefined;
    if (shape) [along, across] = [lastOfShape.get(shape) ?? 0, 0];
    if (minor.start !== undefined) {
      if (minor.start < across) along++;
      across = minor.start;
      while (occupancy.obstacle(range(along, major.span), range(across, minor.span)) !== undefined) along++;
    } else {
      across = occupancy.firstFree(range(along, major.span), across, minor.span);
      while (across + minor.span > width) across = occupancy.firstFree(range(++along, major.span), 0, minor.span);
    }
    if (shape) lastOfShape.set(shape, along);
    settle(entry, along, across, occupancy);
  }
}
