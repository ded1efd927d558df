// The used margins, borders and padding of a box.
// https://drafts.csswg.org/css-box-3/#box-model
import { type Edges, NO_EDGES } from '../../core/geometry.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import { resolveLength } from '../../css/values/length.js';
import type { LengthOrAuto } from '../../css/values/types.js';

function edges(top: number, right: number, bottom: number, left: number): Edges {
  return top === 0 && right === 0 && bottom === 0 && left === 0 ? NO_EDGES : { top, right, bottom, left };
}

export function marginLength(margin: LengthOrAuto, containingWidth: number): number {
  return margin === 'auto' ? 0 : resolveLength(margin, containingWidth);
}

/** `auto` counts as 0. */
export function marginsOf(style: ComputedStyle, containingWidth: number): Edges {
  return edges(
    marginLength(style.marginTop, containingWidth),
    marginLength(style.marginRight, containingWidth),
    marginLength(style.marginBottom, containingWidth),
    marginLength(style.marginLeft, containingWidth),
  );
}

/** The share of the free width that goes to the left of a block: what its `auto` margins ask for, if it has any. */
export function autoMarginShare({ marginLeft, marginRight }: ComputedStyle): number | undefined {
  if (marginLeft === 'auto') return marginRight === 'auto' ? 0.5 : 1;
  return marginRight === 'auto' ? 0 : undefined;
}

export function paddingOf(style: ComputedStyle, containingWidth: number): Edges {
  return edges(
    Math.max(0, resolveLength(style.paddingTop, containingWidth)),
    Math.max(0, resolveLength(style.paddingRight, containingWidth)),
    Math.max(0, resolveLength(style.paddingBottom, containingWidth)),
    Math.max(0, resolveLength(style.paddingLeft, containingWidth)),
  );
}

export function bordersOf(style: ComputedStyle): Edges {
  return edges(style.borderTopWidth, style.borderRightWidth, style.borderBottomWidth, style.borderLeftWidth);
}

export function sumEdges(a: Edges, b: Edges): Edges {
  if (a === NO_EDGES) return b;
  return b === NO_EDGES ? a : edges(a.top + b.top, a.right + b.right, a.bottom + b.bottom, a.left + b.left);
}

/** Border and padding together: what lies between the border box and the content box. */
export function insetsOf(style: ComputedStyle, containingWidth: number): Edges {
  return sumEdges(bordersOf(style), paddingOf(style, containingWidth));
}

export function horizontal({ left, right }: Edges): number {
  return left + right;
}

export function vertical({ top, bottom }: Edges): number {
  return top + bottom;
}
