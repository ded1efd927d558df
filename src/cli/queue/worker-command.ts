import { rm } from 'node:fs/promises';
import type { Job as QueuedJob } from 'bullmq';
import type { ErrorCode } from '../../core/diagnostics.js';
import type { Outcome } from '../../node/pool/tasks.js';
import { Threads } from '../../node/pool/threads.js';
import { temporaryPath } from '../../node/write-whole.js';
import { JOB_VERSION, type Job, taskFor } from '../batch/job.js';
import { type Call, UsageError } from '../call.js';
import type { Reporter } from '../reporter.js';
import { connect, QUEUE_NAME } from './connection.js';

/** Failures that are worth retrying, since another attempt or another machine may succeed. */
const WORTH_A_RETRY = new Set<ErrorCode>(['file-error', 'timeout', 'worker-failed', 'queue-error', 'missing-fonts']);

/** Conversions run on other threads, so a living worker always renews its locks, and they can be short. */
const LOCKS = { lockDuration: 10_000, stalledInterval: 5000, maxStalledCount: 3 };

export async function workerCommand(call: Call, reporter: Reporter): Promise<number> {
  if (call.queue === undefined || call.files.length > 0)
    throw new UsageError('A worker takes --queue URL, and no files.');
  const { bullmq, redis, failure: queueFailure } = await connect(call.queue, null);
  const threads = new Threads(call.threads);

  async function work(queued: QueuedJob<Job, Outcome>): Promise<Outcome> {
    const outcome = await attempt(queued, threads);
    const { failure } = outcome;
    if (failure === undefined) return outcome;
    reporter.error(failure, { record: `job ${queued.id}`, input: queued.data.input });
    await queued.updateProgress(outcome);
    throw WORTH_A_RETRY.has(failure.code) ? new Error(failure.message) : new bullmq.UnrecoverableError(failure.message);
  }

  const worker = new bullmq.Worker(QUEUE_NAME, work, { connection: redis, concurrency: threads.size, ...LOCKS });
  worker.on('error', (error) => reporter.error(queueFailure(error)));
  const stopped = untilSignal();
  reporter.note(`Waiting for jobs, ${threads.size} at a time.`, { type: 'ready', threads: threads.size });
  await stopped;
  // This finishes the running jobs, unless the server is gone and cannot take their results.
  await worker.close(redis.status !== 'ready');
  await threads.close();
  redis.disconnect();
  return 0;
}

/** A second signal finds no listener, and ends the process at once. */
function untilSignal(): Promise<void> {
  return new Promise((resolve) => {
    const stop = (): void => {
      process.off('SIGINT', stop).off('SIGTERM', stop);
      resolve();
    };
    process.on('SIGINT', stop).on('SIGTERM', stop);
  });
}

async function attempt(
  { data: job, id, timestamp, attemptsStarted }: QueuedJob<Job>,
  threads: Threads,
): Promise<Outcome> {
  if (job.version !== JOB_VERSION) {
    const message = `The job has version ${job.version}, and this worker reads version ${JOB_VERSION}. Upgrade it.`;
    return { warnings: [], failure: { code: 'queue-error', message } };
  }
  const tag = (number: number): string => `${timestamp}-${id}-${number}`;
  // A worker that was killed while it wrote has left its temporary file. If that cannot go, the write will say why.
  for (let earlier = 1; earlier < attemptsStarted; earlier++) {
    await rm(temporaryPath(job.output, tag(earlier)), { force: true }).catch(() => {});
  }
  return threads.run(taskFor(job, tag(attemptsStarted)));
}
