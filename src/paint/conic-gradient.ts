// CSS Images 4 §3.3. PDF has no shading that turns round a point, so the gradient is drawn as wedges.
// https://drafts.csswg.org/css-images-4/#conic-gradients
import { radians } from '../core/geometry.js';
import { resolveLength } from '../css/values/length.js';
import type { ConicGradient } from '../css/values/types.js';
import type { Canvas } from '../graphics/canvas.js';
import type { Color } from '../graphics/color.js';
import { isSameColor } from '../graphics/color.js';
import { averageColor, mixColors, repeatRamp } from '../graphics/color-ramp.js';
import { type Point, polygonPath, rectPath } from '../graphics/shapes.js';
import { resolveStops } from './gradient-stops.js';

const TURN = 360;
/** In degrees: the width of a wedge where the colour changes. */
const STEP = 2;

export function drawConicGradient(canvas: Canvas, gradient: ConicGradient, width: number, height: number): void {
  const [x, y] = [resolveLength(gradient.position.x, width), resolveLength(gradient.position.y, height)];
  const reach = 2 * Math.hypot(Math.abs(x) + width, Math.abs(y) + height);
  const pointAt = (degrees: number): Point => {
    const angle = radians(gradient.from + degrees);
    return [x + reach * Math.sin(angle), y - reach * Math.cos(angle)];
  };
  const wedges = wedgesOf(gradient);
  const isOpaque = wedges.every(({ color }) => color.alpha === 1);
  canvas.save();
  canvas.clip(rectPath({ x: 0, y: 0, width, height }));
  wedges.forEach(({ start, color }, index) => {
    // An opaque wedge reaches under those that follow, so that readers show no seams.
    const end = isOpaque ? TURN : (wedges[index + 1]?.start ?? TURN);
    const rim = [0, 1, 2, 3, 4].map((quarter) => pointAt(start + ((end - start) * quarter) / 4));
    if (end > start && color.alpha > 0) canvas.fill(polygonPath([[x, y], ...rim]), color);
  });
  canvas.restore();
}

/** Each ends where the next starts. */
function wedgesOf({ stops, repeating }: ConicGradient): { start: number; color: Color }[] {
  const once = resolveStops(stops, TURN);
  const ramp = repeating ? repeatRamp(once, 0, TURN) : once;
  if (!ramp) return [{ start: 0, color: averageColor(once.stops) }];
  const angleOf = (offset: number): number => ramp.start + offset * (ramp.end - ramp.start);
  const wedges = [{ start: 0, color: ramp.stops[0].color }];
  ramp.stops.forEach(({ offset, color }, index) => {
    const next = ramp.stops[index + 1];
    const [from, to] = [angleOf(offset), next ? angleOf(next.offset) : Infinity];
    const isFlat = !next || isSameColor(color, next.color);
    for (let start = Math.max(0, from); start < Math.min(to, TURN); start += isFlat ? TURN : STEP) {
      const middle = (start + Math.min(start + STEP, to)) / 2;
      wedges.push({ start, color: isFlat ? color : mixColors(color, next.color, (middle - from) / (to - from)) });
    }
  });
  return wedges;
}
