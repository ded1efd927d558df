import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { settingsFrom } from '../../../convert/options/settings.js';
import { fileError } from '../../../node/files.js';
import { nodeOutside } from '../../../node/outside.js';
import { Threads } from '../../../node/pool/threads.js';
import type { Call } from '../call.js';
import { identityOf, isNamedAsPng, misleadingEnding } from '../paths.js';
import { Reporter } from '../reporter.js';
import { type Entry, entriesOf } from './entries.js';
import { type Job, type Runner, taskFor } from './job.js';
import { Leftovers, newJobId } from './leftovers.js';
import { isFinished, Outputs } from './outputs.js';
import { Progress } from './progress.js';

export async function batchCommand(call: Call, reporter: Reporter): Promise<number> {
  const settings = settingsFrom(call.options);
  // A wrong folder or a missing file is one error, not a failure for each record.
  nodeOutside(settings);
  for (const path of call.inputs) checkExists(path);
  if (call.data !== undefined) checkEnding(call.out ?? '', reporter);
  const entries = entriesOf(call, reporter);
  const runner = call.queue
    ? await (await import('../queue/queue-runner.js')).queueRunner(call.queue, call, reporter)
    : localRunner(call);
  const progress = new Progress(reporter, { baseDir: settings.baseDir, bandFiles: call.bandFiles });
  if (Array.isArray(entries)) progress.total = entries.length;
  else if (process.stderr.isTTY && identityOf(call.data ?? '')) void countRecords(call, progress);
  try {
    await runAll(entries, call, runner, progress);
  } finally {
    reporter.status('');
    await runner.close();
  }
  return progress.finish() > 0 ? 1 : 0;
}

function checkEnding(pattern: string, reporter: Reporter): void {
  const ending = misleadingEnding(pattern);
  const hint = isNamedAsPng(pattern) ? 'For pictures, convert one document at a time.' : undefined;
  if (ending)
    reporter.warning({ code: 'output', message: `A batch writes only PDFs, but --out ends in ${ending}.`, hint });
}

function checkExists(path: string): void {
  try {
    statSync(path);
  } catch (error) {
    throw fileError('read', path, error);
  }
}

function localRunner(call: Call): Runner {
  const threads = new Threads(call.threads);
  return {
    // Extra jobs are queued, so that no thread waits while the next record is read.
    capacity: 4 * threads.size,
    run: (job) => threads.run(taskFor(job, { tag: newJobId(job.output) })),
    close: () => threads.close(),
  };
}

/** Counts the records in a second pass, while the batch runs, so that the progress bar knows its total. */
async function countRecords(call: Call, progress: Progress): Promise<void> {
  let total = 0;
  try {
    for await (const _ of entriesOf(call, new Reporter({ quiet: true, json: false }))) total++;
    progress.total = total;
  } catch {
    // The pass that converts the records reports the same error.
  }
}

async function runAll(
  entries: Entry[] | AsyncIterable<Entry>,
  call: Call,
  runner: Runner,
  progress: Progress,
): Promise<void> {
  const outputs = new Outputs([...call.files, ...call.inputs, call.data ?? '']);
  // A killed worker or an earlier run may have left temporary files. This batch's own threads leave none.
  const leftovers = call.queue || call.resume ? new Leftovers() : undefined;
  const folder = process.cwd();
  const breakdowns: unknown[] = [];
  let running = 0;
  let wake = (): void => {};
  const untilAtMost = async (jobs: number): Promise<void> => {
    while (running > jobs && breakdowns.length === 0)
      await new Promise<void>((resume) => {
        wake = resume;
      });
    if (breakdowns.length > 0) throw breakdowns[0];
  };
  const isDone = async (output: string): Promise<boolean> =>
    !(await runner.isUnfinished?.(resolve(output))) && isFinished(output);
  const start = async (entry: Exclude<Entry, { failure: unknown }>): Promise<void> => {
    const options = { ...call.options, data: entry.data };
    const job: Job = {
      input: resolve(entry.input),
      output: resolve(entry.output),
      folder,
      options,
      bandFiles: call.bandFiles,
    };
    running++;
    await runner.run(job).then(
      (outcome) => progress.record(outcome, entry),
      (error) => breakdowns.push(error),
    );
    running--;
    wake();
  };

  for await (const entry of entries) {
    const failure = 'failure' in entry ? entry.failure : outputs.claim(entry.output, entry.record ?? entry.input);
    if (!failure && 'output' in entry) leftovers?.expect(entry.output);
    if (failure || 'failure' in entry)
      progress.record({ warnings: [], failure }, entry.record ? { record: entry.record } : entry);
    else if (call.resume && (await isDone(entry.output))) progress.skip();
    else void start(entry);
    await untilAtMost(runner.capacity - 1);
  }
  await untilAtMost(0);
  leftovers?.remove();
}
