// All that a box draws under its content.
// https://drafts.csswg.org/css-backgrounds-3/#shadow-layers
import type { Rect } from '../core/geometry.js';
import type { ComputedStyle } from '../css/computed-style.js';
import type { Frame } from '../flow/index.js';
import type { Canvas } from '../graphics/canvas.js';
import { evenEdges, insetRect, ringPath } from '../graphics/shapes.js';
import { paintBackground, pictureOf } from './backgrounds.js';
import { paintBorderImage } from './border-image.js';
import { paintBorders } from './borders.js';
import { paintBoxShadows } from './box-shadows.js';
import { type BoxShape, type PlacedFrame, shapeOfFrame, snapRect, unbrokenShape } from './box-shape.js';
import type { Surroundings } from './environment.js';
import { traitsOf } from './traits.js';

export function hasDecoration(frame: Frame, style: ComputedStyle): boolean {
  if (frame.decoration === 'none') return false;
  return (
    traitsOf(style).hasBackground ||
    style.boxShadow.length > 0 ||
    hasBorders(frame) ||
    style.borderImageSource !== 'none'
  );
}

export function hasBorders({ decoration, border }: Frame): boolean {
  return decoration === 'all' && border.top + border.right + border.bottom + border.left > 0;
}

/** CSS Backgrounds §6.1.3: outer shadows, the background, inner shadows, then borders. */
export function paintDecoration(
  canvas: Canvas,
  placed: PlacedFrame,
  style: ComputedStyle,
  surroundings: Surroundings,
): void {
  const { frame, x, y } = placed;
  const { shape, gap } = belowLegend(frame, x, y) ?? { shape: shapeOfFrame(frame, x, y) };
  paintBoxShadows(canvas, style.boxShadow, shape, 'outer', surroundings.environment);
  if (traitsOf(style).hasBackground) {
    paintBackground(canvas, style, shape, surroundings, undefined, unbrokenShape(placed, shape));
  }
  paintBoxShadows(canvas, style.boxShadow, shape, 'inner', surroundings.environment);
  const { borderImageSource: image } = style;
  const picture = image !== 'none' && frame.decoration === 'all' && pictureOf(image, style, surroundings.environment);
  if (gap) {
    canvas.save();
    canvas.clip(ringPath(insetRect(shape.outer, evenEdges(-gap.height)), gap), 'evenodd');
  }
  if (picture) paintBorderImage(canvas, picture, style, shape);
  else if (hasBorders(frame)) paintBorders(canvas, style, shape);
  if (gap) canvas.restore();
}

/** HTML §15.3.12: a fieldset's top border runs through the middle of its legend, and leaves a gap for it. */
function belowLegend(frame: Frame, x: number, y: number): { shape: BoxShape; gap?: Rect } | undefined {
  const { box } = frame;
  const legend = box?.legend && frame.items.find((item) => item.kind === 'child' && item.frame.box === box.legend);
  if (!box || !legend || legend.kind !== 'child') return undefined;
  const top = box.style.borderTopWidth;
  const { width, height } = legend.frame;
  const drop = Math.max(0, height - top) / 2;
  return {
    shape: shapeOfFrame({ ...frame, height: frame.height - drop, border: { ...frame.border, top } }, x, y + drop),
    gap: snapRect({ x: x + frame.originX + legend.x, y, width, height: Math.max(height, top) }),
  };
}
