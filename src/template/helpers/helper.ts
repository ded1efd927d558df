// What the built-in helpers are given, and what they share.
import { ScampiError } from '../../core/diagnostics.js';
import type { FormatOptions } from '../formats.js';

export interface HelperCall {
  readonly name: string;
  /** The named arguments, over the document's locale and currency. */
  readonly options: FormatOptions;
  /** The whole of the data. */
  readonly root: unknown;
  /** Call it for each item of a list. It throws when the filling must stop. */
  step(): void;
  /** Reads an item's field, and warns if it is missing. */
  fieldOf(item: unknown, name: string): unknown;
  /** Warns that the data lacks something other than a field that the template names. */
  warnOfMissing(message: string, hint: string): void;
}

export type BuiltInHelper = (values: readonly unknown[], call: HelperCall) => unknown;

/** `example` shows the arguments of a right call. */
export function needs({ name }: HelperCall, what: string, example: string): ScampiError {
  return new ScampiError('invalid-template', `${name} needs ${what}, as in (${name} ${example}).`);
}
