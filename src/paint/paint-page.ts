import type { Rect } from '../core/geometry.js';
import type { ChildItem, Frame } from '../flow/frame.js';
import type { Canvas } from '../graphics/canvas.js';
import type { Page } from '../pages/page.js';
import { paintBackground } from './backgrounds.js';
import { type BoxShape, shapeOfFrame, shapeOfRect } from './box-shape.js';
import type { PaintEnvironment } from './environment.js';
import { paintFrame } from './paint-frame.js';

export function paintPage(page: Page, canvas: Canvas, environment: PaintEnvironment): void {
  const { area, scale, canvasStyle, body } = page;
  canvas.save();
  canvas.transform([scale, 0, 0, scale, area.x, area.y]);
  const viewport = { x: 0, y: 0, width: area.width / scale, height: area.height / scale };
  const surroundings = { environment, viewport };
  if (canvasStyle) paintBackground(canvas, canvasStyle, rootShape(body, viewport), surroundings, viewport);
  paintFrame(body, 0, 0, canvas, surroundings, environment.tag);
  canvas.restore();
}

/** CSS Backgrounds §2.11.1: the canvas's images are sized and placed as if on the root element. */
function rootShape(body: Frame, viewport: Rect): BoxShape {
  const root = body.items.find((item): item is ChildItem => item.kind === 'child');
  return root ? shapeOfFrame(root.frame, body.originX + root.x, body.originY + root.y) : shapeOfRect(viewport);
}
