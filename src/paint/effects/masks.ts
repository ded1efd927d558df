// The mask layers of a box.
// https://drafts.fxtf.org/css-masking-1/#positioned-masks
import type { Rect } from '../../core/geometry.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import type { Draw, Mask } from '../../graphics/canvas.js';
import { BLACK } from '../../graphics/color.js';
import { combineMasks, luminanceMask } from '../../graphics/effects/masks.js';
import type { BoxEffect } from '../../graphics/picture.js';
import { layerValue, tileImage } from '../background-tiles.js';
import { paintTiles, pictureOf } from '../backgrounds.js';
import { paintBorderImage } from '../border-image.js';
import { type BoxShape, geometryBox, type PlacedFrame, shapeOfFrame, unbrokenShape } from '../box-shape.js';
import type { PaintEnvironment } from '../environment.js';
import { inUserSpace } from './user-space.js';

/** Applies the SVG `mask` element of this id to a drawing. */
type ApplyReference = (draw: Draw, id: string) => Draw;

const HIDES_ALL: Mask = { mode: 'alpha', draw() {} };

export function masked(
  draw: Draw,
  style: ComputedStyle,
  placed: PlacedFrame,
  environment: PaintEnvironment,
  applyReference: ApplyReference,
): Draw {
  const shape = shapeOfFrame(placed.frame, placed.x, placed.y);
  const whole = unbrokenShape(placed, shape);

  function layerMask(layer: number, visible: Rect): Mask {
    const image = style.maskImage[layer];
    if (image === 'none') return HIDES_ALL;
    const fill: Draw = (canvas) => canvas.fillRect(visible.x, visible.y, visible.width, visible.height, BLACK);
    if (image.kind === 'reference') return { mode: 'alpha', draw: applyReference(fill, image.id) };
    const element = image.kind === 'url' ? maskElementOf(image.url, environment) : undefined;
    if (element) return { mode: 'alpha', draw: inUserSpace(fill, element, placed) };
    const clip = layerValue(style.maskClip, layer);
    const area = clip === 'no-clip' ? visible : geometryBox(shape, clip);
    const picture = pictureOf(image, style, environment);
    const placement = {
      repeat: layerValue(style.maskRepeat, layer),
      size: layerValue(style.maskSize, layer),
      x: layerValue(style.maskPositionX, layer),
      y: layerValue(style.maskPositionY, layer),
    };
    const tiling =
      picture && tileImage(placement, picture, geometryBox(whole, layerValue(style.maskOrigin, layer)), area);
    if (!tiling) return HIDES_ALL;
    return maskOf(layerValue(style.maskMode, layer), (canvas) => paintTiles(canvas, picture, tiling, area));
  }

  function layersMask(visible: Rect): Mask | undefined {
    if (style.maskImage.every((image) => image === 'none')) return undefined;
    const masks = style.maskImage.map((_, layer) => layerMask(layer, visible));
    return masks.reduceRight((below, mask, layer) => {
      const operator = layerValue(style.maskComposite, layer);
      if (operator === 'destination-out') return combineMasks(below, 'subtract', mask, visible);
      return combineMasks(mask, operator, below, visible);
    });
  }

  return (canvas) => {
    const visible = canvas.visibleArea();
    const [layers, border] = [layersMask(visible), borderMask(style, shape, environment)];
    canvas.group(1, draw, {
      mask: layers && border ? combineMasks(border, 'intersect', layers, visible) : (layers ?? border),
    });
  };
}

/** The `mask` element that a URL such as `masks.svg#star` names, if it names one. */
function maskElementOf(url: string, { pictures }: PaintEnvironment): BoxEffect | undefined {
  return url.includes('#') ? pictures.get(url)?.maskNamed?.(url.slice(url.lastIndexOf('#') + 1)) : undefined;
}

function maskOf(mode: ComputedStyle['maskMode'][number], draw: Draw): Mask {
  return mode === 'luminance' ? luminanceMask(draw) : { mode: 'alpha', draw };
}

/** An image that failed to load masks nothing. */
function borderMask(style: ComputedStyle, shape: BoxShape, environment: PaintEnvironment): Mask | undefined {
  const picture = style.maskBorderSource !== 'none' && pictureOf(style.maskBorderSource, style, environment);
  if (!picture) return undefined;
  const slicing = {
    borderImageSlice: style.maskBorderSlice,
    borderImageWidth: style.maskBorderWidth,
    borderImageOutset: style.maskBorderOutset,
    borderImageRepeat: style.maskBorderRepeat,
  };
  return maskOf(style.maskBorderMode, (canvas) => paintBorderImage(canvas, picture, slicing, shape));
}
