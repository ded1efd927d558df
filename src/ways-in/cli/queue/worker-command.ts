import { hostname } from 'node:os';
import type { ErrorCode } from '../../../core/diagnostics.js';
import { failureOf, type Outcome } from '../../../node/pool/tasks.js';
import { Threads } from '../../../node/pool/threads.js';
import { removeTemporary } from '../../../node/write-whole.js';
import { taskFor } from '../batch/job.js';
import { type Call, UsageError } from '../call.js';
import type { Reporter } from '../reporter.js';
import { untilSignal } from '../until-signal.js';
import { checkCode } from './allowed-code.js';
import type { Queued, QueuedOutcome } from './batch-queue.js';
import { connect, QUEUE_NAME } from './connection.js';
import { openJob, type StoredJob } from './stored-job.js';
import { Backoff, RepeatFilter } from './trouble.js';

/** Failures that are worth retrying, since another attempt or another machine may succeed. */
const WORTH_A_RETRY = new Set<ErrorCode>([
  'file-error',
  'timeout',
  'worker-failed',
  'queue-error',
  'missing-fonts',
  'signing-failed',
]);

/** Conversions run on other threads, so a living worker always renews its locks, and they can be short. */
const LOCKS = { lockDuration: 10_000, stalledInterval: 5000, maxStalledCount: 3 };

export async function workerCommand(call: Call, reporter: Reporter): Promise<number> {
  if (call.queue === undefined || call.files.length > 0)
    throw new UsageError('A worker takes --queue URL, and no files.');
  const { bullmq, redis, failure: queueFailure } = await connect(call.queue, null);
  const threads = new Threads(call.threads);
  const [backoff, repeats] = [new Backoff(), new RepeatFilter()];

  async function work(queued: Queued): Promise<QueuedOutcome> {
    const outcome = { ...(await runJob(queued, threads, call)), host: hostname() };
    const { failure } = outcome;
    if (failure === undefined) return outcome;
    reporter.error(failure, { record: `job ${queued.id}`, input: queued.data?.input });
    // Without it the batch still gets the message.
    await queued.updateProgress(outcome).catch(() => {});
    throw WORTH_A_RETRY.has(failure.code) ? new Error(failure.message) : new bullmq.UnrecoverableError(failure.message);
  }

  /** BullMQ asks for a job again at once when the server refuses, as a full one does. */
  class PatientWorker extends bullmq.Worker<StoredJob, QueuedOutcome> {
    protected override async moveToActive(token: string, name?: string): Promise<Queued> {
      try {
        const queued = await super.moveToActive(token, name);
        backoff.reset();
        return queued;
      } catch (error) {
        await backoff.wait();
        throw error;
      }
    }
  }

  const settings = { connection: redis, concurrency: threads.size, runRetryDelay: 1000, ...LOCKS };
  const worker = new PatientWorker(QUEUE_NAME, work, settings);
  worker.on('error', (error) => {
    const failure = queueFailure(error);
    if (repeats.isNew(failure.message)) reporter.error(failure, { hint: 'The worker keeps trying.' });
  });
  const stopped = untilSignal();
  reporter.note(`Waiting for jobs, ${threads.size} at a time.`, { type: 'ready', threads: threads.size });
  await stopped;
  // This finishes the running jobs, unless the server is gone and cannot take their results.
  await worker.close(redis.status !== 'ready');
  await threads.close();
  redis.disconnect();
  return 0;
}

async function runJob(
  { data, id, timestamp, attemptsStarted }: Queued,
  threads: Threads,
  call: Call,
): Promise<Outcome> {
  try {
    const job = openJob(data);
    checkCode(job, call);
    const tag = (number: number): string => `${timestamp}-${id}-${number}`;
    // A worker that was killed while it wrote has left its temporary file. That may have this attempt's own number,
    // if Redis has since gone back to a snapshot.
    for (let number = 1; number <= attemptsStarted; number++) removeTemporary(job.output, tag(number));
    return await threads.run(taskFor(job, { tag: tag(attemptsStarted), wantsDigest: true }));
  } catch (error) {
    return { warnings: [], failure: failureOf(error) };
  }
}
