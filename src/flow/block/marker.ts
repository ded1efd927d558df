import type { BlockBox, Paragraph } from '../../boxes/box.js';
import { paddingOf } from '../edges.js';
import { childItem } from '../frame.js';
import { layoutSingleLine } from '../inline/paragraph.js';
import type { FlowContent } from './block-flow.js';
import { bandAt, type FlowSite } from './floats.js';

/** Hangs a list item's marker before its first line, outside its border. An empty item is as tall as its marker. */
export function addMarker(content: FlowContent, { style }: BlockBox, marker: Paragraph, site: FlowSite): FlowContent {
  const frame = layoutSingleLine(marker, site.area.context);
  const ownBaseline = frame.firstBaseline ?? 0;
  const baseline = content.firstBaseline ?? ownBaseline;
  const y = baseline - ownBaseline;
  const band =
    site.y + y > site.root.floats.exclusions.lastTop ? bandAt(site, y, 0) : { left: 0, right: site.area.width };
  const padding = paddingOf(style, site.area.width);
  const x =
    style.direction === 'rtl'
      ? band.right + padding.right + style.borderRightWidth
      : band.left - padding.left - style.borderLeftWidth - frame.width;
  return {
    ...content,
    items: [childItem(frame, x, y, 'atomic'), ...content.items],
    height: content.firstBaseline === undefined ? Math.max(content.height, frame.height) : content.height,
    firstBaseline: baseline,
    lastBaseline: content.lastBaseline ?? baseline,
  };
}
