import { expect, test } from 'vitest';
import { htmlToPdfStream } from '../../src/index.js';
import { convert, openPdf, readBare } from '../support/read.js';
import { lines, PIXEL, texts } from './content.js';

const page = (rules, css = '') => `<style>@page { margin: 30px; font: 16px/20px Arial; ${rules} } ${css}</style>`;
const pagesOf = (count) => '<div style="break-before: page">Body</div>'.repeat(count);
const tops = (pages) => pages.map((each) => each.lines[0].text);
const feet = (pages) => pages.map((each) => each.lines.at(-1).text);

test('all sixteen margin boxes stand in their places', async () => {
  const places = {
    'top-left-corner': [21, 20],
    'top-left': [30, 20],
    'top-center': [196, 20],
    'top-right': [361, 20],
    'top-right-corner': [370, 20],
    'left-top': [11, 45],
    'left-middle': [11, 155],
    'left-bottom': [11, 265],
    'right-top': [381, 45],
    'right-middle': [381, 155],
    'right-bottom': [381, 265],
    'bottom-left-corner': [21, 290],
    'bottom-left': [30, 290],
    'bottom-center': [196, 290],
    'bottom-right': [361, 290],
    'bottom-right-corner': [370, 290],
  };
  for (const [name, expected] of Object.entries(places)) {
    const [{ words }] = await readBare(page(`@${name} { content: "0" }`));
    expect([name, Math.round(words[0].x), words[0].y]).toEqual([name, ...expected]);
  }
});

test('"Page 3 of 12" is right-aligned on every page', async () => {
  const pages = await readBare(
    page('@bottom-right { content: "Page " counter(page) " of " counter(pages) }') + pagesOf(12),
  );
  expect(feet(pages)).toEqual(pages.map((_, i) => `Page ${i + 1} of 12`));
  for (const each of pages) expect(each.lines.at(-1).right).toBeCloseTo(370, 1);
});

test('a page total does not hold pages back', async () => {
  const stream = htmlToPdfStream(page('@top-right { content: counter(pages) }') + pagesOf(300), {
    limits: { pages: 299 },
  });
  let received = 0;
  await expect(async () => {
    for await (const chunk of stream) received += chunk.length;
  }).rejects.toMatchObject({ code: 'limit-exceeded' });
  expect(received).toBeGreaterThan(10_000);
});

test('a margin box shows images, counter styles and the document’s counters', async () => {
  const rules = `@top-left { content: url(${PIXEL}) } @top-right { content: counter(part) "-" counter(page, lower-roman) }`;
  const pages = await readBare(
    page(rules, 'body { counter-reset: part 4 } div { counter-increment: part }') + pagesOf(2),
  );
  expect(tops(pages)).toEqual(['4-i', '6-ii']);
  expect(pages[1].images).toHaveLength(1);
});

test.each([
  ['first', ['A', 'C', 'C']],
  ['last', ['B', 'C', 'C']],
  ['start', ['A', 'B', 'C']],
  ['first-except', ['', '', 'C']],
])('string(name, %s)', async (which, expected) => {
  const css = 'b { display: block; string-set: title content() }';
  const pages = await readBare(
    `${page(`@top-left { content: "=" string(title, ${which}) }`, css)}<b>A</b><b>B</b>${pagesOf(1)}<b>C</b>${pagesOf(1)}`,
  );
  expect(tops(pages)).toEqual(expected.map((text) => `=${text}`));
});

test('a running header taller than its margin pushes the body down', async () => {
  const pages = await readBare(
    page('@top-center { content: element(head) }') + lines('h', 4, 'position: running(head)') + lines('a', 12),
  );
  expect(pages.map((each) => [each.word('h4').y, each.lines[4].y])).toEqual([
    [75, 95],
    [75, 95],
  ]);
});

test('a letterhead on page 1 and a slim header after give each page its own height', async () => {
  const html = `${page('@top-left { content: element(slim) }', '@page :first { @top-left { content: element(full) } }')}
    ${lines('full', 5, 'position: running(full)')}${lines('slim', 1, 'position: running(slim)')}${lines('a', 24)}`;
  const pages = await readBare(html);
  expect(pages.map((each) => each.lines.filter(({ text }) => text.startsWith('a')).length)).toEqual([8, 12, 4]);
  expect(tops(pages)).toEqual(['full1', 'slim1', 'slim1']);
});

test('a running element after a forced break belongs to the new page', async () => {
  const part = (name) => `<div style="position: running(head)">${name}</div><div style="break-after: page">Body</div>`;
  expect(tops(await readBare(page('@top-left { content: element(head) }') + part('A') + part('B')))).toEqual([
    'A',
    'B',
  ]);
});

test('running and fixed elements show page numbers', async () => {
  const css = 'i::after { content: counter(page) "/" counter(pages) }';
  const html = `${page('@top-left { content: element(head) }', css)}<i style="position: running(head)"></i><i style="position: fixed; bottom: 0"></i>`;
  expect(texts(await readBare(html + pagesOf(2)))).toEqual(['1/2\nBody\n1/2', '2/2\nBody\n2/2']);
});

test(':last changes the margin content of the last page', async () => {
  const html = page('@bottom-left { content: "More" }', '@page :last { @bottom-left { content: "End" } }') + pagesOf(3);
  expect(feet(await readBare(html))).toEqual(['More', 'More', 'End']);
});

test('each of 200 invoices in one file has its own numbers, total, :first and :last', async () => {
  const css = `section { counter-reset: page pages } @page :first { @top-left { content: "First" } } @page :last { @top-right { content: "Last" } }`;
  const counts = Array.from({ length: 200 }, (_, i) => (i % 3) + 1);
  const html =
    page('@bottom-left { content: counter(page) "/" counter(pages) }', css) +
    counts.map((n) => `<section>${pagesOf(n)}</section>`).join('');
  const pages = await readBare(html);
  expect(feet(pages)).toEqual(counts.flatMap((n) => Array.from({ length: n }, (_, i) => `${i + 1}/${n}`)));
  expect(tops(pages).slice(0, 6)).toEqual(['First Last', 'First', 'Last', 'First', 'Body', 'Last']);
});

test('the header and footer options are filled in, styled by the document, and given room', async () => {
  const pages = await readBare(
    `<html lang="de"><title>Bill</title><style>.big { font-size: 30px; line-height: 40px }</style>${lines('a', 14)}`,
    {
      header: '<div class="big"><span class="title"></span> <span class="date"></span></div>',
      footer: '<span class="pageNumber">1</span> of <span class="totalPages"></span>',
      metadata: { creationDate: '2026-01-31' },
    },
  );
  expect(tops(pages)).toEqual(['Bill 31.01.2026', 'Bill 31.01.2026']);
  expect(feet(pages)).toEqual(['1 of 2', '2 of 2']);
  expect(pages[0].word('Bill').size).toBe(30);
  expect(pages[0].word('a1').y - 15).toBeGreaterThanOrEqual(40);
  expect(pages[0].lines.at(-2).y + 5).toBeLessThanOrEqual(280);
});

test('a header stands clear of the margin boxes on its side', async () => {
  const [first] = await readBare(`${page('@top-left { content: "Box" }')}Body`, { header: 'Header' });
  const [box, header, body] = first.lines;
  expect([box.text, header.text, body.text]).toEqual(['Box', 'Header', 'Body']);
  expect(Math.min(header.y - box.y, body.y - header.y)).toBeGreaterThanOrEqual(20);
});

test('a header that leaves no room for the body is a warning', async () => {
  const pages = await readBare('Body', { header: lines('h', 15), warnings: ['overflow'] });
  expect(pages[0].text).toContain('Body');
});

test.each([
  ['the option', '', { watermark: 'PAID' }],
  [
    'a fixed box',
    '<div style="position: fixed; top: 40%; left: 30%; font-size: 60px; rotate: -30deg; opacity: .2">PAID</div>',
    {},
  ],
])(
  'a watermark from %s is on each page, turned and translucent, over text that can still be copied',
  async (_, html, options) => {
    const document = await openPdf((await convert(html + pagesOf(2), options)).pdf);
    for (const number of [1, 2]) {
      const each = await document.getPage(number);
      const { items } = await each.getTextContent();
      expect(items.filter(({ str }) => str).map(({ str, transform }) => [str, transform[1] > 0])).toEqual([
        ['Body', false],
        ['PAID', true],
      ]);
      expect(JSON.stringify((await each.getOperatorList()).argsArray)).toMatch(/"ca",0\.[12]/);
    }
    await document.destroy();
  },
);
