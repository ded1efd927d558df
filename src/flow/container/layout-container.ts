// What every container does around its children: borders, padding, its own size, and their slicing by pages.

import type { Box } from '../../boxes/box.js';
import { containsSize } from '../../css/containment.js';
import { isCut } from '../breaking/tall-picture.js';
import type { Resume } from '../model/resume.js';
import { type Content, type ContentLayout, fits, type Space } from '../model/space.js';
import { frameContent, type LaidContainer } from './frame-content.js';
import { areaOf, type Geometry, geometryOf, heightLeft } from './geometry.js';
import { ContainerSlicer } from './slicer.js';

export function layoutContainer<B extends Box>(
  box: B,
  space: Space,
  from: Resume | undefined,
  layoutContent: ContentLayout<B>,
  geometry: Geometry = geometryOf(box, space),
): LaidContainer | undefined {
  const { room } = space;
  if (!room && !from) return layoutWhole(box, space, layoutContent, geometry);
  if (room && !from && containsSize(box.style)) {
    // The box is monolithic. It is still split where that would lose content: if it or its overflow passes the page.
    const whole = layoutWhole(box, space, layoutContent, geometry);
    if (!room.atTop && !fits(whole.frame.height, room)) return undefined;
    if (!isCut(whole.frame.reachBottom, room)) return whole;
  }
  return new ContainerSlicer(box, space, from, layoutContent, geometry).slice();
}

function layoutWhole<B extends Box>(
  box: B,
  space: Space,
  layoutContent: ContentLayout<B>,
  geometry: Geometry,
): LaidContainer {
  const content = layoutContent(box, areaOf(space, geometry, undefined), undefined) as Content;
  return frameContent(box, geometry, content, heightLeft(geometry, content, 0), 0, undefined);
}
