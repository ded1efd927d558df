// Keeps the work on pixels within bounds, whatever a drawing asks for.
import type { Rect } from '../../core/geometry.js';
import type { Draw } from '../../graphics/canvas.js';
import { record } from '../../graphics/effects/recording.js';
import type { Effect } from '../../graphics/effects/relay.js';
import type { Element } from '../../html/element.js';
import type { Context } from '../context.js';

/** The work on pixels that a drawing may cause, for each element that `svgElements` allows it. */
const PIXELS_PER_ELEMENT = 400;
/** Each filter works on the pictures of those inside it again. */
const DEEPEST_NESTING = 6;
/** A blur's picture has about this many pixels at least, this many to a square unit, and this many at most. */
const BLUR = { least: 2 ** 14, density: 4, most: 2 ** 21 };

/** What a filter's picture takes. */
export interface Plan {
  /** The part of the source that matters. */
  readonly area: Rect;
  /** Pixels to a square user unit. */
  readonly density: number;
  /** The pixels that the primitives go over, once the source is drawn. */
  readonly work: number;
}

/** Applies an effect that makes a picture, by `plan` or else as a blur does. Past the limits it warns, and does not. */
export function withinLimits(source: Draw, effect: Effect, origin: Element, context: Context, plan?: Plan): Draw {
  const { tally, limits, warn, poll } = context;
  return (canvas) => {
    if (tally.filterDepth >= DEEPEST_NESTING) {
      const message = `SVG filters nest more than ${DEEPEST_NESTING} deep, so the inner ones are left out.`;
      warn('unsupported-svg', message, { origin, hint: 'Use a PNG for that part.' });
      return source(canvas);
    }
    tally.filterDepth++;
    const { draw, bounds, paintedArea } = record(source, plan?.area ?? canvas.visibleArea());
    tally.filterDepth--;
    poll?.();
    const density = plan?.density ?? Math.min(BLUR.density, BLUR.most / (bounds.width * bounds.height));
    const work = density * paintedArea + (plan?.work ?? BLUR.least + density * bounds.width * bounds.height);
    if (tally.filterPixels + work <= PIXELS_PER_ELEMENT * limits.svgElements) {
      tally.filterPixels += work;
      return effect(draw)(canvas);
    }
    const hint = 'Put one filter on a group, or raise limits.svgElements.';
    warn('unsupported-svg', 'The filters of an SVG drawing take too many pixels, so some are left out.', {
      origin,
      hint,
    });
    return draw(canvas);
  };
}
