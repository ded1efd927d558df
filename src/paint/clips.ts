// The shapes that clip a box's content.
// https://drafts.csswg.org/css-overflow-3/#overflow-properties
import type { Rect } from '../core/geometry.js';
import type { ComputedStyle } from '../css/computed-style.js';
import type { Frame } from '../flow/index.js';
import type { RoundedRect } from '../graphics/shapes.js';
import { shapeOfFrame, snapRect, visualBox } from './box-shape.js';

/** Further than any page reaches, and within what PDF readers handle. */
const FAR = 30_000;

/** CSS Overflow §3: the padding box, left open along an axis whose overflow is visible. */
export function overflowClip(frame: Frame, style: ComputedStyle, x: number, y: number): RoundedRect {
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
