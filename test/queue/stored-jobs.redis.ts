import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { textAt, useBuild } from '../support/built.js';
import { readPdf } from '../support/read.js';
import { folderWith } from '../support/sandbox.js';
import { ownRedis, patience } from './own-redis.js';

const { start, html2pdf } = useBuild();
afterEach(() => vi.unstubAllEnvs());

async function textBehind(password: string, path: string) {
  await expect(textAt(path)).rejects.toThrow(/password/i);
  return (await readPdf(readFileSync(path), password))[0].text;
}

/** Puts a fixture's keys into a new server, and its files into a new folder. */
async function restore(name: string) {
  const stored = JSON.parse(readFileSync(`test/queue/fixtures/${name}.json`, 'utf8'));
  const own = await ownRedis();
  const folder = folderWith(stored.files);
  for (const [command, ...words] of stored.commands)
    await own.redis.call(command, ...words.map((word: string) => word.replaceAll(stored.folder, folder)));
  return { ...own, folder };
}

test('the jobs that the first release queued are worked off', async () => {
  const { queue, folder, WORKER } = await restore('version-1');
  start(folder, WORKER);
  await expect.poll(() => queue.getCompletedCount(), patience).toBe(3);
  expect(await textAt(folder, 'out/2.pdf')).toMatch(/Zoë\s+€12\.00\s+Order 2/);
  expect(await textBehind('sesame', join(folder, 'out/3.pdf'))).toMatch(/Cy\s+€9\.00/);
});

test('stored jobs of version 2 are worked off', async () => {
  const { queue, folder, WORKER } = await restore('version-2');
  vi.stubEnv('OWNER', 'owner-sesame');
  start(folder, WORKER);
  await expect.poll(() => queue.getCompletedCount(), patience).toBe(2);
  for (const password of ['sesame', 'owner-sesame'])
    expect(await textBehind(password, join(folder, 'out/2.pdf'))).toMatch(/Zoë\s+€12\.00/);
});

test('--resume takes over the jobs of the first release', async () => {
  const { queue, folder, BATCH, WORKER } = await restore('version-1');
  const batch = start(folder, [...BATCH, '--footer', 'foot.html', '--margin', '2cm', '--resume']);
  await expect.poll(() => batch.seen.stderr, patience).toContain('No worker');
  expect(await queue.getWaitingCount()).toBe(3);
  start(folder, WORKER);
  expect(await batch.ended).toMatchObject({ status: 0, stderr: expect.stringContaining('2 written') });
});

test('passwords from a file and a variable never reach Redis, and lock the PDF', async () => {
  const { redis, queue, BATCH, WORKER } = await ownRedis();
  const folder = folderWith({ 'in.html': 'Tea', 'a.csv': 'id\n1', 'user.txt': 'open-sesame\r\n' });
  const monitor = await redis.monitor();
  let heard = '';
  monitor.on('monitor', (_, words) => {
    heard += words.join(' ');
  });
  vi.stubEnv('OWNER', 'owner-sesame');
  const passwords = ['--user-password-file', 'user.txt', '--owner-password-env', 'OWNER'];
  const batch = start(folder, [...BATCH, ...passwords, '--deny', 'copy-contents']);
  await expect.poll(() => queue.getWaitingCount(), patience).toBe(1);
  // Workers of the first release refuse this version. They would overlook `secrets`, and write an open PDF.
  expect((await queue.getWaiting())[0].data).toMatchObject({
    version: 2,
    options: { encrypt: { permissions: { copyContents: false } } },
    secrets: { 'encrypt.userPassword': { file: join(folder, 'user.txt') }, 'encrypt.ownerPassword': { env: 'OWNER' } },
  });
  start(folderWith(), WORKER);
  expect((await batch.ended).status).toBe(0);
  monitor.disconnect();
  expect([heard.includes('user.txt'), heard.includes('sesame')]).toEqual([true, false]);
  for (const password of ['open-sesame', 'owner-sesame'])
    expect(await textBehind(password, join(folder, 'out/1.pdf'))).toBe('Tea');
});

test('a worker that lacks the password says which, and writes nothing', async () => {
  const { BATCH, WORKER } = await ownRedis();
  const folder = folderWith({ 'in.html': 'Tea', 'a.csv': 'id\n1' });
  start(folder, WORKER);
  vi.stubEnv('PDF_PASSWORD', 'sesame');
  expect(await html2pdf(folder, [...BATCH, '--user-password-env', 'PDF_PASSWORD'])).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/The worker on .* no password in the environment variable PDF_PASSWORD/),
  });
  expect(existsSync(join(folder, 'out'))).toBe(false);
});

test('a job that is malformed fails alone, and the worker goes on', async () => {
  const { queue, BATCH, WORKER } = await ownRedis();
  const folder = folderWith({ 'in.html': 'Tea', 'a.csv': 'id\n1' });
  for (const data of [null, {}, { version: 1 }, 'text']) await queue.add('convert', data);
  start(folder, WORKER);
  expect((await html2pdf(folder, BATCH)).status).toBe(0);
  const reasons = (await queue.getFailed()).map(({ failedReason }) => failedReason);
  expect(reasons).toEqual(Array(4).fill(expect.stringContaining('The job needs a version')));
});
