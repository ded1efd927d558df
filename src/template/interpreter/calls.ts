// Arguments, and calls of helpers.

import { messageOf, ScampiError } from '../../core/diagnostics.js';
import { atOnce } from '../../core/steps.js';
import { asWritten } from '../data/cells.js';
import { fieldOf, resultOf } from '../data/values.js';
import type { FormatOptions } from '../formats.js';
import { allowsMissing, BUILT_IN_HELPERS } from '../helpers/built-in.js';
import type { HelperCall } from '../helpers/helper.js';
import type { Helper, HelperOptions } from '../options.js';
import { type Arguments, type Call, cannotFill, type Expression, placeOf } from '../syntax.js';
import { asPath, compileField, compilePath, isBlockParam, warnOfMissing } from './paths.js';
import { type Body, type Evaluate, placed, type Scope, type Site, thisOf } from './scope.js';

/**
 * How a field among the arguments is read. One that is `required` is a warning if it is missing. One that is `tested`
 * may be missing, and so may those that a condition round it compares. One that is `passed` goes on untouched.
 */
export type Use = 'required' | 'tested' | 'passed';

export const BLOCK_HELPERS: readonly string[] = ['if', 'unless', 'each', 'with'];

export function compileExpression(expression: Expression, site: Site, use: Use): Evaluate {
  if (expression.type === 'SubExpression') return compileCall(expression, site, use === 'tested');
  if (expression.type !== 'PathExpression') {
    asPath(expression);
    return () => expression.value;
  }
  if (use === 'required') return compileField(expression, site);
  const find = compilePath(expression, site);
  return use === 'passed' ? find : (scope) => resultOf(find(scope), thisOf(scope));
}

export type Hash = Record<string, unknown>;

/** Returns undefined if there are no named arguments. */
export function compileHash({ hash }: Arguments, site: Site, use: Use): ((scope: Scope) => Hash) | undefined {
  if (hash === undefined) return undefined;
  // Handlebars takes them from last to first, which shows in the order of their keys, and drops `a=undefined`.
  const pairs = [...new Map(hash.pairs.map(({ key, value }) => [key, value] as const).reverse())]
    .filter(([, value]) => value.type !== 'UndefinedLiteral')
    .map(([key, value]) => [key, compileExpression(value, site, use)] as const);
  return (scope) => {
    const values: Hash = {};
    for (const [key, evaluate] of pairs) values[key] = evaluate(scope);
    return values;
  };
}

export interface Bodies {
  readonly body: Body;
  readonly inverse: Body;
}

/** A call with arguments. A helper of the user's wins over a built-in one of its name, and is given the `bodies`. */
export function compileCall(call: Call, site: Site, isTested: boolean, bodies?: Bodies): Evaluate {
  const path = asPath(call.path);
  const name = path.original;
  const place = placeOf(call);
  const use = allowsMissing(name, isTested) ? 'tested' : 'required';
  const params = call.params.map((param) => compileExpression(param, site, use));
  const namedArguments = compileHash(call, site, use);
  const builtIn = Object.hasOwn(BUILT_IN_HELPERS, name) ? BUILT_IN_HELPERS[name] : undefined;
  if (builtIn === undefined && !BLOCK_HELPERS.includes(name)) site.facts.foreignCalls.push({ name, place });
  // As in Handlebars, a block parameter hides a helper.
  if (isBlockParam(path, site)) return compileExpression(path, site, 'tested');

  return (scope) => {
    const values = params.map((param) => param(scope));
    const hash = namedArguments?.(scope);
    const own = scope.filling.surroundings.helpers.get(name);
    if (own) return callOwnHelper(own, values, optionsFor(scope, name, hash, bodies), scope, call);
    if (builtIn === undefined) throw cannotFill(`${name} needs a block, as in {{#${name} x}}…{{/${name}}}`, place);
    try {
      return builtIn(values, new BuiltInCall(name, hash, scope, call));
    } catch (error) {
      throw placed(error, place);
    }
  };
}

class BuiltInCall implements HelperCall {
  readonly name: string;
  readonly options: FormatOptions;
  readonly #scope: Scope;
  readonly #node: Call;

  constructor(name: string, hash: Hash | undefined, scope: Scope, node: Call) {
    const { defaults } = scope.filling.surroundings;
    this.name = name;
    this.options = hash
      ? { ...defaults, ...withCellsAsText(hash), locale: String(hash.locale || defaults.locale) }
      : defaults;
    this.#scope = scope;
    this.#node = node;
  }

  get root(): unknown {
    return this.#scope.variables.root;
  }

  warnOfMissing(message: string, hint: string): void {
    const origin = { locate: () => placeOf(this.#node) };
    this.#scope.filling.surroundings.warn('missing-field', message, { origin, hint });
  }

  step(): void {
    this.#scope.filling.step();
  }

  fieldOf(item: unknown, name: string): unknown {
    const read = (owner: unknown, key: string): unknown =>
      owner === undefined || owner === null ? owner : fieldOf(owner, key);
    const own = read(item, name);
    const value = resultOf(own === undefined ? name.split('.').reduce(read, item) : own, item);
    if (value === undefined) warnOfMissing(this.#scope, item, name, this.#node);
    return value;
  }
}

function withCellsAsText(hash: Hash): Hash {
  for (const key in hash) hash[key] = asWritten(hash[key]);
  return hash;
}

export function optionsFor(scope: Scope, name: string, hash: Hash = {}, bodies?: Bodies): HelperOptions {
  const options = { name, hash: withCellsAsText(hash), data: scope.variables, lookupProperty: fieldOf };
  if (bodies === undefined) return options;
  const filler =
    (body: Body): HelperOptions['fn'] =>
    (context, { data, blockParams } = {}) =>
      scope.filling.capture(() => atOnce(body(scope, context, data, blockParams)));
  return { ...options, fn: filler(bodies.body), inverse: filler(bodies.inverse) };
}

export function callOwnHelper(
  helper: Helper,
  values: readonly unknown[],
  options: HelperOptions,
  scope: Scope,
  call: Call,
): unknown {
  let result: unknown;
  try {
    result = helper.call(asWritten(thisOf(scope)), ...values.map(asWritten), options);
  } catch (cause) {
    if (cause instanceof ScampiError || isStackOverflow(cause)) throw placed(cause, placeOf(call));
    const reason = messageOf(cause);
    throw cannotFill(`the helper ${options.name} failed: ${reason}`, placeOf(call), cause);
  }
  if (!(result instanceof Promise)) return result;
  // Nobody else will wait for it, and a rejection must not end the process.
  result.catch(() => {});
  throw cannotFill(
    `the helper ${options.name} gave a promise. Await its value first, and put it in data`,
    placeOf(call),
  );
}

export function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /call stack|too much recursion/.test(error.message);
}
