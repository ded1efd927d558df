// Where a block stands across its containing block.
// https://drafts.csswg.org/css2/#blockwidth
// https://drafts.csswg.org/css-align-3/#justify-block
import type { ComputedStyle } from '../../css/computed-style.js';
import type { Alignment } from '../../css/values/types.js';
import { textAlignFactor } from '../inline/text-align.js';
import { alignmentFactor, selfAlignment } from '../sizing/alignment.js';
import { autoMarginShare } from '../sizing/edges.js';
import type { Band } from './exclusions.js';

/** CSS Box Alignment §6.1.1: how a block that does not stretch is aligned. */
export function justification(style: ComputedStyle, parent: ComputedStyle): Alignment | undefined {
  const alignment = selfAlignment(style.justifySelf, parent.justifyItems);
  return alignment.keyword === 'normal' || alignment.keyword === 'stretch' ? undefined : alignment;
}

/** CSS 2 §10.3.3: where a box of this width goes in the band, which already leaves out its margins. */
export function alignInBand(style: ComputedStyle, parent: ComputedStyle, band: Band, width: number): number {
  const free = band.right - band.left - width;
  return band.left + free * shareOnLeft(style, parent, free);
}

/** Automatic margins come first, then `justify-self`, then the parent's `align` attribute. */
function shareOnLeft(style: ComputedStyle, parent: ComputedStyle, free: number): number {
  const byMargins = free > 0 ? autoMarginShare(style) : undefined;
  if (byMargins !== undefined) return byMargins;
  const reversed = parent.direction === 'rtl';
  const alignment = justification(style, parent);
  if (alignment) {
    if (free < 0 && alignment.safe) return Number(reversed);
    return alignmentFactor(alignment, { reversed, selfReversed: style.direction === 'rtl' });
  }
  const alignsBlocks = free > 0 && parent.textAlign.startsWith('-webkit-');
  return alignsBlocks ? textAlignFactor(parent.textAlign, reversed) : Number(reversed);
}
