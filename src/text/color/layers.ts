// What a COLR glyph is made of, and how that is drawn. All transforms have been applied, and lengths are font units.
import type { Rect } from '../../core/geometry.js';
import type { BlendMode, Canvas, Draw, Paint, Path } from '../../graphics/canvas.js';
import { BLACK, WHITE } from '../../graphics/color.js';
import { pathBounds } from '../../graphics/paths.js';
import { boundsOfPoints, cornersOf, rectPath } from '../../graphics/shapes.js';

/** Gives what covers an area: one paint, or for a sweep gradient many wedges. */
export type Filling = (area: Rect) => Paint | readonly (readonly [Path, Paint])[];

export type Layer =
  | { readonly kind: 'fill'; readonly filling: Filling }
  | { readonly kind: 'clip'; readonly path: Path; readonly layers: readonly Layer[] }
  | {
      readonly kind: 'composite';
      readonly mode: number;
      readonly source: readonly Layer[];
      readonly backdrop: readonly Layer[];
    };

/** The composite modes from 12 on. PDF has no `plus`, and `screen` is the nearest. */
const BLEND_MODES =
  'screen screen overlay darken lighten color-dodge color-burn hard-light soft-light difference exclusion multiply hue saturation color luminosity'.split(
    ' ',
  ) as BlendMode[];

/** The rectangle round all outlines. It is empty if there is none. */
export function boundsOfLayers(layers: readonly Layer[]): Rect {
  const boxesOf = (layer: Layer): Rect[] => {
    if (layer.kind === 'composite') return [...layer.source, ...layer.backdrop].flatMap(boxesOf);
    return layer.kind === 'clip' && layer.path.length > 0 ? [pathBounds(layer.path)] : [];
  };
  const corners = layers.flatMap(boxesOf).flatMap(cornersOf);
  return boundsOfPoints(corners.length > 0 ? corners : [[0, 0]]);
}

/** Nothing outside `area` needs to be drawn. */
export function drawLayers(canvas: Canvas, layers: readonly Layer[], area: Rect): void {
  for (const layer of layers) {
    if (layer.kind === 'fill') fill(canvas, rectPath(area), layer.filling(area));
    else if (layer.kind === 'clip') drawClipped(canvas, layer.path, layer.layers);
    else {
      const drawing =
        (part: readonly Layer[]): Draw =>
        (target) =>
          drawLayers(target, part, area);
      for (const draw of composite(layer.mode, drawing(layer.source), drawing(layer.backdrop), area)) draw(canvas);
    }
  }
}

function drawClipped(canvas: Canvas, path: Path, layers: readonly Layer[]): void {
  if (path.length === 0) return;
  const area = pathBounds(path);
  const [only] = layers;
  if (layers.length === 1 && only.kind === 'fill') fill(canvas, path, only.filling(area));
  else within(canvas, path, () => drawLayers(canvas, layers, area));
}

function fill(canvas: Canvas, path: Path, paint: ReturnType<Filling>): void {
  if (!('length' in paint)) canvas.fill(path, paint);
  else {
    within(canvas, path, () => {
      for (const [wedge, color] of paint) canvas.fill(wedge, color);
    });
  }
}

function within(canvas: Canvas, path: Path, draw: () => void): void {
  canvas.save();
  canvas.clip(path);
  draw();
  canvas.restore();
}

/** Porter and Duff's operators are made of masks: https://learn.microsoft.com/en-us/typography/opentype/spec/colr#format-32-paintcomposite */
function composite(mode: number, source: Draw, backdrop: Draw, area: Rect): readonly Draw[] {
  const inside =
    (draw: Draw, shape: Draw): Draw =>
    (canvas) =>
      canvas.group(1, draw, { mask: { mode: 'alpha', draw: shape } });
  const outside = (draw: Draw, shape: Draw): Draw => {
    const inverse: Draw = (canvas) => {
      canvas.fill(rectPath(area), WHITE);
      inside((target) => target.fill(rectPath(area), BLACK), shape)(canvas);
    };
    return (canvas) => canvas.group(1, draw, { mask: { mode: 'luminance', draw: inverse } });
  };
  const operators = [
    [],
    [source],
    [backdrop],
    [backdrop, source],
    [source, backdrop],
    [inside(source, backdrop)],
    [inside(backdrop, source)],
    [outside(source, backdrop)],
    [outside(backdrop, source)],
    [backdrop, inside(source, backdrop)],
    [source, inside(backdrop, source)],
    [outside(source, backdrop), outside(backdrop, source)],
  ];
  if (mode < operators.length) return operators[mode];
  const blendMode = BLEND_MODES[mode - operators.length];
  const blended: Draw = (canvas) => {
    backdrop(canvas);
    canvas.group(1, source, { blendMode });
  };
  return blendMode ? [(canvas) => canvas.group(1, blended)] : [];
}
