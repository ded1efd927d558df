// Fills and strokes: https://www.w3.org/TR/SVG2/painting.html
import { diagonalOf, invert, multiply, type Rect } from '../../core/geometry.js';
import { resolveLength } from '../../css/values/length.js';
import type { SvgPaint } from '../../css/values/types.js';
import type { Canvas, Paint, Path, Stroke } from '../../graphics/canvas.js';
import { BLACK } from '../../graphics/color.js';
import { asRectangle, pathBounds, transformPath } from '../../graphics/paths.js';
import { isEmpty } from '../../graphics/shapes.js';
import { attribute, type Element } from '../../html/element.js';
import type { Context, Styled } from '../context.js';
import { blockGraphic, clipped, faded, type Graphic, masked, NOTHING } from '../graphic.js';
import { isInvertible } from '../matrices.js';
import { PathMeasure } from '../path-measure.js';
import { elementById } from '../references.js';
import { dashed, withCappedPoints } from './dashes.js';
import { gradientPaint } from './gradients.js';
import { buildMarkers } from './markers.js';
import { patternGraphic } from './patterns.js';

/** How far a corner can stick out with the initial miter limit, in stroke widths. */
const MITER_REACH = 2;

export function buildShape(shape: Styled, path: Path, context: Context): Graphic {
  const { style } = shape;
  if (path.length < 2 || style.visibility !== 'visible') return NOTHING;
  let box: Rect | undefined;
  const bounds = (): Rect => (box ??= pathBounds(path));
  const server = serverOf(style.fill, context);
  const pattern = server?.tag === 'pattern' ? patternGraphic(server, bounds(), 0, context) : undefined;
  const tiles = pattern ? faded(clipped(pattern, path, style.fillRule), style.fillOpacity) : NOTHING;
  const fill = pattern || shape.element.tag === 'line' ? undefined : fillOf(shape, bounds, context);
  const stroke = strokeOf(shape, bounds, context, path);
  const markers = buildMarkers(shape, path, context);
  if (fill && 'alpha' in fill && fill.alpha === 1 && !stroke && markers === NOTHING) {
    const rect = asRectangle(path);
    if (rect) return isEmpty(rect) ? NOTHING : blockGraphic({ rect, color: fill });
  }
  const isNonScaling = stroke !== undefined && style.vectorEffect === 'non-scaling-stroke';
  context.tally.dependsOnScale ||= isNonScaling;
  const drawStroke = (canvas: Canvas): void => {
    if (isNonScaling) strokeInPixels(canvas, path, stroke, context);
    else if (stroke) canvas.stroke(withCappedPoints(path, stroke), stroke);
  };
  const plain = { bounds, draw: drawStroke };
  const outline = (stroke && patterned(plain, style.stroke, MITER_REACH * stroke.width, context)) ?? plain;
  return {
    bounds,
    draw(canvas) {
      for (const layer of style.paintOrder) {
        if (layer === 'markers') markers.draw(canvas);
        else if (layer === 'stroke') outline.draw(canvas);
        else if (fill) canvas.fill(path, fill, style.fillRule);
        else tiles.draw(canvas);
      }
    },
  };
}

/** Shows a pattern through a stroke or text. Returns undefined if the paint is no pattern. */
export function patterned(ink: Graphic, paint: SvgPaint, reach: number, context: Context): Graphic | undefined {
  const server = serverOf(paint, context);
  if (server?.tag !== 'pattern') return undefined;
  return masked(patternGraphic(server, ink.bounds(), reach, context), { mode: 'alpha', draw: ink.draw });
}

/** https://www.w3.org/TR/SVG2/painting.html#PaintingVectorEffects */
function strokeInPixels(canvas: Canvas, path: Path, stroke: Stroke, context: Context): void {
  const matrix = context.toPixels();
  if (!isInvertible(matrix)) return;
  const { paint } = stroke;
  canvas.save();
  canvas.transform(invert(matrix));
  canvas.stroke(withCappedPoints(transformPath(path, matrix), stroke), {
    ...stroke,
    paint: 'stops' in paint ? { ...paint, matrix: multiply(matrix, paint.matrix) } : paint,
  });
  canvas.restore();
}

export function fillOf({ style }: Styled, bounds: () => Rect, context: Context): Paint | undefined {
  return resolvePaint(style.fill, style.fillOpacity, bounds, context);
}

export function strokeOf(
  { element, style }: Styled,
  bounds: () => Rect,
  context: Context,
  path?: Path,
): Stroke | undefined {
  const diagonal = diagonalOf(context.viewport);
  const width = resolveLength(style.strokeWidth, diagonal);
  const paint = width > 0 ? resolvePaint(style.stroke, style.strokeOpacity, bounds, context) : undefined;
  if (!paint) return undefined;
  const solid = {
    paint,
    width,
    cap: style.strokeLinecap,
    join: style.strokeLinejoin,
    miterLimit: style.strokeMiterlimit,
  };
  if (style.strokeDasharray.length === 0) return solid;
  const unit = path && attribute(element, 'pathLength') ? new PathMeasure(path).unitOf(element) : 1;
  const dashes = style.strokeDasharray.map((dash) => unit * resolveLength(dash, diagonal));
  return dashed(solid, dashes, unit * resolveLength(style.strokeDashoffset, diagonal));
}

/** https://www.w3.org/TR/SVG2/painting.html#context-paint */
function ownPaint(paint: SvgPaint, { paintSource }: Context): Exclude<SvgPaint, `context-${string}`> {
  if (paint !== 'context-fill' && paint !== 'context-stroke') return paint;
  if (!paintSource) return 'none';
  return ownPaint(paintSource.style[paint === 'context-fill' ? 'fill' : 'stroke'], paintSource.context);
}

function serverOf(given: SvgPaint, context: Context): Element | undefined {
  const paint = ownPaint(given, context);
  return paint !== 'none' && 'id' in paint ? elementById(paint.id, context) : undefined;
}

function resolvePaint(given: SvgPaint, opacity: number, bounds: () => Rect, context: Context): Paint | undefined {
  const paint = ownPaint(given, context);
  if (paint === 'none' || opacity === 0) return undefined;
  if (!('id' in paint)) return paint.alpha === 0 ? undefined : { ...paint, alpha: paint.alpha * opacity };
  const server = serverOf(paint, context);
  if (server?.tag === 'linearGradient' || server?.tag === 'radialGradient') {
    return gradientPaint(server, bounds(), opacity, context);
  }
  // A pattern is drawn through a mask, which `patterned` makes of the shape in this black.
  if (server?.tag === 'pattern') return { ...BLACK, alpha: opacity };
  return resolvePaint(paint.fallback, opacity, bounds, context);
}
