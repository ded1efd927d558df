// The helpers that give a value. Those that choose or repeat a block are in interpreter/blocks.ts.
import { asWritten } from '../data/cells.js';
import { fieldOf, isBlank } from '../data/values.js';
import { FORMATS } from '../formats.js';
import { ARITHMETIC } from './arithmetic.js';
import { axis } from './axis.js';
import { CONDITIONS } from './conditions.js';
import { epcPayment } from './epc-payment.js';
import { type BuiltInHelper, needs } from './helper.js';
import { label } from './label.js';
import { totals } from './totals.js';

const lookup: BuiltInHelper = (values, call) => {
  const [owner, key] = values;
  if (!owner) return owner;
  if (values.length !== 2) throw needs(call, 'an object and a key', 'labels status');
  return fieldOf(owner, asWritten(key) as PropertyKey);
};

const formats = Object.entries(FORMATS).map(([name, format]): [string, BuiltInHelper] => [
  name,
  ([value, argument], { options }) => (isBlank(value) ? '' : format(value, asWritten(argument), options)),
]);

export const BUILT_IN_HELPERS: Readonly<Record<string, BuiltInHelper>> = {
  lookup,
  label,
  totals,
  axis,
  epcPayment,
  ...Object.fromEntries(formats),
  ...CONDITIONS,
  ...ARITHMETIC,
};

/** Whether a field among the helper's arguments may be missing. `isTested` says that the call is a condition. */
export function allowsMissing(name: string, isTested: boolean): boolean {
  if (name === 'and' || name === 'or' || name === 'not') return true;
  return isTested && name !== 'lookup' && !Object.hasOwn(FORMATS, name);
}
