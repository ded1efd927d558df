// What needs the built package: the command, pools, and a process that forbids `eval`.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { textAt, useBuild } from '../support/built.js';
import { readPdf } from '../support/read.js';
import { folderWith } from '../support/sandbox.js';

const { dist, start, html2pdf } = useBuild();

const FILES = {
  'in.html': '{{> row}} {{add 1 2}}',
  'parts/row.hbs': '{{mark id}}',
  'helpers.mjs': 'export const mark = (text) => text.toUpperCase();',
  'helpers.cjs': 'module.exports = { mark: (text) => text.toUpperCase() };',
  'a.json': '{"id": "tea"}',
};
const flagsWith = (helpers: string) => ['in.html', '--data', 'a.json', '--helpers', helpers, '--partials', 'parts'];

test('a template is filled where code cannot be made from strings', async () => {
  const cwd = folderWith(FILES);
  const command = [join(dist, 'html2pdf.js'), ...flagsWith('helpers.mjs')];
  execFileSync(process.execPath, ['--disallow-code-generation-from-strings', ...command], { cwd });
  expect(await textAt(cwd, 'in.pdf')).toBe('TEA 3');
});

test('a batch has helpers and partials', async () => {
  const folder = folderWith(FILES);
  const flags = [...flagsWith('helpers.cjs'), '--out', '{{id}}.pdf', '--threads', '1'];
  expect((await html2pdf(folder, ['batch', ...flags])).status).toBe(0);
  expect(await textAt(folder, 'tea.pdf')).toBe('TEA 3');
});

test('a pool takes helpers by path, and says so of functions', async () => {
  const folder = folderWith(FILES);
  const pool = createRequire(import.meta.url)(join(dist, 'index.cjs')).createPool({ threads: 1 });
  onTestFinished(() => pool.close());
  const options = { data: { id: 'tea' }, partials: { row: '{{mark id}}' }, helpers: join(folder, 'helpers.mjs') };
  expect((await readPdf(await pool.htmlToPdf('{{> row}}', options)))[0].text).toBe('TEA');
  await expect(pool.htmlToPdf('a', { ...options, helpers: { mark: String } })).rejects.toThrow('path of a module');
});

test.each([
  ['helpers.mjs', 'export const mark = (text) => text.length;'],
  ['helpers.cjs', 'exports.mark = (text) => text.length;'],
])('--watch follows a partial and %s, and survives a mistake in it', async (module, changed) => {
  const folder = folderWith(FILES);
  const { seen } = start(folder, [...flagsWith(module), '--watch']);
  const patience = { timeout: 30_000 };
  await expect.poll(() => textAt(folder, 'in.pdf'), patience).toBe('TEA 3');
  writeFileSync(join(folder, 'parts/row.hbs'), 'more {{mark id}}');
  await expect.poll(() => textAt(folder, 'in.pdf'), patience).toBe('more TEA 3');
  writeFileSync(join(folder, module), '(');
  await expect.poll(() => seen.stderr, patience).toContain('Cannot load the helpers');
  writeFileSync(join(folder, module), changed);
  await expect.poll(() => textAt(folder, 'in.pdf'), patience).toBe('more 3 3');
});
