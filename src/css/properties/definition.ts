import type { Parser } from '../values/reader.js';
import type { LonghandValues } from './style-record.js';

export interface Definition<T> {
  readonly parse: Parser<T>;
  /** The initial value, in its computed form. */
  readonly initial: T;
  readonly inherits: boolean;
  /** The property's name, if that is not the field's name in kebab case. */
  readonly name?: string;
}

/** Some rows of the table of longhands, each under the field that it sets. */
export type Definitions = { readonly [Field in keyof LonghandValues]?: Definition<LonghandValues[Field]> };

export function inherited<T, const Initial>(
  parse: Parser<T>,
  initial: Initial,
  name?: string,
): Definition<T | Initial> {
  return { parse, initial, inherits: true, name };
}

/** A longhand that does not inherit. */
export function own<T, const Initial>(parse: Parser<T>, initial: Initial, name?: string): Definition<T | Initial> {
  return { parse, initial, inherits: false, name };
}

/** Stands for an initial value of `currentColor`. */
export const CURRENT_COLOR = { r: 0, g: 0, b: 0, alpha: 1 };
