// CSS Sizing §5: min-content and max-content widths.
// https://drafts.csswg.org/css-sizing-3/#intrinsic

import type { Box, ReplacedBox } from '../../boxes/box.js';
import { clamp, type Edges } from '../../core/geometry.js';
import { containsWidth } from '../../css/containment.js';
import { isScrollContainer } from '../../css/predicates.js';
import type { BoxSize, MaxBoxSize } from '../../css/values/types.js';
import { usesParentHeight } from '../arrangement/items.js';
import { blockWidths } from '../block/block-widths.js';
import { turnedWidths } from '../block/turned-text.js';
import { hasColumns, widthsInColumns } from '../columns/column-sizes.js';
import { flexWidths } from '../flex/flex-widths.js';
import { gridWidths } from '../grid/grid-widths.js';
import { plainTextOf } from '../inline/plain-text.js';
import { formulaWidths } from '../math/layout-formula.js';
import { type FlowContext, MemoSlot } from '../model/context.js';
import { type IntrinsicWidths, spaceIn } from '../model/space.js';
import { tableWidths } from '../table/table-widths.js';
import { containedWidths } from './contained.js';
import { horizontal, insetsOf, marginsOf } from './edges.js';
import { replacedSize } from './replaced.js';
import { aspectRatioOf, clampedSize, contentSize, heightRange, type SizeRange } from './sizes.js';

const CONTENT_WIDTHS = new MemoSlot<Box, IntrinsicWidths>();
const WIDTHS_AT_HEIGHT = new MemoSlot<Box, { readonly height: number; readonly widths: IntrinsicWidths }>();

/** The widths of the content box, by its content alone. */
export function contentWidths(box: Box, context: FlowContext): IntrinsicWidths {
  if (containsWidth(box.style) && box.kind !== 'replaced') return containedWidths(box, context);
  const plain = box.kind === 'block' && !box.legend && !hasColumns(box.style) && plainTextOf(box, context);
  if (plain) return plain;
  const memo = context.memo(CONTENT_WIDTHS);
  let widths = memo.get(box);
  if (!widths) {
    widths = measureContent(box, context);
    // §5.2.2: a control with a percentage width can be squeezed to nothing.
    if (box.isCompressible && typeof box.style.width === 'object') widths = { min: 0, max: widths.max };
    if (box.legend) {
      const legend = contributions(box.legend, context);
      widths = { min: Math.max(widths.min, legend.min), max: Math.max(widths.max, legend.max) };
    }
    // A long table has too many such cells to remember, and asks once.
    if (box.kind !== 'block' || box.text === undefined) memo.set(box, widths);
  }
  return widths;
}

function measureContent(box: Box, context: FlowContext, height = fixedHeightOf(box, context)): IntrinsicWidths {
  switch (box.kind) {
    case 'replaced':
      return pictureWidths(box, heightsOf(box, context, undefined));
    case 'table': {
      const { min, max } = tableWidths(box, context);
      const insets = horizontal(insetsOf(box.style, 0));
      return { min: min - insets, max: max - insets };
    }
    case 'flex':
      return box.formula ? formulaWidths(box, context) : flexWidths(box, context, height);
    case 'grid':
      return gridWidths(box, context, height);
    case 'block':
      if (box.style.writingMode !== 'horizontal-tb') return turnedWidths(box, context);
      return hasColumns(box.style)
        ? widthsInColumns(box.style, blockWidths(box, context))
        : blockWidths(box, context, height);
  }
}

function heightsOf(box: Box, context: FlowContext, containingHeight: number | undefined): SizeRange {
  return heightRange(box.style, spaceIn(context, 0, containingHeight), insetsOf(box.style, 0));
}

/** The height that the percentages of a box's children refer to, where that is known without layout. */
export function fixedHeightOf(box: Box, context: FlowContext): number | undefined {
  return box.style.height === 'auto' ? undefined : clampedSize(heightsOf(box, context, undefined));
}

function pictureWidths(box: ReplacedBox, heights: SizeRange): IntrinsicWidths {
  const free = { size: undefined, min: 0, max: Infinity };
  const { width } = replacedSize(box, free, heights, insetsOf(box.style, 0), 0);
  return { min: width, max: width };
}

/** What an `auto` width comes to: a known height and its bounds act through an aspect ratio. */
export function automaticWidths(
  box: Box,
  context: FlowContext,
  insets: Edges,
  containingHeight: number | undefined,
  stretchedHeight?: number,
): IntrinsicWidths {
  const ratio = aspectRatioOf(box, insets);
  if (!ratio && box.kind !== 'replaced' && typeof box.style.height !== 'object')
    return widthsAtHeight(box, context, stretchedHeight);
  const bounds = heightsOf(box, context, containingHeight);
  const heights = stretchedHeight === undefined ? bounds : { ...bounds, size: stretchedHeight };
  if (box.kind === 'replaced') return pictureWidths(box, heights);
  const height = clampedSize(heights);
  if (!ratio) return widthsAtHeight(box, context, height);
  if (height !== undefined) return { min: ratio.widthFor(height), max: ratio.widthFor(height) };
  const { min, max } = contentWidths(box, context);
  const bound = (width: number): number => clamp(width, ratio.widthFor(heights.min), ratio.widthFor(heights.max));
  return { min: bound(min), max: bound(max) };
}

/** The widths of the content at a height that comes from outside. The children's ratios may turn that into a width. */
export function widthsAtHeight(box: Box, context: FlowContext, height: number | undefined): IntrinsicWidths {
  const isOwn = height === undefined || typeof box.style.height === 'number';
  if (
    isOwn ||
    box.kind === 'replaced' ||
    box.kind === 'table' ||
    !box.children.some(usesParentHeight) ||
    box.legend ||
    box.isCompressible ||
    containsWidth(box.style)
  )
    return contentWidths(box, context);
  const memo = context.memo(WIDTHS_AT_HEIGHT);
  const known = memo.get(box);
  if (known?.height === height) return known.widths;
  const widths = measureContent(box, context, height);
  memo.set(box, { height, widths });
  return widths;
}

/** CSS Sizing 4 §5.3: the content that a box with an aspect ratio must hold, if its width comes from that ratio. */
export function ratioMinimum(box: Box, context: FlowContext): number {
  const { aspectRatio, minWidth } = box.style;
  const applies = aspectRatio.ratio !== undefined && box.kind !== 'replaced' && minWidth === 'auto';
  return applies && box.style.height !== 'auto' && !isScrollContainer(box.style) ? contentWidths(box, context).min : 0;
}

/** The widths of the margin box, with the style's width and bounds applied. Percentages of the width count as `auto`. */
export function contributions(
  box: Box,
  context: FlowContext,
  containingHeight?: number,
  stretchedHeight?: number,
): IntrinsicWidths {
  const { style } = box;
  const insets = insetsOf(style, 0);
  let known: IntrinsicWidths | undefined;
  const automatic = (which: keyof IntrinsicWidths): number => {
    known ??= automaticWidths(box, context, insets, containingHeight, stretchedHeight);
    return known[which];
  };
  const resolve = (value: BoxSize | MaxBoxSize, which: keyof IntrinsicWidths): number | undefined => {
    if (value === 'min-content') return automatic('min');
    if (value === 'max-content') return automatic('max');
    if (value === 'fit-content') return automatic(which);
    // §5.2.2: a picture with a percentage width can be squeezed to nothing.
    const basis = box.kind === 'replaced' && which === 'min' ? 0 : undefined;
    return contentSize(style, value, basis, horizontal(insets));
  };
  const contribution = (which: keyof IntrinsicWidths): number => {
    let size = resolve(style.width, which) ?? automatic(which);
    if (typeof style.width === 'string' && style.aspectRatio.ratio) size = Math.max(size, ratioMinimum(box, context));
    const floor = box.kind === 'table' ? contentWidths(box, context).min : -Infinity;
    const min = Math.max(floor, resolve(style.minWidth, which) ?? floor);
    const bounded = clamp(size, min, resolve(style.maxWidth, which) ?? Infinity);
    return bounded + horizontal(insets) + horizontal(marginsOf(style, 0));
  };
  return { min: contribution('min'), max: contribution('max') };
}
