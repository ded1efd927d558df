import { expect, test, vi } from 'vitest';
import { htmlToPdfStream } from '../../src/index.js';
import { convert, read, readBare } from '../support/read.js';

const box = (style: string) => `<div style="${style}">`;
const LINES = 'line<br>'.repeat(20);
const pastLimit = (name: string) => ({ code: 'limit-exceeded', message: expect.stringContaining(`limit ${name}`) });

test.each([
  ['block', box('height: 1e9px; background: red')],
  ['float', box('float: left; height: 1e9px')],
  ['flex container', box('display: flex; height: 1e9px')],
  ['positioned box', `${box('position: absolute; top: 1e9px')}Tea`],
  ['run of page breaks', '<p style="break-after: page">Tea'.repeat(20_002)],
  ['run of lines', `<pre style="line-height: 900px">${'Tea\n'.repeat(30_000)}`],
  ['row', '<table><tr><td style="height: 1e9px">Tea'],
])('an endless %s is refused long before its pages are written', async (_, html) => {
  let bytes = 0;
  const drain = async () => {
    for await (const chunk of htmlToPdfStream(html)) bytes += chunk.length;
  };
  await expect(drain()).rejects.toMatchObject(pastLimit('pages'));
  expect(bytes).toBeLessThan(100_000);
});

test.each([
  ['a table', `<table><tr>${'<td colspan="1000">'.repeat(8)}${'<tr><td>'.repeat(300)}`, {}],
  ['many tables', `<table>${'<td colspan="1000">'.repeat(8)}</table>`.repeat(3), { emptySlots: 20_000 }],
  ['a grid', box('display: grid') + '<p style="grid-row: span 1000">'.repeat(3000), {}],
])('spans that make %s huge are refused', async (_, html, limits) => {
  await expect(convert(html, { limits })).rejects.toMatchObject(pastLimit('emptySlots'));
});

test('a footnote whose margin is taller than the page ends', async () => {
  const note = `${box('float: footnote; margin-top: 400px')}Note${box('height: 120px')}`;
  expect((await readBare(`Tea${note}`)).map((page) => page.text).join()).toContain('Note');
});

test('a grid that must stay with what no page has room for ends', async () => {
  const grid = `${box('display: grid; break-after: avoid')}<div><table></table>Tea</div></div>`;
  const pages = await readBare(`${grid}${box('margin-top: 320px')}Cups`, { limits: { pages: 5 } });
  expect(pages.flatMap((page) => page.words.map(({ text }) => text))).toEqual(['Tea', 'Cups']);
});

test('a long run of empty pages within the limit is kept', async () => {
  const pages = await readBare(`${box('height: 36000px')}</div>End`, { limits: { pages: 121 } });
  expect([pages.length, pages[120].text]).toEqual([121, 'End']);
});

test.each([
  ['display: block', 250],
  ['display: inline', 250],
  ['display: inline-block', 126],
  ['display: flex', 250],
  ['display: grid', 250],
  ['float: left', 126],
  ['position: absolute', 250],
  ['display: inline-table', 50],
  ['display: table-cell', 63],
])('boxes with %s nest %d deep, across a page break', async (style, depth) => {
  const pages = await readBare(box(style).repeat(depth) + LINES);
  expect(pages.flatMap((page) => page.lines)).toHaveLength(20);
});

test('columns nest 250 deep, with a warning that the inner ones are single', async () => {
  const pages = await readBare(box('columns: 2').repeat(250) + LINES, { warnings: ['unsupported-css'] });
  expect(pages.flatMap((page) => page.words)).toHaveLength(20);
});

test('a dense grid goes back to holes that wide items left', async () => {
  const wide = '<div style="grid-column: span 2">wide</div>';
  const grid = box('display: grid; grid-auto-flow: dense; grid-template-columns: repeat(3, 1fr)');
  const [page] = await readBare(`${grid}${wide}${wide}<div>a</div>${wide}<div>b</div><div>c</div><div>d</div>`);
  expect(page.text).toBe('wide a\nwide b\nwide c\nd');
});

test('the parts that a CSS table leaves out count towards the depth', async () => {
  await expect(convert(`${box('display: table').repeat(250)}Tea`)).rejects.toMatchObject(pastLimit('nestingDepth'));
});

test('nesting past the call stack, under a raised limit, is still our error', async () => {
  const limits = { nestingDepth: 1e6 };
  await expect(convert('<span>'.repeat(50_000), { limits })).rejects.toMatchObject(pastLimit('nestingDepth'));
});

test('positioned boxes reach their own pages, in whatever order they come', async () => {
  const at = (top: number) => `${box(`position: absolute; top: ${top}px`)}${top}</div>`;
  const pages = await readBare([1000, 10, 620, 900, 310].map(at).join(''));
  expect(pages.map((page) => page.lines.map(({ text, y }) => `${text}@${y}`).join())).toEqual([
    '10@25',
    '310@25',
    '620@35',
    '900@15,1000@115',
  ]);
});

test.each([
  ['a wavy line', `${box('text-decoration: wavy underline; letter-spacing: 1e8px')}Tea`],
  ['a leader', `<style>p::after { content: leader("."); font-size: 0.01px }</style><p style="width: 1e7px">Tea`],
  ['a tiled background', box('height: 900px; background: linear-gradient(red, blue) 0 0 / 0.01px 0.01px')],
  ['a dotted border', box('width: 1e8px; height: 9px; border: 1px dotted')],
])('%s with millions of repeats makes a small PDF', async (_, html) => {
  expect((await convert(html)).pdf.length).toBeLessThan(200_000);
});

test.each([
  ['1e9px', 19_200],
  ['0.001px', 4],
])('a page of %s becomes the nearest that PDF allows, with a warning', async (size, side) => {
  const [page] = await read(`<style>@page { size: ${size}; margin: 0 } body { margin: 0 }</style>`, {
    warnings: ['invalid-css'],
  });
  expect([page.width, page.height]).toEqual([side, side]);
});

test('a timeout stops a stage in its middle', async () => {
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
  const html = Array.from({ length: 1000 }, (_, n) => `<p style="unknown-${n}: 1">`).join('');
  // Each warning of the cascade takes a second by this clock.
  const onWarning = () => {
    now += 1000;
  };
  await expect(convert(html, { timeout: 100_000, onWarning })).rejects.toMatchObject({ code: 'timeout' });
  clock.mockRestore();
  expect(now).toBeLessThan(200_000);
});
