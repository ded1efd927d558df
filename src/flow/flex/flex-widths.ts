// The min-content and max-content widths of a flex container.
// https://drafts.csswg.org/css-flexbox-1/#intrinsic-sizes

import type { Box, FlexBox } from '../../boxes/box.js';
import { clamp } from '../../core/geometry.js';
import { largest, sum } from '../../core/numbers.js';
import { isScrollContainer } from '../../css/predicates.js';
import type { BoxSize, MaxBoxSize } from '../../css/values/types.js';
import { gapOf, itemsOf } from '../arrangement/items.js';
import type { FlowContext } from '../model/context.js';
import type { IntrinsicWidths } from '../model/space.js';
import { openArea } from '../model/space.js';
import { horizontal, insetsOf, marginsOf, vertical } from '../sizing/edges.js';
import { contentWidths, contributions } from '../sizing/intrinsic.js';
import { contentSize } from '../sizing/sizes.js';
import { isRow, isStretched, measureItem } from './flex-item.js';
import { collectLines } from './flexible-lengths.js';

/** CSS Flexbox §9.9, as browsers do it: the items' contributions, side by side or one above another. */
export function flexWidths(box: FlexBox, context: FlowContext, height: number | undefined): IntrinsicWidths {
  const { style } = box;
  const items = itemsOf(box);
  const widths = new Map(
    items.map((item) => [item, contributions(item, context, height, stretchedHeightOf(item, box, height))]),
  );
  const mins = [...widths.values()].map(({ min }) => min);
  const maxes = [...widths.values()].map(({ max }) => max);
  const sideBySide = (sizes: readonly number[]): number =>
    Math.max(0, sum(sizes) + gapOf(style.columnGap, 0) * (sizes.length - 1));
  if (isRow(style)) {
    const inRow = (sizes: readonly number[]): number =>
      sideBySide(items.map((item, index) => flexedContribution(item, sizes[index], context)));
    const min = style.flexWrap === 'nowrap' ? inRow(mins) : largest(mins);
    return { min, max: Math.max(min, inRow(maxes)) };
  }
  const longest = height ?? contentSize(style, style.maxHeight, undefined, vertical(insetsOf(style, 0)));
  if (style.flexWrap === 'nowrap' || longest === undefined) return { min: largest(mins), max: largest(maxes) };

  const area = openArea(context, largest(maxes), height);
  const columns = collectLines(
    items.map((item) => measureItem(item, style, area)),
    longest,
    gapOf(style.rowGap, height),
  );
  return {
    min: largest(mins),
    max: sideBySide(columns.map((column) => largest(column.map((item) => widths.get(item.box)?.max ?? 0)))),
  };
}

/** An item with a definite basis asks for that basis, unless it may grow or shrink towards its contribution. */
function flexedContribution(item: Box, contribution: number, context: FlowContext): number {
  const { style } = item;
  const insets = horizontal(insetsOf(style, 0));
  const size = (value: BoxSize | MaxBoxSize): number | undefined => contentSize(style, value, undefined, insets);
  const basis = style.flexBasis === 'content' ? undefined : size(style.flexBasis);
  if (basis === undefined) return contribution;
  const around = insets + horizontal(marginsOf(style, 0));
  if ((basis + around < contribution ? style.flexGrow : style.flexShrink) > 0) return contribution;
  const max = size(style.maxWidth) ?? Infinity;
  const automatic = isScrollContainer(style)
    ? 0
    : Math.min(contentWidths(item, context).min, size(style.width) ?? max, max);
  return clamp(basis, size(style.minWidth) ?? automatic, max) + around;
}

/** §9.8: the content height of an item that is stretched across a single line of known height. */
function stretchedHeightOf(
  { style }: Box,
  { style: container }: FlexBox,
  height: number | undefined,
): number | undefined {
  if (height === undefined || !isRow(container) || container.flexWrap !== 'nowrap') return undefined;
  if (!isStretched(style, container)) return undefined;
  return Math.max(0, height - vertical(marginsOf(style, 0)) - vertical(insetsOf(style, 0)));
}
