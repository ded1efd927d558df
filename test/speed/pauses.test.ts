import { expect, test, vi } from 'vitest';
import * as flow from '../../src/flow/index.js';
import { convert } from '../support/read.js';

const { withPauses } = flow;

/** The PDF and its warnings, how often a page was laid out again, and how many steps were taken in between. */
async function convertCounting(html: string, mayPause = true) {
  const counts = { restarts: 0, steps: 0 };
  const spy = vi.spyOn(flow, 'withPauses').mockImplementation(function* (context, tables, layOut) {
    counts.restarts--;
    const steps = withPauses(context, mayPause ? tables : undefined, () => {
      counts.restarts++;
      return layOut();
    });
    for (let step = steps.next(); ; step = steps.next(), counts.steps++) if (step.done) return step.value;
  });
  try {
    return { ...(await convert(html, { pageSize: 'A3' })), ...counts };
  } finally {
    spy.mockRestore();
  }
}

const SHEET = '<style>body { font: 4px Arial } table { border-collapse: collapse } td { border: 1px solid }</style>';
const row = (_: unknown, index: number) => `<tr><td>${index}${'<td>a'.repeat(9)}`;
const table = (rows: number, style = '') =>
  `<table style="${style}"><thead><tr><th>Head</thead>${Array.from({ length: rows }, row).join('')}</table>`;
const LONG = table(420);

test.each([
  ['a flex row', `<div style="display: flex"><p>Beside</p><div style="flex: 1">${LONG}</div></div>`],
  ['a flex column', `<div style="display: flex; flex-direction: column"><h1>Above</h1>${LONG}</div>`],
  [
    'a grid, with a caption',
    `<div style="display: grid">${LONG.replace('<thead>', '<caption>Tea</caption><thead>')}</div>`,
  ],
  ['a cell', `<table><tr><td>${LONG}<td>Beside</table>`],
  ['a block, with a height', table(420, 'height: 5000px')],
  [
    'columns in columns',
    `<div style="columns: 2"><div style="columns: 2"><div style="display: flex">${LONG}</div></div></div>`,
  ],
])('a long table in %s is laid out in steps, to the same page', async (_, body) => {
  const [paused, atOnce] = [await convertCounting(SHEET + body), await convertCounting(SHEET + body, false)];
  expect(paused.steps).toBeGreaterThanOrEqual(4);
  expect([paused.pdf.equals(atOnce.pdf), paused.warnings]).toEqual([true, atOnce.warnings]);
});

test('a table that pages take row by row needs no pause, nor does a short one', async () => {
  const { restarts } = await convertCounting(`${SHEET}${LONG}<div style="display: flex">${table(110)}</div>`);
  expect(restarts).toBe(0);
});

test('several tables share a pause', async () => {
  const { restarts } = await convertCounting(
    `${SHEET}<div style="display: flex"><div>${table(110).repeat(8)}</div></div>`,
  );
  expect(restarts).toBe(2);
});
