// Grid tracks, and what items ask of them.
// https://drafts.csswg.org/css-grid-2/#algo-init
import { resolveDefinite } from '../../css/values/length.js';
import type { TrackSize } from '../../css/values/types.js';
import type { ExplicitGrid } from './explicit-grid.js';
import type { TrackRange } from './placement.js';

type Sizing = number | 'auto' | 'min-content' | 'max-content';

/** A track while it is being sized. CSS Grid §12.4 */
export interface Track {
  readonly min: Sizing;
  readonly max: Sizing | 'flex';
  readonly flex: number;
  /** The argument of `fit-content()`. */
  readonly cap: number;
  readonly collapsed: boolean;
  base: number;
  limit: number;
}

/** An item as the tracks that it spans see it. Sizes are of its margin box. */
export interface Contribution extends TrackRange {
  readonly minContent: number;
  readonly maxContent: number;
  /** The least that its style allows, and whether its content may raise that (§6.6). */
  readonly minimum: number;
  readonly hasAutomaticMinimum: boolean;
}

function makeTrack({ min, max }: TrackSize, basis: number | undefined, collapsed: boolean): Track {
  if (collapsed) return { min: 0, max: 0, flex: 0, cap: Infinity, collapsed, base: 0, limit: 0 };
  const sizing = (breadth: TrackSize['min']): Sizing =>
    typeof breadth === 'string' ? breadth : (resolveDefinite(breadth, basis) ?? 'auto');
  const floor = sizing(min);
  const base = typeof floor === 'number' ? floor : 0;
  const track: Track = { min: floor, max: 'max-content', flex: 0, cap: Infinity, collapsed, base, limit: Infinity };
  if (typeof max === 'object' && 'fr' in max) return { ...track, max: 'flex', flex: max.fr };
  if (typeof max === 'object' && 'fitContent' in max)
    return { ...track, cap: resolveDefinite(max.fitContent, basis) ?? Infinity };
  const ceiling = sizing(max);
  return { ...track, max: ceiling, limit: typeof ceiling === 'number' ? Math.max(base, ceiling) : Infinity };
}

/** All tracks of an axis. The implicit ones take the automatic sizes in turn, outwards from the explicit grid. */
export function makeTracks(
  explicit: ExplicitGrid,
  automatic: readonly TrackSize[],
  extent: { readonly before: number; readonly count: number },
  items: readonly TrackRange[],
  basis: number | undefined,
): Track[] {
  const { sizes, collapsible } = explicit;
  return Array.from({ length: extent.count }, (_, position) => {
    const index = position - extent.before;
    const size = sizes[index] ?? automatic.at((index < 0 ? index : index - sizes.length) % automatic.length);
    const collapsed =
      index >= collapsible.start &&
      index < collapsible.end &&
      !items.some(({ start, end }) => start <= position && position < end);
    return makeTrack(size, basis, collapsed);
  });
}

export function gutters(tracks: readonly Track[], gap: number): number {
  return gap * Math.max(0, tracks.filter(({ collapsed }) => !collapsed).length - 1);
}

export function lengthOf(tracks: readonly Track[], gap: number): number {
  return tracks.reduce((total, { base }) => total + base, gutters(tracks, gap));
}
