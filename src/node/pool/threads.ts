import { availableParallelism } from 'node:os';
import { abortedError } from '../../convert/pipeline/stopper.js';
import { ScampiError } from '../../core/diagnostics.js';
import { failureOf, type Outcome, type Task } from './tasks.js';
import { type Caller, Thread } from './thread.js';

/**
 * Deals tasks out to threads, in order, and replaces a thread that has ended. It is our own because Tinypool does not
 * notice a thread that ends without an error, and then waits for ever.
 */
export class Threads {
  readonly size: number;
  readonly #threads = new Set<Thread>();
  readonly #idle: Thread[] = [];
  /** The tasks that wait for a thread, oldest first. */
  readonly #waiting = new Set<() => void>();
  #running = 0;
  #closed = false;

  constructor(size: number = availableParallelism()) {
    this.size = size;
    try {
      while (this.#idle.length < size) this.#idle.push(this.#startThread());
    } catch {
      // Each task tries again, and reports why it cannot.
    }
  }

  /** Never rejects: whatever goes wrong is the outcome's failure. */
  async run(task: Task, caller: Caller = {}): Promise<Outcome> {
    try {
      await this.#untilTurn(caller.signal);
      return await this.#runOnThread(task, caller).finally(() => this.#passTurn());
    } catch (error) {
      return { warnings: [], failure: failureOf(explain(error)) };
    }
  }

  /** Ends the threads at once. Tasks that have not finished fail. */
  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all([...this.#threads].map((thread) => thread.end()));
  }

  #untilTurn(signal: AbortSignal | undefined): Promise<void> {
    return new Promise((resolve, reject) => {
      const begin = (): void => {
        signal?.removeEventListener('abort', abort);
        this.#running++;
        resolve();
      };
      const abort = (): void => {
        this.#waiting.delete(begin);
        if (signal) reject(abortedError(signal));
      };
      if (signal?.aborted) abort();
      else if (this.#running < this.size) begin();
      else {
        this.#waiting.add(begin);
        signal?.addEventListener('abort', abort, { once: true });
      }
    });
  }

  #passTurn(): void {
    this.#running--;
    const [next] = this.#waiting;
    if (this.#waiting.delete(next)) next();
  }

  async #runOnThread(task: Task, caller: Caller): Promise<Outcome> {
    const thread = this.#living(this.#idle.pop());
    try {
      return await thread.run(task, caller);
    } finally {
      // A thread that dies while idle is replaced only for a task, so one that cannot start is not started in a loop.
      if (!this.#closed) this.#idle.push(this.#living(thread));
    }
  }

  /** Returns `thread`, or a new one in its place. */
  #living(thread: Thread | undefined): Thread {
    if (thread?.alive) return thread;
    if (thread) this.#threads.delete(thread);
    return this.#startThread();
  }

  #startThread(): Thread {
    if (this.#closed) throw new ScampiError('aborted', 'The pool is closed.');
    const thread = new Thread();
    this.#threads.add(thread);
    return thread;
  }
}

function explain(error: unknown): unknown {
  if ((error as Error | undefined)?.name !== 'DataCloneError') return error;
  return new ScampiError('invalid-option', `A pool takes only plain data in its options: ${(error as Error).message}`);
}
