// CSS Sizing: from `width`, `height` and their bounds to the size of a content box.
// https://drafts.csswg.org/css-sizing-3/#specifying-sizes

import type { Box } from '../../boxes/box.js';
import { clamp, type Edges } from '../../core/geometry.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import { isScrollContainer } from '../../css/predicates.js';
import { resolveDefinite } from '../../css/values/length.js';
import type { BoxSize, MaxBoxSize } from '../../css/values/types.js';
import type { IntrinsicWidths, Space } from '../model/space.js';
import { naturalSize } from './contained.js';
import { horizontal, marginsOf, vertical } from './edges.js';
import { automaticWidths, contentWidths, ratioMinimum, widthsAtHeight } from './intrinsic.js';

/** A size and its bounds on one axis, for the content box. The size is not yet clamped. */
export interface SizeRange {
  readonly size: number | undefined;
  readonly min: number;
  readonly max: number;
}

const UNBOUNDED: SizeRange = { size: undefined, min: 0, max: Infinity };

/** The content size that a length or percentage gives. Returns undefined for a keyword or an unknown basis. */
export function contentSize(
  style: ComputedStyle,
  value: BoxSize | MaxBoxSize,
  basis: number | undefined,
  insets: number,
): number | undefined {
  const size = resolveDefinite(value, basis);
  return size === undefined ? undefined : Math.max(0, style.boxSizing === 'border-box' ? size - insets : size);
}

export function isContentKeyword(value: BoxSize | MaxBoxSize): boolean {
  return value === 'min-content' || value === 'max-content' || value === 'fit-content';
}

function fitContent({ min, max }: IntrinsicWidths, available: number): number {
  return clamp(available, min, max);
}

/** The content width at which the margin box is as wide as the space. */
function availableContentWidth(box: Box, space: Space, insets: Edges): number {
  const margins = horizontal(marginsOf(box.style, space.containingWidth));
  return Math.max(0, space.availableWidth - margins - horizontal(insets));
}

/** The content width that any value of `width`, `min-width` or `max-width` gives. Undefined for `auto` and `none`. */
export function resolveWidth(box: Box, value: BoxSize | MaxBoxSize, space: Space, insets: Edges): number | undefined {
  switch (value) {
    case 'auto':
    case 'none':
      return undefined;
    case 'min-content':
      return automaticWidths(box, space.context, insets, space.containingHeight).min;
    case 'max-content':
      return automaticWidths(box, space.context, insets, space.containingHeight).max;
    case 'fit-content':
      return fitContent(
        automaticWidths(box, space.context, insets, space.containingHeight),
        availableContentWidth(box, space, insets),
      );
    case 'stretch':
      return availableContentWidth(box, space, insets);
    default:
      return contentSize(box.style, value, space.containingWidth, horizontal(insets));
  }
}

export function widthRange(box: Box, space: Space, insets: Edges): SizeRange {
  if (typeof space.width === 'number') return exactly(space.width - horizontal(insets));
  const { width, minWidth, maxWidth } = box.style;
  if (width === 'auto' && minWidth === 'auto' && maxWidth === 'none') return UNBOUNDED;
  return {
    size: resolveWidth(box, width, space, insets),
    min: resolveWidth(box, minWidth, space, insets) ?? 0,
    max: resolveWidth(box, maxWidth, space, insets) ?? Infinity,
  };
}

export function heightRange(style: ComputedStyle, space: Space, insets: Edges): SizeRange {
  if (typeof space.height === 'number') return exactly(space.height - vertical(insets));
  const { height, minHeight, maxHeight } = style;
  if (space.height === 'content' || style.display === 'table-cell') return UNBOUNDED;
  if (height === 'auto' && minHeight === 'auto' && maxHeight === 'none') return UNBOUNDED;
  const basis = space.containingHeight;
  const resolve = (value: BoxSize | MaxBoxSize): number | undefined =>
    value === 'stretch' && basis !== undefined
      ? Math.max(0, basis - vertical(marginsOf(style, space.containingWidth)) - vertical(insets))
      : contentSize(style, value, basis, vertical(insets));
  return { size: resolve(height), min: resolve(minHeight) ?? 0, max: resolve(maxHeight) ?? Infinity };
}

function exactly(size: number): SizeRange {
  const used = Math.max(0, size);
  return { size: used, min: used, max: used };
}

export function clampedSize({ size, min, max }: SizeRange): number | undefined {
  return size === undefined ? undefined : clamp(size, min, max);
}

/** Turns a content size on one axis into one on the other. */
export interface AspectRatio {
  widthFor(height: number): number;
  heightFor(width: number): number;
}

/** CSS Sizing 4 §5.1: the preferred aspect ratio, which is that of the box that `box-sizing` names. */
export function aspectRatioOf(box: Box, insets: Edges): AspectRatio | undefined {
  const { aspectRatio, boxSizing } = box.style;
  const natural = box.kind === 'replaced' ? naturalSize(box).ratio : undefined;
  const ratio = aspectRatio.auto ? (natural ?? aspectRatio.ratio) : (aspectRatio.ratio ?? natural);
  if (!ratio || !Number.isFinite(ratio)) return undefined;
  const outer = boxSizing === 'border-box' && !aspectRatio.auto && aspectRatio.ratio !== undefined;
  const [across, down] = outer ? [horizontal(insets), vertical(insets)] : [0, 0];
  return {
    widthFor: (height) => Math.max(0, (height + down) * ratio - across),
    heightFor: (width) => Math.max(0, (width + across) / ratio - down),
  };
}

/** The content width of a container. */
export function usedWidth(box: Box, space: Space, insets: Edges, heights: SizeRange): number {
  const { size, min, max } = widthRange(box, space, insets);
  const least = isContentKeyword(box.style.width) ? ratioMinimum(box, space.context) : 0;
  return clamp(Math.max(least, size ?? automaticWidth(box, space, insets, heights)), min, max);
}

function automaticWidth(box: Box, space: Space, insets: Edges, heights: SizeRange): number {
  const ratio = aspectRatioOf(box, insets);
  const height = clampedSize(heights);
  if (ratio && height !== undefined) {
    const keepsContent = box.style.minWidth === 'auto' && !isScrollContainer(box.style);
    return Math.max(ratio.widthFor(height), keepsContent ? contentWidths(box, space.context).min : 0);
  }
  const available = availableContentWidth(box, space, insets);
  const known = space.heightIsDefinite ? height : undefined;
  const width =
    space.width === 'stretch' ? available : fitContent(widthsAtHeight(box, space.context, known), available);
  return ratio ? clamp(width, ratio.widthFor(heights.min), ratio.widthFor(heights.max)) : width;
}
