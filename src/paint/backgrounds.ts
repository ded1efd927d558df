// Background colours and images.
// https://drafts.csswg.org/css-backgrounds-3/#backgrounds
import { multiply, type Rect } from '../core/geometry.js';
import { deriveStyle } from '../css/compute-style.js';
import type { ComputedStyle } from '../css/computed-style.js';
import { isScrollContainer } from '../css/predicates.js';
import { resolveLength } from '../css/values/length.js';
import type { Image } from '../css/values/types.js';
import type { BackgroundItem } from '../flow/index.js';
import type { Canvas, Draw, Mask, Paint } from '../graphics/canvas.js';
import { BLACK, type Color, WHITE } from '../graphics/color.js';
import { zoomedPicture } from '../graphics/object-size.js';
import type { Picture } from '../graphics/picture.js';
import { boundsOfPoints, containsRect, cornersOf, isEmpty, type RoundedRect, rectPath } from '../graphics/shapes.js';
import { layerValue, type Tiling, tileImage } from './background-tiles.js';
import { paintBorders } from './borders.js';
import { type BoxShape, shapeOfFrame, shapeOfRect, snapRect, visualBox } from './box-shape.js';
import { savesInk } from './economy.js';
import type { PaintEnvironment, Surroundings } from './environment.js';
import { gradientPaint, gradientPicture } from './gradients.js';
import { drawPicture } from './replaced.js';

/** Up to this many tiles are drawn one by one, which readers render more sharply than a pattern. */
const FEW_TILES = 8;

/** CSS Backgrounds §2. `paintingArea` replaces the one that `background-clip` names; images are placed on `whole`. */
export function paintBackground(
  canvas: Canvas,
  style: ComputedStyle,
  shape: BoxShape,
  surroundings: Surroundings,
  paintingArea?: Rect,
  whole: BoxShape = shape,
): void {
  if (isPlainColor(style) && !savesInk(style, surroundings.environment)) {
    fillShape(canvas, paintingArea ?? shape.outer, style.backgroundColor);
    return;
  }
  // Layers blend with each other, and with nothing behind the box.
  if (style.backgroundBlendMode.every((mode) => mode === 'normal')) {
    paintLayers(canvas, style, shape, surroundings, paintingArea, whole);
  } else canvas.group(1, (group) => paintLayers(group, style, shape, surroundings, paintingArea, whole));
}

/** Most backgrounds are one colour under the whole box. */
function isPlainColor({ backgroundImage, backgroundClip, backgroundAttachment }: ComputedStyle): boolean {
  const isBare = backgroundImage.length === 1 && backgroundImage[0] === 'none';
  return isBare && backgroundClip[0] === 'border-box' && backgroundAttachment[0] !== 'local';
}

function paintLayers(
  canvas: Canvas,
  style: ComputedStyle,
  shape: BoxShape,
  { environment, viewport }: Surroundings,
  paintingArea: Rect | undefined,
  whole: BoxShape,
): void {
  const bottom = style.backgroundImage.length - 1;
  for (let layer = bottom; layer >= 0; layer--) {
    const clip = layerValue(style.backgroundClip, layer);
    if (clip === 'text') continue;
    // A background that scrolls with the content is clipped as that is.
    const scrolls = layerValue(style.backgroundAttachment, layer) === 'local' && isScrollContainer(style);
    const box = clip === 'border-area' ? 'border-box' : scrolls && clip === 'border-box' ? 'padding-box' : clip;
    const area = paintingArea ?? visualBox(shape, box);
    if (isEmpty(area)) continue;
    const blendMode = layerValue(style.backgroundBlendMode, layer);
    const mask = clip === 'border-area' && !paintingArea ? borderArea(style, shape) : undefined;
    const paint = (draw: Draw, mode = blendMode): void =>
      mask || mode !== 'normal' ? canvas.group(1, draw, { blendMode: mode, mask }) : draw(canvas);
    const image = style.backgroundImage[layer];
    if (savesInk(style, environment)) {
      // White stands in for what is left out, so that the box still hides what is under it.
      const hasInk = image !== 'none' || (layer === bottom && style.backgroundColor.alpha > 0);
      if (hasInk) paint((target) => fillShape(target, area, WHITE), 'normal');
      continue;
    }
    if (layer === bottom) paint((target) => fillShape(target, area, style.backgroundColor), 'normal');
    if (image === 'none') continue;
    const picture = pictureOf(image, style, environment);
    const isFixed = layerValue(style.backgroundAttachment, layer) === 'fixed';
    const origin = isFixed && viewport ? viewport : visualBox(whole, layerValue(style.backgroundOrigin, layer));
    const placement = {
      repeat: layerValue(style.backgroundRepeat, layer),
      size: layerValue(style.backgroundSize, layer),
      x: layerValue(style.backgroundPositionX, layer),
      y: layerValue(style.backgroundPositionY, layer),
    };
    const tiling = picture && tileImage(placement, picture, origin, area);
    if (tiling) paint((target) => paintTiles(target, picture, tiling, area));
  }
}

/** CSS Backgrounds 4 §2.8: where the borders would paint if they were opaque. */
function borderArea(style: ComputedStyle, shape: BoxShape): Mask {
  const opaque = { borderTopColor: BLACK, borderRightColor: BLACK, borderBottomColor: BLACK, borderLeftColor: BLACK };
  return { mode: 'alpha', draw: (canvas) => paintBorders(canvas, deriveStyle(style, opaque), shape) };
}

/** Returns undefined for an image that failed to load. */
export function pictureOf(image: Image, style: ComputedStyle, { pictures }: PaintEnvironment): Picture | undefined {
  if (image.kind !== 'url') return gradientPicture(image);
  const picture = pictures.get(image.url);
  return picture && zoomedPicture(picture, style.effectiveZoom);
}

function fillShape(canvas: Canvas, shape: RoundedRect, color: Color): void {
  if (color.alpha === 0 || isEmpty(shape)) return;
  if (shape.radii) canvas.fill(rectPath(shape), color);
  else canvas.fillRect(shape.x, shape.y, shape.width, shape.height, color);
}

export function paintTiles(canvas: Canvas, picture: Picture, { across, down }: Tiling, area: RoundedRect): void {
  const first = { x: across.start, y: down.start, width: across.size, height: down.size };
  const covered = {
    ...first,
    width: (across.count - 1) * across.step + across.size,
    height: (down.count - 1) * down.step + down.size,
  };
  canvas.save();
  if (area.radii || !containsRect(area, covered)) canvas.clip(rectPath(area));
  if (across.count * down.count > FEW_TILES) {
    const draw = (cell: Canvas): void => drawPicture(cell, picture, first);
    canvas.tile({ bounds: first, draw }, across.step, down.step, covered);
  } else {
    for (let row = 0; row < down.count; row++) {
      for (let column = 0; column < across.count; column++) {
        drawPicture(canvas, picture, { ...first, x: first.x + column * across.step, y: first.y + row * down.step });
      }
    }
  }
  canvas.restore();
}

/** CSS 2 §17.5.1: the background of a row, column or group shows only through its cells. */
export function paintTableBackground(
  canvas: Canvas,
  item: BackgroundItem,
  x: number,
  y: number,
  surroundings: Surroundings,
): void {
  const place = (rect: Rect): Rect => ({ x: x + rect.x, y: y + rect.y, width: rect.width, height: rect.height });
  const windows = joinNeighbours(
    item.windows.map((window) =>
      window.rounded ? shapeOfFrame(window.rounded, x + window.x, y + window.y).outer : snapRect(place(window)),
    ),
  );
  const { style } = item;
  if (style.backgroundImage.every((image) => image === 'none') && !savesInk(style, surroundings.environment)) {
    // One fill for all of them leaves no seam beside a round cell.
    if (windows.some(({ radii }) => radii)) canvas.fill(windows.flatMap(rectPath), style.backgroundColor);
    else for (const window of windows) fillShape(canvas, window, style.backgroundColor);
  } else if (windows.length > 0) {
    canvas.save();
    canvas.clip(windows.flatMap(rectPath));
    paintBackground(canvas, style, shapeOfRect(place(item)), surroundings, boundsOfPoints(windows.flatMap(cornersOf)));
    canvas.restore();
  }
}

/** Readers show a faint seam between fills that touch, so cells side by side become one rectangle. */
function joinNeighbours(rects: readonly RoundedRect[]): RoundedRect[] {
  const joined: RoundedRect[] = [];
  for (const rect of rects) {
    const last = joined.at(-1);
    if (
      last &&
      !last.radii &&
      !rect.radii &&
      last.y === rect.y &&
      last.height === rect.height &&
      last.x + last.width === rect.x
    ) {
      joined[joined.length - 1] = { ...last, width: last.width + rect.width };
    } else if (!isEmpty(rect)) joined.push(rect);
  }
  return joined;
}

/** For `background-clip: text`: what the glyphs are filled with, or else what is drawn through them. */
export function backgroundAsTextFill(style: ComputedStyle, shape: BoxShape, surroundings: Surroundings): Paint | Draw {
  const {
    backgroundImage: images,
    backgroundColor: color,
    backgroundSize,
    backgroundPositionX,
    backgroundPositionY,
  } = style;
  const { environment } = surroundings;
  const area = visualBox(shape, style.backgroundOrigin[0]);
  if (isEmpty(area) || !images.some((image) => image !== 'none' && pictureOf(image, style, environment))) {
    // Text must stay readable if its image failed to load.
    return color.alpha > 0 ? color : BLACK;
  }
  const [[image], [size]] = [images, backgroundSize];
  const isUnmoved = resolveLength(backgroundPositionX[0], 0) === 0 && resolveLength(backgroundPositionY[0], 0) === 0;
  const fillsBox = isUnmoved && (typeof size === 'string' || (size.x === 'auto' && size.y === 'auto'));
  const isLone = images.length === 1 && color.alpha === 0;
  if (!isLone || !fillsBox || image === 'none' || image.kind === 'url' || image.kind === 'conic-gradient') {
    const throughText = deriveStyle(style, {
      backgroundClip: style.backgroundClip.map((clip) => (clip === 'text' ? 'border-box' : 'text')),
      printColorAdjust: 'exact',
    });
    const stamp = {
      bounds: shape.outer,
      draw: (canvas: Canvas) => paintBackground(canvas, throughText, shape, surroundings),
    };
    return (canvas) => canvas.drawStamp(stamp);
  }
  const paint = gradientPaint(image, area);
  return 'matrix' in paint ? { ...paint, matrix: multiply([1, 0, 0, 1, area.x, area.y], paint.matrix) } : paint;
}
