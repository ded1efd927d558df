// The helpers that compare values, and those that join conditions.

import { compare, decimalOf } from '../../core/decimal.js';
import { ScampiError } from '../../core/diagnostics.js';
import { asTested, asWritten, Cell, quoted } from '../data/cells.js';
import { readDate } from '../data/dates.js';
import { parseNumber } from '../data/numbers.js';
import { isBlank, isTruthy } from '../data/values.js';
import { amountOf } from '../formats.js';
import { type BuiltInHelper, type HelperCall, needs } from './helper.js';

function isNumber(value: unknown): boolean {
  return typeof value === 'bigint' || Number.isFinite(value) || Cell.readingOf(value)?.exact !== undefined;
}

function readsAsNumber(value: unknown): boolean {
  return isNumber(value) || (!Array.isArray(value) && parseNumber(String(value)) !== undefined);
}

function compareNumbers(a: unknown, b: unknown, { options }: HelperCall): number {
  return compare(decimalOf(amountOf(a, options).exact), decimalOf(amountOf(b, options).exact));
}

/** The cells of a CSV file are all text, so text equals the number or the boolean that it spells. */
function areEqual(a: unknown, b: unknown, call: HelperCall): boolean {
  if (a === undefined || a === null || b === undefined || b === null) return (a ?? null) === (b ?? null);
  if (isNumber(a) || isNumber(b)) {
    if (readsAsNumber(a) && readsAsNumber(b)) return compareNumbers(a, b, call) === 0;
  } else if (a instanceof Date && b instanceof Date) return a.getTime() === b.getTime();
  else if (typeof a === 'boolean' || typeof b === 'boolean') {
    return String(asTested(a)).toLowerCase() === String(asTested(b)).toLowerCase();
  }
  return asWritten(a) === asWritten(b);
}

/** Negative if `a` comes first. NaN, which fails every comparison, if either is blank. */
function order(a: unknown, b: unknown, call: HelperCall): number {
  if (isBlank(a) || isBlank(b)) return Number.NaN;
  const hasDate = a instanceof Date || b instanceof Date;
  if (!hasDate && (isNumber(a) || isNumber(b) || (readsAsNumber(a) && readsAsNumber(b)))) {
    return compareNumbers(a, b, call);
  }
  const [first, second] = [asWritten(a), asWritten(b)];
  if (hasDate || /\d/.test(`${first}${second}`)) {
    const timeOf = (value: unknown): number => readDate(value, 'UTC', call.options.from).date.getTime();
    return timeOf(a) - timeOf(b);
  }
  if (typeof first === 'string' && typeof second === 'string') return Number(first > second) - Number(first < second);
  throw new ScampiError('invalid-input', `${call.name} cannot order ${quoted(a)} and ${quoted(b)}.`);
}

function comparison(holds: (a: unknown, b: unknown, call: HelperCall) => boolean): BuiltInHelper {
  return (values, call) => {
    if (values.length !== 2) throw needs(call, 'two values', 'quantity 1');
    return holds(values[0], values[1], call);
  };
}

export const CONDITIONS: Readonly<Record<string, BuiltInHelper>> = {
  eq: comparison(areEqual),
  ne: comparison((a, b, call) => !areEqual(a, b, call)),
  lt: comparison((a, b, call) => order(a, b, call) < 0),
  lte: comparison((a, b, call) => order(a, b, call) <= 0),
  gt: comparison((a, b, call) => order(a, b, call) > 0),
  gte: comparison((a, b, call) => order(a, b, call) >= 0),
  // As in JavaScript, these two give the value that decides, so that `{{or nickname name}}` is a default.
  and: (values) => values.at(values.findIndex((value) => !isTruthy(value))),
  or: (values) => values.at(values.findIndex(isTruthy)),
  not: (values, call) => {
    if (values.length !== 1) throw needs(call, 'one value', 'paid');
    return !isTruthy(values[0]);
  },
};
