import type { Redis } from 'ioredis';
import { ScampiError } from '../../core/diagnostics.js';
import { errorCode, reasonOf } from '../../node/files.js';
import { UsageError } from '../call.js';

/** Part of the stored format: workers of every release look for jobs under this name. */
export const QUEUE_NAME = 'scampi-pdf';

export interface Connection {
  readonly bullmq: typeof import('bullmq');
  readonly redis: Redis;
  /** An error that names the server, without its password. */
  failure(cause: unknown): ScampiError;
}

/** A server that is not there at the start is an error. Later, a command is tried `retries` times, or for ever. */
export async function connect(url: string, retries: number | null): Promise<Connection> {
  const { protocol, host } = URL.canParse(url) ? new URL(url) : { protocol: '', host: '' };
  if (!/^rediss?:$/.test(protocol) || host === '')
    throw new UsageError('--queue must be a URL such as redis://host:6379.');
  const failure = (cause: unknown): ScampiError =>
    new ScampiError('queue-error', `The queue at ${host} failed: ${reasonOf(cause)}.`, { cause });

  const [bullmq, { Redis }] = await Promise.all([import('bullmq'), import('ioredis')]).catch(explainMissing);
  const redis = new Redis(url, { lazyConnect: true, maxRetriesPerRequest: retries });
  let firstError: unknown;
  redis.on('error', (error) => {
    firstError ??= error;
  });
  try {
    await redis.connect();
    await redis.ping();
  } catch (error) {
    redis.disconnect();
    throw failure(firstError ?? error);
  }
  return { bullmq, redis, failure };
}

function explainMissing(cause: unknown): never {
  if (!errorCode(cause)?.endsWith('MODULE_NOT_FOUND')) throw cause;
  throw new ScampiError('queue-error', '--queue needs two more packages. Run: npm install bullmq ioredis', { cause });
}
