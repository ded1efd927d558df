// CSS Backgrounds §6.1. A blur is drawn as its contour lines, filled one over another: that stays small and vector.
// https://drafts.csswg.org/css-backgrounds-3/#box-shadow
import { clamp, type Edges, type Rect, type Size } from '../core/geometry.js';
import type { Shadow } from '../css/values/types.js';
import { Sliced } from '../flow/index.js';
import type { Canvas, Path, Stamp } from '../graphics/canvas.js';
import {
  evenEdges,
  insetRect,
  isEmpty,
  mapRadii,
  type RoundedRect,
  rectPath,
  ringPath,
  SQUARE_CORNER,
  withRadii,
} from '../graphics/shapes.js';
import { type BoxShape, mapEdges, visualBox } from './box-shape.js';
import type { PaintEnvironment } from './environment.js';

const MOST_CONTOURS = 48;
/** The change of opacity from one contour to the next that the eye does not see as a band. */
const UNSEEN_STEP = 3 / 255;
/** A blurred square corner looks like a round one with this radius, in standard deviations. */
const CORNER_RADIUS = 1.86;

const stampsByConversion = new WeakMap<PaintEnvironment, Map<string, Stamp>>();

export function paintBoxShadows(
  canvas: Canvas,
  shadows: readonly Shadow[],
  shape: BoxShape,
  which: 'outer' | 'inner',
  environment: PaintEnvironment,
): void {
  for (let index = shadows.length - 1; index >= 0; index--) {
    const shadow = shadows[index];
    const isSeen = shadow.color.alpha > 0 && (shadow.blur > 0 || shadow.spread > 0 || shadow.x !== 0 || shadow.y !== 0);
    if (!isSeen || shadow.inset !== (which === 'inner')) continue;
    const box = visualBox(shape, shadow.inset ? 'padding-box' : 'border-box');
    canvas.save();
    canvas.transform([1, 0, 0, 1, box.x, box.y]);
    canvas.drawStamp(shadowStamp(shadow, { ...box, x: 0, y: 0 }, shape.sliced, environment));
    canvas.restore();
  }
}

/** Cards of one size share one stamp. */
function shadowStamp(shadow: Shadow, box: RoundedRect, sliced: number, environment: PaintEnvironment): Stamp {
  const stamps = stampsByConversion.get(environment) ?? new Map<string, Stamp>();
  stampsByConversion.set(environment, stamps);
  const key = JSON.stringify([shadow, box, sliced]);
  const stamp = stamps.get(key) ?? makeStamp(shadow, box, sliced);
  stamps.set(key, stamp);
  return stamp;
}

function makeStamp(shadow: Shadow, box: RoundedRect, sliced: number): Stamp {
  const reach = 1.5 * shadow.blur + Math.abs(shadow.spread) + Math.max(Math.abs(shadow.x), Math.abs(shadow.y)) + 1;
  const { x, y, width, height } = box;
  // The shadow is cast by the unbroken box, and is cut where the box is.
  const bounds = insetRect(
    { x, y, width, height },
    mapEdges(Sliced, (side) => (sliced & side ? 0 : -reach)),
  );
  const whole = insetRect(
    box,
    mapEdges(Sliced, (side) => (sliced & side ? -reach : 0)),
  );
  const spread = spreadShape(whole, evenEdges(shadow.inset ? -shadow.spread : shadow.spread));
  const cast = { ...spread, x: spread.x + shadow.x, y: spread.y + shadow.y };
  return {
    bounds,
    draw(canvas) {
      canvas.save();
      canvas.clip(shadow.inset ? rectPath(box) : ringPath(bounds, box), 'evenodd');
      fillBlurred(canvas, shadow, cast, bounds);
      canvas.restore();
    },
  };
}

/** §6.1.1: a radius smaller than the spread grows less, so that nearly square corners stay so. */
export function spreadShape(box: RoundedRect, spread: Edges): RoundedRect {
  const moved = insetRect(
    box,
    mapEdges(spread, (width) => -width),
  );
  const { top, right, bottom, left } = spread;
  if (!box.radii || Math.max(top, right, bottom, left) <= 0) return moved;
  const corner = ({ width, height }: Size, x: number, y: number): Size => {
    // The more of the box a corner takes up, the more it grows in step, so that a circle stays one.
    const coverage = Math.min(1, 2 * Math.min(width / box.width, height / box.height));
    const grow = (radius: number, by: number): number =>
      Math.max(0, radius + by * (radius < by ? 1 - (1 - radius / by) ** 3 * (1 - coverage ** 3) : 1));
    return { width: grow(width, x), height: grow(height, y) };
  };
  const [a, b, c, d] = box.radii;
  return withRadii(moved, [
    corner(a, left, top),
    corner(b, right, top),
    corner(c, right, bottom),
    corner(d, left, bottom),
  ]);
}

function fillBlurred(canvas: Canvas, { blur, color, inset }: Shadow, cast: RoundedRect, bounds: Rect): void {
  const shaded = (edge: RoundedRect): Path => (inset ? ringPath(bounds, edge) : rectPath(edge));
  if (!inset && isEmpty(cast)) return;
  if (blur === 0) {
    canvas.fill(shaded(cast), color, 'evenodd');
    return;
  }
  const count = clamp(Math.ceil(Math.min(color.alpha / UNSEEN_STEP, 4 * blur)), 4, MOST_CONTOURS);
  canvas.group(color.alpha, (group) => {
    for (let level = 0; level < count; level++) {
      const depth = (level + 0.5) / count;
      const edge = contour(cast, blur / 2, inset ? 1 - depth : depth);
      // Each fill raises the opacity of those under it by one equal step.
      if (inset || !isEmpty(edge)) group.fill(shaded(edge), { ...color, alpha: 1 / (count - level) }, 'evenodd');
    }
  });
}

/** The outline on which the blurred shape has this opacity. */
function contour(shape: RoundedRect, deviation: number, opacity: number): RoundedRect {
  const peak = (length: number): number => blurredBand(length, deviation, 0);
  const x = reachOfBand(shape.width, deviation, opacity / peak(shape.height)) - shape.width / 2;
  const y = reachOfBand(shape.height, deviation, opacity / peak(shape.width)) - shape.height / 2;
  const soften = (radius: number, growth: number): number =>
    Math.max(deviation / 2, Math.hypot(radius, CORNER_RADIUS * deviation) + 0.7 * growth);
  const radii = mapRadii(
    shape.radii ?? [SQUARE_CORNER, SQUARE_CORNER, SQUARE_CORNER, SQUARE_CORNER],
    ({ width, height }): Size => ({ width: soften(width, x), height: soften(height, y) }),
  );
  return withRadii(insetRect(shape, { top: -y, right: -x, bottom: -y, left: -x }), radii);
}

/** The opacity of a blurred band at a distance from its middle, by a close fit to the normal distribution. */
function blurredBand(width: number, deviation: number, distance: number): number {
  const normal = (z: number): number => 1 / (1 + Math.exp(-1.5976 * z - 0.070566 * z ** 3));
  return normal((width / 2 - distance) / deviation) - normal((-width / 2 - distance) / deviation);
}

/** How far from its middle a blurred band is still this opaque. */
function reachOfBand(width: number, deviation: number, opacity: number): number {
  let [near, far] = [0, width / 2 + 3 * deviation];
  for (let halving = 0; halving < 20; halving++) {
    const middle = (near + far) / 2;
    if (blurredBand(width, deviation, middle) > opacity) near = middle;
    else far = middle;
  }
  return near;
}
