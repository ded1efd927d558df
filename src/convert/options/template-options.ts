// The checks of the options `helpers` and `partials`.
import { ScampiError } from '../../core/diagnostics.js';
import type { Helper, Helpers, Partials } from '../../template/options.js';
import * as is from './checks.js';

/** The template language itself is made of these. */
const RESERVED = ['if', 'unless', 'each', 'with'];

export function helperFunctions(value: unknown, name: string): Readonly<Record<string, Helper>> {
  const helpers = is.record(value, name);
  for (const [key, helper] of Object.entries(helpers)) {
    is.callback()(helper, `${name}.${key}`);
    if (RESERVED.includes(key)) {
      throw new ScampiError('invalid-option', `The helper ${key} cannot be replaced. Give yours another name.`);
    }
  }
  return helpers as Readonly<Record<string, Helper>>;
}

function partialTexts(value: unknown, name: string): Readonly<Record<string, string>> {
  const partials = is.record(value, name);
  for (const [key, text] of Object.entries(partials)) is.text(text, `${name}.${key}`);
  return partials as Readonly<Record<string, string>>;
}

function pathsOr<Table>(expected: string, table: is.Check<Table>): is.Check<readonly (string | Table)[]> {
  return is.listOf((value, name) => {
    if (typeof value === 'string' && value !== '') return value;
    const isPlain = is.isRecord(value) && !(Symbol.iterator in value) && !(value instanceof URL);
    return isPlain ? table(value, name) : is.reject(name, expected, value);
  });
}

export const helpers: is.Check<readonly Helpers[]> = pathsOr(
  "a plain object of functions, or a module's path",
  helperFunctions,
);
export const partials: is.Check<readonly Partials[]> = pathsOr(
  'a plain object of templates, or the path of a file or folder',
  partialTexts,
);
