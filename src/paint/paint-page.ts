// Paints a page: its backdrop, its body, then what stands in its margins.
// https://drafts.csswg.org/css-page-3/#painting
import type { Rect } from '../core/geometry.js';
import type { ChildItem, Frame } from '../flow/index.js';
import type { Canvas, Draw } from '../graphics/canvas.js';
import { rectPath } from '../graphics/shapes.js';
import type { Overlay, Page } from '../pages/page.js';
import { paintBackground } from './backgrounds.js';
import { type PlacedFrame, shapeOfFrame, shapeOfRect } from './box-shape.js';
import { savesInk } from './economy.js';
import type { PaintEnvironment } from './environment.js';
import { filteredAndClipped } from './layer-effects.js';
import { paintFrame } from './paint-frame.js';

export function paintPage(page: Page, canvas: Canvas, environment: PaintEnvironment): void {
  const { backdrop, canvasStyle, body, overlay } = page;
  if (backdrop) paintFrame(backdrop, 0, 0, canvas, { environment, viewport: undefined });
  inPageArea(page, canvas, (viewport) => {
    const surroundings = { environment, viewport, boxClips: page.boxClips };
    if (page.clipsBody) canvas.clip(rectPath(viewport));
    if (canvasStyle && !savesInk(canvasStyle, environment)) {
      const root = rootOf(body);
      // CSS Backgrounds §2.11.1: the canvas's images are sized and placed as if on the root element.
      const shape = root ? shapeOfFrame(root.frame, root.x, root.y) : shapeOfRect(viewport);
      const draw: Draw = (target) => paintBackground(target, canvasStyle, shape, surroundings, viewport);
      // The root's effects reach the background that it gave to the canvas.
      (root?.frame.box ? filteredAndClipped(draw, root.frame.box.style, root, environment) : draw)(canvas);
    }
    paintFrame(body, 0, 0, canvas, surroundings, environment.tag);
  });
  if (overlay) paintOverlay(overlay, canvas, environment);
}

export function paintOverlay({ margins, fixed }: Overlay, canvas: Canvas, environment: PaintEnvironment): void {
  if (fixed) inPageArea(fixed, canvas, (viewport) => paintFrame(fixed.body, 0, 0, canvas, { environment, viewport }));
  paintFrame(margins, 0, 0, canvas, { environment, viewport: undefined });
}

function inPageArea(
  { area, scale }: Pick<Page, 'area' | 'scale'>,
  canvas: Canvas,
  paint: (viewport: Rect) => void,
): void {
  canvas.save();
  canvas.transform([scale, 0, 0, scale, area.x, area.y]);
  paint({ x: 0, y: 0, width: area.width / scale, height: area.height / scale });
  canvas.restore();
}

function rootOf(body: Frame): PlacedFrame | undefined {
  const root = body.items.find((item): item is ChildItem => item.kind === 'child');
  return root && { frame: root.frame, x: body.originX + root.x, y: body.originY + root.y };
}
