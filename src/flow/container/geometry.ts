// CSS Sizing: a container's used sizes, before its children are laid out.
// https://drafts.csswg.org/css-sizing-3/#specifying-sizes

import type { Box } from '../../boxes/box.js';
import type { Draft } from '../../core/draft.js';
import { clamp, type Edges } from '../../core/geometry.js';
import { containsSize } from '../../css/containment.js';
import { isScrollContainer } from '../../css/predicates.js';
import type { Area, Content, Room, Space } from '../model/space.js';
import { containedHeight } from '../sizing/contained.js';
import { bordersOf, marginsOf, paddingOf, sumEdges, vertical } from '../sizing/edges.js';
import {
  aspectRatioOf,
  clampedSize,
  heightRange,
  isContentKeyword,
  type SizeRange,
  usedWidth,
} from '../sizing/sizes.js';

/** A container's used sizes. Heights are those of the content box, over all its pages. */
export interface Geometry extends Omit<Area, 'context' | 'room'> {
  readonly border: Edges;
  readonly padding: Edges;
  readonly insets: Edges;
  readonly decoration: Space['decoration'];
}

export function geometryOf(box: Box, space: Space): Geometry {
  const { style } = box;
  const border = space.border ?? bordersOf(style);
  const padding = paddingOf(style, space.containingWidth);
  const insets = sumEdges(border, padding);
  const heights = heightRange(style, space, insets);
  const height = clampedSize(heights);
  const isImposed = typeof space.height === 'number';
  const yields = isImposed && space.heightIsMinimum;
  const geometry: Draft<Geometry> = {
    border,
    padding,
    insets,
    decoration: space.decoration,
    width: usedWidth(box, space, insets, heights),
    height: yields ? undefined : height,
    percentageHeight: isImposed && !space.heightIsDefinite ? undefined : height,
    minHeight: heights.min,
    maxHeight: yields ? Infinity : heights.max,
  };
  if (yields) return containsSize(style) ? { ...geometry, height } : geometry;
  if (!isImposed) applyContentKeywords(geometry, box);
  if (geometry.height === undefined) applyAspectRatio(geometry, box, heights);
  if (geometry.height === undefined && containsSize(style))
    geometry.height = clamp(
      containedHeight(box, space.context, geometry.width),
      geometry.minHeight,
      geometry.maxHeight,
    );
  if (space.context.quirks) geometry.percentageHeight ??= quirkyPercentageHeight(box, space, insets);
  return geometry;
}

/** §3.2: as a bound, the keywords stand for the height of the content. */
function applyContentKeywords(geometry: Draft<Geometry>, { style }: Box): void {
  if (isContentKeyword(style.minHeight)) {
    geometry.minHeight = geometry.height ?? 0;
    geometry.maxHeight = Infinity;
    geometry.height = undefined;
  } else if (geometry.height !== undefined && isContentKeyword(style.maxHeight)) {
    geometry.maxHeight = geometry.height;
    geometry.height = undefined;
  }
}

function applyAspectRatio(geometry: Draft<Geometry>, box: Box, { min, max }: SizeRange): void {
  const ratio = aspectRatioOf(box, geometry.insets);
  if (!ratio) return;
  const height = clamp(ratio.heightFor(geometry.width), min, max);
  geometry.percentageHeight = height;
  // The automatic minimum lets content push the box out of its ratio.
  if (box.style.minHeight === 'auto' && !isScrollContainer(box.style)) geometry.minHeight = height;
  else geometry.height = height;
}

/** Quirks Mode §3.5: a percentage height looks past blocks that have none. */
function quirkyPercentageHeight({ style, fillsPage }: Box, space: Space, insets: Edges): number | undefined {
  if (style.display !== 'block' || style.height !== 'auto') return undefined;
  // §3.6 and §3.7: the root and the body count as filling the page.
  const around = fillsPage ? vertical(marginsOf(style, space.containingWidth)) + vertical(insets) : 0;
  return space.containingHeight && Math.max(0, space.containingHeight - around);
}

/** The height of the content box, less what earlier pages hold. */
export function heightLeft({ height, minHeight, maxHeight }: Geometry, content: Content, consumed: number): number {
  return Math.max(0, clamp(height ?? consumed + content.height, minHeight, maxHeight) - consumed);
}

export function areaOf({ context }: Space, geometry: Geometry, room: Room | undefined): Area {
  const { width, height, percentageHeight, minHeight, maxHeight } = geometry;
  return { context, width, height, percentageHeight, minHeight, maxHeight, room };
}
