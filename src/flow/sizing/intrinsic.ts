// CSS Sizing §5: min-content and max-content widths.
// https://drafts.csswg.org/css-sizing-3/#intrinsic

import type { Box, ReplacedBox } from '../../boxes/box.js';
import { clamp, type Edges } from '../../core/geometry.js';
import { containsWidth } from '../../css/containment.js';
import type { BoxSize, MaxBoxSize } from '../../css/values/types.js';
import { blockWidths } from '../block/block-widths.js';
import { sharesFormattingContext } from '../block/margins.js';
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
    memo.set(box, widths);
  }
  return widths;
}

function measureContent(box: Box, context: FlowContext): IntrinsicWidths {
  switch (box.kind) {
    case 'replaced':
      return pictureWidths(box, context, undefined);
    case 'table': {
      const { min, max } = tableWidths(box, context);
      const insets = horizontal(insetsOf(box.style, 0));
      return { min: min - insets, max: max - insets };
    }
    case 'flex':
      return box.formula ? formulaWidths(box, context) : flexWidths(box, context);
    case 'grid':
      return gridWidths(box, context);
    case 'block':
      if (box.style.writingMode !== 'horizontal-tb') return turnedWidths(box, context);
      return hasColumns(box.style) ? widthsInColumns(box.style, blockWidths(box, context)) : blockWidths(box, context);
  }
}

function heightsOf(box: Box, context: FlowContext, containingHeight: number | undefined): SizeRange {
  return heightRange(box.style, spaceIn(context, 0, containingHeight), insetsOf(box.style, 0));
}

/** The height that the percentages of a box's children refer to, where that is known without layout. */
export function fixedHeightOf(box: Box, context: FlowContext, containingHeight?: number): number | undefined {
  return box.style.height === 'auto' ? undefined : clampedSize(heightsOf(box, context, containingHeight));
}

function pictureWidths(box: ReplacedBox, context: FlowContext, containingHeight: number | undefined): IntrinsicWidths {
  const free = { size: undefined, min: 0, max: Infinity };
  const { width } = replacedSize(box, free, heightsOf(box, context, containingHeight), insetsOf(box.style, 0), 0);
  return { min: width, max: width };
}

/** What an `auto` width comes to: a known height acts through an aspect ratio. */
export function automaticWidths(
  box: Box,
  context: FlowContext,
  insets: Edges,
  containingHeight: number | undefined,
): IntrinsicWidths {
  if (box.kind === 'replaced') return pictureWidths(box, context, containingHeight);
  const ratio = aspectRatioOf(box, insets);
  const height = ratio && clampedSize(heightsOf(box, context, containingHeight));
  if (!ratio || height === undefined) return widthsInHeight(box, context, containingHeight);
  return { min: ratio.widthFor(height), max: ratio.widthFor(height) };
}

/** A percentage height passes a known height on to the children, whose ratios may turn it into a width. */
function widthsInHeight(box: Box, context: FlowContext, containingHeight: number | undefined): IntrinsicWidths {
  const { style } = box;
  const passesOn = containingHeight !== undefined && typeof style.height === 'object' && box.kind === 'block';
  if (!passesOn || !sharesFormattingContext(box) || containsWidth(style) || box.legend || box.isCompressible)
    return contentWidths(box, context);
  return blockWidths(box, context, containingHeight);
}

/** The widths of the margin box, with the style's width and bounds applied. Percentages of the width count as `auto`. */
export function contributions(box: Box, context: FlowContext, containingHeight?: number): IntrinsicWidths {
  const { style } = box;
  const insets = insetsOf(style, 0);
  const resolve = (value: BoxSize | MaxBoxSize, which: keyof IntrinsicWidths): number | undefined => {
    if (value === 'min-content') return contentWidths(box, context).min;
    if (value === 'max-content') return contentWidths(box, context).max;
    if (value === 'fit-content') return contentWidths(box, context)[which];
    // §5.2.2: a picture with a percentage width can be squeezed to nothing.
    const basis = box.kind === 'replaced' && which === 'min' ? 0 : undefined;
    return contentSize(style, value, basis, horizontal(insets));
  };
  let automatic: IntrinsicWidths | undefined;
  const contribution = (which: keyof IntrinsicWidths): number => {
    let size = resolve(style.width, which);
    if (size === undefined) {
      automatic ??= automaticWidths(box, context, insets, containingHeight);
      size = automatic[which];
    }
    const floor = box.kind === 'table' ? contentWidths(box, context).min : -Infinity;
    const min = Math.max(floor, resolve(style.minWidth, which) ?? floor);
    const bounded = clamp(size, min, resolve(style.maxWidth, which) ?? Infinity);
    return bounded + horizontal(insets) + horizontal(marginsOf(style, 0));
  };
  return { min: contribution('min'), max: contribution('max') };
}
