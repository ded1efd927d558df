// What the options `helpers` and `partials` take.

/**
 * A function that a template may call, as in Handlebars. It gets the call's arguments and then a `HelperOptions`, with
 * the current context as `this`.
 */
// The types of the data are the caller's to know. As a method, the function may name narrower ones than `unknown`.
export type Helper = { call(this: unknown, ...values: unknown[]): unknown }['call'];

/** The last argument of a helper. */
export interface HelperOptions {
  readonly name: string;
  /** The named arguments. */
  readonly hash: Readonly<Record<string, unknown>>;
  /** The `@` variables, such as `root` and `index`. */
  readonly data: Readonly<Record<string, unknown>>;
  /** Fills the block, if the helper was called with one. */
  readonly fn?: FillBlock;
  /** Fills the block's `else` part. */
  readonly inverse?: FillBlock;
  lookupProperty(owner: unknown, name: PropertyKey): unknown;
}

type FillBlock = (
  context?: unknown,
  options?: { readonly data?: Readonly<Record<string, unknown>>; readonly blockParams?: readonly unknown[] },
) => string;

/** Functions by name, or the path of a module that exports them. */
export type Helpers = Readonly<Record<string, Helper>> | string;

/** Templates by name, or the path of one, or of a folder of them. */
export type Partials = Readonly<Record<string, string>> | string;

/** The endings that a partial's file may have, in the order in which they are tried. */
export const PARTIAL_EXTENSIONS = ['.hbs', '.handlebars', '.html', '.htm', '.svg', '.css'];
