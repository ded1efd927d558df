import { expect, test } from 'vitest';
import { readBare } from '../support/read.js';
import { lines, PIXEL, texts } from './content.js';

// A page is 300px high: 15 lines.

test('a line that the page would cut moves whole to the next', async () => {
  const pages = await readBare('<div style="height: 290px">Top</div><div>Tea</div>');
  expect(texts(pages)).toEqual(['Top', 'Tea']);
  expect(pages[1].word('Tea').y).toBe(15);
});

test('an image that the page would cut moves whole to the next', async () => {
  const pages = await readBare(`${lines('a', 12)}<img src="${PIXEL}" style="display: block; height: 100px">`);
  expect(pages.map((page) => page.images)).toEqual([[], [{ x: 0, y: 0, width: 100, height: 100 }]]);
});

test.each([
  ['two lines stay together at the foot', 14, 4, '', [14, 4]],
  ['two lines go on together', 12, 4, '', [14, 2]],
  ['three lines do not split', 13, 3, '', [13, 3]],
  ['widows takes more lines along', 9, 7, 'widows: 4', [12, 4]],
  ['orphans and widows of 1 fill the page', 14, 2, 'orphans: 1; widows: 1', [15, 1]],
])('orphans and widows: %s', async (_, before, count, style, expected) => {
  const pages = await readBare(`${lines('a', before)}${lines('b', count, style)}`);
  expect(pages.map((page) => page.lines.length)).toEqual(expected);
});

test('break-inside: avoid moves a block whole', async () => {
  const pages = await readBare(`${lines('a', 10)}${lines('b', 8, 'break-inside: avoid')}`);
  expect(pages.map((page) => page.lines.length)).toEqual([10, 8]);
});

test('break-inside: avoid on something taller than a page breaks it, with no empty page before', async () => {
  const pages = await readBare(`<div style="padding-top: 20px">${lines('a', 20, 'break-inside: avoid')}</div>`);
  expect(pages.map((page) => page.lines.length)).toEqual([14, 6]);
});

test('a heading with break-after: avoid moves with what follows', async () => {
  const pages = await readBare(
    `${lines('a', 14)}<section><div style="break-after: avoid">Heading</div>${lines('b', 3)}</section>`,
  );
  expect(pages[1].text).toBe('Heading\nb1\nb2\nb3');
});

test('break-before: avoid takes the last lines of the block before along', async () => {
  const pages = await readBare(`${lines('a', 15)}<div style="break-before: avoid">Total</div>`);
  expect(pages[1].text).toBe('a14\na15\nTotal');
});

test.each([
  'A<div style="page-break-before: always">B</div>',
  '<div style="break-after: page">A</div>B',
  '<div><p style="margin: 0; break-after: page">A</div><div>B</div>',
  '<div style="display: flex; flex-direction: column"><div>A</div><div style="break-before: page">B</div></div>',
  '<div style="display: grid"><div style="break-after: page">A</div><div>B</div></div>',
])('a forced break starts a page: %s', async (html) => {
  expect(texts(await readBare(html))).toEqual(['A', 'B']);
});

test.each([
  '<div style="break-before: page">A</div>',
  '<div style="page-break-after: always">A</div>',
  '<div style="page-break-after: always">A</div><div></div>',
  '<div style="margin-bottom: 500px">A</div><div></div>',
  '<body style="min-height: 300px; margin: 8px">A',
])('there is no blank first or last page: %s', async (html) => {
  expect(texts(await readBare(html))).toEqual(['A']);
});

test('a margin is dropped at a natural break and kept at a forced one', async () => {
  const pages = await readBare(
    `${lines('a', 15)}<p style="margin: 40px 0">B<p style="margin: 40px 0; break-before: page">C`,
  );
  expect([pages[1].word('B').y, pages[2].word('C').y]).toEqual([15, 55]);
});

test('a margin or padding taller than the page loses no text', async () => {
  const pages = await readBare('<div style="margin-top: 900px">A</div><div style="padding-top: 900px">B</div>');
  expect(texts(pages).join('')).toBe('AB');
});

test('a broken box is sliced, and one with box-decoration-break: clone is closed on each page', async () => {
  const html = (style) => lines('a', 20, `padding: 10px; background: red; ${style}`);
  const [sliced, cloned] = [await readBare(html('')), await readBare(html('box-decoration-break: clone'))];
  expect(sliced.map((page) => [page.rect('#ff0000').height, page.lines[0].y])).toEqual([
    [300, 25],
    [130, 15],
  ]);
  expect(cloned.map((page) => [page.rect('#ff0000').height, page.lines[0].y])).toEqual([
    [300, 25],
    [140, 25],
  ]);
});

test('a box with a height of its own goes on over pages', async () => {
  const pages = await readBare('<div style="height: 700px; background: red"></div>End');
  expect(pages.map((page) => page.rect('#ff0000').height)).toEqual([300, 300, 100]);
  expect(pages[2].word('End').y).toBe(115);
});

test('content that overflows a body of height 100% goes on', async () => {
  const pages = await readBare(`<style>html, body { height: 100% }</style>${lines('a', 40)}`);
  expect(pages.map((page) => page.lines.length)).toEqual([15, 15, 10]);
});

test('content that is clipped away asks for no page', async () => {
  expect(await readBare(lines('a', 40, 'height: 100px; overflow: hidden'), { warnings: ['overflow'] })).toHaveLength(1);
});

test('a list item breaks across pages, with one marker', async () => {
  const pages = await readBare(`<ol style="margin: 0"><li>${lines('a', 20)}<li>b</ol>`);
  expect([pages[0].lines[0].text, pages[1].lines[0].text, pages[1].lines.at(-1).text]).toEqual([
    '1. a1',
    'a16',
    '2. b',
  ]);
});

test.each([
  ['flex', 'display: flex', 'flex: 1'],
  ['grid', 'display: grid; grid-template-columns: 1fr 1fr', ''],
  ['floated', 'display: flow-root', 'float: left; width: 50%'],
  ['inline-block', '', 'display: inline-block; width: 50%; vertical-align: top'],
])('%s columns longer than a page go on side by side', async (_, outer, inner) => {
  const pages = await readBare(`<div style="${outer}">${lines('a', 35, inner)}${lines('b', 20, inner)}</div>End`);
  expect(pages.map((page) => page.lines[0].text)).toEqual(['a1 b1', 'a16 b16', 'a31']);
  expect(pages[1].word('b16').x).toBe(200);
  expect(pages[2].word('End').y).toBe(115);
});

test('a stretched flex item keeps its background as long as its neighbour', async () => {
  const pages = await readBare(
    `<div style="display: flex"><div style="background: red">Side</div>${lines('a', 20)}</div>`,
  );
  expect(pages.map((page) => page.rect('#ff0000').height)).toEqual([300, 100]);
});

test('text wraps round a float on both of its pages', async () => {
  const pages = await readBare(`${lines('f', 20, 'float: left; width: 100px')}${lines('a', 22)}`);
  expect([pages[1].word('a20').x, pages[1].word('a21').x]).toEqual([100, 0]);
});

test('an absolutely positioned box goes on over pages, and may start on a later one', async () => {
  const pages = await readBare(
    `${lines('a', 20, 'position: absolute')}<div style="position: absolute; top: 640px">Late</div>`,
  );
  expect(pages.map((page) => page.lines.length)).toEqual([15, 5, 1]);
  expect(pages[2].word('Late').y).toBe(55);
});

test('a box at the bottom of a containing block is on its last page', async () => {
  const pages = await readBare(
    `<div style="position: relative"><div style="position: absolute; bottom: 0; right: 0">Foot</div>${lines('a', 20)}</div>`,
  );
  expect(pages[1].lines.at(-1).text).toBe('a20 Foot');
});

test('a fixed box is on each page', async () => {
  const pages = await readBare(`${lines('a', 20)}<div style="position: fixed; top: 0; right: 0">Copy</div>`);
  expect(pages.map((page) => page.lines[0].text)).toEqual(['a1 Copy', 'a16 Copy']);
});

test('layout ends where no break can satisfy the rules', async () => {
  const html =
    '<div>A<div style="break-after: avoid">B</div></div><div style="break-inside: avoid"><div style="height: 310px">C</div></div>';
  expect(
    texts(await readBare(html))
      .join('')
      .replace(/\s/g, ''),
  ).toBe('ABC');
});
