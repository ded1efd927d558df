// A grid item in its area: what it asks of the tracks, and its size and alignment once they are settled.
// https://drafts.csswg.org/css-grid-2/#grid-items
import type { Box } from '../../boxes/box.js';
import type { Rect } from '../../core/geometry.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import { isScrollContainer } from '../../css/predicates.js';
import type { Alignment } from '../../css/values/types.js';
import type { ArrangedItem } from '../arrangement/arrangement.js';
import {
  autoMargins,
  baselineOf,
  frameAtHeight,
  offsetInSlot,
  stretchedHeight,
  stretchedWidth,
} from '../arrangement/items.js';
import { measureBox } from '../dispatch/layout-box.js';
import type { Frame } from '../frames/frame.js';
import type { FlowContext } from '../model/context.js';
import { type Space, spaceIn } from '../model/space.js';
import { selfAlignment } from '../sizing/alignment.js';
import { horizontal, insetsOf, marginsOf, vertical } from '../sizing/edges.js';
import { contributions } from '../sizing/intrinsic.js';
import { contentSize } from '../sizing/sizes.js';
import type { GridItem, TrackRange } from './placement.js';
import type { Contribution } from './track.js';

/** An item in the width of its columns, at the height of its content. */
export interface MeasuredItem extends GridItem {
  readonly space: Space;
  readonly frame: Frame;
  readonly align: Alignment;
  /** How far it moves from its edge of the area to share its row's baseline. */
  readonly shim: number;
}

/** CSS Grid §6.2: `normal` stretches every item that is not a picture. `other` is the alignment on the other axis. */
function stretches(box: Box, { keyword }: Alignment, isHorizontal: boolean, other?: Alignment): boolean {
  const { style } = box;
  if ((isHorizontal ? style.width : style.height) !== 'auto' || autoMargins(style, isHorizontal).includes(true))
    return false;
  const hasHeight = style.height !== 'auto' || other?.keyword === 'stretch';
  const keepsRatio = style.aspectRatio.ratio !== undefined && (!isHorizontal || hasHeight);
  return keyword === 'stretch' || (keyword === 'normal' && box.kind !== 'replaced' && !keepsRatio);
}

function contribution(
  box: Box,
  range: TrackRange,
  isHorizontal: boolean,
  minContent: number,
  maxContent: number,
  areaWidth: number,
): Contribution {
  const { style } = box;
  const across = isHorizontal ? horizontal : vertical;
  const [size, minSize] = isHorizontal ? [style.width, style.minWidth] : [style.height, style.minHeight];
  const insets = across(insetsOf(style, areaWidth));
  const isSized = typeof size !== 'object' && size !== 'auto';
  const least = (contentSize(style, minSize, 0, insets) ?? 0) + insets + across(marginsOf(style, areaWidth));
  const byContent = typeof minSize === 'string' && minSize !== 'auto';
  const hasAutomaticMinimum = minSize === 'auto' && !isScrollContainer(style);
  return { ...range, minContent, maxContent, minimum: isSized || byContent ? minContent : least, hasAutomaticMinimum };
}

export function widthContribution(
  { box, columns }: GridItem,
  context: FlowContext,
  areaHeight: number | undefined,
): Contribution {
  const { min, max } = contributions(box, context, areaHeight);
  return contribution(box, columns, true, min, max, 0);
}

export function heightContribution({ box, rows, frame, space, shim }: MeasuredItem): Contribution {
  const height = frame.height + vertical(marginsOf(box.style, space.containingWidth)) + shim;
  return contribution(box, rows, false, height, height, space.containingWidth);
}

export function measureItem(
  item: GridItem,
  container: ComputedStyle,
  context: FlowContext,
  areaWidth: number,
): MeasuredItem {
  const { box } = item;
  const { style } = box;
  const align = selfAlignment(style.alignSelf, container.alignItems);
  let space = spaceIn(context, areaWidth, undefined, { width: 'fit-content' });
  if (stretches(box, selfAlignment(style.justifySelf, container.justifyItems), true, align)) {
    const available = areaWidth - horizontal(marginsOf(style, areaWidth));
    space = { ...space, width: stretchedWidth(box, space, insetsOf(style, areaWidth), available) };
  }
  return {
    ...item,
    space,
    frame: measureBox(box, space),
    align,
    shim: 0,
  };
}

/** §12.5 step 1: moves the items of each row that are aligned by a baseline inwards, until they share it. */
export function shareBaselines(items: readonly MeasuredItem[]): MeasuredItem[] {
  const depths = items.map(({ box, frame, space, align: { keyword }, rows }) => {
    if (keyword !== 'baseline' && keyword !== 'last baseline') return undefined;
    const margin = marginsOf(box.style, space.containingWidth);
    const fromTop = baselineOf(frame, margin.top, keyword);
    return keyword === 'baseline'
      ? { group: `below ${rows.start}`, depth: fromTop }
      : { group: `above ${rows.end}`, depth: frame.height + vertical(margin) - fromTop };
  });
  const deepest = new Map<string, number>();
  for (const own of depths) if (own) deepest.set(own.group, Math.max(own.depth, deepest.get(own.group) ?? -Infinity));
  return items.map((item, index) => {
    const own = depths[index];
    return own ? { ...item, shim: (deepest.get(own.group) as number) - own.depth } : item;
  });
}

/** §11: the item at its final size, aligned in its area. */
export function arrangeItem(item: MeasuredItem, container: ComputedStyle, area: Rect): ArrangedItem {
  const { box, align } = item;
  const { style } = box;
  const margin = marginsOf(style, area.width);
  const insets = insetsOf(style, area.width);
  const fillsSlot = stretches(box, align, false);
  let space: Space = { ...item.space, containingHeight: area.height };
  if (fillsSlot) space = { ...space, height: stretchedHeight(box, space, insets, area.height - vertical(margin)) };
  const frame = fillsSlot ? frameAtHeight(box, space, item.frame) : measureBox(box, space);
  const order = { reversed: container.direction === 'rtl', selfReversed: style.direction === 'rtl' };
  const justify = selfAlignment(style.justifySelf, container.justifyItems);
  const x = offsetInSlot(area.width - frame.width - horizontal(margin), autoMargins(style, true), justify, order);
  const y = offsetInSlot(area.height - frame.height - vertical(margin), autoMargins(style, false), align, {
    reversed: false,
    vertical: true,
  });
  return {
    box,
    space,
    frame,
    x: area.x + x + margin.left,
    y: area.y + y + margin.top + (align.keyword === 'last baseline' ? -item.shim : item.shim),
    slotTop: area.y,
    slotBottom: area.y + area.height,
    marginBottom: margin.bottom,
    fillsSlot,
  };
}
