// PDF has no blur, so what is blurred becomes a picture.
// https://drafts.fxtf.org/filter-effects-1/#feGaussianBlurElement
import type { Rect } from '../../core/geometry.js';
import type { Canvas, Draw } from '../canvas.js';
import type { Color } from '../color.js';
import { gaussianBlur } from '../raster/gaussian-blur.js';
import { imageOfLayer } from '../raster/pixel-image.js';
import { rasterize } from '../raster/raster-canvas.js';
import { insetRect, isEmpty } from '../shapes.js';
import type { DropShadow } from './filter-function.js';
import { fillThrough } from './masks.js';
import { type Recording, record } from './recording.js';
import { asOrnament, invisible } from './relay.js';

/** How far a blur spreads ink, in standard deviations. */
const REACH = 3;
/**
 * With this many pixels for each standard deviation, a blur looks smooth even where a reader does not smooth pictures.
 */
const SMOOTH = 16;
const PIXELS_PER_UNIT = 2;
/** A drawing of few units is likely to be enlarged, as an icon is. Its longer side gets at least this many pixels. */
const SHORTEST_SIDE = 128;
const MOST_PIXELS = 2 ** 21;
/** A sharp shadow is a second copy of the drawing. Beyond this many calls a picture is lighter. */
const HEAVIEST_COPY = 2000;
/** Each shadow of a chain doubles the masks. This many allow the four that authors outline a shape with. */
const MOST_MASKS = 7;

/** The text stays where it was, invisible, so that it can still be found and copied. */
export function blurred(draw: Draw, deviationX: number, deviationY = deviationX): Draw {
  if (!(deviationX > 0 || deviationY > 0)) return draw;
  return (canvas) => {
    const recording = record(draw, blurredArea(canvas.visibleArea(), deviationX, deviationY));
    drawBlurred(canvas, recording, deviationX, deviationY);
    invisible(recording.draw)(canvas);
  };
}

/** Only the shadow is a picture, and only if it is blurred. The drawing stays as it is. */
export function withShadow(draw: Draw, { x, y, deviation, color }: DropShadow): Draw {
  if (color.alpha === 0) return draw;
  return (canvas) => {
    const distance = { top: -Math.abs(y), right: -Math.abs(x), bottom: -Math.abs(y), left: -Math.abs(x) };
    const recording = record(draw, blurredArea(insetRect(canvas.visibleArea(), distance), deviation, deviation));
    canvas.save();
    canvas.transform([1, 0, 0, 1, x, y]);
    const isHeavy = recording.weight > HEAVIEST_COPY || recording.masks > MOST_MASKS;
    if (deviation > 0 || isHeavy) drawBlurred(canvas, recording, deviation, deviation, color);
    else fillThrough(canvas, { mode: 'alpha', draw: asOrnament(recording.draw) }, recording.bounds, color);
    canvas.restore();
    recording.draw(canvas);
  };
}

function blurredArea(area: Rect, deviationX: number, deviationY: number): Rect {
  const [x, y] = [-REACH * deviationX, -REACH * deviationY];
  return insetRect(area, { top: y, right: x, bottom: y, left: x });
}

/** With `tint`, only the drawing's shape is kept. */
function drawBlurred(canvas: Canvas, recording: Recording, deviationX: number, deviationY: number, tint?: Color): void {
  if (isEmpty(recording.bounds)) return;
  const area = blurredArea(recording.bounds, deviationX, deviationY);
  const sharp = Math.max(PIXELS_PER_UNIT, SHORTEST_SIDE / Math.max(area.width, area.height));
  const [scaleX, scaleY] = [deviationX, deviationY].map((deviation) => Math.min(sharp, SMOOTH / deviation));
  const fit = Math.min(1, Math.sqrt(MOST_PIXELS / (area.width * scaleX * area.height * scaleY)));
  const layer = rasterize(recording.draw, area, scaleX * fit, scaleY * fit);
  const [across, down] = [(deviationX * layer.width) / area.width, (deviationY * layer.height) / area.height];
  gaussianBlur(layer, across, down, tint ? [3] : [0, 1, 2, 3]);
  canvas.drawImage(imageOfLayer(layer, tint), area);
}
