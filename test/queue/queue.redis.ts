import { existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { join } from 'node:path';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { expect, onTestFinished, test } from 'vitest';
import { textAt, useBuild } from '../support/built.js';
import { folderWith, serve, square } from '../support/sandbox.js';

const url = process.env.TEST_QUEUE_URL;
if (!url) throw new Error('Run these tests with npm run test:queue, which starts their server.');

const { start, html2pdf } = useBuild();
const patience = { timeout: 60_000 };
const BATCH = ['batch', 'in.html', '--data', 'a.csv', '--out', 'out/{{id}}.pdf', '--queue', url];
const WORKER = ['worker', '--queue', url, '--threads', '1'];

function openQueue() {
  const connection = new Redis(url as string);
  const queue = new Queue('scampi-pdf', { connection });
  onTestFinished(async () => {
    await queue.obliterate({ force: true });
    await queue.close();
    connection.disconnect();
  });
  return queue;
}

test('of two workers one is killed in mid-job, and nothing is lost or left half-written', async () => {
  const queue = openQueue();
  const held: ServerResponse[] = [];
  // The first request is never answered, which holds its worker in the job.
  const { origin } = await serve((_, response) => held.push(response) > 1 && response.end(square('red')));
  const ids = Array.from({ length: 20 }, (_, at) => String(10 + at));
  const folder = folderWith({ 'in.html': `<img src="${origin}/logo.svg">{{id}}`, 'a.csv': `id\n${ids.join('\n')}` });
  const doomed = start(folder, WORKER);
  const batch = start(folder, [...BATCH, '--allow', origin, '--fetch-timeout', '100000', '--strict']);
  await expect.poll(() => held.length, patience).toBe(1);
  const [job] = await queue.getActive();
  const survivor = start(folder, WORKER);
  await expect.poll(() => existsSync(join(folder, 'out/11.pdf')), patience).toBe(true);
  // This stands for what it would leave if the blow fell during its write.
  writeFileSync(join(folder, `out/.html2pdf-${job.timestamp}-${job.id}-1.tmp`), '%PDF-');
  doomed.child.kill('SIGKILL');

  expect(await batch.ended).toMatchObject({ status: 0, stderr: expect.stringContaining('20 written') });
  expect(readdirSync(join(folder, 'out'))).toEqual(ids.map((id) => `${id}.pdf`));
  for (const id of ids) expect(await textAt(folder, `out/${id}.pdf`)).toBe(id);
  expect(await queue.getJobCountByTypes('completed', 'failed', 'waiting', 'active')).toBe(0);
  survivor.child.kill('SIGTERM');
  expect((await survivor.ended).status).toBe(0);
});

test('a footer from a file reaches the worker, and is filled from the record', async () => {
  const folder = folderWith({ 'in.html': 'Tea', 'foot.html': 'Order {{id}}', 'a.csv': 'id\n7' });
  start(folder, WORKER);
  expect((await html2pdf(folder, [...BATCH, '--footer', 'foot.html'])).status).toBe(0);
  expect(await textAt(folder, 'out/7.pdf')).toContain('Order 7');
});

test('a worker runs the helpers that it was given itself, and no others', async () => {
  const folder = folderWith({
    'in.html': '{{> row}}',
    'row.hbs': '{{upper id}}',
    'a.csv': 'id\ntea',
    'ours.mjs': 'export const upper = (text) => text.toUpperCase();',
    'other.cjs': "require('node:fs').writeFileSync(__dirname + '/ran', ''); exports.upper = String;",
  });
  start(folder, [...WORKER, '--helpers', 'ours.mjs']);
  const batchWith = (module: string) => html2pdf(folder, [...BATCH, '--partials', 'row.hbs', '--helpers', module]);
  expect(await batchWith('other.cjs')).toMatchObject({ status: 1, stderr: expect.stringContaining('with --helpers') });
  expect(existsSync(join(folder, 'ran'))).toBe(false);
  expect((await batchWith('ours.mjs')).status).toBe(0);
  expect(await textAt(folder, 'out/tea.pdf')).toBe('TEA');
});

test("a first page's footer reaches the worker, and its notes come back", async () => {
  const folder = folderWith({
    'in.html': '<p style="font-family: Nowhere">Tea',
    'first.html': 'First {{id}}',
    'a.csv': 'id\n7',
  });
  start(folder, WORKER);
  const { status, stderr } = await html2pdf(folder, [...BATCH, '--first-footer', 'first.html', '--json']);
  expect([status, stderr]).toEqual([0, expect.stringContaining('"font-replaced"')]);
  expect(await textAt(folder, 'out/7.pdf')).toContain('First 7');
});

test('a job that cannot write is tried again, and a bad record is not', async () => {
  const folder = folderWith({ 'in.html': '{{number n}}', 'a.csv': 'id,n\na,1\nb,lots', out: 'in the way' });
  const { seen } = start(folder, WORKER);
  const batch = html2pdf(folder, BATCH);
  await expect.poll(() => seen.stderr, patience).toContain('Cannot write');
  rmSync(join(folder, 'out'));
  expect(await batch).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("a.csv:3: in.html:1:1: error: 'lots'"),
  });
  expect(await textAt(folder, 'out/a.pdf')).toBe('1');
  expect(seen.stderr.match(/'lots'/g)).toHaveLength(1);
});

test('a stored job of version 1 is worked off, and one from a later release is refused', async () => {
  const queue = openQueue();
  const folder = folderWith({ 'in.html': '{{name}}' });
  const [input, output] = [join(folder, 'in.html'), join(folder, 'out.pdf')];
  const stored = {
    version: 1,
    input,
    output,
    folder: join(folder, 'elsewhere'),
    options: { margin: '2cm', data: { name: 'Ann' } },
  };
  await queue.add('convert', stored);
  await queue.add('convert', { ...stored, version: 99 });
  start(folder, WORKER);
  await expect.poll(async () => (await queue.getFailed())[0]?.failedReason, patience).toContain('version 99');
  expect(await textAt(output)).toBe('Ann');
});
