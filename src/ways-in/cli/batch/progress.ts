import { dirname } from 'node:path';
import { BoundedCache } from '../../../core/bounded-cache.js';
import type { Outcome } from '../../../node/pool/tasks.js';
import type { Context, Reporter } from '../reporter.js';

const BAR_WIDTH = 24;
const REDRAW_MILLISECONDS = 100;

/** Counts a batch's documents, reports on each, and keeps the progress bar. */
export class Progress {
  /** Unknown until the records have been counted. */
  total: number | undefined;
  readonly #counts = { written: 0, skipped: 0, failed: 0 };
  readonly #reporter: Reporter;
  /** The context that all of the batch's reports share. */
  readonly #context: Context;
  readonly #shown = new BoundedCache<string, true>(10_000);
  readonly #start = Date.now();
  readonly #timer = setInterval(() => this.#draw(), REDRAW_MILLISECONDS).unref();
  #repeats = 0;

  constructor(reporter: Reporter, context: Context) {
    this.#reporter = reporter;
    this.#context = context;
  }

  skip(): void {
    this.#counts.skipped++;
  }

  record({ warnings, notes = [], failure }: Outcome, { input, record }: Context): void {
    const context = { ...this.#context, input, record, baseDir: this.#context.baseDir ?? (input && dirname(input)) };
    for (const warning of warnings) {
      // A fault of the template would otherwise be told once for each record.
      const key = `${input} ${warning.message}`;
      if (this.#shown.get(key) && !this.#reporter.json) this.#repeats++;
      else this.#reporter.warning(warning, context);
      this.#shown.set(key, true);
    }
    for (const note of notes) {
      // Its words may differ from record to record, while its cause in the template is the same.
      const key = `${input} ${note.code} ${note.line === undefined ? note.message : `${note.file}:${note.line}:${note.column}`}`;
      if (!this.#shown.get(key) || this.#reporter.json) this.#reporter.pageNote(note, context);
      this.#shown.set(key, true);
    }
    if (failure) this.#reporter.error(failure, context);
    this.#counts[failure ? 'failed' : 'written']++;
  }

  /** Prints the summary, and returns the number of documents that failed. */
  finish(): number {
    clearInterval(this.#timer);
    this.#reporter.status('');
    const { written, skipped, failed } = this.#counts;
    const seconds = (Date.now() - this.#start) / 1000;
    const parts = [`${written} written in ${seconds.toFixed(1)} s`];
    if (skipped > 0) parts.push(`${skipped} already there`);
    if (failed > 0) parts.push(`${failed} failed`);
    if (this.#repeats > 0) parts.push(`${this.#repeats} repeated warnings not shown`);
    this.#reporter.note(`${parts.join(', ')}.`, { type: 'summary', ...this.#counts, seconds });
    return failed;
  }

  #draw(): void {
    const { written, skipped, failed } = this.#counts;
    const done = written + skipped + failed;
    const rate = `${Math.round((1000 * written) / (Date.now() - this.#start))}/s${failed ? `, ${failed} failed` : ''}`;
    if (!this.total) {
      this.#reporter.status(`${done} done, ${rate}`);
      return;
    }
    const bar = '█'.repeat(Math.floor(BAR_WIDTH * Math.min(1, done / this.total))).padEnd(BAR_WIDTH, '░');
    this.#reporter.status(`${bar} ${done} of ${this.total}, ${rate}`);
  }
}
