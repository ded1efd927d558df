import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { textAt, useBuild } from '../support/built.js';
import { folderWith } from '../support/sandbox.js';

const { html2pdf } = useBuild();

test.each([
  ['invoice', 'Invoice 2026-0142'],
  ['e-invoice', 'Invoice 2026-0217'],
  ['credit-note', 'Credit note CN-0017'],
  ['receipt', 'Kestrel Coffee'],
  ['statement', 'Carried forward'],
  ['ticket', 'Елена Петрова'],
])('init %s prints a command that makes the PDF with no warning', { timeout: 30_000 }, async (name, text) => {
  const folder = folderWith();
  const { status, stderr } = await html2pdf(folder, ['init', name, 'new']);
  expect(status).toBe(0);
  expect(readdirSync(join(folder, 'new'))).toEqual([`${name}.css`, `${name}.html`, `${name}.json`]);
  const words = stderr.split('npx scampi-pdf ')[1].trim().split(' ');
  expect(await html2pdf(folder, words)).toMatchObject({ status: 0, stderr: '' });
  expect(await textAt(folder, 'new', `${name}.pdf`)).toContain(text);
});

test('init writes nothing if one of its files is there', async () => {
  const folder = folderWith({ 'invoice.json': 'mine' });
  const stderr = expect.stringContaining('invoice.json is already there');
  expect(await html2pdf(folder, ['init', 'invoice'])).toMatchObject({ status: 1, stderr });
  expect(readdirSync(folder)).toEqual(['invoice.json']);
  expect(readFileSync(join(folder, 'invoice.json'), 'utf8')).toBe('mine');
});

test('init offers the nearest template to a misspelt one', async () => {
  const stderr = expect.stringContaining('Did you mean receipt?');
  expect(await html2pdf(folderWith(), ['init', 'reciept'])).toMatchObject({ status: 2, stderr });
});

test('the package ships what init copies', () => {
  const { files } = JSON.parse(readFileSync('package.json', 'utf8'));
  expect(files).toEqual(expect.arrayContaining(['samples', 'stylesheets']));
});
