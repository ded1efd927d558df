import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import * as plainText from '../../src/flow/inline/plain-text.js';
import { convert, read, readPdf } from '../support/read.js';

const WORDS = ['Tea', 'AVA', 'office', '2026-03-04', '-5.00', '€1,234.50', 'a/b', 'Größe', 'x\xa0y', 'a—b', '₿', 'Ж'];
const STYLES = [
  '',
  'text-align: right',
  'text-align: center',
  'text-align: justify',
  'text-wrap: nowrap',
  'letter-spacing: 1px',
  'letter-spacing: -9px',
  'word-spacing: 5px',
  'font: italic 13px/1.3 serif',
  'font-variant: small-caps',
  'line-height: 5px',
  'overflow-wrap: break-word; max-width: 40px',
  'width: 30px',
  'height: 50px; vertical-align: baseline',
  'text-indent: 9px',
  'direction: rtl',
];

const cell = fc
  .tuple(fc.subarray(STYLES, { maxLength: 2 }), fc.array(fc.constantFrom(...WORDS), { minLength: 1, maxLength: 4 }))
  .map(([styles, words]) => `style="${styles.join(';')}">${words.join(' ')}`);

async function positions(html: string) {
  const { pdf } = await convert(html, { pageSize: ['500px', '300px'] });
  return JSON.parse(JSON.stringify(await readPdf(pdf)), (_, value) =>
    typeof value === 'number' ? Math.round(value * 50) : value,
  );
}

// Text with no newline reads the same under `preserve-breaks`, which the short cut leaves to the full road.
test.each(['<!doctype html>', ''])('plain text stands where full line layout puts it, after "%s"', async (doctype) => {
  const rows = fc.sample(fc.array(cell, { minLength: 3, maxLength: 3 }), { seed: 8, numRuns: 50 });
  const body = rows
    .map(
      (cells) => `<table><tr>${cells.map((each) => `<td ${each}</td>`).join('')}</table>
        <div style="display: flex">${cells.map((each) => `<p ${each}</p>`).join('')}</div>`,
    )
    .join('');
  const full = '<style>td, p { white-space-collapse: preserve-breaks }</style>';
  const spy = vi.spyOn(plainText, 'layoutPlainText');
  onTestFinished(() => spy.mockRestore());
  const shortCuts = () => spy.mock.results.filter(({ value }) => value).length;

  const expected = await positions(doctype + full + body);
  expect(shortCuts()).toBe(0);
  expect(await positions(doctype + body)).toEqual(expected);
  expect(shortCuts()).toBeGreaterThan(50);
});

test('a cell of one line takes the style of ::first-line', async () => {
  const [page] = await read(
    '<!doctype html><style>td::first-line { font-size: 30px }</style><table cellspacing=20><td>Tea<td>Milk',
  );
  expect(page.words.map(({ size }) => size)).toEqual([30, 30]);
});
