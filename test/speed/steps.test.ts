import { expect, test, vi } from 'vitest';
import { Conversion } from '../../src/convert/pipeline/conversion.js';
import { type ConvertOptions, htmlToPdf } from '../../src/index.js';

/** How often the conversion offers the event loop a turn. */
async function pausesIn(html: string, options: ConvertOptions = {}) {
  const spy = vi.spyOn(Conversion.prototype, 'checkpoint');
  await htmlToPdf(html, options);
  const count = spy.mock.calls.length;
  spy.mockRestore();
  return count;
}

const numbers = (length: number) => Array.from({ length }, (_, index) => index);

test.each([
  ['a loop', '{{#each rows}}{{/each}}', numbers(6400)],
  ['a loop in a condition', '{{#if rows}}{{#with this}}{{#rows}}{{/rows}}{{/with}}{{/if}}', numbers(6400)],
  ['a loop in a partial', '{{#*inline "p"}}{{#each rows}}{{/each}}{{/inline}}{{> p}}', numbers(6400)],
  ['many short loops', '{{#each rows}}{{#each this}}{{/each}}{{/each}}', numbers(80).map(() => numbers(79))],
])('a template pauses in %s', async (_, loop, rows) => {
  const pausesFor = (rows: unknown[]) => pausesIn(`Tea${loop}`, { data: { rows } });
  expect((await pausesFor(rows)) - (await pausesFor([]))).toBe(50);
});

test('a tagged table pauses while its structure is written', async () => {
  const html = `<table>${'<tr><td>a<td>b'.repeat(100)}</table>`;
  expect((await pausesIn(html, { tagged: true })) - (await pausesIn(html))).toBeGreaterThan(100);
});

test('a long document pauses while its width is estimated', async () => {
  const html = `${'<p style="break-after: page">a</p>'.repeat(10)}${'<div></div>'.repeat(10_240)}`;
  expect((await pausesIn(html)) - (await pausesIn(html, { shrinkToFit: false }))).toBeGreaterThanOrEqual(10);
});
