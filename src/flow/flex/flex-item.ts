// CSS Flexbox §9.2: each item's base size, and the bounds that it flexes within. Sizes are of the border box.
// https://drafts.csswg.org/css-flexbox-1/#line-sizing

import type { Box } from '../../boxes/box.js';
import { clamp, type Edges } from '../../core/geometry.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import { isScrollContainer } from '../../css/predicates.js';
import type { Alignment } from '../../css/values/types.js';
import { autoMargins, stretchedWidth } from '../arrangement/items.js';
import { measureBox } from '../dispatch/layout-box.js';
import type { Frame } from '../frames/frame.js';
import { type Area, type Space, spaceIn } from '../model/space.js';
import { selfAlignment } from '../sizing/alignment.js';
import { horizontal, insetsOf, marginsOf, vertical } from '../sizing/edges.js';
import { automaticWidths, contentWidths } from '../sizing/intrinsic.js';
import {
  aspectRatioOf,
  clampedSize,
  contentSize,
  heightRange,
  isContentKeyword,
  resolveWidth,
  type SizeRange,
  widthRange,
} from '../sizing/sizes.js';

export interface FlexItem {
  readonly box: Box;
  readonly space: Space;
  readonly margin: Edges;
  readonly insets: Edges;
  readonly align: Alignment;
  /** It takes the cross size of its line. */
  readonly stretches: boolean;
  readonly mainMargins: number;
  readonly mainInsets: number;
  readonly base: number;
  readonly min: number;
  readonly max: number;
  readonly hypothetical: number;
  /** In a column, its frame at the height of its content, if that was needed. */
  readonly measured: Frame | undefined;
  readonly hasDefiniteBasis: boolean;
}

/** Sizes of the content box on the main axis. */
interface MainSizes {
  readonly range: SizeRange;
  readonly basis: number | undefined;
  maxContent(): number;
  minContent(): number;
}

export function isRow({ flexDirection }: ComputedStyle): boolean {
  return flexDirection === 'row' || flexDirection === 'row-reverse';
}

/** §9.4 step 11: whether an item takes the cross size of its line. */
export function isStretched(item: ComputedStyle, container: ComputedStyle): boolean {
  const row = isRow(container);
  const { keyword } = selfAlignment(item.alignSelf, container.alignItems);
  return (
    (keyword === 'stretch' || keyword === 'normal') &&
    (row ? item.height : item.width) === 'auto' &&
    !autoMargins(item, !row).includes(true)
  );
}

export function measureItem(box: Box, container: ComputedStyle, area: Area): FlexItem {
  const { style } = box;
  const row = isRow(container);
  const margin = marginsOf(style, area.width);
  const insets = insetsOf(style, area.width);
  const align = selfAlignment(style.alignSelf, container.alignItems);
  const stretches = isStretched(style, container);
  const fillsContainer = stretches && container.flexWrap === 'nowrap';
  let space = spaceIn(area.context, area.width, area.percentageHeight, { width: 'fit-content' });
  if (!row && fillsContainer)
    space = { ...space, width: stretchedWidth(box, space, insets, area.width - horizontal(margin)) };

  let measured: Frame | undefined;
  const contentHeight = (): number => {
    measured ??= measureBox(box, { ...space, height: 'content' });
    return measured.height - vertical(insets);
  };
  const stretchedHeight =
    fillsContainer && area.percentageHeight !== undefined
      ? area.percentageHeight - vertical(margin) - vertical(insets)
      : undefined;
  const sizes = row ? rowSizes(box, space, insets, stretchedHeight) : columnSizes(style, space, insets, contentHeight);
  const mainInsets = row ? horizontal(insets) : vertical(insets);
  const base = (sizes.basis ?? sizes.maxContent()) + mainInsets;
  const min = minimumSize(box, row, sizes) + mainInsets;
  const max = sizes.range.max + mainInsets;
  const mainMargins = row ? horizontal(margin) : vertical(margin);
  const hasDefiniteBasis = sizes.basis !== undefined;
  return {
    box,
    space,
    margin,
    insets,
    align,
    stretches,
    mainMargins,
    mainInsets,
    base,
    min,
    max,
    hypothetical: clamp(base, min, max),
    measured,
    hasDefiniteBasis,
  };
}

function rowSizes(box: Box, space: Space, insets: Edges, stretchedHeight: number | undefined): MainSizes {
  const { flexBasis } = box.style;
  const range = widthRange(box, space, insets);
  const ratio = aspectRatioOf(box, insets);
  const heights = heightRange(box.style, space, insets);
  const height = clampedSize({ ...heights, size: heights.size ?? stretchedHeight });
  const transferred = ratio && height !== undefined ? ratio.widthFor(height) : undefined;
  const natural = (): { min: number; max: number } =>
    automaticWidths(box, space.context, insets, space.containingHeight);
  return {
    range,
    basis:
      flexBasis === 'auto'
        ? range.size
        : flexBasis === 'content'
          ? undefined
          : resolveWidth(box, flexBasis, space, insets),
    maxContent: () =>
      transferred ??
      (box.kind === 'replaced' && natural().max === 0
        ? measureBox(box, space).width - horizontal(insets)
        : natural().max),
    minContent: () =>
      box.kind === 'replaced'
        ? (transferred ?? natural().min)
        : Math.max(transferred ?? 0, contentWidths(box, space.context).min),
  };
}

function columnSizes(style: ComputedStyle, space: Space, insets: Edges, contentHeight: () => number): MainSizes {
  const { flexBasis } = style;
  const range = heightRange(style, space, insets);
  const given =
    flexBasis === 'content' ? undefined : contentSize(style, flexBasis, space.containingHeight, vertical(insets));
  return {
    range,
    basis: flexBasis === 'auto' ? range.size : given,
    maxContent: contentHeight,
    minContent: contentHeight,
  };
}

/** §4.5: an item does not shrink below its content, unless it scrolls or its style says otherwise. */
function minimumSize({ style, kind }: Box, row: boolean, { range, minContent }: MainSizes): number {
  if (kind === 'table') return Math.max(range.min, minContent());
  const minimum = row ? style.minWidth : style.minHeight;
  if (!row && isContentKeyword(minimum)) return minContent();
  if (minimum !== 'auto' || isScrollContainer(style)) return range.min;
  return Math.min(minContent(), range.size ?? Infinity, range.max);
}
