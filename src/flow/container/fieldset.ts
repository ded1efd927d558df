// HTML §15.3.12. The top border of a fieldset is made as thick as its legend needs.
// https://html.spec.whatwg.org/multipage/rendering.html#the-fieldset-and-legend-elements

import type { Box } from '../../boxes/box.js';
import { clamp } from '../../core/geometry.js';
import { containsSize } from '../../css/containment.js';
import { autoMargins, offsetInSlot } from '../arrangement/items.js';
import { measureBox } from '../dispatch/layout-box.js';
import { makeFrame } from '../frames/frame.js';
import { textAlignFactor } from '../inline/text-align.js';
import type { Resume } from '../model/resume.js';
import { type Laid, type Layout, type Space, spaceIn } from '../model/space.js';
import { placeChild } from '../positioned/containing-block.js';
import { bordersOf, horizontal, marginsOf, vertical } from '../sizing/edges.js';
import { geometryOf } from './geometry.js';

export function layoutFieldset(
  box: Box,
  legend: Box,
  space: Space,
  from: Resume | undefined,
  layout: Layout<Box>,
): Laid | undefined {
  const area = geometryOf(box, space);
  const frame = measureBox(legend, spaceIn(space.context, area.width, area.percentageHeight, { width: 'fit-content' }));
  const margin = marginsOf(legend.style, area.width);
  const border = bordersOf(box.style);
  const y = Math.max(0, border.top - frame.height) / 2;
  const most = containsSize(box.style) ? border.top + (area.height ?? 0) : Infinity;
  const top = clamp(y + frame.height + margin.bottom, border.top, most);
  // The legend takes its room out of a given height.
  const height = area.height === undefined ? space.height : area.height + vertical(area.insets);
  const laid = layout(box, { ...space, height, border: { ...border, top } }, from);
  if (!laid || from) return laid;

  const reversed = box.style.direction === 'rtl';
  const side = textAlignFactor(legend.style.textAlign, reversed);
  const alignment = { keyword: side === 0.5 ? 'center' : side ? 'right' : 'left', safe: true } as const;
  const free = area.width - frame.width - horizontal(margin);
  const x = margin.left + offsetInSlot(free, autoMargins(legend.style, true), alignment, { reversed });
  const item = placeChild(frame, x, y - laid.frame.originY, 'block', area);
  return { ...laid, frame: makeFrame({ ...laid.frame, items: [item, ...laid.frame.items] }) };
}
