// The shapes that clip a box's content.
// https://drafts.csswg.org/css-overflow-3/#overflow-properties
import type { Edges, Rect } from '../core/geometry.js';
import { basicShapePath } from '../css/basic-shape-path.js';
import type { ComputedStyle } from '../css/computed-style.js';
import { isInFlow } from '../css/predicates.js';
import { resolveDefinite } from '../css/values/length.js';
import type { ShapeInBox } from '../css/values/types.js';
import type { Frame } from '../flow/index.js';
import type { FillRule, Path } from '../graphics/canvas.js';
import { evenEdges, type RoundedRect } from '../graphics/shapes.js';
import { spreadShape } from './box-shadows.js';
import { geometryBox, type PlacedFrame, shapeOfFrame, snapRect, unbrokenShape, visualBox } from './box-shape.js';

/** Further than any page reaches, and within what PDF readers handle. */
const FAR = 30_000;

/** CSS Overflow §3: the padding box, left open along an axis whose overflow is visible. */
export function overflowClip(frame: Frame, style: ComputedStyle, x: number, y: number): RoundedRect {
  const { box, size } = style.overflowClipMargin;
  if ((size > 0 || box !== 'padding-box') && style.overflowX === 'clip' && style.overflowY === 'clip')
    return spreadShape(visualBox(shapeOfFrame(frame, x, y), box), evenEdges(size));
  // Collapsed borders are among a table's items, and must not be cut.
  const edge = visualBox(shapeOfFrame(frame, x, y), frame.decoration === 'all' ? 'padding-box' : 'border-box');
  if (style.overflowX === 'visible') return { x: -FAR, y: edge.y, width: 2 * FAR, height: edge.height };
  if (style.overflowY === 'visible') return { x: edge.x, y: -FAR, width: edge.width, height: 2 * FAR };
  return edge;
}

/** CSS 2 §11.1.2: the rectangle of the `clip` property. */
export function clipRect(frame: Frame, { clip }: ComputedStyle, x: number, y: number): Rect {
  const offset = (side: 'top' | 'right' | 'bottom' | 'left', auto: number): number =>
    clip === 'auto' || clip[side] === 'auto' ? auto : clip[side];
  const [left, top] = [offset('left', 0), offset('top', 0)];
  const width = Math.max(0, offset('right', frame.width) - left);
  const height = Math.max(0, offset('bottom', frame.height) - top);
  return snapRect({ x: x + left, y: y + top, width, height });
}

/** CSS Masking §5.1: the outline of a `clip-path` that is a shape or a box. */
export function clipPathOf(
  shape: ShapeInBox,
  style: ComputedStyle,
  placed: PlacedFrame,
): { path: Path; rule: FillRule } {
  const { frame, x, y } = placed;
  const box = unbrokenShape({ frame, x, y });
  const reference =
    shape.box === 'margin-box' ? spreadShape(box.outer, marginsOf(placed, style)) : geometryBox(box, shape.box);
  return basicShapePath(shape, reference);
}

/** Frames do not keep their margins, so these are worked out from the style and the parent's content box. */
function marginsOf({ frame, x, parent }: PlacedFrame, style: ComputedStyle): Edges {
  const around = parent && visualBox(shapeOfFrame(parent.frame, parent.x, parent.y), 'content-box');
  const width = around?.width ?? frame.width;
  const before = around && isInFlow(style) && !style.display.startsWith('inline') ? x - around.x : undefined;
  return {
    top: resolveDefinite(style.marginTop, width) ?? 0,
    right: resolveDefinite(style.marginRight, width) ?? (before === undefined ? 0 : width - before - frame.width),
    bottom: resolveDefinite(style.marginBottom, width) ?? 0,
    left: resolveDefinite(style.marginLeft, width) ?? before ?? 0,
  };
}
