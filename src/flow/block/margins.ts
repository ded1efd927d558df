// CSS 2 §8.3.1: collapsing margins. They are found by looking ahead, so a block's place is known before it is laid out.
// https://drafts.csswg.org/css2/#collapsing-margins

import type { BlockBox, Box } from '../../boxes/box.js';
import { containsFlow, containsSize } from '../../css/containment.js';
import { isFloated, isInFlow, isScrollContainer } from '../../css/predicates.js';
import { resolveDefinite, resolveLength } from '../../css/values/length.js';
import { hasColumns } from '../columns/column-sizes.js';
import { geometryOf } from '../container/geometry.js';
import { isPhantom } from '../inline/phantom.js';
import { type Area, spaceIn } from '../model/space.js';
import { marginLength } from '../sizing/edges.js';

/** Adjoining margins: the largest and the most negative. */
export interface Strut {
  readonly positive: number;
  readonly negative: number;
}

export const NO_STRUT: Strut = { positive: 0, negative: 0 };

export function withMargin(strut: Strut, margin: number): Strut {
  if (margin > strut.positive) return { positive: margin, negative: strut.negative };
  return margin < strut.negative ? { positive: strut.positive, negative: margin } : strut;
}

export function joinStruts(a: Strut, b: Strut): Strut {
  return withMargin(withMargin(a, b.positive), b.negative);
}

export function strutSize({ positive, negative }: Strut): number {
  return positive + negative;
}

/** Whether a box in the flow shares its parent's block formatting context: its floats, and its margins. */
export function sharesFormattingContext(box: Box): box is BlockBox {
  const { style } = box;
  return (
    box.kind === 'block' &&
    (style.display === 'block' || style.display === 'list-item') &&
    !isScrollContainer(style) &&
    !containsFlow(style) &&
    style.maxLines === 'none' &&
    !hasColumns(style) &&
    style.writingMode === 'horizontal-tb' &&
    style.alignContent.keyword === 'normal'
  );
}

/** The margins that adjoin a box's top margin. */
export interface Leading {
  /** Those that lie above its top border edge. */
  readonly above: Strut;
  /** With its bottom margin too, if they collapse through the box. */
  readonly through: Strut | undefined;
  /** The descendant whose clearance parts its margin from these. */
  readonly cleared: Box | undefined;
}

/** Whether a box that would start after these margins, and after floats on these sides, gets clearance. */
export type ClearanceTest = (box: Box, strut: Strut, afterFloat: boolean) => boolean;

export function leadingMargins(box: Box, area: Area, hasClearance: ClearanceTest): Leading {
  let strut = NO_STRUT;
  let above = NO_STRUT;
  let cleared: Box | undefined;
  const floated = { left: false, right: false };

  const noteFloat = ({ style }: Box): void => {
    if (isFloated(style)) floated[style.float as 'left' | 'right'] = true;
  };
  const passThrough = (at: Box, width: number, height: number | undefined): boolean => {
    const { style } = at;
    strut = above = withMargin(strut, marginLength(style.marginTop, width));
    if (!sharesFormattingContext(at) || style.borderTopWidth > 0 || resolveLength(style.paddingTop, width) > 0)
      return false;
    let inner: { width: number; percentageHeight: number | undefined } | undefined;
    for (const child of at.children) {
      if (child.kind === 'paragraph') {
        if (!isPhantom(child)) return false;
        for (const fragment of child.fragments) if (fragment.kind === 'box') noteFloat(fragment.box);
      } else if (!isInFlow(child.style)) noteFloat(child);
      else {
        inner ??= geometryOf(at, spaceIn(area.context, width, height));
        const { clear, marginTop } = child.style;
        const afterFloat = (floated.left && clear !== 'right') || (floated.right && clear !== 'left');
        if (
          clear !== 'none' &&
          hasClearance(child, withMargin(strut, marginLength(marginTop, inner.width)), afterFloat)
        ) {
          cleared = child;
          return false;
        }
        if (!passThrough(child, inner.width, inner.percentageHeight)) return false;
      }
    }
    above = strut;
    if (!isFlat(at, width, height)) return false;
    strut = withMargin(strut, marginLength(style.marginBottom, width));
    return true;
  };
  const through = passThrough(box, area.width, area.percentageHeight);
  return { above: through ? above : strut, through: through ? strut : undefined, cleared };
}

/** Whether a block whose children have no height has none itself. */
function isFlat({ style, marker }: BlockBox, width: number, height: number | undefined): boolean {
  return (
    !marker &&
    style.borderBottomWidth === 0 &&
    resolveLength(style.paddingBottom, width) === 0 &&
    !resolveDefinite(style.height, height) &&
    !resolveDefinite(style.minHeight, height) &&
    !(containsSize(style) && resolveDefinite(style.containIntrinsicHeight, 0)) &&
    style.aspectRatio.ratio === undefined
  );
}
