import type { ComputedStyle } from '../css/computed-style.js';
import type { Frame } from '../flow/frame.js';
import type { Canvas } from '../graphics/canvas.js';
import { paintBackground } from './backgrounds.js';
import { paintBorders } from './borders.js';
import { paintBoxShadows } from './box-shadows.js';
import { shapeOfFrame } from './box-shape.js';
import type { Surroundings } from './environment.js';
import { traitsOf } from './traits.js';

export function hasDecoration(frame: Frame, style: ComputedStyle): boolean {
  if (frame.decoration === 'none') return false;
  return traitsOf(style).hasBackground || style.boxShadow.length > 0 || hasBorders(frame);
}

function hasBorders({ decoration, border }: Frame): boolean {
  return decoration === 'all' && border.top + border.right + border.bottom + border.left > 0;
}

/** CSS Backgrounds §6.1.3: outer shadows, the background, inner shadows, then borders. */
export function paintDecoration(
  canvas: Canvas,
  frame: Frame,
  style: ComputedStyle,
  x: number,
  y: number,
  surroundings: Surroundings,
): void {
  const shape = shapeOfFrame(frame, x, y);
  paintBoxShadows(canvas, style.boxShadow, shape, 'outer', surroundings.environment);
  if (traitsOf(style).hasBackground) paintBackground(canvas, style, shape, surroundings);
  paintBoxShadows(canvas, style.boxShadow, shape, 'inner', surroundings.environment);
  if (hasBorders(frame)) paintBorders(canvas, style, shape);
}
