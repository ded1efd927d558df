// Parses `filter`.
// https://drafts.fxtf.org/filter-effects-1/#FilterProperty
import type { ColorFunction, FilterFunction } from '../../graphics/effects/filter-function.js';
import { color } from './color.js';
import { anyOrder, calls, map, noneAsEmpty, optional, or, repeated, sequence } from './combinators.js';
import { angleOrZero, length, nonNegativeLength, nonNegativeNumber, nonNegativePercentage } from './numeric.js';
import type { Parser } from './reader.js';
import { rawUrl } from './url.js';

const share = or(
  nonNegativeNumber,
  map(nonNegativePercentage, (percent) => percent / 100),
);

function byAmount(kind: ColorFunction | 'opacity', most = Infinity): Parser<FilterFunction> {
  return map(optional(share, 1), (amount) => ({ kind, amount: Math.min(amount, most) }));
}

const dropShadow = map(
  anyOrder(sequence(length, length, optional(nonNegativeLength, 0)), color),
  ([lengths, ink], input): FilterFunction | undefined => {
    if (!lengths) return undefined;
    const [x, y, deviation] = lengths;
    return { kind: 'drop-shadow', x, y, deviation, color: ink ?? input.context.currentColor() };
  },
);

const filterFunction = calls<FilterFunction>({
  blur: map(optional(nonNegativeLength, 0), (deviation) => ({ kind: 'blur', deviation })),
  brightness: byAmount('brightness'),
  contrast: byAmount('contrast'),
  'drop-shadow': dropShadow,
  grayscale: byAmount('grayscale', 1),
  'hue-rotate': map(optional(angleOrZero, 0), (amount) => ({ kind: 'hue-rotate', amount })),
  invert: byAmount('invert', 1),
  opacity: byAmount('opacity', 1),
  saturate: byAmount('saturate'),
  sepia: byAmount('sepia', 1),
});

/** A filter in another file is not loaded. */
const reference = map(rawUrl, (url, input): FilterFunction => {
  if (!url.startsWith('#')) input.context.markUnsupported();
  return { kind: 'url', id: url.slice(1) };
});

export const filters = or(noneAsEmpty, repeated(or(filterFunction, reference)));
