// CSS Grid §8.5: gives every item its area.
import type { Box } from '../../boxes/box.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import type { ExplicitGrid, GridAxis } from './explicit-grid.js';
import { linesOf, resolveSpan } from './grid-lines.js';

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
    let start = from;
    for (
      let end = this.obstacle(major, range(start, span));
      end !== undefined;
      end = this.obstacle(major, range(start, span))
    )
      start = end;
    return start;
  }
}

function range(start: number, span: number): TrackRange {
  return { start, end: start + span };
}

export function placeItems(
  boxes: readonly Box[],
  style: ComputedStyle,
  explicit: Record<GridAxis, ExplicitGrid>,
  countEmptySlots: (count: number) => void,
): Placement {
  const { axis, dense } = style.gridAutoFlow;
  const [majorAxis, minorAxis]: GridAxis[] = axis === 'row' ? ['rows', 'columns'] : ['columns', 'rows'];
  const resolve = (on: GridAxis): { before: number; spans: { start: number | undefined; span: number }[] } => {
    const spans = boxes.map((box) => resolveSpan(linesOf(box.style, on), explicit[on]));
    const before = spans.reduce((most, { start }) => Math.max(most, -(start ?? 0)), 0);
    return {
      before,
      spans: spans.map(({ start, span }) => ({ start: start === undefined ? undefined : start + before, span })),
    };
  };
  const [majors, minors] = [resolve(majorAxis), resolve(minorAxis)];
  const entries = boxes.map((box, index) => ({ box, major: majors.spans[index], minor: minors.spans[index] }));
  const occupancy = new Occupancy();
  const settle = ({ major, minor }: (typeof entries)[number], along: number, across: number): void => {
    [major.start, minor.start] = [along, across];
    occupancy.take(range(along, major.span), range(across, minor.span));
  };
  const trackCount = (on: GridAxis, { before, spans }: typeof majors): number =>
    spans.reduce((most, { start, span }) => Math.max(most, (start ?? 0) + span), before + explicit[on].trackCount);
  const spanned = entries.reduce((count, { major, minor }) => count + major.span + minor.span - 2, 0);
  countEmptySlots(Math.max(spanned, trackCount(majorAxis, majors) + trackCount(minorAxis, minors) - boxes.length));

  for (const entry of entries) {
    if (entry.major.start !== undefined && entry.minor.start !== undefined)
      settle(entry, entry.major.start, entry.minor.start);
  }
  const cursors = new Map<number, number>();
  for (const entry of entries) {
    const { major, minor } = entry;
    if (major.start === undefined || minor.start !== undefined) continue;
    const across = occupancy.firstFree(
      range(major.start, major.span),
      dense ? 0 : (cursors.get(major.start) ?? 0),
      minor.span,
    );
    cursors.set(major.start, across + minor.span);
    settle(entry, major.start, across);
  }

  const width = trackCount(minorAxis, minors);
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
    settle(entry, along, across);
  }

  const byAxis = <T>(major: T, minor: T): Record<GridAxis, T> =>
    axis === 'row' ? { rows: major, columns: minor } : { rows: minor, columns: major };
  return {
    items: entries.map(({ box, major, minor }) => ({
      box,
      ...byAxis(range(major.start ?? 0, major.span), range(minor.start ?? 0, minor.span)),
    })),
    extent: byAxis(
      { before: majors.before, count: trackCount(majorAxis, majors) },
      { before: minors.before, count: width },
    ),
  };
}
