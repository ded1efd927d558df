// What flex items and grid items have in common.
// https://drafts.csswg.org/css-display-3/#order-property
// https://drafts.csswg.org/css-align-3/#self-alignment
import type { Box, FlexBox, GridBox, Paragraph } from '../../boxes/box.js';
import { clamp, type Edges } from '../../core/geometry.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import { isLifted } from '../../css/predicates.js';
import { resolveLength } from '../../css/values/length.js';
import type { Alignment } from '../../css/values/types.js';
import { measureBox } from '../dispatch/layout-box.js';
import { refersToContainingHeight } from '../dispatch/layout-cache.js';
import type { Frame } from '../frames/frame.js';
import { EPSILON, type Space } from '../model/space.js';
import { type AxisOrder, alignmentOffset } from '../sizing/alignment.js';
import { horizontal, vertical } from '../sizing/edges.js';
import { heightRange, isContentKeyword, widthRange } from '../sizing/sizes.js';

/** The children that take part in layout, in order-modified document order. */
export function itemsOf({ children }: FlexBox | GridBox): Box[] {
  return children.filter(({ style }) => !isLifted(style)).sort((a, b) => a.style.order - b.style.order);
}

export function byPaintingOrder(a: Box, b: Box): number {
  return a.style.order - b.style.order || a.treeOrder - b.treeOrder;
}

export function gapOf(gap: ComputedStyle['rowGap'], basis: number | undefined): number {
  return gap === 'normal' ? 0 : Math.max(0, resolveLength(gap, basis ?? 0));
}

/** Which of the two margins on an axis are `auto`: the left and right, or the top and bottom. */
export function autoMargins(style: ComputedStyle, isHorizontal: boolean): readonly [boolean, boolean] {
  return isHorizontal
    ? [style.marginLeft === 'auto', style.marginRight === 'auto']
    : [style.marginTop === 'auto', style.marginBottom === 'auto'];
}

/** How far into its slot an item's margin box goes. Automatic margins come before alignment. */
export function offsetInSlot(
  free: number,
  [before, after]: readonly [boolean, boolean],
  alignment: Alignment,
  order: AxisOrder,
): number {
  if (!before && !after) return alignmentOffset(alignment, free, order);
  if (free < 0) return order.reversed ? free : 0;
  return before && after ? free / 2 : before ? free : 0;
}

/** From the top of its margin box to the baseline that an item is aligned by. One with no text has its bottom edge. */
export function baselineOf(frame: Frame, marginTop: number, which: 'baseline' | 'last baseline'): number {
  return marginTop + ((which === 'baseline' ? frame.firstBaseline : frame.lastBaseline) ?? frame.height);
}

/** The border-box width of an item that is stretched over `available`. */
export function stretchedWidth(box: Box, space: Space, insets: Edges, available: number): number {
  const { min, max } = widthRange(box, { ...space, width: 'stretch' }, insets);
  return clamp(available - horizontal(insets), min, max) + horizontal(insets);
}

/** The border-box height of an item that is stretched over `available`. */
export function stretchedHeight(box: Box, space: Space, insets: Edges, available: number): number {
  const { minHeight, maxHeight } = box.style;
  const bounds = heightRange(box.style, space, insets);
  const ofContent = (): number =>
    measureBox(box, { ...space, height: 'content', room: undefined }).height - vertical(insets);
  const min = isContentKeyword(minHeight) ? ofContent() : bounds.min;
  const max = isContentKeyword(maxHeight) ? ofContent() : bounds.max;
  return clamp(available - vertical(insets), min, max) + vertical(insets);
}

export function usesParentHeight(child: Box | Paragraph): boolean {
  if (child.kind === 'paragraph')
    return child.fragments.some((fragment) => fragment.kind === 'box' && refersToContainingHeight(fragment.box));
  return (
    refersToContainingHeight(child) || typeof child.style.top === 'object' || typeof child.style.flexBasis === 'object'
  );
}

/** The frame for a space with an imposed height. One that was measured at that height serves, if nothing refers to it. */
export function frameAtHeight(box: Box, space: Space, measured: Frame | undefined): Frame {
  const isSame = measured && Math.abs(measured.height - (space.height as number)) < EPSILON / 2;
  const isPlain = box.kind === 'block' && !(space.heightIsDefinite && box.children.some(usesParentHeight));
  // A table only shares out what its rows leave over, and here that is nothing.
  return isSame && (isPlain || box.kind === 'table') ? measured : measureBox(box, space);
}
