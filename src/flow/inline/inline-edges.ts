// The two ends of an inline box.
// https://drafts.csswg.org/css2/#inline-formatting
import type { Fragment } from '../../boxes/box.js';
import { insetsOf, marginsOf } from '../sizing/edges.js';

export type EdgeFragment = Extract<Fragment, { kind: 'open' | 'close' }>;

/** The side of its inline box that an opening or a closing stands for. */
export function edgeSide({ kind, box }: EdgeFragment): 'left' | 'right' {
  return (kind === 'open') === (box.style.direction === 'ltr') ? 'left' : 'right';
}

/** The margin, border and padding at one end of an inline box. */
export function edgeWidth(fragment: EdgeFragment, containingWidth: number): number {
  if (fragment.sliced) return 0;
  const { style } = fragment.box;
  const side = edgeSide(fragment);
  return marginsOf(style, containingWidth)[side] + insetsOf(style, containingWidth)[side];
}

/** Whether it is an end of an inline box that text runs through as if the box were not there. */
export function isSeamless(fragment: Fragment): boolean {
  if (fragment.kind !== 'open' && fragment.kind !== 'close') return false;
  const { verticalAlign, unicodeBidi } = fragment.box.style;
  return verticalAlign === 'baseline' && unicodeBidi === 'normal' && edgeWidth(fragment, 100) === 0;
}
