// CSS Values §10: numeric tokens and math functions, with their types.
// https://drafts.csswg.org/css-values-4/#math
import { clamp } from '../../core/geometry.js';
import type { Component } from '../syntax/components.js';
import { keyword, keywordMap, list } from './combinators.js';
import { type LengthPercentage, resolveLength } from './length.js';
import type { Parser, ValueContext, ValueReader } from './reader.js';
import { DEGREES_PER_UNIT, PIXELS_PER_UNIT, RELATIVE_UNITS } from './units.js';

/** The powers of the base types, packed far enough apart that multiplying two quantities adds their types. */
export const NumericType = { number: 0, length: 1, angle: 2 ** 16, percentage: 2 ** 32 } as const;

export interface Quantity {
  readonly type: number;
  readonly value: LengthPercentage;
}

/** Resolves a percentage for the property being parsed. Returns undefined if the property allows none. */
export type PercentageMeaning = (percent: number, context: ValueContext) => Quantity | undefined;

interface MathFunction {
  readonly arity: readonly [min: number, max: number];
  /** The type of the arguments. Without it they may have any type, as long as all have the same. */
  readonly takes?: number;
  /** The type of the result, where it is not that of the arguments. */
  readonly gives?: number;
  readonly apply: (...values: number[]) => number;
}

const DEGREES_PER_RADIAN = 180 / Math.PI;
const { number, angle } = NumericType;

const inverse = (apply: (value: number) => number): MathFunction => ({
  arity: [1, 1],
  takes: number,
  gives: angle,
  apply: (value) => apply(value) * DEGREES_PER_RADIAN,
});

const rounding = (round: (value: number) => number): MathFunction => ({
  arity: [1, 2],
  apply: (value, step = 1) => round(value / Math.abs(step)) * Math.abs(step),
});

const FUNCTIONS = new Map<string, MathFunction>([
  ['min', { arity: [1, Infinity], apply: Math.min }],
  ['max', { arity: [1, Infinity], apply: Math.max }],
  ['clamp', { arity: [3, 3], apply: (min, value, max) => clamp(value, min, max) }],
  ['round', rounding(Math.round)],
  ['mod', { arity: [2, 2], apply: (a, b) => a - b * Math.floor(a / b) }],
  ['rem', { arity: [2, 2], apply: (a, b) => a % b }],
  ['abs', { arity: [1, 1], apply: Math.abs }],
  ['sign', { arity: [1, 1], gives: number, apply: Math.sign }],
  ['hypot', { arity: [1, Infinity], apply: Math.hypot }],
  ['pow', { arity: [2, 2], takes: number, apply: Math.pow }],
  ['sqrt', { arity: [1, 1], takes: number, apply: Math.sqrt }],
  ['exp', { arity: [1, 1], takes: number, apply: Math.exp }],
  ['log', { arity: [1, 2], takes: number, apply: (value, base = Math.E) => Math.log(value) / Math.log(base) }],
  ['sin', { arity: [1, 1], takes: number, apply: Math.sin }],
  ['cos', { arity: [1, 1], takes: number, apply: Math.cos }],
  ['tan', { arity: [1, 1], takes: number, apply: Math.tan }],
  ['asin', inverse(Math.asin)],
  ['acos', inverse(Math.acos)],
  ['atan', inverse(Math.atan)],
  ['atan2', { arity: [2, 2], gives: angle, apply: (y, x) => Math.atan2(y, x) * DEGREES_PER_RADIAN }],
]);

const TRIGONOMETRIC = ['sin', 'cos', 'tan'];
const ROUNDING = { nearest: Math.round, up: Math.ceil, down: Math.floor, 'to-zero': Math.trunc };
const roundingStrategy = keywordMap(ROUNDING);
const constant = keywordMap({ e: Math.E, pi: Math.PI, infinity: Infinity, '-infinity': -Infinity, nan: NaN });
const none = keyword('none');

/** Applies a function now, or when the basis of the percentages is known. */
function combine(apply: (...values: number[]) => number, values: readonly LengthPercentage[]): LengthPercentage {
  if (values.every((value) => typeof value === 'number')) return apply(...values);
  return { percent: 0, px: 0, evaluate: (basis) => apply(...values.map((value) => resolveLength(value, basis))) };
}

function isLinear(value: LengthPercentage): boolean {
  return typeof value === 'number' || value.evaluate === undefined;
}

function add(a: LengthPercentage, b: LengthPercentage): LengthPercentage {
  if (typeof a === 'number') return typeof b === 'number' ? a + b : add(b, a);
  if (!isLinear(a) || !isLinear(b)) return combine((x, y) => x + y, [a, b]);
  return typeof b === 'number'
    ? { percent: a.percent, px: a.px + b }
    : { percent: a.percent + b.percent, px: a.px + b.px };
}

function multiply(a: LengthPercentage, b: LengthPercentage): LengthPercentage {
  if (typeof a === 'number') return typeof b === 'number' ? a * b : multiply(b, a);
  if (typeof b !== 'number' || !isLinear(a)) return combine((x, y) => x * y, [a, b]);
  return { percent: a.percent && a.percent * b, px: a.px && a.px * b };
}

function dimension({ name, number: value }: Component, context: ValueContext): Quantity | undefined {
  const relative = RELATIVE_UNITS.get(name);
  const pixels = relative ? context.pixelsPer(relative) : PIXELS_PER_UNIT.get(name);
  if (pixels !== undefined) return { type: NumericType.length, value: value * pixels };
  const degrees = DEGREES_PER_UNIT.get(name);
  return degrees === undefined ? undefined : { type: angle, value: value * degrees };
}

/** The most components in one calculation. Each may add a level to the nested closures that evaluate it. */
const MAX_SIZE = 1000;

const sizeOf = ({ children }: Component): number => children.reduce((size, child) => size + sizeOf(child), 1);

/** Makes the parser of a numeric token or a math function. */
export function quantity(percentage: PercentageMeaning): Parser<Quantity> {
  function token(input: ValueReader): Quantity | undefined {
    const next = input.next();
    if (next?.kind === 'dimension') return dimension(next, input.context);
    if (next?.kind === 'number') return { type: number, value: next.number };
    if (next?.kind === 'percentage') return percentage(next.number, input.context);
    if (next?.kind !== 'function') return undefined;
    if (next.name === 'calc' || next.name === '-webkit-calc') return input.within(next.children, sum);
    return FUNCTIONS.has(next.name) ? input.within(next.children, (inner) => mathCall(next.name, inner)) : undefined;
  }

  function operand(input: ValueReader): Quantity | undefined {
    const value = input.read(constant);
    if (value !== undefined) return { type: number, value };
    const next = input.peek();
    if (next?.kind !== '(') return token(input);
    input.next();
    return input.within(next.children, sum);
  }

  function product(input: ValueReader): Quantity | undefined {
    let left = operand(input);
    while (left) {
      const divides = input.skip('/');
      if (!divides && !input.skip('*')) return left;
      const right = operand(input);
      if (!right) return undefined;
      left = divides ? divide(left, right) : { type: left.type + right.type, value: multiply(left.value, right.value) };
    }
    return undefined;
  }

  function sum(input: ValueReader): Quantity | undefined {
    let left = product(input);
    while (left) {
      const spaced = input.peek()?.spaceBefore;
      const subtracts = input.skip('-');
      if (!subtracts && !input.skip('+')) return left;
      const right = spaced && input.peek()?.spaceBefore ? product(input) : undefined;
      if (right?.type !== left.type) return undefined;
      left = { type: left.type, value: add(left.value, subtracts ? multiply(right.value, -1) : right.value) };
    }
    return undefined;
  }

  const sums = list(sum);
  const bounds = list((input) => input.read(none) ?? sum(input));

  function mathCall(name: string, input: ValueReader): Quantity | undefined {
    const strategy = name === 'round' ? input.read(roundingStrategy) : undefined;
    if (strategy && !input.skip(',')) return undefined;
    const values = name === 'clamp' ? fillBounds(bounds(input)) : sums(input);
    const definition = strategy ? rounding(strategy) : FUNCTIONS.get(name);
    if (!values || !definition) return undefined;
    if (name === 'round' && values.length === 1 && values[0].type !== number) return undefined;
    return applyFunction(definition, TRIGONOMETRIC.includes(name) ? values.map(inRadians) : values);
  }

  return (input) => {
    const next = input.peek();
    return next && sizeOf(next) <= MAX_SIZE ? token(input) : undefined;
  };
}

function divide(left: Quantity, right: Quantity): Quantity {
  const [a, b] = [left.value, right.value];
  const scales = typeof a !== 'number' && typeof b === 'number';
  return { type: left.type - right.type, value: scales ? multiply(a, 1 / b) : combine((x, y) => x / y, [a, b]) };
}

function inRadians(value: Quantity): Quantity {
  return value.type === angle ? { type: number, value: multiply(value.value, 1 / DEGREES_PER_RADIAN) } : value;
}

/** In `clamp()`, `none` is no bound. */
function fillBounds(values: readonly (Quantity | 'none')[] | undefined): Quantity[] | undefined {
  const middle = values?.[1];
  if (typeof middle !== 'object') return undefined;
  return values?.map((value, index) =>
    value === 'none' ? { type: middle.type, value: (index - 1) * Infinity } : value,
  );
}

function applyFunction(definition: MathFunction, values: readonly Quantity[]): Quantity | undefined {
  const { arity, takes = values[0].type, gives = takes, apply } = definition;
  if (values.length < arity[0] || values.length > arity[1] || values.some(({ type }) => type !== takes))
    return undefined;
  const operands = values.map(({ value }) => value);
  return { type: gives, value: combine(apply, operands) };
}
