// Runs test/queue/ against a redis-server of its own, on a free loopback port. Arguments go to vitest.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { startRedis } from './queue/redis-server.mjs';

for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));
const redis = await startRedis();

const vitest = spawn(
  process.execPath,
  ['node_modules/vitest/vitest.mjs', 'run', '--config', 'test/queue/vitest.config.ts', ...process.argv.slice(2)],
  { stdio: 'inherit', env: { ...process.env, TEST_QUEUE_URL: redis.url } },
);
const [status] = await once(vitest, 'exit');
process.exit(status ?? 1);
