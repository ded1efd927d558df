// What the boxes around a piece of text or a picture do to it: they move, fade and clip it, as `paint` does.

import type { PaintedBox } from '../boxes/box.js';
import {
  determinant,
  type Edges,
  intersection,
  invert,
  type Matrix,
  multiply,
  type Rect,
  transformRect,
} from '../core/geometry.js';
import { hidesBox } from '../core/matrix-3d.js';
import { isAbsolutelyPositioned } from '../css/predicates.js';
import type { Frame } from '../flow/index.js';
import { pathBounds } from '../graphics/paths.js';
import { clipPathOf, clipRect, overflowClip } from '../paint/clips.js';
import { traitsOf } from '../paint/traits.js';
import { isTransformed, placedTransform, placedTransform3d } from '../paint/transforms.js';

/** A box that shows its content only in `rect`. All rectangles of the audit are on the sheet, unless they say otherwise. */
export interface Window {
  readonly rect: Rect;
  readonly frame: Frame;
  readonly box: PaintedBox;
  /** `clip` and `clip-path` name the very part to show, while `overflow` only follows from a size. */
  readonly kind: 'overflow' | 'shape';
  /** The box that it stands in. It is known only for `overflow`. */
  readonly container?: PaintedBox;
  readonly outer: Window | undefined;
}

/** An outermost box that reaches out of the page area. */
export interface Spill {
  readonly frame: Frame;
  readonly rect: Rect;
  /** From the coordinates that the box is placed in to the sheet. */
  readonly matrix: Matrix;
}

export interface Surround {
  /** From the coordinates of the frames to the sheet. */
  readonly matrix: Matrix;
  /** The edges of the part that no clip and no page edge touches, in the coordinates of the frames. */
  readonly safe: Edges;
  /** The same part, on the sheet. */
  readonly safeRect: Rect;
  readonly window: Window | undefined;
  readonly opacity: number;
  /** It is blended, masked or blurred, so that what is behind it may show. */
  readonly letsThrough: boolean;
  /** It is in an absolutely positioned or transformed box, and so stands where its author placed it. */
  readonly isPlaced: boolean;
  /** The nearest box around it that is absolutely positioned. */
  readonly positioned: PaintedBox | undefined;
  /** It is in a box that is painted whole, whose backgrounds may therefore hide the text of others. */
  readonly isRaised: boolean;
  /** It is in a box that was put out of sight on purpose. */
  readonly isParked: boolean;
  readonly spill: Spill | undefined;
}

const NOWHERE: Edges = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };

/** Whether the matrix turns by an angle that is no multiple of a right one, as for a stamp or a ribbon. */
export function isOblique([a, b]: Matrix): boolean {
  return Math.min(Math.abs(a), Math.abs(b)) > 0.02 * Math.max(Math.abs(a), Math.abs(b));
}

function safeEdges(matrix: Matrix, safeRect: Rect): Edges {
  if (isOblique(matrix)) return NOWHERE;
  const { x, y, width, height } = transformRect(invert(matrix), safeRect);
  return { left: x, top: y, right: x + width, bottom: y + height };
}

export function outermostSurround(matrix: Matrix, area: Rect): Surround {
  return {
    matrix,
    safe: safeEdges(matrix, area),
    safeRect: area,
    window: undefined,
    opacity: 1,
    letsThrough: false,
    isPlaced: false,
    positioned: undefined,
    isRaised: false,
    isParked: false,
    spill: undefined,
  };
}

/** What holds for a box itself, given what holds around it. Returns undefined if nothing of it is painted. */
export function surroundOf(frame: Frame, box: PaintedBox, x: number, y: number, outer: Surround): Surround | undefined {
  const { style } = box;
  const traits = traitsOf(style);
  const isAbsolute = isAbsolutelyPositioned(style);
  const transforms = isTransformed(box);
  const matrix = transforms ? multiply(outer.matrix, placedTransform({ frame, x, y }, box)) : outer.matrix;
  if (style.opacity === 0 || Math.abs(determinant(matrix)) < 1e-9) return undefined;
  if (transforms && style.backfaceVisibility === 'hidden' && hidesBox(placedTransform3d({ frame, x, y }, box), true)) {
    return undefined;
  }
  let surround: Surround = {
    ...outer,
    matrix,
    safe: transforms ? safeEdges(matrix, outer.safeRect) : outer.safe,
    opacity: outer.opacity * style.opacity,
    letsThrough: outer.letsThrough || traits.letsThrough || (style.clipPath !== 'none' && 'id' in style.clipPath),
    isPlaced: outer.isPlaced || isAbsolute || transforms,
    positioned: isAbsolute ? box : outer.positioned,
    isRaised: outer.isRaised || traits.positioned || traits.stacks || transforms,
  };
  if (traits.hasClipRect) surround = seenThrough(clipRect(frame, style, x, y), 'shape', frame, box, surround);
  if (typeof style.clipPath === 'object' && 'kind' in style.clipPath) {
    const { path } = clipPathOf(style.clipPath, style, { frame, x, y });
    surround = seenThrough(pathBounds(path), 'shape', frame, box, surround);
  }
  return surround;
}

/** What holds for the content of a box, given what holds for the box. */
export function surroundInside(
  frame: Frame,
  box: PaintedBox,
  x: number,
  y: number,
  own: Surround,
  container: PaintedBox | undefined,
): Surround {
  if (!traitsOf(box.style).clipsOverflow || box.kind === 'inline' || box.kind === 'table-part') return own;
  return seenThrough(overflowClip(frame, box.style, x, y), 'overflow', frame, box, own, container);
}

function seenThrough(
  shape: Rect,
  kind: Window['kind'],
  frame: Frame,
  box: PaintedBox,
  outer: Surround,
  container?: PaintedBox,
): Surround {
  const rect = transformRect(outer.matrix, shape);
  const safeRect = intersection(outer.safeRect, rect);
  const window = { rect, frame, box, kind, container, outer: outer.window };
  return { ...outer, safeRect, safe: safeEdges(outer.matrix, safeRect), window };
}

/** The part of a rectangle that the clips leave. */
export function visiblePart(rect: Rect, innermost: Window | undefined): Rect {
  let part = rect;
  for (let window = innermost; window; window = window.outer) part = intersection(part, window.rect);
  return part;
}
