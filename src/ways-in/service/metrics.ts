// https://prometheus.io/docs/instrumenting/exposition_formats/#text-based-format
// prom-client and its dependencies would be larger than the rest of the service.
import type { Converter } from './converter.js';

const BUCKET_SECONDS = [0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, Infinity];

export const METRICS_TYPE = 'text/plain; version=0.0.4; charset=utf-8';

/** What is counted of one request. It holds no text from the client, so the labels are few and need no escapes. */
export interface Measure {
  readonly route: string;
  readonly status: number;
  readonly error?: string;
  readonly seconds: number;
  /** The codes of its warnings, if it gave a PDF. */
  readonly warnings?: readonly string[];
}

/** The values of one metric, by what follows its name: a suffix, labels or nothing. */
type Samples = Map<string, number>;

export class Metrics {
  readonly #requests: Samples = new Map();
  readonly #errors: Samples = new Map();
  readonly #warnings: Samples = new Map();
  readonly #durations: Samples = new Map(
    [...BUCKET_SECONDS.map(bucket), '_sum', '_count'].map((sample) => [sample, 0]),
  );

  count({ route, status, error, seconds, warnings }: Measure): void {
    add(this.#requests, `{route="${route}",status="${status}"}`);
    if (error) add(this.#errors, `{code="${error}"}`);
    if (!warnings) return;
    for (const code of warnings) add(this.#warnings, `{code="${code}"}`);
    for (const bound of BUCKET_SECONDS) if (seconds <= bound) add(this.#durations, bucket(bound));
    add(this.#durations, '_sum', seconds);
    add(this.#durations, '_count');
  }

  text({ inHand, places, threads }: Converter): string {
    const { user, system } = process.cpuUsage();
    return [
      metric('scampi_requests_total', 'counter', 'Requests answered.', this.#requests),
      metric('scampi_errors_total', 'counter', 'Requests refused or failed.', this.#errors),
      metric('scampi_warnings_total', 'counter', 'Warnings that came with PDFs.', this.#warnings),
      metric('scampi_pdf_duration_seconds', 'histogram', 'Time from a request to its PDF.', this.#durations),
      metric('scampi_jobs', 'gauge', 'Requests being read, waiting or being converted.', inHand),
      metric('scampi_jobs_limit', 'gauge', 'Jobs at which the queue is full.', places),
      metric('scampi_threads', 'gauge', 'Threads that convert.', threads),
      metric('process_resident_memory_bytes', 'gauge', 'Resident memory.', process.memoryUsage.rss()),
      metric('process_cpu_seconds_total', 'counter', 'User and system processor time.', (user + system) / 1e6),
    ].join('');
  }
}

function bucket(bound: number): string {
  return `_bucket{le="${bound === Infinity ? '+Inf' : bound}"}`;
}

function add(samples: Samples, sample: string, amount = 1): void {
  samples.set(sample, (samples.get(sample) ?? 0) + amount);
}

function metric(name: string, type: string, help: string, values: Samples | number): string {
  const samples = typeof values === 'number' ? [['', values]] : [...values];
  const lines = samples.map(([sample, value]) => `${name}${sample} ${value}\n`);
  return `# HELP ${name} ${help}\n# TYPE ${name} ${type}\n${lines.join('')}`;
}
