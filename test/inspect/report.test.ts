import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { inspect } from '../../src/convert/inspect.js';
import { printReport } from '../../src/inspect/print-report.js';
import { nodeHost } from '../../src/node/host.js';
import { read } from '../support/read.js';
import { BARE, boxOn, flatten, inspectBare, textIn } from './layout.js';

test('a box has its element, its place in the source, and its border box', async () => {
  const [page] = await inspectBare(
    '\n  <div id="sum" class=" a  b" style="margin: 5px 10px; padding: 2px; border: 1px solid">Tea</div>',
  );
  expect(boxOn(page, 'div#sum.a.b')).toMatchObject({
    ...{ tag: 'div', id: 'sum', classes: ['a', 'b'], source: { line: 2, column: 3 }, display: 'block' },
    ...{ x: 10, y: 5, width: 380, height: 26 },
    children: [{ type: 'text', text: 'Tea', x: 13, y: 9, height: 17 }],
  });
});

test('a box that pages split says so', async () => {
  const pages = await inspectBare('<div style="height: 250px; background: red"></div>');
  const parts = pages.map((page) => boxOn(page, 'div')).map((box) => [box.height, box.continued, box.continues]);
  expect(parts).toEqual([
    [100, undefined, true],
    [100, true, true],
    [50, true, undefined],
  ]);
});

test('a table is one box, with its caption and its rows', async () => {
  const [page] = await inspectBare('<table><caption>Teas</caption><tr><td>Oolong</table>');
  const names = flatten([boxOn(page, 'table')]).map((node) => (node.type === 'box' ? node.name : node.text));
  expect(names).toEqual(['table', 'caption', 'Teas', 'tbody', 'tr', 'td', 'Oolong']);
  expect(boxOn(page, 'tbody').source).toEqual({});
});

test('pseudo-elements and anonymous boxes are named', async () => {
  const [page] = await inspectBare(
    '<style>p { display: flex } p::before { content: "(" } p::after { content: ")" }</style><p>Tea',
  );
  expect(boxOn(page, 'p').children).toMatchObject([
    { name: 'p::before' },
    { name: '(anonymous)' },
    { name: 'p::after' },
  ]);
});

test('a footnote stands at the foot of the page, with its call and its marker named', async () => {
  const [page] = await inspectBare('<p>Tea<span style="float: footnote">Green</span>');
  expect(textIn(boxOn(page, 'span::footnote-call'))).toBe('1');
  expect(boxOn(page, 'span')).toMatchObject({
    y: 80,
    children: [{ name: 'span::footnote-marker' }, { text: 'Green' }],
  });
});

test('places are those on the sheet, after transforms and shrinking', async () => {
  const [page] = await inspectBare(
    `<div style="width: 500px; height: 20px; background: red">Tea</div>
     <p style="width: 100px; transform: translate(50px, 10px) scale(2); transform-origin: 0 0"><b>Tea</b>`,
    { strict: false, onWarning: () => {} },
  );
  expect(page.scale).toBeCloseTo(0.8, 2);
  expect(boxOn(page, 'div').width).toBeCloseTo(400, 0);
  const { x, y, width, height } = boxOn(page, 'p');
  expect([x, y, width, height].map(Math.round)).toEqual([40, 24, 160, 32]);
  expect(Math.round(boxOn(page, 'b').x)).toBe(40);
});

const FURNISHED = `<style>
  @page { size: 400px 300px; margin: 40px; @top-right { content: counter(page) "/" counter(pages) } }
  .total::after { content: "of" counter(pages) }</style>
  <p style="position: fixed; left: 10px; top: 50px">Fixed</p>
  <p class="total" style="position: fixed; left: 100px; top: 50px"></p>
  <p style="position: absolute; left: 20px; top: 80px">Absolute</p>
  <p style="break-after: page">One</p><p>Two`;
const FURNITURE = { header: '\n<b>{{who}}</b>', footer: '<i class="totalPages"></i>', data: { who: 'Ada' } };

test('each page has its margin boxes, header, footer and fixed boxes, with the real total', async () => {
  const pages = await inspectBare(FURNISHED, { ...FURNITURE, watermark: 'PAID' });
  expect(pages).toHaveLength(2);
  for (const page of pages) {
    expect(page.margins.map((box) => [(box as { name: string }).name, textIn(box)])).toEqual([
      ['@top-right', `${page.number}/2`],
      ['(header)', 'Ada'],
      ['(footer)', '2'],
      ['(watermark)', 'PAID'],
    ]);
    expect(boxOn(page, 'p.total')).toMatchObject({ position: 'fixed', x: 140, y: expect.closeTo(page.area.y + 50) });
    expect(textIn(boxOn(page, 'p.total'))).toBe('of2');
    expect(boxOn(page, 'b').source).toEqual({ file: '<header>', line: 2, column: 1 });
  }
});

test('text is reported where the PDF has it', async () => {
  const reports = await inspectBare(FURNISHED, FURNITURE);
  const pages = await read(BARE + FURNISHED, FURNITURE);
  expect(reports).toHaveLength(pages.length);
  for (const [index, { body, margins }] of reports.entries()) {
    const texts = flatten([...body, ...margins]).filter((node) => node.type === 'text');
    expect(texts.map(({ text }) => text).sort()).toEqual(pages[index].words.map(({ text }) => text).sort());
    for (const { text, x, y, height } of texts) {
      const word = pages[index].words.find((each) => each.text === text);
      expect(word.x, text).toBeCloseTo(x, 1);
      expect(word.y, text).toBeGreaterThan(y + height / 2);
      expect(word.y, text).toBeLessThan(y + height);
    }
  }
});

test('lines are those of the template, however often it repeats them', async () => {
  const [page] = await inspectBare('\n{{#each teas}}\n<p class="{{this}}">Tea</p>\n{{/each}}\n<hr>', {
    data: { teas: ['a', 'b', 'c'] },
  });
  expect(['p.a', 'p.c', 'hr'].map((name) => boxOn(page, name).source.line)).toEqual([3, 3, 5]);
});

test.each([
  ['ltr', 'office fi'],
  ['rtl', 'שלום 1,250.50 עולם'],
  ['rtl', 'שלום Tea Ltd עולם'],
  ['ltr', 'Tea שלום 12 עולם Ltd'],
  ['rtl', 'سلام عليكم'],
])('%s text %j is in reading order', async (direction, text) => {
  const [page] = await inspectBare(`<p dir="${direction}">${text}`);
  expect(textIn(...page.body)).toBe(text);
});

const tall = (pixels: number) => `<div style="height: ${pixels}px">Tea</div>\n`;

test.each([
  ['break-before', `${tall(20)}<section><p class="it" style="break-before: page">Tea</section>`],
  ['break-after', `${tall(20)}<p class="it" style="break-after: page">Tea</p>Cake`],
  ['page-name', `${tall(20)}<p class="it" style="page: other">Tea`],
  ['section', `${tall(20)}<p class="it" style="counter-reset: pages">Tea`],
  ['no-room', `${tall(90)}<p class="it">Tea`],
  ['no-room', `${tall(60)}<table><tr><td>Tea<tr class="it"><td>Cake</table>`],
  ['split', `${tall(60)}<p class="it">a<br>b<br>c<br>d`],
  ['avoid-inside', `${tall(60)}<p class="it" style="break-inside: avoid">a<br>b<br>c<br>d`],
  ['keep-with-next', `${tall(70)}<p class="it" style="break-after: avoid">Tea<p>Cake`],
  ['widows-orphans', `${tall(40)}<p class="it">a<br>b<br>c<br>d`],
  ['out-of-flow', `${tall(20)}<p class="it" style="position: absolute; top: 150px">Tea`],
])('a page that ends for the reason %s names the element: %j', async (reason, html) => {
  const pages = await inspectBare(html);
  expect(pages.map(({ ending }) => ending.reason)).toEqual([reason, 'end-of-document']);
  expect(pages[0].ending).toMatchObject({
    element: { classes: ['it'], source: { line: 2 } },
    message: expect.stringContaining('.it (line 2)'),
  });
});

test('where an anonymous box ends the page, the element around it is named', async () => {
  const [page] = await inspectBare(`<div class="it" style="display: table">${'Tea<br>'.repeat(8)}</div>`);
  expect(page.ending).toMatchObject({
    element: { name: 'div.it' },
    message: expect.stringContaining('an anonymous box in div.it (line 1)'),
  });
});

test('a blank page says why it is there', async () => {
  const pages = await inspectBare('Tea<p style="break-before: right">Cake');
  expect(pages.map(({ ending }) => ending.reason)).toEqual(['break-before', 'blank', 'end-of-document']);
});

test('the last page ends the document, even after a break that nothing follows', async () => {
  const pages = await inspectBare('<p style="break-after: page">Tea</p><div></div>');
  expect(pages.map(({ ending }) => ending.reason)).toEqual(['end-of-document']);
});

test('the example in the manual prints what the manual shows', async () => {
  const manual = readFileSync('docs/inspect.md', 'utf8');
  const [html, shown] = ['html', 'text'].map((kind) => new RegExp(`\`\`\`${kind}\n(.*?)\n\`\`\``, 's').exec(manual)[1]);
  expect([...printReport(await inspect(html, { strict: true }, nodeHost))].join('\n')).toBe(shown);
});
