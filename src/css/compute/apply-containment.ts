// Works out the containment that a box really has, and the values that follow from it.
// https://drafts.csswg.org/css-contain-2/#containment-types
import { Containment } from '../containment.js';
import type { StyleRecord } from '../properties/style-record.js';

const { width, size, layout, paint, style: scoping } = Containment;

const OF_CONTAINER = { normal: 0, 'inline-size': width | scoping, size: size | scoping };
const OF_VISIBILITY = { visible: 0, auto: layout | paint | scoping, hidden: size | layout | paint | scoping };

/** An inline element keeps size containment in case it is a picture. Nothing asks that of an inline box. */
function kindsThatApply(display: StyleRecord['display']): number {
  if (display === 'contents') return 0;
  if (display === 'inline') return size | scoping;
  if (display === 'table' || display === 'inline-table' || display === 'table-cell') return layout | paint | scoping;
  return display.startsWith('table-') && display !== 'table-caption' ? scoping : size | layout | paint | scoping;
}

export function applyContainment(style: StyleRecord): void {
  const wanted = style.contain | OF_CONTAINER[style.containerType] | OF_VISIBILITY[style.contentVisibility];
  if (wanted === 0) return;
  style.containment = wanted & kindsThatApply(style.display);
  if (style.containment & (layout | paint)) style.isolation = 'isolate';
  if (style.containment & paint) {
    if (style.overflowX === 'visible') style.overflowX = 'clip';
    if (style.overflowY === 'visible') style.overflowY = 'clip';
  }
}
