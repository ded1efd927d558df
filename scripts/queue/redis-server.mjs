// A redis-server for a test, on a free loopback port, with a folder of its own.
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

/** `settings` gives further arguments, for the port that was found. */
export async function startRedis(settings = (_port) => []) {
  const [port, password, folder] = [await freePort(), randomUUID(), mkdtempSync(join(tmpdir(), 'scampi-redis-'))];
  const place = ['--bind', '127.0.0.1', '--port', port, '--requirepass', password, '--dir', folder, '--save', ''];
  let child;

  function start() {
    child = spawn('redis-server', [...place, ...settings(port)].map(String), { stdio: ['ignore', 'pipe', 'inherit'] });
    return new Promise((resolve, reject) => {
      let log = '';
      child.stdout.on('data', (text) => {
        log += text;
        if (/Ready to accept connections/i.test(log)) resolve();
      });
      child.on('error', (cause) => reject(new Error('These tests need redis-server on the PATH.', { cause })));
      child.on('exit', () => reject(new Error(`redis-server did not start:\n${log}`)));
    });
  }

  /** Ends it as a crash would. With `empty`, what it has saved is lost too. */
  async function kill({ empty = false } = {}) {
    if (child.kill('SIGKILL')) await once(child, 'exit');
    if (empty) for (const name of readdirSync(folder)) rmSync(join(folder, name), { recursive: true });
  }

  function remove() {
    process.off('exit', remove);
    child.kill('SIGKILL');
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }

  process.on('exit', remove);
  await start();
  return { url: `redis://:${password}@127.0.0.1:${port}`, port, start, kill, remove };
}
