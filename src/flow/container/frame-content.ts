// Puts a container's borders and padding round its content.
// https://drafts.csswg.org/css-align-3/#distribution-block

import type { Box } from '../../boxes/box.js';
import type { Edges } from '../../core/geometry.js';
import { containsLayout } from '../../css/containment.js';
import { makeFrame, Sliced } from '../frames/frame.js';
import type { Resume } from '../model/resume.js';
import { type Content, type Laid, NO_CONTENT } from '../model/space.js';
import { horizontal, vertical } from '../sizing/edges.js';
import type { Geometry } from './geometry.js';

/** A container's part, and the content in it. */
export interface LaidContainer extends Laid {
  readonly content: Content;
}

function sliceEdges(edges: Edges, sliced: number): Edges {
  if (sliced === 0) return edges;
  return { ...edges, top: sliced & Sliced.top ? 0 : edges.top, bottom: sliced & Sliced.bottom ? 0 : edges.bottom };
}

/** CSS Box Alignment §5.1.1: `align-content` moves a block's content as a whole. */
function contentShift(box: Box, free: number): number {
  if (box.kind !== 'block' || (free <= 0 && !box.style.alignContent.unsafe)) return 0;
  const { keyword } = box.style.alignContent;
  if (keyword === 'center' || keyword === 'space-around' || keyword === 'space-evenly') return free / 2;
  return keyword === 'end' || keyword === 'flex-end' ? free : 0;
}

export function frameContent(
  box: Box,
  geometry: Geometry,
  content: Content,
  height: number,
  sliced: number,
  resume: Resume | undefined,
): LaidContainer {
  const insets = sliceEdges(geometry.insets, sliced);
  const originY = insets.top + (sliced === 0 ? contentShift(box, height - content.height) : 0);
  const { firstBaseline, lastBaseline } = containsLayout(box.style) ? NO_CONTENT : content;
  const frame = makeFrame({
    box,
    width: geometry.width + horizontal(insets),
    height: height + vertical(insets),
    border: sliceEdges(geometry.border, sliced),
    padding: sliceEdges(geometry.padding, sliced),
    sliced,
    decoration: geometry.decoration,
    originX: insets.left,
    originY,
    items: content.items,
    firstBaseline: firstBaseline === undefined ? undefined : originY + firstBaseline,
    lastBaseline: lastBaseline === undefined ? undefined : originY + lastBaseline,
  });
  return { frame, content, resume, forcedBreak: resume && content.forcedBreak };
}
