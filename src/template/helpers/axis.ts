// The helper `axis`, which finds round numbers for the scale of a chart.

import { isBlank, isIterable, textOf } from '../data/values.js';
import { amountOf } from '../formats.js';
import { type BuiltInHelper, needs } from './helper.js';

const MOST_STEPS = 5;

/** The axis always includes zero, so that the lengths of bars can be compared. */
export const axis: BuiltInHelper = ([list, ...fields], call) => {
  if (!isIterable(list) || fields.length === 0)
    throw needs(call, "a list and the names of its items' fields", 'points "value"');
  let [least, most] = [0, 0];
  for (const item of list) {
    call.step();
    for (const field of fields) {
      const value = call.fieldOf(item, textOf(field));
      const number = isBlank(value) ? 0 : Number(amountOf(value, call.options).exact);
      [least, most] = [Math.min(least, number), Math.max(most, number)];
    }
  }
  if (least === most) most = 1;
  const step = roundStep((most - least) / MOST_STEPS);
  const [first, last] = [Math.floor(tidy(least / step)), Math.ceil(tidy(most / step))];
  const ticks = Array.from({ length: last - first + 1 }, (_, index) => tidy((first + index) * step));
  return { min: ticks[0], max: ticks.at(-1), ticks };
};

/** The smallest of 1, 2, 5, 10, 20 and so on that is at least `size`. */
function roundStep(size: number): number {
  const power = 10 ** Math.floor(Math.log10(size));
  return power * ([1, 2, 5].find((factor) => factor >= tidy(size / power)) ?? 10);
}

/** Drops the error of binary arithmetic, as in 3 × 0.1. */
function tidy(number: number): number {
  return Number(number.toPrecision(12));
}
