import { setTimeout as sleep } from 'node:timers/promises';
import type { JobsOptions, Job as QueuedJob } from 'bullmq';
import type { Outcome } from '../../node/pool/tasks.js';
import type { Job, Runner } from '../batch/job.js';
import { connect, QUEUE_NAME } from './connection.js';

/** Jobs of one batch that stand in the queue at once, which bounds what Redis must hold. */
const CAPACITY = 10_000;
const JOBS_FOR_EACH_POLL = 500;
const POLL_MILLISECONDS = 200;
const DAY = 24 * 60 * 60;

/** The batch removes each job once it has read its outcome. These ages clean up after a batch that was stopped. */
const JOB_OPTIONS: JobsOptions = {
  attempts: 3,
  backoff: { type: 'exponential', delay: 1000 },
  removeOnComplete: { age: DAY },
  removeOnFail: { age: DAY },
};

/** Adds jobs to the queue and polls for their outcomes. Events would be lost when a connection drops. */
export async function queueRunner(url: string): Promise<Runner> {
  const { bullmq, redis, failure } = await connect(url, 20);
  const queue = new bullmq.Queue<Job, Outcome>(QUEUE_NAME, { connection: redis, defaultJobOptions: JOB_OPTIONS });
  // The calls below fail with the same errors.
  queue.on('error', () => {});
  const unfinished = new Map<string, (outcome: Outcome | Promise<never>) => void>();
  let following = false;

  async function settleIfFinished(id: string): Promise<boolean> {
    const queued = await queue.getJob(id);
    if (queued && !queued.finishedOn) return false;
    await queue.remove(id);
    unfinished.get(id)?.(outcomeOf(queued));
    return unfinished.delete(id);
  }

  async function follow(): Promise<void> {
    following = true;
    try {
      while (unfinished.size > 0) {
        const oldest = [...unfinished.keys()].slice(0, JOBS_FOR_EACH_POLL);
        const settled = (await Promise.all(oldest.map(settleIfFinished))).filter(Boolean);
        if (settled.length < oldest.length / 2) await sleep(POLL_MILLISECONDS);
      }
    } catch (error) {
      for (const settle of unfinished.values()) settle(Promise.reject(failure(error)));
      unfinished.clear();
    }
    following = false;
  }

  return {
    capacity: CAPACITY,
    async run(job) {
      const { id } = await queue.add('convert', job).catch((error) => Promise.reject(failure(error)));
      return new Promise((settle) => {
        unfinished.set(String(id), settle);
        if (!following) void follow();
      });
    },
    async close() {
      unfinished.clear();
      await queue.close();
      redis.disconnect();
    },
  };
}

function outcomeOf(queued: QueuedJob<Job, Outcome> | undefined): Outcome {
  if (queued?.returnvalue) return queued.returnvalue;
  // BullMQ keeps only the message of a failure, so the worker leaves the rest as the job's progress.
  if (typeof queued?.progress === 'object') return queued.progress as Outcome;
  const message = queued ? `The job failed: ${queued.failedReason}.` : 'The job was removed from the queue.';
  return { warnings: [], failure: { code: 'queue-error', message } };
}
