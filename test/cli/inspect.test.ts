import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { boxOn } from '../inspect/layout.js';
import { textAt, useBuild } from '../support/built.js';
import { readPdf } from '../support/read.js';
import { folderWith } from '../support/sandbox.js';

const { dist, html2pdf, start } = useBuild();

test('inspect prints the layout and the warnings, and writes no file', async () => {
  const folder = folderWith({
    'in.html': '<p class="a\x1b">Tea</p>\n<p style="break-before: page"><img src="none.png">Cake',
  });
  const { status, stdout, stderr } = await html2pdf(folder, ['inspect', 'in.html', '--page-size', 'Letter']);
  expect(status).toBe(0);
  expect(String(stdout)).toMatch(
    /^Page 1 of 2: 816 × 1056 px.* 1 +└ p\.a {2}"Tea".*because p \(line 2\) forces a break/s,
  );
  expect(stderr).toMatch(/^in\.html:2:\d+: warning: /);
  expect(readdirSync(folder)).toEqual(['in.html']);
});

test('--json gives the layout as one object, whose places name their files', async () => {
  const folder = folderWith({ 'in.html': '<p>{{a}}', 'top.html': '\n<b>{{a}}</b>', 'a.json': '{"a": "Tea"}' });
  const { stdout } = await html2pdf(folder, [
    'inspect',
    'in.html',
    '--json',
    '--data',
    'a.json',
    '--header',
    'top.html',
  ]);
  const [page] = JSON.parse(String(stdout)).pages;
  expect(boxOn(page, 'p')).toMatchObject({ source: { file: 'in.html', line: 1 }, children: [{ text: 'Tea' }] });
  expect(boxOn(page, 'b').source).toEqual({ file: 'top.html', line: 2, column: 1 });
});

test.each([
  [[], 2, 'Name an HTML file to inspect'],
  [['in.html', 'out.pdf'], 2, 'no PDF is made'],
  [['in.html', '--out', 'out.pdf'], 2, '--out does not go with this command'],
  [['none.html'], 1, 'Cannot read none.html'],
  [['in.html', '--strict'], 1, 'in.html:1:1: error:'],
])('inspect %j exits with %d and says %j', async (words, status, message) => {
  const result = await html2pdf(folderWith({ 'in.html': '<img src="none.png">' }), ['inspect', ...words]);
  expect(result).toMatchObject({ status, stderr: expect.stringContaining(message), stdout: Buffer.alloc(0) });
});

test('a reader that stops early is no failure', async () => {
  const { child, ended } = start(folderWith(), ['inspect', '-'], '<p>Tea'.repeat(2000));
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await ended).toMatchObject({ status: 0, stderr: '' });
});

test('inspect --watch prints the layout again after a change', async () => {
  const folder = folderWith({ 'in.html': 'Tea' });
  const { seen } = start(folder, ['inspect', 'in.html', '--watch']);
  await expect.poll(() => seen.stderr, { timeout: 30_000 }).toContain('Watching');
  writeFileSync(join(folder, 'in.html'), 'Cake');
  await expect.poll(() => String(seen.stdout), { timeout: 30_000 }).toMatch(/"Tea".*"Cake"/s);
});

test.each([
  [['out.pdf'], 'out.pdf'],
  [['--title', 'a.html', 'out'], 'out'],
  [[], 'inspect.pdf'],
])('a file named inspect is still converted: inspect %j', async (words, output) => {
  const folder = folderWith({ inspect: 'Tea' });
  await html2pdf(folder, ['inspect', ...words]);
  expect(await textAt(folder, output)).toBe('Tea');
});

test.each(['in.html', 'in.hbs'])('beside a file named inspect, %s is inspected and not overwritten', async (name) => {
  const folder = folderWith({ inspect: 'Tea', [name]: '<p>Cake' });
  expect(String((await html2pdf(folder, ['inspect', name])).stdout)).toContain('p "Cake"');
  expect(readFileSync(join(folder, name), 'utf8')).toBe('<p>Cake');
});

test('a file named preview is still converted', async () => {
  const folder = folderWith({ preview: 'Tea' });
  await html2pdf(folder, ['preview', 'out.pdf']);
  expect(await textAt(folder, 'out.pdf')).toBe('Tea');
});

test('the command, a batch and a pool outline the same boxes', async () => {
  const folder = folderWith({ 'in.html': '<p>Tea' });
  await html2pdf(folder, ['in.html', '--debug-boxes']);
  await html2pdf(folder, ['batch', 'in.html', '--out', 'batch', '--threads', '1', '--debug-boxes']);
  const pool = createRequire(import.meta.url)(join(dist, 'index.cjs')).createPool({ threads: 1 });
  const pooled = await pool.htmlToPdf('<p>Tea', { debugBoxes: true }).finally(() => pool.close());
  const pdf = readFileSync(join(folder, 'in.pdf'));
  expect((await readPdf(pdf))[0].strokes).toHaveLength(4);
  expect(readFileSync(join(folder, 'batch/in.pdf')).equals(pdf)).toBe(true);
  expect(pdf.equals(pooled)).toBe(true);
});
