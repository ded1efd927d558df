// CSS Tables 3 §3.10: shares a height out among rows and sections. Where it is silent, this does as Chromium does.
// https://drafts.csswg.org/css-tables-3/#height-distribution

import { sum } from '../../core/numbers.js';
import { grow, indicesWhere } from './share-out.js';

/** A row or a section. */
export interface Track {
  height: number;
  readonly percent: number | undefined;
  /** It has a height in pixels. */
  readonly constrained: boolean;
}

export interface RowTrack extends Track {
  readonly startsSpan: boolean;
}

/** Brings the tracks up to their percentages of `basis`, then gives the rest of `total` to those that `choose` picks. */
function stretch(
  tracks: readonly Track[],
  total: number,
  basis: number,
  choose: (heights: readonly number[]) => { takers: readonly number[]; evenly?: boolean },
): void {
  const heights = tracks.map((track) => track.height);
  const excess = total - sum(heights);
  if (excess <= 0) return;
  const deficits = tracks.map(({ percent = 0, height }) => Math.max(0, (percent * basis) / 100 - height));
  const owed = Math.min(excess, sum(deficits));
  grow(heights, [...heights.keys()], owed, (index) => deficits[index]);
  const { takers, evenly } = choose(heights);
  grow(heights, takers, excess - owed, (index) => (evenly ? 1 : heights[index]));
  tracks.forEach((track, index) => {
    track.height = heights[index];
  });
}

function firstWithAny(...choices: number[][]): number[] {
  return choices.find((choice) => choice.length > 0) ?? [];
}

/** Makes room for a cell that spans these rows. `total` leaves out the spacing between them. */
export function stretchSpannedRows(rows: readonly RowTrack[], total: number): void {
  stretch(rows, total, 0, (heights) => {
    const starters = indicesWhere(rows, (row, index) => index > 0 && row.startsSpan);
    if (starters.length > 0) return { takers: starters, evenly: true };
    const free = indicesWhere(rows, (row, index) => heights[index] > 0 && !row.constrained);
    const filled = indicesWhere(heights, (height) => height > 0);
    return { takers: firstWithAny(free, filled, [rows.length - 1]) };
  });
}

const isAuto = (track: Track): boolean => !track.constrained && track.percent === undefined;

/** Makes a section's rows fill it. `total` leaves out the spacing between them. */
export function stretchRows(rows: readonly Track[], total: number, sectionHeight: number): void {
  stretch(rows, total, sectionHeight, (heights) => ({
    takers: firstWithAny(
      indicesWhere(rows, isAuto),
      indicesWhere(heights, (height) => height === 0),
      [...rows.keys()],
    ),
  }));
}

/** Makes the sections fill the table. The head and the foot grow only if there is no body. */
export function stretchSections(sections: readonly (Track & { readonly isBody: boolean })[], total: number): void {
  const hasBody = sections.some((section) => section.isBody);
  const where = (test: (track: Track) => boolean): number[] =>
    indicesWhere(sections, (section) => section.isBody === hasBody && test(section));
  const takers = firstWithAny(
    where(isAuto),
    where((section) => section.constrained),
    where(() => true),
  );
  stretch(sections, total, total, () => ({ takers }));
}
