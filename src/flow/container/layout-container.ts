// What every container does around its children: borders, padding, its own size, and their slicing by pages.

import type { Box } from '../../boxes/box.js';
import type { Resume } from '../model/resume.js';
import type { Content, ContentLayout, Space } from '../model/space.js';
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
  if (space.room || from) return new ContainerSlicer(box, space, from, layoutContent, geometry).slice();
  const content = layoutContent(box, areaOf(space, geometry, undefined), undefined) as Content;
  return frameContent(box, geometry, content, heightLeft(geometry, content, 0), 0, undefined);
}
