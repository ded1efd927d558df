// Numbers, lengths, percentages and angles. A token out of range is invalid; a calculation is clamped to the range.
// https://drafts.csswg.org/css-values-4/#numeric-types
import { clamp } from '../../core/geometry.js';
import { NumericType, type PercentageMeaning, quantity } from './calc.js';
import { keywordMap, map, or } from './combinators.js';
import type { LengthPercentage } from './length.js';
import type { Parser } from './reader.js';

/** The largest length that browsers lay out, which `calc(infinity * 1px)` comes to. */
const LARGEST = 33_554_400;
const LARGEST_INTEGER = 2 ** 31 - 1;

// Adding zero turns -0 into 0.
const finite = (value: number, min: number, max: number): number =>
  clamp(Number.isNaN(value) ? 0 : value, min, max) + 0;

function withinRange(value: LengthPercentage, min: number, max: number): LengthPercentage {
  if (typeof value === 'number') return finite(value, min, max);
  const { evaluate } = value;
  const [percent, px] = [finite(value.percent, -max, max), finite(value.px, -max, max)];
  if (!evaluate && percent >= min && px >= min) return { percent, px };
  return {
    percent,
    px,
    evaluate: (basis) => finite(evaluate ? evaluate(basis) : (percent * basis) / 100 + px, min, max),
  };
}

function numeric(type: number, percentage: PercentageMeaning, min = -LARGEST, max = LARGEST): Parser<LengthPercentage> {
  const parse = quantity(percentage);
  return (input) => {
    const first = input.peek();
    const result = parse(input);
    if (!first || !result) return undefined;
    if (first.kind !== 'function' && min >= 0 && first.number < min) return undefined;
    const bareZero = first.kind === 'number' && first.number === 0 && type === NumericType.length;
    return result.type === type || bareZero ? withinRange(result.value, min, max) : undefined;
  };
}

/** For parsers that resolve percentages at once, so that every result is a plain number. */
const plain = numeric as (...parameters: Parameters<typeof numeric>) => Parser<number>;

const refused: PercentageMeaning = () => undefined;
const deferred: PercentageMeaning = (percent) => ({ type: NumericType.length, value: { percent, px: 0 } });
const itself: PercentageMeaning = (value) => ({ type: NumericType.percentage, value });
const ofFontSize: PercentageMeaning = (percent, context) => ({
  type: NumericType.length,
  value: (percent * context.pixelsPer('em')) / 100,
});

export const number = plain(NumericType.number, refused, -LARGEST_INTEGER, LARGEST_INTEGER);
export const nonNegativeNumber = plain(NumericType.number, refused, 0);
export const length = plain(NumericType.length, refused);
export const nonNegativeLength = plain(NumericType.length, refused, 0);
export const lengthPercentage = numeric(NumericType.length, deferred);
export const nonNegativeLengthPercentage = numeric(NumericType.length, deferred, 0);
/** A length, or a percentage of the font size. */
export const fontRelativeLength = plain(NumericType.length, ofFontSize);
export const nonNegativeFontRelativeLength = plain(NumericType.length, ofFontSize, 0);
/** 50 for `50%`. */
export const percentage = plain(NumericType.percentage, itself);
export const nonNegativePercentage = plain(NumericType.percentage, itself, 0);
export const angle = plain(NumericType.angle, refused);

const zero: Parser<0> = (input) => {
  const next = input.next();
  return next?.kind === 'number' && next.number === 0 ? 0 : undefined;
};

/** Transforms and gradients take a bare zero for an angle. */
export const angleOrZero = or(angle, zero);

export function numberBetween(min: number, max: number): Parser<number> {
  return (input) => {
    const calculated = input.peek()?.kind === 'function';
    const value = number(input);
    if (value === undefined) return undefined;
    return calculated || (value >= min && value <= max) ? clamp(value, min, max) : undefined;
  };
}

export function integerFrom(min: number): Parser<number> {
  const inRange = numberBetween(min, LARGEST_INTEGER);
  return (input) => {
    const first = input.peek();
    const value = first?.kind === 'number' && /[.e]/i.test(first.value) ? undefined : inRange(input);
    return value === undefined ? undefined : Math.round(value) + 0;
  };
}

export const integer = integerFrom(-LARGEST_INTEGER);
export const positiveInteger = integerFrom(1);

/** A number, or a percentage of `whole`. */
export function numberOrPercentage(whole: number): Parser<number> {
  return or(
    number,
    map(percentage, (percent) => (percent * whole) / 100),
  );
}

export const alphaValue = map(numberOrPercentage(1), (value) => clamp(value, 0, 1));

/** CSS Values §6: snapped down to whole pixels, and to no less than one. */
export const lineWidth = or(
  keywordMap<number>({ thin: 1, medium: 3, thick: 5 }),
  // Without the 1e-6, a rounding error could make a width such as 0.03125in (3px) come out as 2px.
  map(nonNegativeLength, (width) => (width > 0 ? Math.max(1, Math.floor(width + 1e-6)) : 0)),
);
