// A block is a call's last callback. It may be asynchronous, since it may hold `html`: then so is the call.
import { describeValue } from '../convert/options/checks.js';
import { misuse } from './values.js';

export type Block<Result = unknown> = () => Result;

/** The result of a call that waits for its block: `Value`, or a promise of it if the block is asynchronous. */
export type After<Result, Value> = [Result] extends [never]
  ? Value
  : Result extends Promise<unknown>
    ? Promise<Value>
    : Value;

export function checkBlock<Callback>(block: Callback | undefined): Callback {
  if (typeof block === 'function') return block;
  throw misuse(`The last argument must be a function that draws, not ${describeValue(block)}.`);
}

/**
 * Runs the block, then one callback if it succeeds or the other if it fails. It waits if the block returns a promise.
 */
export function whenDone(
  block: Block,
  done: (result: unknown) => unknown,
  failed: (error: unknown) => unknown,
): unknown {
  let result: unknown;
  try {
    result = checkBlock(block)();
  } catch (error) {
    return failed(error);
  }
  return result instanceof Promise ? result.then(done, failed) : done(result);
}

export function rethrow(error: unknown): never {
  throw error;
}

/** Runs the block, and `restore` after it however it ends. Gives what the block gives. */
export function runThenRestore<Result>(block: Block<Result>, restore: () => void): Result {
  const done = (result: unknown): unknown => {
    restore();
    return result;
  };
  return whenDone(block, done, (error) => {
    restore();
    throw error;
  }) as Result;
}

/** Sorts out the arguments of a call whose options may be left out before its block. */
export function optionsAndBlock<Options, Callback extends (...args: never[]) => unknown>(
  options: Options | Callback | undefined,
  block: Callback | undefined,
): [Options | undefined, Callback | undefined] {
  return typeof options === 'function' ? [undefined, options as Callback] : [options, block];
}
