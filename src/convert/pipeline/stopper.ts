import { ScampiError } from '../../core/diagnostics.js';

/** `setTimeout` fires at once for anything longer. */
export const LONGEST_TIMER = 2 ** 31 - 1;

export function abortedError(signal: AbortSignal): ScampiError {
  return new ScampiError('aborted', 'The conversion was aborted.', { cause: signal.reason });
}

export function timeoutError(timeout: number): ScampiError {
  return new ScampiError('timeout', `The conversion took longer than its timeout of ${timeout} ms.`);
}

/** Stops work when the caller's signal fires or its time is up. */
export class Stopper {
  readonly #signal: AbortSignal | undefined;
  readonly #timeout: number;
  readonly #deadline: number;

  constructor({ signal, timeout = Infinity }: { signal?: AbortSignal; timeout?: number }) {
    this.#signal = signal;
    this.#timeout = timeout;
    this.#deadline = timeout === Infinity ? Infinity : performance.now() + timeout;
  }

  check(): void {
    if (this.#signal?.aborted) throw abortedError(this.#signal);
    if (this.#deadline !== Infinity && performance.now() > this.#deadline) throw timeoutError(this.#timeout);
  }

  /** Waits for `work`, but no longer than the signal and the time allow. */
  race<Result>(work: Promise<Result>): Promise<Result> {
    const signal = this.#signal;
    if (signal === undefined && this.#deadline === Infinity) return work;
    let release: () => void;
    return new Promise<Result>((resolve, reject) => {
      const abort = (): void => signal && reject(abortedError(signal));
      const left = Math.min(this.#deadline - performance.now(), LONGEST_TIMER);
      const timer = setTimeout(() => reject(timeoutError(this.#timeout)), Math.max(0, left));
      signal?.addEventListener('abort', abort);
      release = () => {
        clearTimeout(timer);
        signal?.removeEventListener('abort', abort);
      };
      if (signal?.aborted) abort();
      work.then(resolve, reject);
    }).finally(() => release());
  }
}
