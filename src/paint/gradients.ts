// CSS Images §3: linear and radial gradients.
// https://drafts.csswg.org/css-images-3/#gradients

import { IDENTITY, radians, type Size } from '../core/geometry.js';
import { resolveLength } from '../css/values/length.js';
import type { Image, LinearGradient, RadialGradient } from '../css/values/types.js';
import type { Paint } from '../graphics/canvas.js';
import { averageColor, repeatRamp, startRampAtZero } from '../graphics/color-ramp.js';
import type { Picture } from '../graphics/picture.js';
import { cornersOf, rectPath } from '../graphics/shapes.js';
import { drawConicGradient } from './conic-gradient.js';
import { resolveStops, withPaddedEnds } from './gradient-stops.js';

/** Stands in for a radius of zero, as §3.2.3 asks. */
const TINY = 0.001;

export function gradientPicture(gradient: Exclude<Image, { kind: 'url' }>): Picture {
  return {
    width: undefined,
    height: undefined,
    ratio: undefined,
    draw(canvas, width, height) {
      if (gradient.kind === 'conic-gradient') drawConicGradient(canvas, gradient, width, height);
      else canvas.fill(rectPath({ x: 0, y: 0, width, height }), gradientPaint(gradient, { width, height }));
    },
  };
}

/** The paint for a gradient box of this size at the origin. */
export function gradientPaint(gradient: LinearGradient | RadialGradient, size: Size): Paint {
  return gradient.kind === 'linear-gradient' ? linearPaint(gradient, size) : radialPaint(gradient, size);
}

function linearPaint(gradient: LinearGradient, { width, height }: Size): Paint {
  const { direction } = gradient;
  const angle =
    typeof direction === 'number'
      ? radians(direction)
      : Math.atan2(direction.x === 'right' ? height : -height, direction.y === 'top' ? width : -width);
  const [dx, dy] = [Math.sin(angle), -Math.cos(angle)];
  const length = Math.abs(width * dx) + Math.abs(height * dy);
  const once = resolveStops(gradient.stops, length);
  const ramp = gradient.repeating ? repeatRamp(once, 0, length) : withPaddedEnds(once, length);
  if (!ramp) return averageColor(once.stops);
  const pointAt = (distance: number): number[] => [
    width / 2 + dx * (distance - length / 2),
    height / 2 + dy * (distance - length / 2),
  ];
  const coordinates = [...pointAt(ramp.start), ...pointAt(ramp.end)];
  return { kind: 'linear', coordinates, stops: ramp.stops, matrix: IDENTITY };
}

function radialPaint(gradient: RadialGradient, size: Size): Paint {
  const x = resolveLength(gradient.position.x, size.width);
  const y = resolveLength(gradient.position.y, size.height);
  const [radiusX, radiusY] = endingShape(gradient, size, x, y).map((radius) => Math.max(TINY, radius));
  const squash = radiusY / radiusX;
  const corners = cornersOf({ x: -x, y: -y, ...size });
  const reach = Math.max(...corners.map(([dx, dy]) => Math.hypot(dx, dy / squash)));
  const once = resolveStops(gradient.stops, radiusX);
  const ramp = gradient.repeating ? repeatRamp(once, 0, reach) : withPaddedEnds(once, reach);
  if (!ramp) return averageColor(once.stops);
  const { start, end, stops } = startRampAtZero(ramp);
  return { kind: 'radial', coordinates: [0, 0, start, 0, 0, end], stops, matrix: [1, 0, 0, squash, x, y] };
}

/** The two radii, for a centre at `x` and `y`. */
function endingShape({ size, shape }: RadialGradient, { width, height }: Size, x: number, y: number): number[] {
  if (typeof size !== 'string') return [resolveLength(size.x, width), resolveLength(size.y, height)];
  const pick = size.startsWith('closest') ? Math.min : Math.max;
  const sides = [pick(Math.abs(x), Math.abs(width - x)), pick(Math.abs(y), Math.abs(height - y))];
  const toCorner = size.endsWith('corner');
  if (shape === 'ellipse') return sides.map((side) => (toCorner ? side * Math.SQRT2 : side));
  const radius = toCorner ? Math.hypot(...sides) : pick(...sides);
  return [radius, radius];
}
