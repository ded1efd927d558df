// What every container does around its children: borders, padding, its own size, and their slicing by pages.

import type { Box } from '../boxes/box.js';
import { clamp, type Edges } from '../core/geometry.js';
import { clipsOverflow, isScrollContainer, scrolls } from '../css/predicates.js';
import { avoidsBreakInside } from './breaks.js';
import { bordersOf, horizontal, marginsOf, paddingOf, sumEdges, vertical } from './edges.js';
import { makeFrame, Sliced } from './frame.js';
import { measureBox } from './layout-box.js';
import { aspectRatioOf, clampedSize, heightRange, isContentKeyword, usedWidth } from './sizing.js';
import {
  type Area,
  type Content,
  type ContentLayout,
  EPSILON,
  fits,
  type Laid,
  type Resume,
  type Room,
  roomBelow,
  type Space,
} from './space.js';

interface ContainerResume {
  /** Where the children go on, unless they are `done`. */
  readonly content: Resume | undefined;
  readonly done: boolean;
  /** How much of the content box earlier pages hold. */
  readonly consumed: number;
  /** Measured once, for a box with a background image. */
  readonly wholeHeight?: number;
}

/** A container's used sizes. Heights are those of the content box, over all its pages. */
export interface Geometry extends Omit<Area, 'context' | 'room'> {
  readonly border: Edges;
  readonly padding: Edges;
  readonly insets: Edges;
  readonly decoration: Space['decoration'];
}

const NO_CONTENT: Content = { items: [], height: 0, firstBaseline: undefined, lastBaseline: undefined };

export function geometryOf(box: Box, space: Space): Geometry {
  const { style } = box;
  const { decoration } = space;
  const border = space.border ?? bordersOf(style);
  const padding = paddingOf(style, space.containingWidth);
  const insets = sumEdges(border, padding);
  const heights = heightRange(style, space, insets);
  const width = usedWidth(box, space, insets, heights);
  let height = clampedSize(heights);
  let minHeight = heights.min;
  let percentageHeight = typeof space.height === 'number' && !space.heightIsDefinite ? undefined : height;
  if (space.heightIsMinimum && typeof space.height === 'number') {
    return {
      border,
      padding,
      insets,
      decoration,
      width,
      height: undefined,
      percentageHeight,
      minHeight,
      maxHeight: Infinity,
    };
  }
  let maxHeight = heights.max;
  // CSS Sizing §3.2: as a bound, the keywords stand for the height of the content.
  if (typeof space.height !== 'number' && isContentKeyword(style.minHeight)) {
    [minHeight, maxHeight, height] = [height ?? 0, Infinity, undefined];
  } else if (typeof space.height !== 'number' && height !== undefined && isContentKeyword(style.maxHeight)) {
    [maxHeight, height] = [height, undefined];
  }
  const ratio = height === undefined ? aspectRatioOf(box, insets) : undefined;
  if (ratio) {
    percentageHeight = clamp(ratio.heightFor(width), heights.min, heights.max);
    // The automatic minimum lets content push the box out of its ratio.
    if (style.minHeight === 'auto' && !isScrollContainer(style)) minHeight = percentageHeight;
    else height = percentageHeight;
  }
  // Quirks Mode §3.5: a percentage height looks past blocks that have none.
  if (space.context.quirks && style.display === 'block' && style.height === 'auto') {
    const { containingHeight } = space;
    // §3.6 and §3.7: the root and the body count as filling the page.
    const around = box.fillsPage ? vertical(marginsOf(style, space.containingWidth)) + vertical(insets) : 0;
    percentageHeight ??= containingHeight && Math.max(0, containingHeight - around);
  }
  return { border, padding, insets, decoration, width, height, percentageHeight, minHeight, maxHeight };
}

export function layoutContainer<B extends Box>(
  box: B,
  space: Space,
  from: Resume | undefined,
  layoutContent: ContentLayout<B>,
  geometry: Geometry = geometryOf(box, space),
): Laid | undefined {
  if (space.room || from) {
    return sliceContainer(
      box,
      space,
      from as ContainerResume | undefined,
      layoutContent,
      unscrolled(box, geometry, space.room),
    );
  }
  const content = layoutContent(box, areaOf(space, geometry, undefined), undefined) as Content;
  return frameContent(box, geometry, content, heightLeft(geometry, content, 0), 0, undefined);
}

/** A box about as tall as the page scrolls only because a screen is short. On paper it grows, or its text would be lost. */
function unscrolled({ style }: Box, geometry: Geometry, room: Room | undefined): Geometry {
  const { height, minHeight, maxHeight, insets } = geometry;
  if (!scrolls(style.overflowY) || room?.kind !== 'page' || (height ?? maxHeight) + vertical(insets) < room.whole * 0.8)
    return geometry;
  return { ...geometry, height: undefined, minHeight: height ?? minHeight, maxHeight: Infinity };
}

/** The height of the content box, less what earlier pages hold. */
function heightLeft({ height, minHeight, maxHeight }: Geometry, content: Content, consumed: number): number {
  return Math.max(0, clamp(height ?? consumed + content.height, minHeight, maxHeight) - consumed);
}

/** The part of a container that goes on this page. */
function sliceContainer<B extends Box>(
  box: B,
  space: Space,
  before: ContainerResume | undefined,
  layoutContent: ContentLayout<B>,
  geometry: Geometry,
): Laid | undefined {
  const { room } = space;
  const { insets } = geometry;
  const cloned = box.style.boxDecorationBreak === 'clone' && vertical(insets) < (room?.whole ?? 0) / 2;
  const top = before && !cloned ? 0 : insets.top;
  const consumed = before?.consumed ?? 0;
  const bound = (geometry.height ?? geometry.maxHeight) - consumed;
  const place = (inner: Room | undefined): Content | undefined =>
    before?.done ? NO_CONTENT : layoutContent(box, areaOf(space, geometry, inner), before?.content);
  const slice = (content: Content, height: number, resume?: ContainerResume, open = resume !== undefined): Laid => {
    const sliced = cloned ? 0 : (before ? Sliced.top : 0) | (open ? Sliced.bottom : 0);
    const laid = frameContent(box, geometry, content, height, sliced, resume);
    if (sliced === 0 || box.style.backgroundImage.every((image) => image === 'none')) return laid;
    const whole = before?.wholeHeight ?? measureBox(box, space).height;
    const unbroken = { y: before ? -(insets.top + consumed) : 0, height: whole };
    return {
      ...laid,
      frame: makeFrame({ ...laid.frame, unbroken }),
      resume: resume && { ...resume, wholeHeight: whole },
    };
  };

  // What is clipped away must not ask for a page of its own.
  if (!room || (clipsOverflow(box.style) && fits(top + bound + insets.bottom, room) && !before)) {
    const content = place(undefined) as Content;
    return slice(content, heightLeft(geometry, content, consumed));
  }
  if (!room.atTop && !fits(top, room)) return undefined;
  if (top > 0 && top > room.left - 1 && room.atTop && !before) {
    return slice(NO_CONTENT, 0, { content: undefined, done: false, consumed });
  }

  const inner = roomBelow(room, top + (cloned ? insets.bottom : 0), false) as Room;
  let content = place(inner);
  const bottom = cloned ? 0 : insets.bottom;
  if (content && !content.resume && bottom > 0 && !fits(Math.min(content.height, bound) + bottom, inner)) {
    // The bottom border and padding take some content with them.
    content = place(roomBelow(inner, bottom, false));
  }
  if (!content) return undefined;

  const movesWhole = !room.atTop && !before && !content.forcedBreak && avoidsBreakInside(box.style, room.kind);
  const filled = Math.max(inner.left, room.atTop ? 1 : 0);
  if (content.resume) {
    if (movesWhole) return undefined;
    const endsHere = bound + bottom <= filled + EPSILON;
    if (endsHere && clipsOverflow(box.style)) return slice(content, Math.max(0, bound));
    const height = endsHere ? Math.max(0, bound) : filled;
    return slice(content, height, { content: content.resume, done: false, consumed: consumed + height }, !endsHere);
  }
  const height = heightLeft(geometry, content, consumed);
  if (fits(height + bottom, inner)) return slice(content, height);
  if (height <= content.height + EPSILON || (room.atTop && fits(height, inner)))
    return room.atTop ? slice(content, height) : undefined;
  // The children are placed, and only the box's own height goes on.
  if (movesWhole || filled <= 0) return undefined;
  return slice(content, filled, { content: undefined, done: true, consumed: consumed + filled });
}

function areaOf({ context }: Space, geometry: Geometry, room: Room | undefined): Area {
  const { width, height, percentageHeight, minHeight, maxHeight } = geometry;
  return { context, width, height, percentageHeight, minHeight, maxHeight, room };
}

function sliceEdges(edges: Edges, sliced: number): Edges {
  if (sliced === 0) return edges;
  return { ...edges, top: sliced & Sliced.top ? 0 : edges.top, bottom: sliced & Sliced.bottom ? 0 : edges.bottom };
}

/** CSS Box Alignment §5.1.1: `align-content` moves a block's content as a whole. */
function contentShift(box: Box, free: number): number {
  if (box.kind !== 'block' || free <= 0) return 0;
  const { keyword } = box.style.alignContent;
  if (keyword === 'center' || keyword === 'space-around' || keyword === 'space-evenly') return free / 2;
  return keyword === 'end' || keyword === 'flex-end' ? free : 0;
}

function frameContent(
  box: Box,
  geometry: Geometry,
  content: Content,
  height: number,
  sliced: number,
  resume: Resume | undefined,
): Laid {
  const insets = sliceEdges(geometry.insets, sliced);
  const originY = insets.top + (sliced === 0 ? contentShift(box, height - content.height) : 0);
  const { firstBaseline, lastBaseline } = content;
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
  return { frame, resume, forcedBreak: resume && content.forcedBreak };
}
