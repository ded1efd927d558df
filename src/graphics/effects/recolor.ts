// A colour filter changes the colour of each thing that is drawn, so text stays text and shapes stay sharp.
import { sharedWeakCache } from '../../core/caches.js';
import type { Draw, Paint } from '../canvas.js';
import type { Color } from '../color.js';
import { mixColors } from '../color-ramp.js';
import { ColorGlyphPainter, hasColorGlyphs } from '../color-text.js';
import type { RasterImage } from '../picture.js';
import { imageOfPixels } from '../raster/pixel-image.js';
import { applyMatrices, type ColorMatrix } from './color-matrix.js';
import { type Effect, relay } from './relay.js';

/** A channel that is clamped bends a gradient, so each stretch between two stops is cut into this many. */
const STEPS = 8;
/** A gradient with this many stops is fine enough as it is. */
const MANY_STOPS = 32;

/** Each key stands for one image under one filter. A pixel is kept twice: as it is, and ready for the PDF. */
const changedImages = sharedWeakCache<object, RasterImage>('filteredImages', ({ width, height }) => 8 * width * height);

/** Passes the drawing's colours through each matrix in turn. */
export function recolored(draw: Draw, matrices: readonly ColorMatrix[]): Draw {
  return recoloring(matrices)(draw);
}

/** `recolored` as a reusable effect. It changes a picture or a stamp only once, however many drawings use it. */
export function recoloring(matrices: readonly ColorMatrix[]): Effect {
  return changingColors((rgba) => applyMatrices(matrices, rgba));
}

/** `change` works in place, on red, green, blue and alpha samples from 0 to 255. */
export function changingColors(change: (rgba: Uint8ClampedArray) => void): Effect {
  const changeColor = ({ r, g, b, alpha }: Color): Color => {
    const rgba = Uint8ClampedArray.of(r, g, b, 255 * alpha);
    const before = rgba[3];
    change(rgba);
    return { r: rgba[0], g: rgba[1], b: rgba[2], alpha: rgba[3] === before ? alpha : rgba[3] / 255 };
  };
  const changePaint = (paint: Paint): Paint => {
    if (!('stops' in paint)) return changeColor(paint);
    const stops = paint.stops.flatMap((stop, index) => {
      const next = paint.stops[index + 1];
      if (!next || next.offset === stop.offset || paint.stops.length > MANY_STOPS) return [stop];
      return Array.from({ length: STEPS }, (_, step) => ({
        offset: stop.offset + ((next.offset - stop.offset) * step) / STEPS,
        color: mixColors(stop.color, next.color, step / STEPS),
      }));
    });
    return { ...paint, stops: stops.map(({ offset, color }) => ({ offset, color: changeColor(color) })) };
  };
  const keys = new WeakMap<RasterImage, object>();
  const changeImage = (image: RasterImage): RasterImage => {
    const key = keys.get(image) ?? {};
    keys.set(image, key);
    const known = changedImages.get(key);
    const rgba = known ? undefined : image.pixels?.();
    if (!rgba) return known ?? image;
    change(rgba);
    return changedImages.set(key, imageOfPixels(image.width, image.height, rgba));
  };
  const colorGlyphs = new ColorGlyphPainter();
  return relay((canvas, effect) => ({
    fillRect: (x, y, width, height, color) => canvas.fillRect(x, y, width, height, changeColor(color)),
    fill: (path, paint, rule) => canvas.fill(path, changePaint(paint), rule),
    stroke: (path, stroke) => canvas.stroke(path, { ...stroke, paint: changePaint(stroke.paint) }),
    drawText(text, fill, stroke) {
      const plain = { ...text, colorGlyphs: 'omitted' } as const;
      canvas.drawText(plain, fill && changePaint(fill), stroke && { ...stroke, paint: changePaint(stroke.paint) });
      if (hasColorGlyphs(text)) effect((target) => colorGlyphs.draw(target, text, fill ?? stroke?.paint))(canvas);
    },
    drawImage: (image, area) => canvas.drawImage(changeImage(image), area),
  }));
}
