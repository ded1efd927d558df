import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { onTestFinished } from 'vitest';
import { startRedis } from '../../scripts/queue/redis-server.mjs';

export const patience = { timeout: 60_000 };

/** A server that only this test uses, so that it may be filled, killed or set up oddly. */
export async function ownServer(settings?: (port: number) => unknown[]) {
  const server = await startRedis(settings);
  onTestFinished(server.remove);
  return server;
}

/** Such a server, a look into it, and the words that start a batch and a worker on it. */
export async function ownRedis() {
  const server = await ownServer();
  const redis = new Redis(server.url).on('error', () => {});
  const queue = new Queue('scampi-pdf', { connection: redis, skipMetasUpdate: true }).on('error', () => {});
  onTestFinished(async () => {
    await queue.close();
    redis.disconnect();
  });
  return { server, redis, queue, ...commandsFor(server.url) };
}

export function commandsFor(url: string) {
  return {
    BATCH: ['batch', 'in.html', '--data', 'a.csv', '--out', 'out/{{id}}.pdf', '--queue', url],
    WORKER: ['worker', '--queue', url, '--threads', '1'],
  };
}
