import { availableParallelism } from 'node:os';
import { MessageChannel, type MessagePort } from 'node:worker_threads';
import { Tinypool } from 'tinypool';
import type { ConvertOptions } from '../../convert/options.js';
import { abortedError, LONGEST_TIMER, timeoutError } from '../../convert/stopper.js';
import { ScampiError } from '../../core/diagnostics.js';
import type { LoadResource } from '../../resources/loader.js';
import { failureOf, type Outcome, type PostedTask, type Reply, type Request, type Task } from './tasks.js';

/** Runs tasks on worker threads. A thread whose task overruns or is aborted is killed, and another takes its place. */
export class Threads {
  readonly size: number;
  readonly #pool: Tinypool;

  constructor(size: number = availableParallelism()) {
    this.size = size;
    const filename = new URL('./pool-worker.js', import.meta.url).href;
    // With atomics an idle thread sleeps, and never gets to free its tasks' ports.
    this.#pool = new Tinypool({ filename, minThreads: size, maxThreads: size, useAtomics: false, execArgv: [] });
    // A thread that dies with no task has nobody to tell, and is replaced.
    this.#pool.on('error', () => {});
  }

  async run(
    task: Task,
    { signal, loadResource }: Pick<ConvertOptions, 'signal' | 'loadResource'> = {},
  ): Promise<Outcome> {
    const { timeout } = task.options;
    const { port1: port, port2 } = new MessageChannel();
    const kill = new AbortController();
    const abort = (): void => signal && kill.abort(abortedError(signal));
    let timer: NodeJS.Timeout | undefined;
    port.on('message', (request: Request) => {
      if (request !== 'started') void answer(request, port, loadResource);
      else if (timeout) timer = setTimeout(() => kill.abort(timeoutError(timeout)), Math.min(timeout, LONGEST_TIMER));
    });
    signal?.addEventListener('abort', abort);
    if (signal?.aborted) abort();
    try {
      const posted: PostedTask = { ...task, port: port2, callerLoads: loadResource !== undefined };
      return await this.#pool.run(posted, { transferList: [port2] as never, signal: kill.signal });
    } catch (error) {
      return { warnings: [], failure: failureOf(kill.signal.reason ?? explain(error as Error)) };
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
      port.removeAllListeners('message').close();
    }
  }

  close(): Promise<void> {
    return this.#pool.destroy();
  }
}

async function answer(
  { id, url, kind }: Exclude<Request, string>,
  port: MessagePort,
  load?: LoadResource,
): Promise<void> {
  try {
    port.postMessage({ id, supplied: await load?.(url, kind) } satisfies Reply);
  } catch (error) {
    port.postMessage({ id, error: String(error) } satisfies Reply);
  }
}

function explain(error: Error): Error {
  if (error.name !== 'DataCloneError') return error;
  return new ScampiError('invalid-option', `A pool takes only plain data in its options: ${error.message}`);
}
