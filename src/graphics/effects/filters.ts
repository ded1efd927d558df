// https://drafts.fxtf.org/filter-effects-1/#FilterProperty
import type { Draw } from '../canvas.js';
import { blurred, withShadow } from './blur.js';
import { type ColorMatrix, colorFunctionMatrix } from './color-matrix.js';
import type { FilterFunction } from './filter-function.js';
import { recoloring } from './recolor.js';
import type { Effect } from './relay.js';

/** A step of a list of filters, in which neighbouring colour functions have become one. */
type Step = Effect | { readonly id: string };

/** Boxes of one style share its list, and so the pictures and stamps that it has changed. */
const stepsByList = new WeakMap<readonly FilterFunction[], readonly Step[]>();

/** `applyReference` applies the `filter` element that a `url()` names. */
export function filtered(
  draw: Draw,
  filters: readonly FilterFunction[],
  applyReference: (draw: Draw, id: string) => Draw = (same) => same,
): Draw {
  const steps = stepsByList.get(filters) ?? stepsOf(filters);
  stepsByList.set(filters, steps);
  return steps.reduce<Draw>((input, step) => ('id' in step ? applyReference(input, step.id) : step(input)), draw);
}

function stepsOf(filters: readonly FilterFunction[]): Step[] {
  const steps: (Step | ColorMatrix[])[] = [];
  for (const filter of filters) {
    if (filter.kind === 'url') steps.push(filter);
    else if (filter.kind === 'blur') steps.push((draw) => blurred(draw, filter.deviation));
    else if (filter.kind === 'drop-shadow') steps.push((draw) => withShadow(draw, filter));
    else if (filter.amount === (/^(?:saturate|brightness|contrast|opacity)$/.test(filter.kind) ? 1 : 0)) continue;
    else if (filter.kind === 'opacity') steps.push((draw) => (canvas) => canvas.group(filter.amount, draw));
    else {
      const matrix = colorFunctionMatrix(filter.kind, filter.amount);
      const last = steps.at(-1);
      if (Array.isArray(last)) last.push(matrix);
      else steps.push([matrix]);
    }
  }
  return steps.map((step) => (Array.isArray(step) ? recoloring(step) : step));
}
