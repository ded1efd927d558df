// CSS Grid §12.3: the track sizing algorithm.
// https://drafts.csswg.org/css-grid-2/#algo-track-sizing
import { clamp } from '../../core/geometry.js';
import { largest, sum } from '../../core/numbers.js';
import type { Alignment } from '../../css/values/types.js';
import { distribute } from '../sizing/alignment.js';
import { resolveIntrinsicTracks, shareEqually } from './intrinsic-tracks.js';
import { type Contribution, gutters, lengthOf, type Track } from './track.js';

/** What the tracks of an axis have to fill. */
export interface TrackSpace {
  readonly size: number | 'min-content' | 'max-content';
  readonly min: number;
  readonly max: number;
  readonly gap: number;
  readonly alignment: Alignment;
}

function grow(track: Track, amount: number): void {
  track.base += amount;
}

/** Leaves each track's size in its `base`. */
export function sizeTracks(tracks: readonly Track[], items: readonly Contribution[], space: TrackSpace): void {
  resolveIntrinsicTracks(tracks, items, space.gap);
  if (space.size === 'min-content') return;
  maximizeTracks(tracks, space);
  expandFlexibleTracks(tracks, items, space);
  stretchAutoTracks(tracks, space);
}

/** §12.6: grows the tracks evenly up to their growth limits. */
function maximizeTracks(tracks: readonly Track[], { size, gap }: TrackSpace): void {
  if (typeof size === 'number')
    shareEqually(tracks, Math.max(0, size - lengthOf(tracks, gap)), ({ base, limit }) => limit - base, grow);
  else for (const track of tracks) track.base = track.limit;
}

/** §12.7.1: the size of `1fr`. */
function frSize(tracks: readonly Track[], space: number, gap: number): number {
  let flexible = tracks.filter(({ max }) => max === 'flex');
  for (;;) {
    const leftover =
      space - gutters(tracks, gap) - sum(tracks.map(({ base }) => base)) + sum(flexible.map(({ base }) => base));
    const size = leftover / Math.max(1, sum(flexible.map(({ flex }) => flex)));
    const still = flexible.filter(({ flex, base }) => flex * size >= base);
    if (still.length === flexible.length) return still.length > 0 ? size : 0;
    flexible = still;
  }
}

/** §12.7: sizes the flexible tracks. */
function expandFlexibleTracks(
  tracks: readonly Track[],
  items: readonly Contribution[],
  { size, min, max, gap }: TrackSpace,
): void {
  const flexible = tracks.filter((track) => track.max === 'flex');
  if (flexible.length === 0) return;
  let fr: number;
  if (typeof size === 'number') fr = frSize(tracks, size, gap);
  else {
    fr = largest([
      ...flexible.map(({ base, flex }) => base / Math.max(1, flex)),
      ...items.map(({ start, end, maxContent }) => frSize(tracks.slice(start, end), maxContent, gap)),
    ]);
    const length = lengthOf(tracks, gap) + sum(flexible.map(({ base, flex }) => Math.max(0, flex * fr - base)));
    if (length < min || length > max) fr = frSize(tracks, clamp(length, min, max), gap);
  }
  for (const track of flexible) track.base = Math.max(track.base, track.flex * fr);
}

/** §12.8: shares what is left among the `auto` tracks. */
function stretchAutoTracks(tracks: readonly Track[], { size, min, gap, alignment }: TrackSpace): void {
  if (alignment.keyword !== 'normal' && alignment.keyword !== 'stretch') return;
  const free = (typeof size === 'number' ? size : min) - lengthOf(tracks, gap);
  if (free > 0)
    shareEqually(
      tracks.filter(({ max }) => max === 'auto'),
      free,
      () => Infinity,
      grow,
    );
}

/** Where a run of tracks lies, from the left or the top. */
export type TrackPositions = (start: number, end: number) => { readonly offset: number; readonly size: number };

/** §11.5: spreads the sized tracks over `size`. */
export function positionTracks(
  tracks: readonly Track[],
  size: number,
  { gap, alignment }: TrackSpace,
  reversed: boolean,
): TrackPositions {
  const count = tracks.filter(({ collapsed }) => !collapsed).length;
  const { offset, between } = distribute(alignment, size - lengthOf(tracks, gap), count, { reversed });
  const starts = tracks.map(() => offset);
  let position = offset;
  for (let step = 0; step < tracks.length; step++) {
    const index = reversed ? tracks.length - 1 - step : step;
    starts[index] = position;
    if (!tracks[index].collapsed) position += tracks[index].base + gap + between;
  }
  return (start, end) => {
    const [first, last] = reversed ? [end - 1, start] : [start, end - 1];
    return { offset: starts[first], size: starts[last] + tracks[last].base - starts[first] };
  };
}
