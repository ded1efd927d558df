// A page is 300px high, and holds 15 lines.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BLUE, lines, RED, readTable, rectsIn, repeat, rows, texts } from './support.js';

const ENDS = '<thead><td>head<tfoot><td>foot<tbody>';
const spacer = (height: number) => `<div style="height: ${height}px">top</div>`;
const firstLines = async (html: string) => (await readTable(html)).map((page) => page.lines[0]?.text);

test('the head and the foot repeat, clear of the rows', async () => {
  const pages = await readTable(`<table>${ENDS}${rows(30)}</table>`);
  expect(pages.map((page) => [0, 1, -2, -1].map((index) => texts(page).at(index)))).toEqual([
    ['head', 'r1', 'r13', 'foot'],
    ['head', 'r14', 'r26', 'foot'],
    ['head', 'r27', 'r30', 'foot'],
  ]);
  expect(pages[1].lines.map((line) => line.y)).toEqual(Array.from({ length: 15 }, (_, line) => 15 + 20 * line));
});

test('a caption, a head and a foot never stand without a row', async () => {
  const pages = await readTable(`${spacer(230)}<table><caption>title</caption>${ENDS}${rows(1)}</table>`);
  expect(pages.map(texts)).toEqual([['top'], ['title', 'head', 'r1', 'foot']]);
});

test('a head that would take most of each page stands once', async () => {
  expect(await firstLines(`<table><thead><td>${lines(10, 'h')}<tbody>${rows(10)}</table>`)).toEqual(['h1', 'r6']);
});

test('a row moves whole', async () => {
  expect(await firstLines(`<table>${rows(10)}<tr><td>${lines(8, 'a')}</table>`)).toEqual(['r1', 'a1']);
});

test('a row taller than a page starts where it is, and its cells go on side by side', async () => {
  const cells = `<td>${lines(30, 'a')}<td valign=top>${lines(16, 'b')}`;
  const pages = await readTable(`<table><thead><td>head<tbody>${rows(4)}<tr>${cells}<tr><td>end</table>`);
  expect(pages.map((page) => page.words.length)).toEqual([25, 21, 8]);
  expect(pages[1].word('a11').y).toBe(35);
  expect(pages[1].word('b11').y).toBe(35);
  expect(pages[2].word('end').y).toBe(155);
});

test('a row that holds a table is split rather than leave much of a page empty', async () => {
  expect(await firstLines(`${spacer(100)}<table><td><table>${rows(12)}</table></table>`)).toEqual(['top', 'r11']);
});

test("a row's own height goes on over pages", async () => {
  const pages = await readTable('<table><td class=r height=700 valign=top>a</table>');
  expect(pages.map((page) => page.rect(RED).height)).toEqual([300, 300, 100]);
});

test('a spanning cell goes on with its background and borders', async () => {
  const cell = `<td rowspan=20 class=r valign=top style="border-left: 2px solid blue">${lines(18, 's')}`;
  const pages = await readTable(`<table><tr>${cell}<td>r0${rows(19)}</table>`);
  expect(pages.map((page) => page.rect(RED).height)).toEqual([300, 100]);
  expect(pages[1].rect(BLUE)).toMatchObject({ x: 0, y: 0, width: 2, height: 100 });
  expect(pages[1].word('s16').y).toBe(pages[1].word('r15').y);
});

test.each([
  ['between rows', 'td', rows(20)],
  ['below a repeated head', 'td', `${ENDS}${rows(20)}`],
  ['inside a row', 'td', `<td style="padding: 2px">${lines(20, 'a')}`],
  ['that has only an outline', 'table', rows(20)],
])('collapsed borders close a table at a break %s, with single lines', async (_, selector, html) => {
  const css = `table { border-collapse: collapse } ${selector} { border: 2px solid red }`;
  const pages = await readTable(`<style>${css}</style><table>${html}</table>`);
  expect(pages).toHaveLength(2);
  for (const page of pages) {
    const ys = rectsIn(page, RED).flatMap((rect) => (rect.height === 2 ? rect.y : []));
    expect(ys[0]).toBe(0);
    expect(ys.at(-1)).toBeGreaterThan(page.lines[page.lines.length - 1].y);
    expect(ys.at(-1)).toBeLessThanOrEqual(298);
    for (let index = 1; index < ys.length; index++) expect(ys[index] - ys[index - 1]).toBeGreaterThan(20);
  }
});

test.each([
  ['before a row', `${rows(2)}<tr style="break-before: page"><td>next`],
  ['after a section', `<tbody style="break-after: page">${rows(2)}<tbody><td>next`],
  ['inside a cell', '<td>r1<div style="break-before: page">next</div>'],
  ['at the start of a cell', `${rows(2)}<tr><td><div style="break-before: page">next</div>`],
  ['in a nested table', `<td><table>${rows(2)}<tr style="break-before: page"><td>next</table>`],
])('a break can be forced %s', async (_, html) => {
  expect(await firstLines(`<table>${html}</table>`)).toEqual(['r1', 'next']);
});

test.each([
  ['before its first row', '<table><tr style="break-before: page"><td>next</table>'],
  ['after its last row', '<table><tr style="break-after: page"><td>r1</table>next'],
])('a table passes on a break %s', async (_, html) => {
  expect(await firstLines(`top${html}`)).toEqual(['top', 'next']);
});

test.each([
  ['after a row', `${rows(14)}<tr style="break-after: avoid"><td>kept<tr><td>a`],
  ['inside a section', `${rows(13)}<tbody style="break-inside: avoid"><td>kept${rows(3)}`],
  ['inside a table', `${rows(13)}</table><table style="break-inside: avoid"><td>kept${rows(3)}`],
])('a break can be avoided %s', async (_, html) => {
  expect(await firstLines(`<table>${html}</table>`)).toEqual(['r1', 'kept']);
});

test('what avoids breaks and is taller than a page breaks all the same', async () => {
  const css = '<style>table, tbody, tr { break-inside: avoid }</style>';
  expect(await firstLines(`${css}<table><td>${lines(20, 'a')}${rows(12)}</table>`)).toEqual(['a1', 'a16', 'r11']);
});

test('a table wider than the page is scaled to fit, with a warning', async () => {
  const [page] = await readTable(`<table><td>${'W'.repeat(40)}<td>end</table>`, { warnings: ['scaled-to-fit'] });
  expect(page.word('end').right).toBeLessThanOrEqual(400.1);
});

test('tables nested 30 deep break across pages, where doubling the work at each level would never end', async () => {
  const pages = await readTable(`${'<table width=100%><td>'.repeat(30)}<table>${ENDS}${rows(30)}`);
  expect(pages.map((page) => texts(page)[1])).toEqual(['r1', 'r14', 'r27']);
});

test('a table takes the width of each page', async () => {
  const css = '<style>@page :first { margin-right: 100px }</style>';
  const pages = await readTable(`${css}<table width=100%><td class=r>${lines(20, 'a')}</table>`);
  expect(pages.map((page) => page.rect(RED).width)).toEqual([300, 400]);
});

test('in any table, each word comes out once, on the page and over no other', async () => {
  const cell = fc.record({
    count: fc.constantFrom(0, 1, 1, 2, 5, 22),
    rowSpan: fc.constantFrom(1, 1, 1, 2, 4),
    style: fc.constantFrom('', 'vertical-align: baseline', 'vertical-align: bottom', 'height: 330px', 'padding: 9px'),
    nests: fc.boolean(),
  });
  const row = fc.record({
    cells: fc.array(cell, { maxLength: 3 }),
    style: fc.constantFrom('', '', '', 'break-before: page', 'break-after: avoid', 'break-inside: avoid'),
  });
  const style = fc.constantFrom('border-collapse: collapse', 'border-spacing: 3px', 'height: 500px; padding: 5px');
  const tables = fc.tuple(fc.array(row, { minLength: 1, maxLength: 7 }), style, fc.constantFrom('', ENDS), fc.nat(290));
  const property = fc.asyncProperty(tables, async ([body, tableStyle, ends, top]) => {
    const words: string[] = [];
    const word = () => `w${words.push(`w${words.length + 1}`)}`;
    const content = (count: number, nests: boolean) =>
      nests ? `<table>${repeat(count, () => `<tr><td>${word()}`)}</table>` : repeat(count, () => `${word()}<br>`);
    const html = body.map(({ cells, style }) => {
      const tds = cells.map((td) => `<td rowspan=${td.rowSpan} style="${td.style}">${content(td.count, td.nests)}`);
      return `<tr style="${style}">${tds.join('')}`;
    });
    const css = '<style>td { border: 1px solid; padding: 0 4px; font-size: 8px }</style>';
    const pages = await readTable(
      `${css}${spacer(top + 20)}<table style="${tableStyle}">${ends}${html.join('')}</table>`,
    );
    const shown = pages.flatMap((page) => page.words.map(({ text }) => text)).filter((text) => text.startsWith('w'));
    expect(shown.sort()).toEqual(words.sort());
    for (const { words: onPage } of pages) {
      expect(onPage.filter(({ y }) => y < 10 || y > 297)).toEqual([]);
      const overlaps = onPage.filter((a) =>
        onPage.some((b) => a !== b && Math.abs(a.y - b.y) < 19 && a.x < b.right && b.x < a.right),
      );
      expect(overlaps).toEqual([]);
    }
  });
  await fc.assert(property, { seed: 2, numRuns: 40 });
}, 60_000);

test('a table left open reaches the foot of the page, and its head repeats at the very top', async () => {
  const pages = await readTable(`<table class=r style="border-spacing: 7px"><thead><td>head<tbody>${rows(12)}</table>`);
  expect(pages[0].rect(RED).height).toBe(300);
  expect(pages.map((page) => page.word('head').y)).toEqual([22, 15]);
});
