import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, expect, test, vi } from 'vitest';
import { freePort } from '../../scripts/queue/redis-server.mjs';
import { textAt, useBuild } from '../support/built.js';
import { folderWith } from '../support/sandbox.js';
import { commandsFor, ownRedis, ownServer, patience } from './own-redis.js';

const { start, html2pdf } = useBuild();
const ONE = { 'in.html': 'Tea', 'a.csv': 'id\n1' };
afterEach(() => vi.unstubAllEnvs());

test('REDISS:// is TLS in any letter case, and the certificate is checked', async () => {
  const folder = folderWith(ONE);
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key.pem -out cert.pem';
  const subject = '-subj /CN=test -addext subjectAltName=IP:127.0.0.1';
  execFileSync('openssl', `${request} ${subject}`.split(' '), { cwd: folder, stdio: 'ignore' });
  const keys = ['--tls-cert-file', join(folder, 'cert.pem'), '--tls-key-file', join(folder, 'key.pem')];
  const { url } = await ownServer((port) => ['--port', 0, '--tls-port', port, '--tls-auth-clients', 'no', ...keys]);
  const { BATCH, WORKER } = commandsFor(url.replace('redis:', 'REDISS:'));
  expect(await html2pdf(folder, BATCH)).toMatchObject({ status: 1, stderr: expect.stringContaining('certificate') });

  vi.stubEnv('NODE_EXTRA_CA_CERTS', join(folder, 'cert.pem'));
  start(folder, WORKER);
  expect((await html2pdf(folder, BATCH)).status).toBe(0);
  expect(await textAt(folder, 'out/1.pdf')).toBe('Tea');
});

test('a database that the server lacks is an error, and nothing goes to database 0', async () => {
  const { server, redis } = await ownRedis();
  const folder = folderWith(ONE);
  const refused = { status: 1, stderr: expect.stringContaining('it refuses database 99') };
  for (const words of Object.values(commandsFor(`${server.url}/99`)))
    expect(await html2pdf(folder, words)).toMatchObject(refused);
  expect(await html2pdf(folder, commandsFor(`${server.url}?db=99`).BATCH)).toMatchObject(refused);
  for (const path of ['/jobs', '/-1', '/1/2', '/1.5'])
    expect((await html2pdf(folder, commandsFor(server.url + path).BATCH)).status).toBe(2);

  const { BATCH, WORKER } = commandsFor(`${server.url}/3`);
  start(folder, WORKER);
  expect((await html2pdf(folder, BATCH)).status).toBe(0);
  expect(await redis.dbsize()).toBe(0);
});

test('a cluster is a clear error', async () => {
  const bus = await freePort();
  const { url } = await ownServer(() => ['--cluster-enabled', 'yes', '--cluster-port', bus]);
  for (const words of Object.values(commandsFor(url))) {
    const { status, stderr } = await html2pdf(folderWith(ONE), words);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^[^\n]*it is a Redis Cluster[^\n]*\n$/)]);
  }
});

test('at maxmemory a worker and a batch each say so once, back off, and go on when there is room', async () => {
  const { redis, BATCH, WORKER } = await ownRedis();
  const folder = folderWith(ONE);
  await redis.config('SET', 'maxmemory', '1');
  const [worker, batch] = [start(folder, WORKER), start(folder, BATCH)];
  for (const { seen } of [worker, batch]) await expect.poll(() => seen.stderr, patience).toContain('out of memory');
  await redis.config('RESETSTAT');
  await sleep(2000);
  expect(Number(/total_commands_processed:(\d+)/.exec(await redis.info('stats'))?.[1])).toBeLessThan(300);
  await redis.config('SET', 'maxmemory', '0');
  expect((await batch.ended).status).toBe(0);
  for (const { seen } of [worker, batch]) expect(seen.stderr.trim().split('\n')).toHaveLength(2);
});

test('a batch that is too large for the server goes through it in parts', async () => {
  const { redis, BATCH, WORKER } = await ownRedis();
  const rows = Array.from({ length: 150 }, (_, id) => `${id},${'x'.repeat(30_000)}`);
  const folder = folderWith({ 'in.html': '{{id}}', 'a.csv': `id,unused\n${rows.join('\n')}` });
  const used = Number(/used_memory:(\d+)/.exec(await redis.info('memory'))?.[1]);
  await redis.config('SET', 'maxmemory', used + 2_500_000);
  const batch = start(folder, BATCH);
  await expect.poll(() => batch.seen.stderr, patience).toContain('out of memory');
  start(folder, WORKER);
  expect(await batch.ended).toMatchObject({ status: 0, stderr: expect.stringContaining('150 written') });
  expect(readdirSync(join(folder, 'out'))).toHaveLength(150);
});
