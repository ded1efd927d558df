// Long synchronous work that can be interrupted, so that a server's other requests get a turn.

/** Work that yields every few milliseconds, and returns its result. */
export type Steps<Result> = Generator<undefined, Result, undefined>;

/** How many elements or cells make one step. */
export const ITEMS_PER_STEP = 1024;

/** Does all the steps at once. `Conversion.inTurns` lets the event loop run between them. */
export function atOnce<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
