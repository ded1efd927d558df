// Fills and strokes: https://www.w3.org/TR/SVG2/painting.html
import type { Rect } from '../core/geometry.js';
import { sum } from '../core/numbers.js';
import { resolveLength } from '../css/values/length.js';
import type { SvgPaint } from '../css/values/types.js';
import type { Paint, Path, Stroke } from '../graphics/canvas.js';
import { asRectangle, pathBounds } from '../graphics/paths.js';
import { isEmpty } from '../graphics/shapes.js';
import type { Element } from '../html/element.js';
import { diagonalOf } from './attributes.js';
import { type Context, type Styled, warnUnsupported } from './context.js';
import { gradientPaint } from './gradients.js';
import { blockGraphic, clipped, faded, type Graphic, NOTHING } from './graphic.js';
import { buildMarkers } from './markers.js';
import { patternGraphic } from './patterns.js';
import { elementById } from './references.js';

export function buildShape(shape: Styled, path: Path, context: Context): Graphic {
  const { style } = shape;
  if (path.length < 2 || style.visibility !== 'visible') return NOTHING;
  let box: Rect | undefined;
  const bounds = (): Rect => (box ??= pathBounds(path));
  const server = serverOf(style.fill, context);
  const pattern = server?.tag === 'pattern' ? patternGraphic(server, bounds(), context) : undefined;
  const tiles = pattern ? faded(clipped(pattern, path, style.fillRule), style.fillOpacity) : NOTHING;
  const fill = pattern || shape.element.tag === 'line' ? undefined : fillOf(shape, bounds, context);
  const stroke = strokeOf(shape, bounds, context);
  const markers = buildMarkers(shape, path, context);
  if (fill && 'alpha' in fill && fill.alpha === 1 && !stroke && markers === NOTHING) {
    const rect = asRectangle(path);
    if (rect) return isEmpty(rect) ? NOTHING : blockGraphic({ rect, color: fill });
  }
  return {
    bounds,
    draw(canvas) {
      tiles.draw(canvas);
      if (fill) canvas.fill(path, fill, style.fillRule);
      if (stroke) canvas.stroke(path, stroke);
      markers.draw(canvas);
    },
  };
}

export function fillOf({ style }: Styled, bounds: () => Rect, context: Context): Paint | undefined {
  return resolvePaint(style.fill, style.fillOpacity, bounds, context);
}

export function strokeOf({ style }: Styled, bounds: () => Rect, context: Context): Stroke | undefined {
  const diagonal = diagonalOf(context.viewport);
  const width = resolveLength(style.strokeWidth, diagonal);
  const paint = width > 0 ? resolvePaint(style.stroke, style.strokeOpacity, bounds, context) : undefined;
  if (!paint) return undefined;
  const dashes = style.strokeDasharray.map((dash) => resolveLength(dash, diagonal));
  const period = 2 * sum(dashes);
  const solid = {
    paint,
    width,
    cap: style.strokeLinecap,
    join: style.strokeLinejoin,
    miterLimit: style.strokeMiterlimit,
  };
  if (period <= 0 || dashes.some((dash) => dash < 0)) return solid;
  // PDF does not allow a negative dash offset, so it is wrapped into one period.
  return {
    ...solid,
    dashes,
    dashOffset: ((resolveLength(style.strokeDashoffset, diagonal) % period) + period) % period,
  };
}

function serverOf(paint: SvgPaint, context: Context): Element | undefined {
  return paint !== 'none' && 'id' in paint ? elementById(paint.id, context) : undefined;
}

function resolvePaint(paint: SvgPaint, opacity: number, bounds: () => Rect, context: Context): Paint | undefined {
  if (paint === 'none' || opacity === 0) return undefined;
  if (!('id' in paint)) return paint.alpha === 0 ? undefined : { ...paint, alpha: paint.alpha * opacity };
  const server = serverOf(paint, context);
  if (server?.tag === 'linearGradient' || server?.tag === 'radialGradient') {
    return gradientPaint(server, bounds(), opacity, context);
  }
  if (server?.tag === 'pattern') warnUnsupported('A pattern on a stroke or on text', server, context);
  return resolvePaint(paint.fallback, opacity, bounds, context);
}
