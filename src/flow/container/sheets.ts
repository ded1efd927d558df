// A box about as tall as the page stands for a screen or a sheet of paper, and so adapts to the real page.
import type { Box } from '../../boxes/box.js';
import { scrolls } from '../../css/predicates.js';
import { isPageSized } from '../breaking/policy.js';
import { EPSILON, type Room } from '../model/space.js';
import { vertical } from '../sizing/edges.js';
import type { Geometry } from './geometry.js';

/** It scrolls only because a screen is short. On paper it grows, or its text would be lost. */
export function unscrolled({ style }: Box, geometry: Geometry, room: Room | undefined): Geometry {
  const { height, minHeight, maxHeight, insets } = geometry;
  if (!scrolls(style.overflowY) || room?.kind !== 'page') return geometry;
  if (!isPageSized((height ?? maxHeight) + vertical(insets), room.whole)) return geometry;
  return { ...geometry, height: undefined, minHeight: height ?? minHeight, maxHeight: Infinity };
}

/** It gives up the height that footnotes take, where it then ends on this page. */
export function aboveFootnotes(geometry: Geometry, room: Room | undefined): Geometry {
  if (!room?.reserved) return geometry;
  const { height, percentageHeight, minHeight, insets } = geometry;
  const own = (height ?? minHeight) + vertical(insets);
  const excess = own - room.left;
  if (excess <= 0 || excess > room.reserved + EPSILON || !isPageSized(own, room.whole)) return geometry;
  const less = (length: number): number => Math.max(0, length - excess);
  return {
    ...geometry,
    height: height && less(height),
    percentageHeight: percentageHeight && less(percentageHeight),
    minHeight: less(minHeight),
  };
}
