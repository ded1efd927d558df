// CSS Grid §7: the tracks and line names that the container's style defines on one axis.
// https://drafts.csswg.org/css-grid-2/#grid-definition

import { sum } from '../../core/numbers.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import { resolveDefinite } from '../../css/values/length.js';
import type { TrackList, TrackSequence, TrackSize } from '../../css/values/types.js';

export type GridAxis = 'columns' | 'rows';

/** §5.4 lets a grid be clamped. Only lines that are asked for by number or by repetition are: items always get a place. */
export const MOST_LINES = 1000;

export interface ExplicitGrid {
  readonly sizes: readonly TrackSize[];
  /** The named areas may reach past the sized tracks. */
  readonly trackCount: number;
  /** The lines of each name, rising, counted from 0. */
  readonly lines: ReadonlyMap<string, readonly number[]>;
  /** It is a subgrid on this axis, and so gets no implicit tracks. */
  readonly isClosed: boolean;
  /** The `auto-fit` tracks, which collapse when empty. */
  readonly collapsible: { readonly start: number; readonly end: number };
}

/** What `auto-fill` has to fill: a size to stay within, or failing that a minimum to cover. */
export interface FillTarget {
  readonly size: number | undefined;
  readonly min: number;
  readonly gap: number;
}

function fixedSize({ min, max }: TrackSize, basis: number | undefined): number {
  const floor = resolveDefinite(min, basis);
  const ceiling = typeof max === 'object' && !('percent' in max) ? undefined : resolveDefinite(max, basis);
  return Math.max(floor ?? 0, ceiling ?? 0);
}

/** §7.2.3.2: how often `auto-fill` and `auto-fit` repeat. */
function repetitions(
  others: readonly TrackSize[],
  repeated: readonly TrackSize[],
  { size, min, gap }: FillTarget,
): number {
  const length = (tracks: readonly TrackSize[], least: number): number =>
    sum(tracks.map((track) => Math.max(least, fixedSize(track, size ?? min)) + gap));
  const count = ((size ?? min) + gap - length(others, 0)) / length(repeated, 1);
  return Math.max(1, Math.min(MOST_LINES, size === undefined ? Math.ceil(count - 1e-6) : Math.floor(count + 1e-6)));
}

function concatenate(sequences: readonly TrackSequence[]): TrackSequence {
  const lineNames: string[][] = [[]];
  for (const sequence of sequences) {
    lineNames[lineNames.length - 1].push(...(sequence.lineNames[0] ?? []));
    sequence.tracks.forEach((_, index) => {
      lineNames.push([...(sequence.lineNames[index + 1] ?? [])]);
    });
  }
  return { tracks: sequences.flatMap(({ tracks }) => tracks), lineNames };
}

export function templateOf(style: ComputedStyle, axis: GridAxis): TrackList {
  return axis === 'columns' ? style.gridTemplateColumns : style.gridTemplateRows;
}

export function explicitGrid(style: ComputedStyle, axis: GridAxis, target: FillTarget): ExplicitGrid {
  const list = templateOf(style, axis);
  let sequence: TrackSequence = list;
  let collapsible = { start: 0, end: 0 };
  if (list.autoRepeat) {
    const { at, tracks, namesAfter, mode } = list.autoRepeat;
    const count = repetitions(list.tracks, tracks, target);
    sequence = concatenate([
      { tracks: list.tracks.slice(0, at), lineNames: list.lineNames },
      ...Array<TrackSequence>(count).fill(list.autoRepeat),
      { tracks: list.tracks.slice(at), lineNames: [namesAfter, ...list.lineNames.slice(at + 1)] },
    ]);
    if (mode === 'auto-fit') collapsible = { start: at, end: at + count * tracks.length };
  }

  const areas = style.gridTemplateAreas;
  const lines = namedLines(sequence, areas, axis);
  const areaTracks = axis === 'columns' ? (areas[0]?.length ?? 0) : areas.length;
  const isClosed = list.subgrid !== undefined && list.tracks.length > 0;
  const trackCount = Math.max(sequence.tracks.length, isClosed ? 0 : areaTracks);
  return { sizes: sequence.tracks, trackCount, lines, isClosed, collapsible };
}

/** §7.3.2: each named area also names the lines at its edges. */
function namedLines(
  sequence: TrackSequence,
  areas: ComputedStyle['gridTemplateAreas'],
  axis: GridAxis,
): ExplicitGrid['lines'] {
  const lines = new Map<string, number[]>();
  const name = (text: string, line: number): void => {
    const known = lines.get(text) ?? [];
    if (!known.includes(line)) known.push(line);
    known.sort((a, b) => a - b);
    lines.set(text, known);
  };
  for (const [line, names] of sequence.lineNames.entries()) for (const text of names) name(text, line);
  for (const [row, cells] of areas.entries()) {
    for (const [column, area] of cells.entries()) {
      const [index, before, after] =
        axis === 'columns'
          ? [column, cells[column - 1], cells[column + 1]]
          : [row, areas[row - 1]?.[column], areas[row + 1]?.[column]];
      if (before !== area) name(`${area}-start`, index);
      if (after !== area) name(`${area}-end`, index + 1);
    }
  }
  return lines;
}
