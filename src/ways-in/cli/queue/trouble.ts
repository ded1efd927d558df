// When the server is in trouble, a batch and a worker wait longer after each try, and report the trouble only once.
import { setTimeout as sleep } from 'node:timers/promises';

const SHORTEST_WAIT = 100;
const LONGEST_WAIT = 2000;
/** Trouble that comes back after this many milliseconds is reported again. */
const QUIET_SPELL = 60_000;

export class Backoff {
  #wait = SHORTEST_WAIT;

  async wait(): Promise<void> {
    await sleep(this.#wait);
    this.#wait = Math.min(2 * this.#wait, LONGEST_WAIT);
  }

  reset(): void {
    this.#wait = SHORTEST_WAIT;
  }
}

/** Tells new trouble from trouble that goes on. */
export class RepeatFilter {
  readonly #lastSeen = new Map<string, number>();

  isNew(message: string): boolean {
    // Messages of one kind differ in the ids of their jobs.
    const kind = message.replace(/\w*\d\w*/g, '');
    const last = this.#lastSeen.get(kind) ?? -Infinity;
    this.#lastSeen.set(kind, performance.now());
    return performance.now() - last > QUIET_SPELL;
  }
}
