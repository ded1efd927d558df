// The size that a page's body is laid out in: its scale, and what viewport units see of it.
import { describe, expect, test } from 'vitest';
import { htmlToPdfStream } from '../../src/index.js';
import { readBare } from '../support/read.js';

const pagesOf = (count) => '<div style="break-after: page">Body</div>'.repeat(count);
const WIDE = '<div style="width: 500px">Wide</div>';
const SCALED = { warnings: ['scaled-to-fit'] };
const sizes = (pages) => pages.map((page) => Math.round(page.words[0].size * 10) / 10);
const sheet = (style) =>
  `<div style="${style}; display: flex; flex-direction: column; justify-content: space-between; background: red"><div>Top</div><div>End</div></div>`;

describe.each(['height: 100vh', 'min-height: 100dvh', 'height: calc(50vmin + 50vh)', 'height: 100%'])(
  'a sheet with %s',
  (height) => {
    const full = `<style>html, body { height: 100% }</style>${sheet(height)}`;
    const running =
      '<style>@page { @bottom-left { content: element(f) } }</style><p style="position: running(f); margin: 0; height: 50px">Foot</p>';

    test.each([
      ['a footer', full, { footer: '<div style="height: 42.44px">Foot</div>' }],
      ['a margin box', `<style>@page { @bottom-left { content: "Foot"; height: 50px } }</style>${full}`, {}],
      ['a running element', running + full, {}],
      ['a running element that comes last', full + running, {}],
      ['the margin of a named page', `<style>body { page: a } @page a { margin-bottom: 50px }</style>${full}`, {}],
    ])('fills the one page that %s leaves', async (_, html, options) => {
      const pages = await readBare(html, options);
      expect(pages.map((page) => page.word('End').y)).toEqual([expect.closeTo(245, -0.5)]);
    });
  },
);

test('a sheet of 100vh fills a scaled page, in every section', async () => {
  const html = sheet('width: 500px; height: 100vh; counter-reset: page pages').repeat(2);
  const pages = await readBare(html, SCALED);
  expect(pages.map((page) => Math.round(page.rect('#ff0000').height))).toEqual([300, 300]);
});

test('a box that is wider than 100vw at any scale keeps its text on the paper', async () => {
  const [page] = await readBare('<div style="width: 100vw; padding: 0 40px; text-align: right">Edge</div>', SCALED);
  expect(page.word('Edge').right).toBeLessThanOrEqual(400.1);
});

test('100vw in a footer is the width between the margins', async () => {
  const footer = '<div style="width: 100vw; text-align: right">Edge</div>';
  const [page] = await readBare('<style>@page { margin: 30px }</style>A', { footer });
  expect(page.word('Edge').right).toBeCloseTo(370, 1);
});

test('the widest page scales those before it too', async () => {
  const html = `<div style="width: 410px">Body</div>${pagesOf(2)}${WIDE}`;
  expect(sizes(await readBare(html, SCALED))).toEqual([12.8, 12.8, 12.8]);
});

test.each([
  ['a box', WIDE],
  ['a box in a flex column', `<div style="display: flex; flex-direction: column">${WIDE}</div>`],
  ['a word', '0'.repeat(60)],
  ['a line that does not wrap', `<pre>${'a b '.repeat(15)}</pre>`],
  ['a table', `<table><tr>${'<td>Column'.repeat(9)}</table>`],
  ['a table that would scroll', `<div style="overflow: auto"><table><tr>${'<td>Column'.repeat(9)}</table></div>`],
  [
    'a word in a fixed table',
    `<table style="table-layout: fixed; width: 100%"><td width="200">A<td>${'0'.repeat(30)}</table>`,
  ],
  ['a positioned box', '<div style="position: absolute; left: 300px; width: 200px">Wide</div>'],
])('%s that is too wide on page 13 scales page 1', async (_, wide) => {
  const found = sizes(await readBare(`${pagesOf(12)}Last${wide}`, SCALED));
  expect(found[0]).toBeLessThan(15);
  expect(found).toEqual(Array(13).fill(found[0]));
});

test.each(['page: other', 'counter-reset: page pages'])('the scale ends where %s begins', async (style) => {
  const html = `${pagesOf(10)}<div style="${style}">${pagesOf(1)}${WIDE}</div><div style="page: last">Last</div>`;
  expect(sizes(await readBare(html, SCALED))).toEqual([...Array(10).fill(16), 12.8, 12.8, 16]);
});

test('a long document that is scaled still streams', async () => {
  let received = 0;
  const stream = htmlToPdfStream(`<div style="width: 900px">${pagesOf(100)}</div>`, {
    limits: { pages: 99 },
    onWarning() {},
  });
  await expect(async () => {
    for await (const chunk of stream) received += chunk.length;
  }).rejects.toMatchObject({ code: 'limit-exceeded' });
  expect(received).toBeGreaterThan(5000);
});
