import { expect, test } from 'vitest';
import { convert, openPdf, read, readBare } from '../support/read.js';
import { lines, PIXEL, texts } from './content.js';

const BREAK = 'style="break-before: page"';
const sizes = (pages) => pages.map(({ width, height }) => [Math.round(width), Math.round(height)]);

test('a named page has its own size, orientation and margins', async () => {
  const pages = await readBare(
    '<style>@page wide { size: A5 landscape; margin: 50px }</style>A<div style="page: wide">B</div>C',
  );
  expect(sizes(pages)).toEqual([
    [400, 300],
    [794, 559],
    [400, 300],
  ]);
  expect(pages.map((page) => page.words[0].x)).toEqual([0, 50, 0]);
});

test(':first, :left, :right and :nth() pick their pages', async () => {
  const css =
    '@page :left { margin-left: 10px } @page :right { margin-left: 20px } @page :first { margin-left: 30px } @page :nth(4) { margin-left: 40px }';
  const pages = await readBare(`<style>${css}</style>${`<div ${BREAK}>A</div>`.repeat(5)}`);
  expect(pages.map((page) => page.words[0].x)).toEqual([30, 10, 20, 40, 20]);
});

test('break-before: right adds a blank page, which :blank picks', async () => {
  const css = '@page { margin-top: 30px } @page :blank { @top-center { content: "Blank" } }';
  const pages = await readBare(
    `<style>${css}</style>A<div style="break-before: right">B</div><div style="break-before: left">C</div>`,
  );
  expect(texts(pages)).toEqual(['A', 'Blank', 'B', 'C']);
});

test('a page has a background, a border and padding', async () => {
  const [page] = await readBare(
    '<style>@page { margin: 20px; border: 5px solid blue; padding: 10px; background: red }</style>A',
  );
  expect(page.rect('#ff0000')).toMatchObject({ x: 0, y: 0, width: 400, height: 300 });
  expect(page.rect('#0000ff')).toMatchObject({ x: 20, y: 20, width: 360 });
  expect(page.word('A')).toMatchObject({ x: 35, y: 50 });
});

test('a page background may be an image', async () => {
  const [page] = await readBare(`<style>@page { background: url(${PIXEL}) 0 0 / 50px 50px no-repeat }</style>A`);
  expect(page.images).toEqual([{ x: 0, y: 0, width: 50, height: 50 }]);
});

test('bleed enlarges the sheet round the page', async () => {
  const [page] = await readBare('<style>@page { bleed: 12px; background: red }</style>A');
  expect(page.rect('#ff0000')).toMatchObject({ x: 0, y: 0, width: 424, height: 324 });
  expect(page.word('A')).toMatchObject({ x: 12, y: 27 });
});

test('crop and cross marks stand outside the bleed', async () => {
  const [page] = await readBare('<style>@page { bleed: 10px; marks: crop cross }</style>A');
  const edge = (page.width - 420) / 2;
  expect(page.rects).toHaveLength(16);
  for (const { x, y, width, height } of page.rects) {
    expect(x + width <= edge + 1 || y + height <= edge + 1 || x >= edge + 419 || y >= edge + 319).toBe(true);
  }
});

test('an 80mm till receipt is one page, as long as its content', async () => {
  const pages = await readBare(`<style>@page { size: 80mm auto; margin: 10px }</style>${lines('a', 100)}`);
  expect(sizes(pages)).toEqual([[302, 2020]]);
});

test('the pageSize option makes a roll too, and a pinned footer follows its content', async () => {
  const [page] = await readBare('<div style="float: bottom">Thanks</div>A', { pageSize: '80mm auto' });
  expect([page.height, page.word('Thanks').y]).toEqual([40, 35]);
});

test('a roll goes on to another page past 200 inches', async () => {
  expect(sizes(await readBare(lines('a', 1000), { pageSize: '80mm auto' }))).toEqual([
    [302, 19200],
    [302, 800],
  ]);
});

test('wide content is scaled to fit, with a warning that says where it is', async () => {
  const html = '\n<div style="width: 500px; text-align: right">Edge</div>';
  const [page] = await readBare(html, { warnings: ['scaled-to-fit'], onWarning: ({ line }) => expect(line).toBe(2) });
  expect(page.word('Edge').right).toBeCloseTo(400, 1);
  expect(page.word('Edge').size).toBeCloseTo(12.8, 1);
});

test.each([
  ['an IBAN with no spaces', 'DE89370400440532013000'.repeat(8)],
  ['a table', `<table><tr>${'<td>Column'.repeat(30)}</table>`],
  ['a box sized by a percentage', '<div style="width: 150%; text-align: right">Edge</div>'],
  ['right-to-left content', `<html dir="rtl">${'DE89370400440532013000'.repeat(8)}`],
])('%s is never cut off', async (_, html) => {
  const [page] = await readBare(html, { warnings: ['scaled-to-fit'] });
  expect(Math.min(...page.words.map((word) => word.x))).toBeGreaterThanOrEqual(-0.1);
  expect(Math.max(...page.words.map((word) => word.right))).toBeLessThanOrEqual(400.1);
});

test('a long word wraps where the CSS allows, and is not scaled', async () => {
  const [page] = await readBare(`<div style="overflow-wrap: anywhere">${'0'.repeat(100)}</div>`);
  expect(page.lines.map((line) => line.text.length)).toEqual([44, 44, 12]);
});

test('shrinkToFit: false keeps the size, and warns of what is cut off', async () => {
  const [page] = await readBare('0'.repeat(100), { shrinkToFit: false, warnings: ['overflow'] });
  expect(page.words[0].size).toBe(16);
});

test('text that is pulled into the margin stays visible', async () => {
  const [page] = await read('<body style="margin: 0"><div style="margin-left: -20px">Out</div>');
  expect(page.word('Out').x).toBeCloseTo(17.8, 1);
});

test('a table of contents shows the pages of its targets, after leaders', async () => {
  const css = 'a { display: block } a::after { content: leader(".") target-counter(attr(href), page) }';
  const pages = await readBare(
    `<style>${css}</style><a href="#b">Tea</a><a href="#c">Coffee</a><div id="b" ${BREAK}>${lines('b', 20)}</div><div id="c">C</div>`,
  );
  expect(pages[0].text).toMatch(/^Tea ?\.{60,} ?2\nCoffee ?\.{60,} ?3$/);
  expect(pages[0].lines.map((line) => Math.round(line.right))).toEqual([400, 400]);
});

test('a cross-reference may show its target’s text and counters', async () => {
  const css =
    'body { counter-reset: n } h1 { counter-increment: n } a::after { content: target-counter(attr(href), n, upper-roman) " " target-text(attr(href)) }';
  const [page] = await readBare(`<style>${css}</style><a href="#b"></a><h1>One</h1><h1 id="b">Two</h1>`);
  expect(page.lines[0].text).toBe('II Two');
});

test('a cross-reference to nothing is a warning', async () => {
  const [page] = await readBare(
    '<style>a::after { content: target-counter(attr(href), page) }</style><a href="#gone"></a>',
    { warnings: ['invalid-css'] },
  );
  expect(page.text).toBe('?');
});

test('the flow itself may show the page number and the total', async () => {
  const pages = await readBare(
    `<style>div::after { content: counter(page) "/" counter(pages) }</style>${`<div ${BREAK}></div>`.repeat(3)}`,
  );
  expect(texts(pages)).toEqual(['1/3', '2/3', '3/3']);
});

test('a reader shows the bleed too', async () => {
  const { pdf } = await convert('<style>@page { size: 100pt; bleed: 10pt }</style>A');
  const document = await openPdf(pdf);
  expect((await document.getPage(1)).view).toEqual([0, 0, 120, 120]);
  await document.destroy();
});

test('a wrapper as tall as the page that would scroll grows instead', async () => {
  const pages = await readBare(
    `<style>html, body { height: 100% }</style>${lines('a', 40, 'height: 100%; overflow-y: auto')}`,
  );
  expect(pages.map((page) => page.lines.length)).toEqual([15, 15, 10]);
});

test('a wide table in a wrapper that would scroll is scaled to fit', async () => {
  const [page] = await readBare(`<div style="overflow-x: auto"><table><tr>${'<td>Column'.repeat(12)}</table></div>`, {
    warnings: ['scaled-to-fit'],
  });
  expect(page.words.at(-1).right).toBeLessThanOrEqual(400);
});

test.each(['height: 60px; overflow: auto', 'height: 290px; overflow: hidden', 'width: 12px; overflow-x: scroll'])(
  'text that is cut off by %s is a warning',
  async (style) => {
    const [page] = await readBare(lines('a', style.startsWith('width') ? 3 : 20, style), { warnings: ['overflow'] });
    expect(page.word('a1').size).toBe(16);
  },
);

test('text that centring pushes off the top of the page is a warning', async () => {
  const html = `<div style="display: flex; align-items: center; height: 100px">${lines('a', 10)}</div>`;
  const [page] = await readBare(html, { warnings: ['overflow'] });
  expect(page.word('a10').y).toBe(145);
});

test('text that is cut off by a scrolling box in a table cell is a warning too', async () => {
  const html = `<table><tr><td>${lines('a', 20, 'height: 60px; overflow: auto')}</table>`;
  expect(await readBare(html, { warnings: ['overflow'] })).toHaveLength(1);
});
