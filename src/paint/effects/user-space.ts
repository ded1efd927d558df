// https://drafts.fxtf.org/css-masking-1/#element-attrdef-clippath-clippathunits
import { invert, type Matrix } from '../../core/geometry.js';
import type { Draw } from '../../graphics/canvas.js';
import type { BoxEffect } from '../../graphics/picture.js';
import { type PlacedFrame, shapeOfFrame } from '../box-shape.js';
import { transformed } from '../transforms.js';

/** Applies an SVG element to a box. Its user space starts at the corner of the border box, and is zoomed with that. */
export function inUserSpace(draw: Draw, effect: BoxEffect, { frame, x, y }: PlacedFrame): Draw {
  const box = shapeOfFrame(frame, x, y).outer;
  const zoom = frame.box?.style.effectiveZoom ?? 1;
  const matrix: Matrix = [zoom, 0, 0, zoom, box.x, box.y];
  const size = { width: box.width / zoom, height: box.height / zoom };
  return transformed(effect(transformed(draw, invert(matrix)) ?? draw, size), matrix) ?? draw;
}
