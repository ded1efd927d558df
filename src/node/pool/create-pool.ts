import * as is from '../../convert/options/checks.js';
import type { ConvertOptions } from '../../convert/options/options.js';
import { settingsFrom } from '../../convert/options/settings.js';
import { ScampiError } from '../../core/diagnostics.js';
import { nodeHost } from '../host.js';
import type { PdfBuffer } from '../html-to-pdf.js';
import { packData } from './pack-data.js';
import { plainOptions } from './plain-options.js';
import type { Outcome, Task } from './tasks.js';

export interface PoolOptions {
  /** One for each core by default. */
  readonly threads?: number;
  /** Milliseconds that a conversion may run, not counting its wait for a thread, unless it has its own `timeout`. */
  readonly timeout?: number;
}

export interface Pool {
  /** As `htmlToPdf`, on another thread. `timeout` and `signal` stop it at once, wherever it is. */
  htmlToPdf(html: string | Uint8Array, options?: ConvertOptions): Promise<PdfBuffer>;
  /** Lets the conversions that were asked for finish, then ends the threads. */
  close(): Promise<void>;
}

const checkOptions = is.shape({ threads: is.optional(is.count), timeout: is.optional(is.positive) });

/** Threads that keep conversions off a server's main thread. An idle pool does not keep the process alive. */
export function createPool(poolOptions: PoolOptions = {}): Pool {
  const { threads: size, timeout } = checkOptions(poolOptions, '');
  const threads = import('./threads.js').then(({ Threads }) => new Threads(size));
  const running = new Set<Promise<Outcome>>();
  let closing: Promise<void> | undefined;

  async function htmlToPdf(html: string | Uint8Array, given?: ConvertOptions): Promise<PdfBuffer> {
    if (closing) throw new ScampiError('aborted', 'The pool is closed.');
    const settings = settingsFrom(given);
    const { strict, onWarning = strict ? undefined : nodeHost.emitWarning, onNote, loadResource, signal } = settings;
    // The caller may change its objects while the task waits, so they are copied now.
    const task: Task = {
      source: { html },
      options: { ...plainOptions(given ?? {}, settings), timeout: settings.timeout ?? timeout },
      data: settings.data && packData(settings.data),
      skipsNotes: !onNote,
    };
    const outcome = threads.then((started) => started.run(task, { signal, loadResource }));
    running.add(outcome);
    const {
      warnings,
      notes = [],
      failure,
      pdf = new Uint8Array(),
    } = await outcome.finally(() => running.delete(outcome));
    for (const warning of warnings) onWarning?.(warning);
    for (const note of notes) onNote?.(note);
    if (failure === undefined) return Buffer.from(pdf.buffer as ArrayBuffer, pdf.byteOffset, pdf.length);
    const { code, message, ...place } = failure;
    throw new ScampiError(code, message, { place });
  }

  function close(): Promise<void> {
    closing ??= Promise.allSettled(running).then(async () => (await threads).close());
    return closing;
  }

  return { htmlToPdf, close };
}
