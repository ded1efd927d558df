import type { Outcome } from '../../../node/pool/tasks.js';
import type { Job, Runner } from '../batch/job.js';
import { newJobId } from '../batch/leftovers.js';
import type { Call } from '../call.js';
import type { Reporter } from '../reporter.js';
import { BatchQueue, type Queued, type QueuedOutcome } from './batch-queue.js';
import { connect } from './connection.js';
import { Delivery } from './delivery.js';
import { checkSecretsCanBeFound, checkSigningIsSecret, isSameJob, type StoredJob, storeJob } from './stored-job.js';

/** Jobs of one batch that stand in the queue at once, which bounds what Redis must hold. */
const CAPACITY = 10_000;
/** With ioredis's pauses between them, these last a little over a minute. */
const RECONNECTIONS = 20;

/** A runner that hands the jobs to workers, and checks that each PDF has arrived. */
export async function queueRunner(url: string, call: Call, reporter: Reporter): Promise<Runner> {
  const { secrets, resume } = call;
  checkSigningIsSecret(call);
  checkSecretsCanBeFound(secrets);
  const connection = await connect(url, RECONNECTIONS);
  const queue = new BatchQueue(connection, reporter);
  const fail = (error: unknown): Promise<never> => Promise.reject(connection.failure(error));
  let listing: ReturnType<BatchQueue['unfinishedJobs']> | undefined;
  const unfinished = (): NonNullable<typeof listing> => {
    listing ??= queue.unfinishedJobs();
    return listing;
  };

  /** The id of the same job, if a stopped batch left it. A different job for the same file would overwrite ours. */
  async function takeOver(job: StoredJob): Promise<string | undefined> {
    const earlier = (await unfinished()).get(job.output);
    if (earlier === undefined || isSameJob(earlier.job, job)) return earlier?.id;
    await queue.withdraw(earlier.id);
    return undefined;
  }

  async function run(job: Job): Promise<Outcome> {
    const stored = storeJob(job, secrets);
    let delivery = new Delivery(job.output);
    let earlierId = resume ? await takeOver(stored) : undefined;
    for (let isRepeat = false; ; earlierId = undefined) {
      // Redis counts from 1 again when it restarts empty, so its own ids could name another batch's jobs.
      const id = earlierId ?? newJobId(job.output);
      const ending = await queue.follow(id, stored, earlierId !== undefined);
      if (ending === 'lost') continue;
      const outcome = ending === 'removed' ? failed('The job was removed from the queue.') : outcomeOf(ending);
      if (ending !== 'removed' && (outcome.failure || (await delivery.arrives(outcome.digest)))) return outcome;
      // Somebody else wrote the file: a worker that was given up for dead, or one for a second run of this batch.
      // Or the job was not our own. Nothing proves that the file is right, so it is made once more.
      if (isRepeat || !(delivery.isReplaced || earlierId))
        return outcome.failure ? outcome : { ...outcome, failure: notArrived(job.output, outcome).failure };
      isRepeat = true;
      delivery = new Delivery(job.output);
    }
  }

  return {
    capacity: CAPACITY,
    run: (job) => run(job).catch(fail),
    isUnfinished: (output) => unfinished().then((jobs) => jobs.has(output), fail),
    close: () => queue.close(),
  };
}

function outcomeOf(queued: Queued): QueuedOutcome {
  if (queued.returnvalue) return { ...queued.returnvalue, warnings: queued.returnvalue.warnings ?? [] };
  // BullMQ keeps only the message of a failure, so the worker leaves the rest as the job's progress.
  const left = queued.progress as Partial<QueuedOutcome> | undefined;
  return left?.failure ? { warnings: [], ...left } : failed(`The job failed: ${queued.failedReason ?? 'no result'}`);
}

function notArrived(output: string, { host }: QueuedOutcome): Outcome {
  const worker = host === undefined ? 'A worker' : `The worker on ${host}`;
  const advice = 'The batch and its workers must share the output folder.';
  return failed(`${worker} wrote ${output}, but that file is not there, or is another one. ${advice}`);
}

function failed(message: string): QueuedOutcome {
  return { warnings: [], failure: { code: 'queue-error', message: message.replace(/\.?$/, '.') } };
}
