import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { FIXTURES, htmlFilesAt, readRecord } from '../../scripts/fidelity/fixtures.js';

const MODES = 'blocks columns flex floats grid lines lists pages positioned replaced tables'.split(' ');
const LAYOUTS = join(FIXTURES, 'layouts');

const hasPageBreak = (file: string) => (readRecord(file, 'chromium') ?? []).length > 1;

test('there are at least 150 small layouts, and half of them have page breaks', () => {
  const layouts = htmlFilesAt(LAYOUTS);
  expect(layouts.length).toBeGreaterThanOrEqual(150);
  expect(layouts.filter(hasPageBreak).length).toBeGreaterThanOrEqual(layouts.length / 2);
});

test('there are at least 40 business documents, and half of them have page breaks', () => {
  const documents = htmlFilesAt(join(FIXTURES, 'documents'));
  expect(documents.length).toBeGreaterThanOrEqual(40);
  expect(documents.filter(hasPageBreak).length).toBeGreaterThanOrEqual(documents.length / 2);
});

test.each(MODES)('%s has layouts with page breaks and without', (mode) => {
  const layouts = htmlFilesAt(join(LAYOUTS, mode));
  expect(layouts.filter(hasPageBreak).length).toBeGreaterThanOrEqual(5);
  expect(layouts.filter((file) => !hasPageBreak(file)).length).toBeGreaterThanOrEqual(5);
});

test('no record outlives its fixture', () => {
  const records = readdirSync(FIXTURES, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.txt'));
  expect(records.filter((name) => !existsSync(join(FIXTURES, name.replace(/\.\w+\.txt$/, '.html'))))).toEqual([]);
});
