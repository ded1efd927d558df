// Outside list markers.
// https://drafts.csswg.org/css-lists-3/#list-style-position-property
import type { BlockBox, Paragraph } from '../../boxes/box.js';
import { childItem } from '../frames/frame.js';
import { layoutUnwrapped } from '../inline/paragraph.js';
import { type Content, fits } from '../model/space.js';
import { paddingOf } from '../sizing/edges.js';
import { bandAt, type FlowSite } from './floats.js';

/** Hangs a list item's marker before its first line, outside its border. A tall marker pushes the content down. */
export function addMarker<Lines extends Content>(
  content: Lines,
  { style }: BlockBox,
  marker: Paragraph,
  site: FlowSite,
): Lines {
  const frame = layoutUnwrapped(marker, site.area.context);
  const ownBaseline = frame.firstBaseline ?? 0;
  const wanted = Math.max(0, ownBaseline - (content.firstBaseline ?? ownBaseline));
  const push = wanted > 0 && fits(content.height + wanted, site.area.room) ? wanted : 0;
  const baseline = (content.firstBaseline ?? ownBaseline) + push;
  const y = baseline - ownBaseline;
  const band = bandAt(site, y, 0);
  const padding = paddingOf(style, site.area.width);
  const x =
    style.direction === 'rtl'
      ? band.right + padding.right + style.borderRightWidth
      : band.left - padding.left - style.borderLeftWidth - frame.width;
  return {
    ...content,
    items: [
      childItem(frame, x, y, 'atomic'),
      ...(push > 0 ? content.items.map((item) => ({ ...item, y: item.y + push })) : content.items),
    ],
    height: content.firstBaseline === undefined ? Math.max(content.height, frame.height) : content.height + push,
    firstBaseline: baseline,
    lastBaseline: content.lastBaseline === undefined ? baseline : content.lastBaseline + push,
  };
}
