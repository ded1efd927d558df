import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { newJobId } from '../../src/ways-in/cli/batch/leftovers.js';
import { textAt, useBuild } from '../support/built.js';
import { convert } from '../support/read.js';
import { folderWith, serve, square } from '../support/sandbox.js';

const { html2pdf } = useBuild();
const BATCH = ['batch', 'in.html', '--data', 'a.csv', '--out', 'out/{{id}}.pdf', '--threads', '2'];

test('bad records are reported with their lines, and the rest are made', async () => {
  const folder = folderWith({
    'in.html': '{{money total "USD"}}{{note}}',
    'a.csv': 'ID;Total\na;1,5\nb;lots\nA;3\n;4\n../c;5',
  });
  const { status, stderr } = await html2pdf(folder, BATCH);
  expect(status).toBe(1);
  expect(stderr).toContain("a.csv:3: in.html:1:1: error: 'lots' is not a number");
  expect(stderr).toContain('a.csv:4: error: The name out/A.pdf is already taken by a.csv:2');
  expect(stderr).toContain('a.csv:5: error: The record has no id');
  expect(stderr.match(/no field note/g)).toHaveLength(1);
  expect(readdirSync(join(folder, 'out'))).toEqual(['.._c.pdf', 'a.pdf']);
  expect(await textAt(folder, 'out/a.pdf')).toBe('$1.50');
});

test('a file that a flag names is missing once, and not for each record', async () => {
  const folder = folderWith({ 'in.html': 'Tea', 'a.csv': 'id\n1\n2' });
  expect(await html2pdf(folder, [...BATCH, '--letterhead', 'none.pdf'])).toMatchObject({
    status: 1,
    stderr: 'html2pdf: error: Cannot read none.pdf: there is no such file or folder.\n',
  });
});

test('--resume skips whole PDFs, and makes the others', async () => {
  const { pdf } = await convert('old');
  const folder = folderWith({
    'in.html': 'new',
    'a.csv': 'id\n1\n2\n3',
    'out/1.pdf': pdf,
    'out/2.pdf': pdf.subarray(0, 99),
  });
  const { stderr } = await html2pdf(folder, [...BATCH, '--resume', '--json']);
  expect(JSON.parse(stderr)).toMatchObject({ type: 'summary', written: 2, skipped: 1, failed: 0 });
  expect(await Promise.all([1, 2, 3].map((id) => textAt(folder, `out/${id}.pdf`)))).toEqual(['old', 'new', 'new']);
});

test('files are converted into a folder, each with its own base', async () => {
  const folder = folderWith({ 'a.html': 'A', 'sub/b.html': '<img src="b.svg">B', 'sub/b.svg': square('red') });
  expect(
    (await html2pdf(folder, ['batch', 'a.html', 'sub/*.html', '--out', 'pdfs', '--strict', '--threads=1'])).status,
  ).toBe(0);
  expect([await textAt(folder, 'pdfs/a.pdf'), await textAt(folder, 'pdfs/b.pdf')]).toEqual(['A', 'B']);
});

test('a record cannot overwrite the template', async () => {
  const folder = folderWith({ 'in.html': 'Tea', 'a.csv': 'id\nin.html' });
  expect((await html2pdf(folder, [...BATCH, '--out', '{{id}}'])).stderr).toContain('would overwrite an input');
});

test('a queue that hangs up is an error that keeps the password to itself', async () => {
  const { port, server } = await serve(() => {});
  server.on('connection', (socket) => socket.destroy());
  const { status, stderr } = await html2pdf('.', ['worker', '--queue', `redis://:secret@127.0.0.1:${port}`]);
  expect([status, stderr.includes('secret')]).toEqual([1, false]);
  expect(stderr).toMatch(new RegExp(`^html2pdf: error: The queue at 127.0.0.1:${port} failed: .*\n$`));
});

test('--resume removes the temporary files of a run that was killed, and no others', async () => {
  const [ours, other] = ['1.pdf', 'other.pdf'].map((name) => `.html2pdf-${newJobId(name)}.tmp`);
  const folder = folderWith({ 'in.html': 'Tea', 'a.csv': 'id\n1', [`out/${ours}`]: '%PDF', [`out/${other}`]: '%PDF' });
  expect((await html2pdf(folder, [...BATCH, '--resume'])).status).toBe(0);
  expect(readdirSync(join(folder, 'out'))).toEqual([other, '1.pdf']);
});

test('what a column decides reaches the threads, from standard input too', async () => {
  const folder = folderWith({ 'in.html': '{{money total "USD"}} {{#if paid}}Paid{{else}}Due{{/if}} {{paid}}' });
  const call = BATCH.map((word) => (word === 'a.csv' ? '-' : word));
  const { status } = await html2pdf(folder, call, 'id;total;paid\na;1.234;FALSE\nb;2,50;TRUE');
  expect([status, await textAt(folder, 'out/a.pdf')]).toEqual([0, '$1,234.00 Due FALSE']);
});
