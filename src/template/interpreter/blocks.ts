// Blocks: `if`, `unless`, `each` and `with`, sections such as `{{#items}}`, and the blocks of other helpers.
import type { SourcePlace } from '../../core/diagnostics.js';
import type { Steps } from '../../core/steps.js';
import { asTested, asWritten } from '../data/cells.js';
import { isIterable, isTruthy, resultOf, textOf } from '../data/values.js';
import { CONDITIONS } from '../helpers/conditions.js';
import { type Block, cannotFill, placeOf } from '../syntax.js';
import {
  type Bodies,
  callOwnHelper,
  compileCall,
  compileExpression,
  compileHash,
  type Hash,
  optionsFor,
} from './calls.js';
import { writeEscaped } from './fields.js';
import { asPath, compilePath, isBareName, isBlockParam } from './paths.js';
import { placed, type Scope, type Site, thisOf, type Write } from './scope.js';

type BlockHelper = (scope: Scope, value: unknown, bodies: Bodies, hash?: Hash) => Steps<void>;

function holds(value: unknown, hash: Hash | undefined): boolean {
  return isTruthy(value) || (Boolean(hash?.includeZero) && asTested(value) === 0);
}

const writeIf: BlockHelper = (scope, value, { body, inverse }, hash) =>
  (holds(value, hash) ? body : inverse)(scope, thisOf(scope));

const writeUnless: BlockHelper = (scope, value, { body, inverse }, hash) =>
  (holds(value, hash) ? inverse : body)(scope, thisOf(scope));

const writeWith: BlockHelper = (scope, value, { body, inverse }) =>
  isTruthy(value) || asTested(value) === 0
    ? body(scope, value, scope.variables, [value])
    : inverse(scope, thisOf(scope));

function* writeEach(scope: Scope, value: unknown, { body, inverse }: Bodies): Steps<void> {
  const list = asWritten(value);
  const variables = {
    ...scope.variables,
    _parent: scope.variables,
    key: 0 as unknown,
    index: 0,
    first: true,
    last: true,
  };
  let count = 0;
  const turn = (item: unknown, key: unknown, isLast: boolean): Steps<void> => {
    scope.filling.step();
    variables.key = key;
    variables.index = count;
    variables.first = count === 0;
    variables.last = isLast;
    const steps = body(scope, item, variables, [item, key]);
    return scope.filling.isDueToPause() ? afterPause(steps) : steps;
  };
  if (Array.isArray(list)) {
    for (const { length } = list; count < length; count++) {
      if (count in list) yield* turn(list[count], count, count === list.length - 1);
      else scope.filling.step();
    }
  } else if (isIterable(list)) {
    // `@last` needs a look ahead.
    let waiting: { item: unknown } | undefined;
    for (const item of list) {
      if (waiting) yield* turn(waiting.item, count, false);
      if (waiting) count++;
      waiting = { item };
    }
    if (waiting) yield* turn(waiting.item, count, true);
    if (waiting) count++;
  } else if (typeof list === 'object' && list !== null) {
    const keys = Object.keys(list);
    for (; count < keys.length; count++)
      yield* turn((list as Hash)[keys[count]], keys[count], count === keys.length - 1);
  }
  if (count === 0) yield* inverse(scope, thisOf(scope));
}

function* afterPause(steps: Steps<void>): Steps<void> {
  yield;
  yield* steps;
}

const BUILT_IN: Readonly<Record<string, BlockHelper>> = {
  if: writeIf,
  unless: writeUnless,
  with: writeWith,
  each: writeEach,
};

export function compileBlock(block: Block, site: Site, bodies: Bodies): Write {
  const path = asPath(block.path);
  const name = path.original;
  if (block.params.length === 0 || isBlockParam(path, site)) return compileSection(block, site, bodies);
  // A field may be absent if it is tested, or if its block has an `else`.
  const isTested = block.inverse !== undefined || name === 'if' || name === 'unless' || Object.hasOwn(CONDITIONS, name);
  if (!Object.hasOwn(BUILT_IN, name)) return compileHelperBlock(block, site, bodies, isTested);

  const use = isTested ? 'tested' : 'required';
  const [argument, ...surplus] = block.params.map((param) => compileExpression(param, site, use));
  const hash = compileHash(block, site, use);
  const write = BUILT_IN[name];
  const place = placeOf(block);
  return (scope) => {
    if (surplus.length > 0) throw cannotFill(`#${name} requires exactly one argument`, place);
    return writeAt(place, () => write(scope, resultOf(argument(scope), thisOf(scope)), bodies, hash?.(scope)));
  };
}

function* writeAt(place: SourcePlace, write: () => Steps<void>): Steps<void> {
  try {
    yield* write();
  } catch (error) {
    throw placed(error, place);
  }
}

/** What a helper of the user's makes of a block is markup. A condition such as `{{#eq a b}}` acts as `if`. */
function compileHelperBlock(block: Block, site: Site, bodies: Bodies, isTested: boolean): Write {
  const name = asPath(block.path).original;
  const evaluate = compileCall(block, site, isTested, bodies);
  return (scope) => {
    const value = evaluate(scope);
    if (scope.filling.surroundings.helpers.has(name)) return scope.filling.output.writeTrusted(textOf(value));
    if (Object.hasOwn(CONDITIONS, name)) return writeIf(scope, value, bodies);
    return writeEscaped(scope, value, block, site.following);
  };
}

/** `{{#name}}` repeats for a list, is skipped for `false` and null, and otherwise takes the value as its context. */
function compileSection(block: Block, site: Site, bodies: Bodies): Write {
  const path = asPath(block.path);
  const name = path.original;
  const find = compilePath(path, site);
  const hash = compileHash(block, site, 'passed');
  const mayBeHelper = isBareName(path) && !isBlockParam(path, site);
  return (scope) => {
    const { output, surroundings } = scope.filling;
    const helper = mayBeHelper && surroundings.helpers.get(name);
    if (helper) {
      output.writeTrusted(
        textOf(callOwnHelper(helper, [], optionsFor(scope, name, hash?.(scope), bodies), scope, block)),
      );
      return;
    }
    let value = find(scope);
    if (typeof value === 'function') {
      const isCalled = mayBeHelper || hash;
      value = isCalled
        ? value.call(thisOf(scope), optionsFor(scope, name, hash?.(scope), bodies))
        : value.call(scope.context);
      if (hash) return output.writeTrusted(textOf(value));
    } else if (value === undefined && mayBeHelper && Object.hasOwn(BUILT_IN, name)) {
      throw cannotFill(
        name === 'each' ? 'Must pass iterator to #each' : `#${name} requires exactly one argument`,
        placeOf(block),
      );
    } else if (hash && !isBlockParam(path, site)) {
      if (value) throw cannotFill(`there is no helper ${name}, and a section takes no named arguments`, placeOf(block));
      return;
    }
    return writeSection(scope, value, bodies);
  };
}

function writeSection(scope: Scope, value: unknown, bodies: Bodies): Steps<void> {
  if (value === true) return bodies.body(scope, scope.context);
  if (Array.isArray(value) && value.length > 0) return writeEach(scope, value, bodies);
  if (Array.isArray(value) || (asTested(value) ?? false) === false) return bodies.inverse(scope, scope.context);
  return bodies.body(scope, value);
}
