import fc from 'fast-check';
import { expect, test } from 'vitest';
import { convert, readPdf } from '../support/read.js';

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
  expect(await positions(doctype + body)).toEqual(await positions(doctype + full + body));
});

test('a cell of one line takes the style of ::first-line', async () => {
  const table = (style: string) => `<!doctype html><style>${style} { font-size: 30px }</style><table><td>Tea<td>Milk`;
  expect(await positions(table('td::first-line'))).not.toEqual(await positions(table('q')));
});
