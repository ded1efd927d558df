import { availableParallelism } from 'node:os';
import type { ConvertOptions } from '../../convert/options/options.js';
import { createPool, type Pool } from '../../node/pool/create-pool.js';
import type { Job, RequestWarning } from './job.js';
import { Refusal } from './refusal.js';
import { inRequestTerms, loadFrom } from './uploads.js';

export interface ConverterSettings {
  readonly threads?: number;
  /** Requests that may wait for a thread. */
  readonly maxQueue: number;
  /** The operator's options, which win over a request's. */
  readonly options: ConvertOptions;
}

export interface Converted {
  readonly pdf: Uint8Array;
  readonly warnings: readonly RequestWarning[];
}

/** The pool, behind a queue of bounded length. */
export class Converter {
  readonly threads: number;
  readonly places: number;
  readonly #options: ConvertOptions;
  readonly #pool: Pool;
  #inHand = 0;

  constructor({ threads = availableParallelism(), maxQueue, options }: ConverterSettings) {
    this.threads = threads;
    this.places = threads + maxQueue;
    this.#options = options;
    this.#pool = createPool({ threads });
  }

  /** The requests that are being read, are waiting or are being converted. */
  get inHand(): number {
    return this.#inHand;
  }

  /** Converts a word on each thread, so that a wrong flag or a missing font stops the start and not each request. */
  async tryOut(): Promise<void> {
    const options = { ...this.#options, data: {}, timeout: undefined, onWarning: () => {} };
    await Promise.all(Array.from({ length: this.threads }, () => this.#pool.htmlToPdf('Ready', options)));
  }

  /** A request takes its place before `readJob` reads its body, so the queue also bounds the memory of uploads. */
  async convert(readJob: () => Promise<Job>, signal: AbortSignal): Promise<Converted> {
    if (this.#inHand >= this.places)
      throw new Refusal('queue-full', 'The queue is full. Try again shortly.', { headers: { 'Retry-After': '1' } });
    this.#inHand++;
    try {
      return await this.#run(await readJob(), signal);
    } finally {
      this.#inHand--;
    }
  }

  close(): Promise<void> {
    return this.#pool.close();
  }

  async #run(job: Job, signal: AbortSignal): Promise<Converted> {
    const warnings = [...(job.warnings ?? [])];
    const pdf = await this.#pool.htmlToPdf(job.html, {
      ...job.options,
      ...this.#options,
      loadResource: job.uploads && loadFrom(job.uploads),
      onWarning: (warning) => warnings.push(inRequestTerms(warning)),
      signal,
    });
    job.checkWarnings?.(warnings);
    return { pdf, warnings };
  }
}
