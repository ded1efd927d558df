// Runs test/queue/ against a redis-server of its own, on a free loopback port. Arguments go to vitest.
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

const [port, password] = [await freePort(), randomUUID()];
const settings = ['--bind', '127.0.0.1', '--port', String(port), '--requirepass', password, '--save', ''];
const redis = spawn('redis-server', settings, { stdio: ['ignore', 'pipe', 'inherit'] });
process.on('exit', () => redis.kill());
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

await new Promise((resolve, reject) => {
  let log = '';
  redis.stdout.on('data', (text) => {
    log += text;
    if (/Ready to accept connections/i.test(log)) resolve();
  });
  redis.on('error', (cause) => reject(new Error('These tests need redis-server on the PATH.', { cause })));
  redis.on('exit', () => reject(new Error(`redis-server did not start:\n${log}`)));
});

const vitest = spawn(
  process.execPath,
  ['node_modules/vitest/vitest.mjs', 'run', '--config', 'test/queue/vitest.config.ts', ...process.argv.slice(2)],
  { stdio: 'inherit', env: { ...process.env, TEST_QUEUE_URL: `redis://:${password}@127.0.0.1:${port}` } },
);
const [status] = await once(vitest, 'exit');
process.exit(status ?? 1);
