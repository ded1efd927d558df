// `-webkit-gradient()`, the only gradient that templates written for wkhtmltopdf could rely on.
import { color } from './color.js';
import { after, call, calls, keywordMap, list, map, or, sequence } from './combinators.js';
import { numberOrPercentage, percentage } from './numeric.js';
import { percent } from './position.js';
import type { Parser } from './reader.js';
import type { LinearGradient } from './types.js';

const coordinate = (near: string, far: string): Parser<number> =>
  or(
    keywordMap<number>({ [near]: 0, center: 50, [far]: 100 }),
    percentage,
    map(numberOrPercentage(0), (pixels) => (pixels === 0 ? 0 : undefined)),
  );

const point = after(',', sequence(coordinate('left', 'right'), coordinate('top', 'bottom')));

const stop = calls({
  from: map(color, (color) => ({ offset: 0, color })),
  to: map(color, (color) => ({ offset: 1, color })),
  'color-stop': map(sequence(numberOrPercentage(1), after(',', color)), ([offset, color]) => ({ offset, color })),
});

/** Only the linear ones that run along an axis, between percentages. */
export const legacyGradient: Parser<LinearGradient> = map(
  call('-webkit-gradient', after('linear', sequence(point, point, after(',', list(stop))))),
  ([[x0, y0], [x1, y1], stops]) => {
    if ((x0 === x1) === (y0 === y1) || stops.length < 2) return undefined;
    const [direction, from, to] = x0 === x1 ? [180, y0, y1] : [90, x0, x1];
    const sorted = stops.toSorted((a, b) => a.offset - b.offset);
    const placed = sorted.map(({ offset, color }) => ({ color, position: percent(from + offset * (to - from)) }));
    return { kind: 'linear-gradient', repeating: false, direction, stops: from < to ? placed : placed.reverse() };
  },
);
