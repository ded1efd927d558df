// The helpers `sum`, `add` and `multiply`.

import { type Decimal, decimalOf, decimalText, plus, times, ZERO } from '../../core/decimal.js';
import { ScampiError } from '../../core/diagnostics.js';
import { asWritten, Cell, quoted } from '../data/cells.js';
import { isBlank, isIterable } from '../data/values.js';
import { amountOf } from '../formats.js';
import { type BuiltInHelper, type HelperCall, needs } from './helper.js';

/** As a cell, a result is never misread: plain text such as `1.234` would have two readings in German. */
export function resultCell(number: Decimal): Cell {
  const exact = decimalText(number);
  return new Cell(exact, { path: [], exact, tested: number.units === 0n ? 0 : undefined });
}

function total(terms: Iterable<unknown>, call: HelperCall): Cell {
  let result = ZERO;
  let currency = '';
  for (const term of terms) {
    call.step();
    if (isBlank(term)) continue;
    const { exact, unit } = amountOf(term, call.options);
    if (unit !== '' && unit !== '%') {
      currency ||= unit;
      if (unit !== currency) throw new ScampiError('invalid-amount', `${quoted(term)} cannot be added to ${currency}.`);
    }
    result = plus(result, decimalOf(exact));
  }
  return resultCell(result);
}

function* fieldsOf(items: Iterable<unknown>, name: string, call: HelperCall): Iterable<unknown> {
  for (const item of items) yield call.fieldOf(item, name);
}

const sum: BuiltInHelper = (values, call) => {
  const [list, field] = values;
  if (isBlank(list) && typeof field === 'string' && !/\d/.test(field)) return total([], call);
  if (!isIterable(list)) return total(values, call);
  const name = asWritten(field);
  const items = list instanceof Map ? list.values() : list;
  if (values.length === 1) return total(items, call);
  if (values.length === 2 && typeof name === 'string') return total(fieldsOf(items, name, call), call);
  throw needs(call, "a list and the name of its items' field, in quotes", 'items "amount"');
};

const add: BuiltInHelper = (values, call) => {
  if (values.length < 2) throw needs(call, 'two or more numbers', 'net tax');
  return total(values, call);
};

const multiply: BuiltInHelper = (values, call) => {
  if (values.length < 2) throw needs(call, 'two or more numbers', 'quantity price');
  if (values.some(isBlank)) return '';
  return resultCell(values.map((factor) => decimalOf(amountOf(factor, call.options).exact)).reduce(times));
};

export const ARITHMETIC: Readonly<Record<string, BuiltInHelper>> = { sum, add, multiply };
