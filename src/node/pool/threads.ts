import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { MessageChannel, type MessagePort } from 'node:worker_threads';
import type { Tinypool } from 'tinypool';
import type { ConvertOptions } from '../../convert/options/options.js';
import { abortedError, LONGEST_TIMER, timeoutError } from '../../convert/pipeline/stopper.js';
import { ScampiError } from '../../core/diagnostics.js';
import type { LoadResource } from '../../resources/loader.js';
import { codeFolder } from '../platform.js';
import { importTinypool } from './import-tinypool.cjs';
import { failureOf, type Outcome, type PostedTask, type Reply, type Request, type Task } from './tasks.js';

/** Runs tasks on worker threads. A thread whose task overruns or is aborted is killed, and another takes its place. */
export class Threads {
  readonly size: number;
  readonly #pool: Promise<Tinypool>;

  constructor(size: number = availableParallelism()) {
    this.size = size;
    this.#pool = startPool(size);
    // Each task reports a failure to start.
    this.#pool.catch(() => {});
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
      return await (await this.#pool).run(posted, { transferList: [port2] as never, signal: kill.signal });
    } catch (error) {
      return { warnings: [], failure: failureOf(kill.signal.reason ?? explain(error as Error)) };
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
      port.removeAllListeners('message').close();
    }
  }

  close(): Promise<void> {
    return this.#pool.then(
      (pool) => pool.destroy(),
      () => {},
    );
  }
}

async function startPool(size: number): Promise<Tinypool> {
  const worker = join(codeFolder(), 'pool-worker.cjs');
  if (!existsSync(worker)) {
    const remedy = 'Keep scampi-pdf out of your bundle, as with --external:scampi-pdf.';
    throw new ScampiError('worker-failed', `A pool starts its threads from ${worker}, which is missing. ${remedy}`);
  }
  const { Tinypool } = await importTinypool();
  const filename = pathToFileURL(worker).href;
  // With atomics an idle thread sleeps, and never gets to free its tasks' ports.
  const pool = new Tinypool({ filename, minThreads: size, maxThreads: size, useAtomics: false, execArgv: [] });
  // A thread that dies with no task has nobody to tell, and is replaced.
  return pool.on('error', () => {});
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
