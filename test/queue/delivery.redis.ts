import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'bullmq';
import { Redis } from 'ioredis';
import { expect, onTestFinished, test } from 'vitest';
import { chaosRun } from '../../scripts/queue/chaos-run.mjs';
import { textAt, useBuild } from '../support/built.js';
import { convert } from '../support/read.js';
import { folderWith } from '../support/sandbox.js';
import { ownRedis, patience } from './own-redis.js';

const { start, html2pdf, dist } = useBuild();

test("after Redis restarts empty, a batch queues its jobs again and does not count another batch's", async () => {
  const { server, queue, BATCH, WORKER } = await ownRedis();
  const [first, second] = ['first', 'second'].map((text) => folderWith({ 'in.html': text, 'a.csv': 'id\n1\n2' }));
  const batch = start(first, BATCH);
  await expect.poll(() => queue.getWaitingCount(), patience).toBe(2);
  batch.child.kill('SIGSTOP');
  await server.kill({ empty: true });
  await server.start();
  start(second, WORKER);
  expect((await html2pdf(second, BATCH)).status).toBe(0);
  batch.child.kill('SIGCONT');
  expect(await batch.ended).toMatchObject({ status: 0, stderr: expect.stringContaining('2 written') });
  expect([await textAt(first, 'out/1.pdf'), await textAt(first, 'out/2.pdf')]).toEqual(['first', 'first']);
});

test("a PDF is written only if this batch's file is there and whole, whatever a worker says", async () => {
  const { server, BATCH } = await ownRedis();
  const [old, fresh] = [(await convert('old')).pdf, (await convert('new')).pdf];
  const folder = folderWith({
    'in.html': 'new',
    'a.csv': 'id\nmissing\nstale\nolder\ncut\nother\nright',
    'out/stale.pdf': old,
    'out/older.pdf': old,
    'out/right.pdf': old,
  });
  // It stands for workers with a disk of their own. Those of the first release give no digest.
  const connection = new Redis(server.url, { maxRetriesPerRequest: null });
  const elsewhere = async ({ data: { output, options } }) => {
    const { id } = options.data;
    const bytes = { cut: fresh.subarray(0, 99), other: old, right: fresh }[id];
    if (bytes) writeFileSync(output, bytes);
    return { warnings: [], ...(['missing', 'stale', 'other'].includes(id) && { digest: '0'.repeat(64), host: 'far' }) };
  };
  const worker = new Worker('scampi-pdf', elsewhere, { connection });
  onTestFinished(() => worker.close().then(() => connection.disconnect()));
  const { status, stderr } = await html2pdf(folder, BATCH);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/\n1 written .* 5 failed/)]);
  expect(stderr.match(/^a\.csv:\d(?=.*must share the output folder)/gm)?.sort()).toEqual(
    [2, 3, 4, 5, 6].map((line) => `a.csv:${line}`),
  );
  expect(stderr).toContain('The worker on far wrote');
});

test('a batch with no worker says so, and --resume takes over its jobs or replaces those that changed', async () => {
  const { queue, BATCH, WORKER } = await ownRedis();
  const { pdf } = await convert('last month');
  const folder = folderWith({ 'in.html': '{{name}}', 'a.csv': 'id,name\n1,Ann\n2,Bob', 'out/1.pdf': pdf });
  const stopped = start(folder, BATCH);
  await expect.poll(() => stopped.seen.stderr, patience).toContain('No worker is connected');
  stopped.child.kill('SIGINT');
  await stopped.ended;
  const [ann] = await queue.getWaiting();

  writeFileSync(join(folder, 'a.csv'), 'id,name\n1,Ann\n2,Bea\n3,Cy');
  const resumed = start(folder, [...BATCH, '--resume']);
  await expect.poll(() => resumed.seen.stderr, patience).toContain('No worker is connected');
  const waiting = await queue.getWaiting();
  expect(waiting.map(({ data }) => data.options.data.name).sort()).toEqual(['Ann', 'Bea', 'Cy']);
  expect(waiting[0].id).toBe(ann.id);
  start(folder, WORKER);
  const { status, stderr } = await resumed.ended;
  expect([status, stderr.match(/No worker|3 written/g)]).toEqual([0, ['No worker', '3 written']]);
  expect([await textAt(folder, 'out/1.pdf'), await textAt(folder, 'out/2.pdf')]).toEqual(['Ann', 'Bea']);
  expect(await queue.getJobCountByTypes('completed', 'failed', 'waiting', 'active')).toBe(0);
});

test('a batch that is resumed while it still runs ends well both times', async () => {
  const { BATCH, WORKER } = await ownRedis();
  const folder = folderWith({ 'in.html': '{{id}}', 'a.csv': 'id\n1\n2\n3' });
  const batches = [];
  for (const words of [BATCH, [...BATCH, '--resume']]) {
    batches.push(start(folder, words));
    await expect.poll(() => batches.at(-1).seen.stderr, patience).toContain('No worker');
  }
  start(folder, WORKER);
  expect(await Promise.all(batches.map(({ ended }) => ended))).toMatchObject([{ status: 0 }, { status: 0 }]);
  expect(readdirSync(join(folder, 'out'))).toEqual(['1.pdf', '2.pdf', '3.pdf']);
});

test.each(['a job', 'the list of jobs'])('when %s is removed or evicted, the job is reported', async (what) => {
  const { redis, queue, BATCH } = await ownRedis();
  const batch = start(folderWith({ 'in.html': 'Tea', 'a.csv': 'id\n1' }), BATCH);
  await expect.poll(() => queue.getWaitingCount(), patience).toBe(1);
  await (what === 'a job' ? queue.drain() : redis.del(queue.toKey('wait')));
  expect(await batch.ended).toMatchObject({ status: 1, stderr: expect.stringContaining('removed from the queue') });
});

test('every PDF arrives while workers, threads, Redis and the batch are killed', async () => {
  const result = await chaosRun({ command: join(dist, 'html2pdf.js'), seed: 1, records: 300, blows: 5 });
  expect(result).toMatchObject({ right: 300, reported: [], faults: [] });
  expect(result.worker + result.thread + result['redis-empty'] + result['redis-snapshot']).toBeGreaterThan(1);
});
