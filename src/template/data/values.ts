// How Handlebars reads, tests and prints the values of data.
import { asTested, asWritten } from './cells.js';

/** Only own fields count, so that a template reaches no prototype and no constructor. */
export function fieldOf(owner: unknown, name: PropertyKey): unknown {
  if (!Object.hasOwn(owner as object, name)) {
    const written = asWritten(owner);
    return written === owner || typeof written !== 'string' ? undefined : fieldOf(written, name);
  }
  const value = (owner as Record<PropertyKey, unknown>)[name];
  return name === 'constructor' && typeof value === 'function' && value.prototype === owner ? undefined : value;
}

/** A function in the data stands for its result. */
export function resultOf(value: unknown, context: unknown): unknown {
  return typeof value === 'function' ? value.call(context) : value;
}

/** As `if` tests: an empty list is false too. */
export function isTruthy(value: unknown): boolean {
  return Array.isArray(value) ? value.length > 0 : Boolean(asTested(value));
}

export function isBlank(value: unknown): boolean {
  return value === undefined || value === null || value === '';
}

export function textOf(value: unknown): string {
  if (typeof value === 'string') return value;
  // biome-ignore lint/style/useTemplate: as in Handlebars, valueOf comes before toString
  return value === undefined || value === null ? '' : '' + value;
}

/** Returns the markup of a value that vouches for itself, as Handlebars' `SafeString` does. Otherwise undefined. */
export function trustedHtmlOf(value: unknown): string | undefined {
  const safe = value as { toHTML?: () => unknown } | null;
  return typeof value === 'object' && typeof safe?.toHTML === 'function' ? String(safe.toHTML()) : undefined;
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === 'object' && value !== null && Boolean((value as Iterable<unknown>)[Symbol.iterator]);
}
