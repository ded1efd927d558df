// The static position of a box among blocks.
// https://drafts.csswg.org/css-position-3/#staticpos-rect

import type { Box } from '../../boxes/box.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import type { Placeholder } from '../frames/frame.js';
import { placeholderAt } from '../frames/placeholders.js';
import { textAlignFactor } from '../inline/text-align.js';
import { alignmentFactor } from '../sizing/alignment.js';
import { bandAt, type FlowSite } from './floats.js';

/** CSS 2 §10.3.7: where a box that is out of the flow would have stood among blocks. */
export function staticPosition(box: Box, parent: ComputedStyle, site: FlowSite, y: number): Placeholder {
  const rightToLeft = parent.direction === 'rtl';
  if (!box.style.wasInline) {
    const { justifySelf, alignSelf, direction } = box.style;
    const alignX = alignmentFactor(justifySelf, { reversed: rightToLeft, selfReversed: direction === 'rtl' });
    const alignY = alignmentFactor(alignSelf, { reversed: false, vertical: true });
    return placeholderAt(box, { x: 0, y, width: site.area.width, height: 0 }, alignX, alignY);
  }
  const { left, right } = bandAt(site, y, 0);
  const x = left + (right - left) * textAlignFactor(parent.textAlign, rightToLeft);
  return placeholderAt(box, { x, y, width: 0, height: 0 }, Number(rightToLeft));
}
