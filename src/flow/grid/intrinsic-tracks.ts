// CSS Grid §12.5: grows the content-sized tracks to hold their items.
// https://drafts.csswg.org/css-grid-2/#algo-content
import { sum } from '../../core/numbers.js';
import { type Contribution, gutters, type Track } from './track.js';

interface Spanner {
  readonly item: Contribution;
  readonly tracks: readonly Track[];
  readonly gutters: number;
}

/** One round of §12.5.1: which size of which tracks grows to hold which contribution. */
interface Round {
  readonly size: 'base' | 'limit';
  affects(track: Track): boolean;
  wanted(spanner: Spanner): number;
  /** The tracks that take what is left when all have reached their limits. */
  overflowsInto(track: Track): boolean;
}

const isIntrinsic = (sizing: Track['max']): boolean => typeof sizing === 'string' && sizing !== 'flex';
const hasIntrinsicMax = ({ max }: Track): boolean => isIntrinsic(max);
const hasMaxContentMax = ({ max }: Track): boolean => max === 'auto' || max === 'max-content';

/** §6.6: content counts only in a track with an `auto` minimum, and no further than fixed tracks reach. */
function minimumContribution({ item, tracks, gutters }: Spanner): number {
  const spansFlex = tracks.length > 1 && tracks.some(({ max }) => max === 'flex');
  if (!item.hasAutomaticMinimum || spansFlex || !tracks.some(({ min }) => min === 'auto')) return item.minimum;
  const reach = gutters + sum(tracks.map(({ max }) => (typeof max === 'number' ? max : Infinity)));
  return Math.max(item.minimum, Math.min(item.minContent, reach));
}

const BASE_ROUNDS: readonly Round[] = [
  { size: 'base', affects: ({ min }) => isIntrinsic(min), wanted: minimumContribution, overflowsInto: hasIntrinsicMax },
  {
    size: 'base',
    affects: ({ min }) => isIntrinsic(min) && min !== 'auto',
    wanted: ({ item }) => item.minContent,
    overflowsInto: hasIntrinsicMax,
  },
  {
    size: 'base',
    affects: ({ min }) => min === 'max-content',
    wanted: ({ item }) => item.maxContent,
    overflowsInto: hasMaxContentMax,
  },
];
const LIMIT_ROUNDS: readonly Round[] = [
  { size: 'limit', affects: hasIntrinsicMax, wanted: ({ item }) => item.minContent, overflowsInto: hasIntrinsicMax },
  { size: 'limit', affects: hasMaxContentMax, wanted: ({ item }) => item.maxContent, overflowsInto: hasIntrinsicMax },
];

/** Shares `space` out equally, each track taking no more than its headroom. Returns what is left. */
export function shareEqually(
  tracks: readonly Track[],
  space: number,
  headroom: (track: Track) => number,
  give: (track: Track, amount: number) => void,
): number {
  let left = space;
  const sorted = tracks
    .map((track) => ({ track, most: Math.max(0, headroom(track)) }))
    .sort((a, b) => (a.most === b.most ? 0 : a.most - b.most));
  sorted.forEach(({ track, most }, index) => {
    const amount = Math.min(most, left / (sorted.length - index));
    give(track, amount);
    left -= amount;
  });
  return left;
}

function runRound(round: Round, spanners: readonly Spanner[], flexOnly: boolean, growable: Set<Track>): void {
  const sizeOf = (track: Track): number =>
    round.size === 'limit' && track.limit < Infinity ? track.limit : track.base;
  const planned = new Map<Track, number>();
  for (const spanner of spanners) {
    const affected = spanner.tracks.filter((track) => round.affects(track) && (!flexOnly || track.max === 'flex'));
    if (affected.length === 0) continue;
    const space = Math.max(0, round.wanted(spanner) - spanner.gutters - sum(spanner.tracks.map(sizeOf)));
    const increases = new Map<Track, number>();
    const give = (track: Track, amount: number): void =>
      void increases.set(track, (increases.get(track) ?? 0) + amount);
    const factors = flexOnly ? sum(affected.map(({ flex }) => flex)) : 0;
    if (factors > 0) for (const track of affected) give(track, (space * track.flex) / factors);
    else {
      const ceiling = (track: Track): number => Math.min(track.cap, growable.has(track) ? Infinity : track.limit);
      const left = shareEqually(affected, space, (track) => ceiling(track) - sizeOf(track), give);
      const takers = affected.filter(round.overflowsInto);
      const room = (track: Track): number =>
        round.size === 'base' ? Infinity : track.cap - sizeOf(track) - (increases.get(track) ?? 0);
      if (left > 0) shareEqually(takers.length > 0 ? takers : affected, left, room, give);
    }
    for (const [track, amount] of increases) planned.set(track, Math.max(amount, planned.get(track) ?? 0));
  }
  for (const [track, amount] of planned) {
    if (round.size === 'limit' && track.limit === Infinity) growable.add(track);
    track[round.size] = sizeOf(track) + amount;
    track.limit = Math.max(track.limit, track.base);
  }
}

export function resolveIntrinsicTracks(all: readonly Track[], items: readonly Contribution[], gap: number): void {
  // Items are taken by rising span, and those that span a flexible track last.
  const groups = new Map<number, Spanner[]>();
  for (const item of items) {
    const tracks = all.slice(item.start, item.end);
    const key = tracks.some(({ max }) => max === 'flex') ? Infinity : tracks.length;
    const group = groups.get(key) ?? [];
    group.push({ item, tracks, gutters: gutters(tracks, gap) });
    groups.set(key, group);
  }
  for (const [span, spanners] of [...groups].sort(([a], [b]) => a - b)) {
    const growable = new Set<Track>();
    for (const round of span === Infinity ? BASE_ROUNDS : [...BASE_ROUNDS, ...LIMIT_ROUNDS])
      runRound(round, spanners, span === Infinity, growable);
  }
  for (const track of all) if (track.limit === Infinity) track.limit = track.base;
}
