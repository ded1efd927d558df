// The size of a picture.
// https://drafts.csswg.org/css2/#inline-replaced-width

import type { ReplacedBox } from '../../boxes/box.js';
import { clamp, type Edges, type Size } from '../../core/geometry.js';
import { DEFAULT_OBJECT_SIZE } from '../../graphics/object-size.js';
import { isCut, slicePicture } from '../breaking/tall-picture.js';
import { makeFrame } from '../frames/frame.js';
import { type Resume, resumeOf } from '../model/resume.js';
import { fits, type Laid, type Space } from '../model/space.js';
import { naturalSize } from './contained.js';
import { bordersOf, horizontal, marginsOf, paddingOf, sumEdges, vertical } from './edges.js';
import {
  type AspectRatio,
  aspectRatioOf,
  clampedSize,
  heightRange,
  isContentKeyword,
  type SizeRange,
  widthRange,
} from './sizes.js';

/** A picture moves whole to the next page, unless it is at the top of one already. */
export function layoutReplaced(box: ReplacedBox, space: Space, from?: Resume): Laid | undefined {
  const border = space.border ?? bordersOf(box.style);
  const padding = paddingOf(box.style, space.containingWidth);
  const insets = sumEdges(border, padding);
  const available = space.availableWidth - horizontal(marginsOf(box.style, space.containingWidth)) - horizontal(insets);
  const size = replacedSize(
    box,
    widthRange(box, space, insets),
    heightRange(box.style, space, insets),
    insets,
    available,
  );
  const height = size.height + vertical(insets);
  const { room } = space;
  const consumed = resumeOf('picture', from)?.consumed ?? 0;
  if (!fits(height - consumed, room) && !room?.atTop) return undefined;
  const frame = makeFrame({ box, width: size.width + horizontal(insets), height, border, padding, items: [] });
  return from || isCut(height, room) ? slicePicture(box, frame, room, consumed) : { frame };
}

/** CSS 2 §10.3.2, §10.4 and §10.6.2. A picture with a ratio and no size fills the `available` width. */
export function replacedSize(
  box: ReplacedBox,
  widths: SizeRange,
  givenHeights: SizeRange,
  insets: Edges,
  available: number,
): Size {
  const picture = naturalSize(box);
  const ratio = aspectRatioOf(box, insets);
  const heights = withContentBounds(box, givenHeights, clampedSize(widths), ratio);
  const boundWidth = (width: number): number => clamp(width, widths.min, widths.max);
  const boundHeight = (height: number): number => clamp(height, heights.min, heights.max);
  const width = clampedSize(widths);
  const height = clampedSize(heights);
  if (!ratio) {
    return {
      width: width ?? boundWidth(picture.width ?? DEFAULT_OBJECT_SIZE.width),
      height: height ?? boundHeight(picture.height ?? DEFAULT_OBJECT_SIZE.height),
    };
  }
  if (width !== undefined) return { width, height: height ?? boundHeight(ratio.heightFor(width)) };
  if (height !== undefined) return { width: boundWidth(ratio.widthFor(height)), height };
  // The table of §10.4 comes to this: the height's bounds act through the ratio, and the width's own win over them.
  const natural =
    picture.width ?? (picture.height === undefined ? Math.max(0, available) : ratio.widthFor(picture.height));
  const bounded = boundWidth(clamp(natural, ratio.widthFor(heights.min), ratio.widthFor(heights.max)));
  return { width: bounded, height: boundHeight(ratio.heightFor(bounded)) };
}

/** CSS Sizing §3.2: as a bound, a keyword such as `max-content` stands for the height that `auto` would give. */
function withContentBounds(
  box: ReplacedBox,
  heights: SizeRange,
  width: number | undefined,
  ratio: AspectRatio | undefined,
): SizeRange {
  const [isMin, isMax] = [isContentKeyword(box.style.minHeight), isContentKeyword(box.style.maxHeight)];
  if ((!isMin && !isMax) || heights.min === heights.max) return heights;
  const automatic =
    ratio && width !== undefined ? ratio.heightFor(width) : (naturalSize(box).height ?? DEFAULT_OBJECT_SIZE.height);
  return { size: heights.size, min: isMin ? automatic : heights.min, max: isMax ? automatic : heights.max };
}
