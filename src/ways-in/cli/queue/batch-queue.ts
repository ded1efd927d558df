import { setTimeout as sleep } from 'node:timers/promises';
import type { JobsOptions, Queue, Job as QueuedJob } from 'bullmq';
import { reasonOf } from '../../../node/files.js';
import type { Outcome } from '../../../node/pool/tasks.js';
import type { Reporter } from '../reporter.js';
import { type Connection, describeTrouble, isOutOfMemory, QUEUE_NAME } from './connection.js';
import { isSameJob, type StoredJob } from './stored-job.js';
import { Backoff, RepeatFilter } from './trouble.js';

const JOBS_AT_A_TIME = 500;
const POLL_MILLISECONDS = 200;
/** After this many milliseconds with no finished job, the batch looks for the reason. */
const LULL = 2000;
/** How many milliseconds the server may refuse every job before the batch gives up. */
const PATIENCE = 60_000;
const DAY = 24 * 60 * 60;
/** Replies of a server that is starting, failing over or short of disk. */
const PASSING_TROUBLE = /\b(LOADING|BUSY|READONLY|MASTERDOWN|NOREPLICAS|MISCONF)\b/;

/** The batch removes each job once it has read its outcome. These ages clean up after a batch that was stopped. */
const JOB_OPTIONS: JobsOptions = {
  attempts: 3,
  backoff: { type: 'exponential', delay: 1000 },
  removeOnComplete: { age: DAY },
  removeOnFail: { age: DAY },
};

/** What a worker leaves in Redis. Workers of the first release give no `host`. */
export type QueuedOutcome = Outcome & { readonly host?: string };
export type Queued = QueuedJob<StoredJob, QueuedOutcome>;

/** A job is `lost` if it is gone after a break in the connection, as when Redis restarts, and else `removed`. */
export type Ending = Queued | 'lost' | 'removed';

interface Ticket {
  readonly job: StoredJob;
  /** The number of breaks in the connection before the job was sent. */
  breaks: number;
  resolve(ending: Ending): void;
  reject(error: unknown): void;
}

/** The first release let Redis number its jobs. A resumed batch may take those over. */
const NUMBERED = /^\d+$/;

/** One batch's jobs on the queue. It polls for their endings, since events are lost when a connection drops. */
export class BatchQueue {
  readonly #connection: Connection;
  readonly #reporter: Reporter;
  readonly #queue: Queue<StoredJob, QueuedOutcome>;
  readonly #repeats = new RepeatFilter();
  /** Both are by id, with the oldest first. */
  #unsent = new Map<string, Ticket>();
  readonly #sent = new Map<string, Ticket>();
  /** How many jobs may stand in Redis at once. It shrinks when Redis is full. */
  #room = Infinity;
  #breaks = 0;
  #following = false;
  #lastChange = performance.now();

  constructor(connection: Connection, reporter: Reporter) {
    const { bullmq, redis } = connection;
    this.#connection = connection;
    this.#reporter = reporter;
    this.#queue = new bullmq.Queue(QUEUE_NAME, { connection: redis, defaultJobOptions: JOB_OPTIONS });
    // The calls below fail with the same errors.
    this.#queue.on('error', () => {});
    redis.on('reconnecting', () => {
      this.#breaks++;
      this.#say('unreachable', `The queue at ${connection.host} cannot be reached. Trying again.`);
    });
  }

  /** The jobs of any batch that have not finished, by the path of their PDF. */
  async unfinishedJobs(): Promise<Map<string, { id: string; job: StoredJob }>> {
    const ids = await this.#queue.getRanges(['active', 'delayed', 'waiting'], 0, -1);
    const jobs = new Map<string, { id: string; job: StoredJob }>();
    for (let at = 0; at < ids.length; at += JOBS_AT_A_TIME) {
      const some = await Promise.all(ids.slice(at, at + JOBS_AT_A_TIME).map((id) => this.#queue.getJob(id)));
      for (const queued of some) if (queued?.id) jobs.set(queued.data?.output, { id: queued.id, job: queued.data });
    }
    return jobs;
  }

  /** Takes a job off the queue, unless a worker has it. */
  async withdraw(id: string): Promise<boolean> {
    return (await this.#queue.remove(id)) === 1;
  }

  /** Adds the job unless it `isQueued`, and waits for its ending. Rejects if the server has failed for good. */
  follow(id: string, job: StoredJob, isQueued: boolean): Promise<Ending> {
    return new Promise((resolve, reject) => {
      (isQueued ? this.#sent : this.#unsent).set(id, { job, breaks: this.#breaks, resolve, reject });
      if (!this.#following) void this.#followAll();
    });
  }

  async close(): Promise<void> {
    this.#unsent.clear();
    this.#sent.clear();
    await this.#queue.close();
    this.#connection.redis.disconnect();
  }

  async #followAll(): Promise<void> {
    this.#following = true;
    this.#lastChange = performance.now();
    const backoff = new Backoff();
    let refusedSince: number | undefined;
    while (this.#unsent.size + this.#sent.size > 0) {
      try {
        const finished = await this.#poll();
        if (finished > 0) refusedSince = undefined;
        const added = await this.#add();
        if (finished + added > 0) this.#lastChange = performance.now();
        else if (performance.now() - this.#lastChange > LULL) await this.#explainLull();
        refusedSince = undefined;
        backoff.reset();
        if (Math.max(finished, added) < JOBS_AT_A_TIME / 2) await sleep(POLL_MILLISECONDS);
      } catch (error) {
        refusedSince ??= performance.now();
        const mayPass = isOutOfMemory(error) || PASSING_TROUBLE.test(reasonOf(error));
        if (mayPass && performance.now() - refusedSince < PATIENCE) await this.#waitOut(error, backoff);
        else this.#giveUp(error);
      }
    }
    this.#following = false;
  }

  /** Returns the number of jobs that have ended. */
  async #poll(): Promise<number> {
    let ended = 0;
    await eachOf(this.#sent, JOBS_AT_A_TIME, async (id, ticket) => {
      const queued = await this.#queue.getJob(id);
      // Redis gives a number out again after a restart.
      const isOurs = queued !== undefined && (!NUMBERED.test(id) || isSameJob(queued.data, ticket.job));
      if (isOurs && !queued.finishedOn) return;
      if (isOurs) await this.#queue.remove(id);
      this.#sent.delete(id);
      ticket.resolve(isOurs ? queued : ticket.breaks < this.#breaks ? 'lost' : 'removed');
      ended++;
    });
    // The memory may have been freed, so the room grows again, slowly.
    this.#room += Math.ceil(ended / 10);
    return ended;
  }

  /** Returns the number of jobs that were added. Adding an id twice adds it once, so a command may be sent again. */
  async #add(): Promise<number> {
    const count = Math.max(0, Math.min(this.#unsent.size, this.#room - this.#sent.size, JOBS_AT_A_TIME));
    await eachOf(this.#unsent, count, async (id, ticket) => {
      ticket.breaks = this.#breaks;
      await this.#queue.add('convert', ticket.job, { jobId: id });
      if (this.#unsent.delete(id)) this.#sent.set(id, ticket);
    });
    return count;
  }

  async #explainLull(): Promise<void> {
    const { redis, host } = this.#connection;
    this.#lastChange = performance.now();
    // Asks whether the server is full. The key does not exist, so nothing is written, but a full server still throws.
    await redis.set(this.#queue.toKey('has-room'), '', 'XX');
    await this.#dropOrphans();
    // A server may refuse to list its clients.
    const workers = await this.#queue.getWorkers().catch(() => undefined);
    if (workers === undefined || workers.some(({ db }) => db === undefined || Number(db) === redis.options.db)) return;
    const advice = 'The jobs wait until you start one: html2pdf worker --queue URL';
    this.#say('no-worker', `No worker is connected to the queue at ${host}. ${advice}`);
  }

  /** A full server may evict the list of waiting jobs and keep the jobs, which no worker would ever take. */
  async #dropOrphans(): Promise<void> {
    const isOrphan = async (id: string): Promise<boolean> => (await this.#queue.getJobState(id)) === 'unknown';
    const [oldest] = this.#sent.keys();
    if (oldest === undefined || !(await isOrphan(oldest))) return;
    // The next poll finds them gone.
    await eachOf(this.#sent, JOBS_AT_A_TIME, async (id) => {
      if (await isOrphan(id)) await this.withdraw(id);
    });
  }

  async #waitOut(error: unknown, backoff: Backoff): Promise<void> {
    const text = `Waiting for the queue at ${this.#connection.host}: ${describeTrouble(error)}.`;
    this.#say(isOutOfMemory(error) ? 'full' : 'refused', text);
    // If this fails, so does the next poll.
    if (isOutOfMemory(error)) await this.#makeRoom().catch(() => {});
    await backoff.wait();
  }

  /** Workers cannot take jobs from a full server, so it would never drain. The newer half of ours wait here instead. */
  async #makeRoom(): Promise<void> {
    this.#room = Math.max(1, Math.floor(this.#sent.size / 2));
    const newer = new Map([...this.#sent].slice(this.#room));
    const withdrawn = new Map<string, Ticket>();
    try {
      await eachOf(newer, newer.size, async (id, ticket) => {
        if ((await this.#queue.getJob(id))?.processedOn || !(await this.withdraw(id))) return;
        this.#sent.delete(id);
        // BullMQ lets nobody choose a number as an id, so such a job needs a new one.
        if (NUMBERED.test(id)) ticket.resolve('lost');
        else withdrawn.set(id, ticket);
      });
    } finally {
      this.#unsent = new Map([...withdrawn, ...this.#unsent]);
    }
  }

  #giveUp(error: unknown): void {
    for (const tickets of [this.#sent, this.#unsent]) {
      for (const ticket of tickets.values()) ticket.reject(error);
      tickets.clear();
    }
  }

  #say(reason: string, text: string): void {
    if (this.#repeats.isNew(text)) this.#reporter.note(text, { type: 'waiting', reason, message: text });
  }
}

/** Acts on the first `count` tickets at once. It waits for all of them before it throws, so that none is in flight. */
async function eachOf(
  tickets: ReadonlyMap<string, Ticket>,
  count: number,
  act: (id: string, ticket: Ticket) => Promise<void>,
): Promise<void> {
  const results = await Promise.allSettled([...tickets].slice(0, count).map(([id, ticket]) => act(id, ticket)));
  for (const result of results) if (result.status === 'rejected') throw result.reason;
}
