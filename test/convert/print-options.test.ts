import { expect, test } from 'vitest';
import { htmlToPdf } from '../../src/index.js';
import { convert, openPdf, read, readBare } from '../support/read.js';

const CORNERS = `<body style="margin: 0; font: 16px/20px Arial"><div style="height: 100vh; background: red">A</div>`;
const chapters = (count: number) =>
  Array.from({ length: count }, (_, i) => `<h1 id="c${i + 1}" style="break-before: page">Part${i + 1}</h1>`).join('');

test('media chooses rules, sheets and imports, also after a conversion for the other medium', async () => {
  const html = `<style>@import "data:text/css,i{display:none}" screen; @media print { b { display: none } }</style>
    <style media="screen">u { display: none }</style><b>screen</b> <i>print</i> <u>paper</u>`;
  expect((await read(html))[0].text).toBe('print paper');
  expect((await read(html, { media: 'screen' }))[0].text).toBe('screen');
});

test.each([0.5, 2])('scale %d changes the body, and not the margins or the footer', async (scale) => {
  const options = {
    scale,
    pageSize: '400px 300px',
    margin: '50px',
    footer: '<div style="font-size: 9px">foot</div>',
  };
  const pages = await read(`<!doctype html>${CORNERS}`, options);
  expect(pages).toHaveLength(1);
  expect(pages[0].rect('#ff0000')).toMatchObject({ x: 50, y: 50, width: 300, height: 200 });
  expect([pages[0].word('A').size, pages[0].word('foot').size]).toEqual([16 * scale, 9]);
});

test('a scaled roll is as long as its scaled content', async () => {
  const [page] = await readBare('<div style="height: 400px">A</div>', { scale: 0.5, pageSize: '300px auto' });
  expect(page.height).toBe(200);
});

test('wide content shrinks further from the scale', async () => {
  const [page] = await readBare('<p style="width: 1000px">A', { scale: 0.5, warnings: ['scaled-to-fit'] });
  expect(page.word('A').size).toBeCloseTo(6.4);
});

test.each([
  ['', false, [400, 600], [10, 10, 380, 580]],
  ['margin-left: 30px', false, [400, 600], [30, 10, 360, 580]],
  ['size: landscape', true, [600, 400], [10, 10, 580, 380]],
  ['size: 200px 300px', false, [200, 300], [10, 10, 180, 280]],
  ['size: 200px 300px', true, [400, 600], [110, 160, 180, 280]],
  ['size: 1200px 400px', true, [600, 400], [5, 105, 590, 190]],
])('paper under @page { %s } with fit %s', async (rule, fit, sheet, [x, y, width, height]) => {
  const paper = { size: '400px 600px', margin: '10px', fit };
  const [page, ...more] = await read(`<!doctype html><style>@page { ${rule} }</style>${CORNERS}`, { paper });
  expect([page.width, page.height, ...more]).toEqual(sheet);
  expect(page.rect('#ff0000')).toMatchObject({ x, y, width, height });
});

test('page ranges keep the numbers and the total, in order and once each', async () => {
  const footer = '<span class="pageNumber"></span>/<span class="totalPages"></span>';
  const pages = await read(chapters(6), { footer, pageRanges: '5-, 2, -2, 40' });
  expect(pages.map(({ text }) => text)).toEqual(['Part1\n1/6', 'Part2\n2/6', 'Part5\n5/6', 'Part6\n6/6']);
});

test('links, bookmarks and tags lead only to pages that are written', async () => {
  const html = `${chapters(2)}<h2 style="break-before: page">Sub</h2><a href="#c1">one</a> <a href="#c2">two</a>`;
  const options = { pageRanges: '1,3', outline: true, tagged: true };
  const pages = await read(html, options);
  expect(pages[1].links.map(({ target }) => target?.page)).toEqual([1]);
  const document = await openPdf((await convert(html, options)).pdf);
  const outline = await document.getOutline();
  expect(outline.map(({ title }) => title)).toEqual(['Part1', 'Sub']);
  expect(await document.getPageIndex(outline[1].dest[0])).toBe(1);
  expect(JSON.stringify(await (await document.getPage(2)).getStructTree())).toContain('"H2"');
  await document.destroy();
});

test('a page keeps its own letterhead when the first is left out', async () => {
  const letterhead = { first: await htmlToPdf('<p align=right>First'), rest: await htmlToPdf('<p align=right>Rest') };
  const [page] = await read(chapters(2), { letterhead, pageRanges: '2' });
  expect(page.text).toContain('Rest');
});

test('ranges that leave no page are an error', async () => {
  await expect(htmlToPdf(chapters(2), { pageRanges: '3-4' })).rejects.toThrow('ends with page 2');
});

test('without backgrounds, light text is darkened, except under print-color-adjust', async () => {
  const [page] = await readBare(
    `<html style="background: blue"><p style="background: red; color: white">light <b style="color: #036">dark</b>
    <table><tr style="background: red"><td>row</table>
    <div style="-webkit-print-color-adjust: exact"><p style="background: lime; color: white">kept</div>`,
    { printBackground: false },
  );
  expect(new Set(page.rects.map(({ color }) => color))).toEqual(new Set(['#ffffff', '#00ff00']));
  expect(['light', 'dark', 'kept'].map((word) => page.word(word).color)).toEqual(['#ababab', '#003366', '#ffffff']);
});

test('a background that is clipped to text prints without backgrounds too', async () => {
  const html = '<p style="background: linear-gradient(red, blue), lime; background-clip: text; color: transparent">Tea';
  const [plain, saving] = [await convert(html), await convert(html, { printBackground: false })];
  expect(saving.pdf.equals(plain.pdf)).toBe(true);
});

test('a footer across the sheet has its own styles, and leaves the margins as they are', async () => {
  const band =
    '<html style="height: 100%"><body style="margin: 0; height: 100%"><div style="height: 100%; background: red">';
  const [page] = await readBare('<style>div { color: blue }</style>body', {
    headerLayout: 'sheet',
    margin: '20px 50px 40px',
    header: '<div style="height: 90px; text-align: right">head</div>',
    footer: `<!doctype html>${band}<span class="totalPages"></span>`,
  });
  expect(page.word('body')).toMatchObject({ x: 50, y: 35 });
  expect(page.word('head').color).toBe('#000000');
  expect(page.word('1').x).toBe(0);
  expect(page.rect('#ff0000')).toMatchObject({ x: 0, y: 260, width: 400, height: 40 });
});

test.each([
  [{ pageRanges: '2-1' }, 'pages that count from 1'],
  [{ pageRanges: '0' }, 'pages that count from 1'],
  [{ pageRanges: '1-2-3' }, 'pages that count from 1'],
  [{ scale: 0 }, 'from 0.1 to 10'],
  [{ baseUrl: './assets' }, 'For a folder there is baseDir.'],
  [{ requestHeaders: { Authorization: 'secret' } }, 'Say who gets the headers'],
  [{ requestHeaders: { '*': { a: 'b\r\nc: d' } } }, 'must give a one line'],
  [{ zoomFactor: 2 }, 'Did you mean scale?'],
  [{ stylesheets: [] }, 'Did you mean css?'],
  [{ displayHeaderFooter: true }, 'Give header or footer'],
  [{ path: 'out.pdf' }, 'Write the result to a file yourself'],
])('%j is refused with advice', async (options, advice) => {
  await expect(htmlToPdf('Tea', options as never)).rejects.toThrow(advice);
});
