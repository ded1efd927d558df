import { ScampiError } from '../../core/diagnostics.js';
import { adviceFor, didYouMean } from '../../core/did-you-mean.js';

/** Checks what a caller gave for the option `name`, and gives it in the form that the engine uses. */
export type Check<Value> = (value: unknown, name: string) => Value;
export type Checked<Table> = { readonly [Key in keyof Table]: Table[Key] extends Check<infer Value> ? Value : never };

export function describeValue(value: unknown): string {
  if (typeof value === 'string') return `'${value.length > 60 ? `${value.slice(0, 60)}…` : value}'`;
  if (typeof value === 'function') return 'a function';
  if (value instanceof Promise) return 'a promise';
  if (Array.isArray(value)) return 'an array';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

export function reject(name: string, expected: string, value: unknown, advice = ''): never {
  const subject = name === '' ? 'The options' : `The option ${name}`;
  throw new ScampiError('invalid-option', `${subject} must be ${expected}, not ${describeValue(value)}.${advice}`);
}

/** Passes on the values for which `test` holds. `expected` says which those are. */
export function satisfying<Value>(expected: string, test: (value: unknown) => boolean): Check<Value> {
  return (value, name) => (test(value) ? (value as Value) : reject(name, expected, value));
}

/** As `satisfying`, but a wrong value is not shown, since messages end up in logs. */
export function secret<Value>(expected: string, test: (value: unknown) => boolean): Check<Value> {
  return (value, name) => {
    if (test(value)) return value as Value;
    throw new ScampiError('invalid-option', `The option ${name} must be ${expected}.`);
  };
}

export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export const text = satisfying<string>('a string', (value) => typeof value === 'string');
export const password = secret<string>('a string', (value) => typeof value === 'string');
export const filledText = satisfying<string>(
  'a string that is not empty',
  (value) => typeof value === 'string' && !!value,
);
export const boolean = satisfying<boolean>('true or false', (value) => typeof value === 'boolean');
export const positive = satisfying<number>('a number above 0', (value) => typeof value === 'number' && value > 0);
export const count = satisfying<number>(
  'a whole number above 0',
  (value) => Number.isInteger(value) && Number(value) > 0,
);
export const record = satisfying<Readonly<Record<string, unknown>>>('an object', isRecord);
export type PathOrBytes = string | Uint8Array;
export const pathOrBytes = satisfying<PathOrBytes>(
  'a path or a Uint8Array',
  (value) => typeof value === 'string' || ArrayBuffer.isView(value),
);

export function callback<Callback>(): Check<Callback> {
  return satisfying('a function', (value) => typeof value === 'function');
}

export function oneOf<const Choices extends readonly unknown[]>(...choices: Choices): Check<Choices[number]> {
  return (value, name) => {
    if (choices.includes(value)) return value;
    const advice = typeof value === 'string' ? didYouMean(value, choices.map(String)) : '';
    return reject(name, `one of ${choices.map(describeValue).join(', ')}`, value, advice);
  };
}

export function optional<Value>(check: Check<Value>): Check<Value | undefined> {
  return withDefault<Value | undefined>(check, undefined);
}

export function withDefault<Value>(check: Check<Value>, fallback: NoInfer<Value>): Check<Value> {
  return (value, name) => (value === undefined ? fallback : check(value, name));
}

/** A list, empty by default. One item may stand for a list of one. */
export function listOf<Value>(check: Check<Value>): Check<readonly Value[]> {
  return (value, name) => {
    if (Array.isArray(value)) return value.map((item, index) => check(item, `${name}[${index}]`));
    return value === undefined ? [] : [check(value, name)];
  };
}

/**
 * An object with the table's keys and no others. For the error's hint, `synonyms` maps other tools' names to ours, or
 * to a sentence of advice.
 */
export function shape<Table extends Record<string, Check<unknown>>>(
  table: Table,
  synonyms: Readonly<Record<string, keyof Table | `${string}.`>> = {},
): Check<Checked<Table>> {
  return (value, name) => {
    const given = record(value, name);
    const prefix = name === '' ? '' : `${name}.`;
    for (const key of Object.keys(given)) {
      if (Object.hasOwn(table, key)) continue;
      const advice = adviceFor(key, Object.keys(table), synonyms as Readonly<Record<string, string>>);
      throw new ScampiError('invalid-option', `There is no option ${prefix}${key}.${advice}`);
    }
    const checked: Record<string, unknown> = {};
    for (const key in table) checked[key] = table[key](given[key], prefix + key);
    return checked as Checked<Table>;
  };
}
