import { MessageChannel, type MessagePort, type Worker } from 'node:worker_threads';
import type { ConvertOptions } from '../../convert/options/options.js';
import { abortedError, LONGEST_TIMER, timeoutError } from '../../convert/pipeline/stopper.js';
import { ScampiError } from '../../core/diagnostics.js';
import type { LoadResource } from '../../resources/loader.js';
import { reasonOf } from '../files.js';
import { removeTemporary } from '../write-whole.js';
import { startWorker } from './start-worker.js';
import type { LoadRequest, Outcome, PostedTask, Reply, Request, Task } from './tasks.js';

/** The options that stay on the calling thread. */
export type Caller = Pick<ConvertOptions, 'signal' | 'loadResource'>;

/** A worker thread that runs one task at a time. While it has none, it does not keep the process alive. */
export class Thread {
  readonly #worker: Worker;
  readonly #exited: Promise<void>;
  #alive = true;
  #failTask: ((error: ScampiError) => void) | undefined;

  constructor() {
    this.#worker = startWorker();
    let cause: unknown;
    this.#worker.on('error', (error) => {
      cause = error;
      this.#alive = false;
    });
    // Every end comes here, also one with no error, as from `process.exit` in a helper.
    this.#exited = new Promise((resolve) => {
      this.#worker.once('exit', (status) => {
        this.#alive = false;
        const reason = cause === undefined ? ` with status ${status}` : `: ${reasonOf(cause)}`;
        this.#failTask?.(new ScampiError('worker-failed', `The conversion's thread ended${reason}.`));
        resolve();
      });
    });
    this.#worker.unref();
  }

  get alive(): boolean {
    return this.#alive;
  }

  /** Rejects if the thread dies. A task that overruns or is aborted takes the thread with it. */
  async run(task: Task, { signal, loadResource }: Caller): Promise<Outcome> {
    if (signal?.aborted) throw abortedError(signal);
    const { timeout } = task.options;
    const { port1: port, port2 } = new MessageChannel();
    let timer: NodeJS.Timeout | undefined;
    let listen: ((request: Request) => void) | undefined;
    const abort = (): void => signal && this.#failTask?.(abortedError(signal));
    signal?.addEventListener('abort', abort);
    this.#worker.ref();
    try {
      return await new Promise<Outcome>((resolve, reject) => {
        this.#failTask = (error) => {
          reject(error);
          void this.end().then(() => task.output && removeTemporary(task.output.path, task.output.tag));
        };
        listen = (request) => {
          if (request === 'started') {
            if (timeout) timer = setTimeout(this.#timeOut, Math.min(timeout, LONGEST_TIMER), timeout);
          } else if ('outcome' in request) resolve(request.outcome);
          else void answer(request, port, loadResource);
        };
        port.on('message', listen);
        const posted: PostedTask = { ...task, port: port2, callerLoads: loadResource !== undefined };
        this.#worker.postMessage(posted, [port2]);
      });
    } finally {
      this.#failTask = undefined;
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
      // Deno's ports have no `removeAllListeners`.
      if (listen) port.off('message', listen);
      port.close();
      if (this.#alive) this.#worker.unref();
    }
  }

  end(): Promise<void> {
    this.#alive = false;
    void this.#worker.terminate();
    return this.#exited;
  }

  readonly #timeOut = (timeout: number): void => this.#failTask?.(timeoutError(timeout));
}

async function answer({ id, url, kind }: LoadRequest, port: MessagePort, load?: LoadResource): Promise<void> {
  try {
    port.postMessage({ id, supplied: await load?.(url, kind) } satisfies Reply);
  } catch (error) {
    port.postMessage({ id, error: String(error) } satisfies Reply);
  }
}
