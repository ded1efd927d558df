import { isIP } from 'node:net';
import type { Redis } from 'ioredis';
import { ScampiError } from '../../../core/diagnostics.js';
import { errorCode, reasonOf } from '../../../node/files.js';
import { UsageError } from '../call.js';

/** Part of the stored format: workers of every release look for jobs under this name. */
export const QUEUE_NAME = 'scampi-pdf';

const GREETING_MILLISECONDS = 15_000;
/** BullMQ needs a hash tag in its keys there, and workers of earlier releases would not find such keys. */
const NO_CLUSTER = 'it is a Redis Cluster, which Scampi cannot use. Name a server that is not in cluster mode';

export interface Connection {
  readonly bullmq: typeof import('bullmq');
  readonly redis: Redis;
  /** The server's name and port, without its password. */
  readonly host: string;
  /** An error that names the server. */
  failure(cause: unknown): ScampiError;
}

/** A server that is not there at the start is an error. Later, a command is tried `retries` times, or for ever. */
export async function connect(written: string, retries: number | null): Promise<Connection> {
  const { href, protocol, host, hostname } = readUrl(written);
  const failure = (cause: unknown): ScampiError =>
    new ScampiError('queue-error', `The queue at ${host} failed: ${describeTrouble(cause)}.`, { cause });

  const [bullmq, { Redis }] = await Promise.all([import('bullmq'), import('ioredis')]).catch(explainMissing);
  // Hosted servers share an address, and tell their customers apart by the name in the handshake.
  const tls = { servername: isIP(hostname.replace(/^\[|\]$/g, '')) ? undefined : hostname };
  const redis = new Redis(href, {
    lazyConnect: true,
    maxRetriesPerRequest: retries,
    ...(protocol === 'rediss:' && { tls }),
  });
  let firstError: unknown;
  redis.on('error', (error) => {
    firstError ??= error;
  });
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise((resolve, reject) => {
      timer = setTimeout(() => reject(new Error('it does not answer')), GREETING_MILLISECONDS);
      const greeted = redis.connect().then(() => redis.ping());
      greeted.then(() => checkServer(redis).then(resolve, reject)).catch((error) => reject(firstError ?? error));
    });
  } catch (error) {
    redis.disconnect();
    throw failure(error);
  } finally {
    clearTimeout(timer);
  }
  return { bullmq, redis, host, failure };
}

/** ioredis reads a URL more loosely: it takes `REDISS:` for plain text, and `/jobs` for database 0. */
function readUrl(written: string): URL {
  const url = URL.canParse(written) ? new URL(written) : undefined;
  if (!url || !/^rediss?:$/.test(url.protocol) || url.host === '')
    throw new UsageError('--queue must be a URL such as redis://host:6379.');
  if (!/^(\/\d+)?\/?$/.test(url.pathname) || !/^\d*$/.test(url.searchParams.get('db') ?? ''))
    throw new UsageError('The database in --queue must be a number, as in redis://host:6379/2.');
  try {
    decodeURIComponent(`${url.username}:${url.password}`);
  } catch {
    throw new UsageError('In the password of --queue, write % as %25.');
  }
  return url;
}

async function checkServer(redis: Redis): Promise<void> {
  if (/^cluster_enabled:1/m.test(await redis.info())) throw new Error(NO_CLUSTER);
  const { db } = redis.options;
  if (!db) return;
  // Where this fails while ioredis connects, it goes on in database 0.
  await redis.select(db).catch((cause) => {
    throw new Error(`it refuses database ${db} (${reasonOf(cause)})`, { cause });
  });
}

export function isOutOfMemory(error: unknown): boolean {
  return /\bOOM command not allowed/.test(reasonOf(error));
}

/** Why the server failed, in plain words and without the name of BullMQ's script. */
export function describeTrouble(error: unknown): string {
  const reason = reasonOf(error);
  if (isOutOfMemory(error)) return 'it is out of memory (OOM). Raise its maxmemory, or free some';
  if (/\bCROSSSLOT\b/.test(reason)) return NO_CLUSTER;
  if ((error as Error | undefined)?.name === 'MaxRetriesPerRequestError') return 'it cannot be reached';
  return reason.replace(/\.? script: \w+, on @user_script.*/s, '');
}

function explainMissing(cause: unknown): never {
  if (!errorCode(cause)?.endsWith('MODULE_NOT_FOUND')) throw cause;
  throw new ScampiError('queue-error', '--queue needs two more packages. Run: npm install bullmq ioredis', { cause });
}
