import { describe, expect, test } from 'vitest';
import { readBare } from '../support/read.js';
import { lines, PIXEL, texts } from './content.js';

// A page is 400 by 300px, and holds 15 lines. A first line's baseline is at 15.

const gap = (height: number) => `<div style="height: ${height}px">Top</div>`;
const words = (pages) => pages.map((page) => page.words.map(({ text }) => text).join(' '));

const CONTAINERS = {
  blocks: (a, b, c) => `<div><div>${a}</div><div style="@">${b}</div><div>${c}</div></div>`,
  'a flex column': (a, b, c) =>
    `<div style="display: flex; flex-direction: column"><div>${a}</div><div style="@">${b}</div><div>${c}</div></div>`,
  'wrapped flex lines': (a, b, c) =>
    `<style>p { width: 100%; margin: 0 }</style><div style="display: flex; flex-wrap: wrap"><p>${a}<p style="@">${b}<p>${c}</div>`,
  'grid rows': (a, b, c) => `<div style="display: grid"><div>${a}</div><div style="@">${b}</div><div>${c}</div></div>`,
  'table rows': (a, b, c) =>
    `<table width="100%" cellspacing="0" cellpadding="0"><tr><td>${a}<tr style="@"><td>${b}<tr><td>${c}</table>`,
  'a cell': (a, b, c) =>
    `<table width="100%" cellspacing="0" cellpadding="0"><td><div>${a}</div><div style="@">${b}</div><div>${c}</div></table>`,
  'spanners among columns': (a, b, c) =>
    `<div style="columns: 2"><div>${a}</div><div style="column-span: all; @">${b}</div><div>${c}</div></div>`,
};

describe.each(Object.entries(CONTAINERS))('among %s', (_, container) => {
  const html = (style: string, a = 'One', b = 'Two', c = 'Three') => container(a, b, c).replace('@', style);

  test('break-before and break-after start a page', async () => {
    expect(words(await readBare(html('break-before: page')))).toEqual(['One', 'Two Three']);
    expect(words(await readBare(html('break-after: page')))).toEqual(['One Two', 'Three']);
  });

  test('a named page has its own size, and the box fills its width', async () => {
    const sheet = '<style>@page wide { size: 600px 300px }</style>';
    const pages = await readBare(sheet + html('page: wide; text-align: right'));
    expect(words(pages)).toEqual(['One', 'Two', 'Three']);
    expect(pages.map(({ width }) => width)).toEqual([400, 600, 400]);
    expect(pages[1].word('Two').right).toBeCloseTo(600, 0);
  });

  test('resetting the total starts a section', async () => {
    const sheet = '<style>@page { margin-top: 20px; @top-left { content: counter(page) "/" counter(pages) } }</style>';
    const pages = await readBare(sheet + html('counter-reset: page pages'));
    expect(pages.map((page) => page.text.includes('1/1'))).toEqual([true, true]);
  });
});

// A row that fits a page moves whole, so no page ends by itself in so short a cell.
describe.each(Object.entries(CONTAINERS).filter(([name]) => name !== 'a cell'))('among %s', (_, container) => {
  const html = (style: string, a = 'One', b = 'Two', c = 'Three') => container(a, b, c).replace('@', style);

  test('break-after: avoid takes a box to the next page', async () => {
    const pages = await readBare(gap(260) + html('break-after: avoid'));
    expect(words(pages)).toEqual(['Top One', 'Two Three']);
  });

  test('a page number reads the page that it is moved to', async () => {
    const sheet = '<style>i::after { content: "p" counter(page) }</style>';
    const pages = await readBare(sheet + gap(280) + html('', 'One', '<i></i>', '<i></i>'));
    expect(words(pages)).toEqual(['Top One', 'p2 p2']);
  });
});

test.each(['flex', 'grid'])('the breaks of the first and last items of a %s box count as its own', async (display) => {
  const items = '<div style="break-before: page">In</div><div style="break-after: page">Side</div>';
  expect(words(await readBare(`One<div style="display: ${display}; gap: 9px">${items}</div>Two`))).toEqual([
    'One',
    'In Side',
    'Two',
  ]);
});

test.each(['flex; flex-direction: column', 'grid'])(
  'a negative margin pulls no %s item off its page',
  async (display) => {
    const items = `${gap(280)}<div style="margin-top: -50px; break-before: page">Pulled</div>`;
    const pages = await readBare(`<div style="display: ${display}">${items}</div>`);
    expect(pages[1].word('Pulled').y).toBe(15);
  },
);

test.each(['tr', 'td'])('break-inside: avoid on a %s keeps the rows of a spanning cell together', async (tag) => {
  const table = '<table><tr><td>Head<tr><td rowspan="3">Order<td>a<tr><td>b<tr><td>c</table>';
  const pages = await readBare(`<style>${tag} { break-inside: avoid }</style>${gap(220)}${table}`);
  expect(pages[0].text).toBe('Top\nHead');
  expect(pages[1].words).toHaveLength(4);
});

describe('a box with a height of its own', () => {
  const sheet = (name: string, style = '') =>
    `<div style="height: 300px; display: flex; flex-direction: column; justify-content: space-between; ${style}">
      <div>${name}</div><div>Foot</div></div>`;

  test('is not split to keep it with the next', async () => {
    const pages = await readBare(sheet('One', 'break-after: avoid') + sheet('Two'));
    expect(words(pages)).toEqual(['One Foot', 'Two Foot']);
  });

  test('is not split for the padding round it', async () => {
    expect(words(await readBare(`<div style="padding-bottom: 20px">${sheet('One')}</div>`))).toEqual(['One Foot']);
  });

  test.each(['height', 'min-height'])('ends above its footnotes, if its %s fills the page', async (property) => {
    const style = `${property}: 276px; padding-bottom: 24px; position: relative`;
    const pages = await readBare(
      `<div style="${style}">Net<i style="float: footnote">Note</i><b style="position: absolute; bottom: 0">Foot</b></div>`,
    );
    expect(pages.map((page) => [page.word('Foot').y, page.word('Note').y])).toEqual([[275, 295]]);
  });

  test('moves whole to stay with the next', async () => {
    const pages = await readBare(`${gap(250)}<div style="height: 40px; break-after: avoid">Heading</div>Text`);
    expect(words(pages)).toEqual(['Top', 'Heading Text']);
  });

  test('lets what follows go on beside its overflow', async () => {
    const pages = await readBare(`<div style="height: 40px; margin-left: 99px">${lines('a', 20)}</div>Next`);
    expect(pages[0].word('Next').y).toBe(55);
    expect(pages[1].words.map(({ text }) => text)).toEqual(['a16', 'a17', 'a18', 'a19', 'a20']);
  });

  test('has its bottom border once, though its overflow goes on', async () => {
    const pages = await readBare(`<div style="height: 40px; border-bottom: 4px solid red">${lines('a', 20)}</div>`);
    expect(pages.map((page) => page.rects.length)).toEqual([1, 0]);
  });

  test('is followed below its overflow, if it is a full sheet', async () => {
    const pages = await readBare(`<div><div style="height: 300px">${lines('a', 18)}</div></div>Next`);
    expect(pages[1].word('Next').y).toBe(75);
  });

  test('is followed below its overflow, if it is a full sheet that starts lower on the page', async () => {
    const pages = await readBare(`Top<div style="height: 300px">${lines('a', 18)}</div>Next`);
    expect(pages[1].word('Next').y).toBe(95);
  });

  test('takes its min-height over a smaller max-height', async () => {
    const box = `<div style="min-height: 340px; max-height: 100px; background: red">${lines('a', 20)}</div>`;
    expect((await readBare(box)).map((page) => page.rect('#ff0000').height)).toEqual([300, 40]);
  });
});

test('padding that does not fit takes only the last line along', async () => {
  const pages = await readBare(lines('a', 14, 'padding-bottom: 100px; widows: 1'));
  expect(pages.map((page) => page.lines.length)).toEqual([13, 1]);
});

test('orphans give way before break-after: avoid does', async () => {
  const pages = await readBare(`<div style="height: 280px; break-after: avoid">Top</div>${lines('a', 2)}`);
  expect(words(pages)).toEqual(['Top a1', 'a2']);
});

describe('an inline block that is taller than the page', () => {
  const tall = (prefix: string, count: number) => lines(prefix, count, 'display: inline-block');

  test.each(['', 'overflow: hidden', 'display: flex', 'display: table', 'white-space: nowrap'])(
    'is followed below its end by a box with "%s"',
    async (style) => {
      const pages = await readBare(`${tall('a', 20)}<div style="${style}">Total</div>`);
      expect(pages[1].word('Total')).toMatchObject({ x: 0, y: 115 });
    },
  );

  test('goes on beside its neighbour, inside their parent', async () => {
    const pages = await readBare(`<div style="background: red">${tall('a', 20)} ${tall('b', 35)}<br>End</div>`);
    expect(pages[1].word('b16').x).toBe(pages[0].word('b1').x);
    expect(pages[2].word('End').y).toBe(115);
    expect(pages.map((page) => page.rect('#ff0000').height)).toEqual([300, 300, 120]);
  });
});

describe('a picture that is taller than the page', () => {
  test.each(['block', 'inline'])('is sliced, as a %s box', async (display) => {
    const pages = await readBare(
      `Top<div><img src="${PIXEL}" style="display: ${display}; width: 9px; height: 700px"></div>End`,
    );
    expect(pages.map((page) => page.images.map(({ y }) => y))).toEqual([[], [0], [-300], [-600]]);
    expect(pages[3].word('End').y).toBe(115);
  });

  test('goes on in the next column', async () => {
    const pages = await readBare(
      `<div style="columns: 2; gap: 0"><img src="${PIXEL}" style="width: 9px; height: 500px"></div>`,
    );
    expect(pages.map((page) => page.images.map(({ x, y }) => [x, y]))).toEqual([
      [
        [0, 0],
        [200, -300],
      ],
    ]);
  });

  test('is not, if only the gap under its baseline is too much', async () => {
    expect(await readBare(`<img src="${PIXEL}" style="width: 9px; height: 300px">`)).toHaveLength(1);
  });
});

describe('a float that has to wait for the next page', () => {
  const float = (side = 'left') => `<img src="${PIXEL}" style="float: ${side}; width: 50px; height: 100px">`;

  test.each([
    ['among blocks', `${float()}${lines('a', 6)}`],
    ['in text', `<div>${float()}a1<br>a2<br>a3<br>a4<br>a5<br>a6</div>`],
  ])('is passed by the text, %s', async (_, html) => {
    const pages = await readBare(gap(240) + html);
    expect(pages[0].word('a3').x).toBe(0);
    expect(pages[1].images).toEqual([{ x: 0, y: 0, width: 50, height: 100 }]);
    expect(pages[1].word('a4')).toMatchObject({ x: 50, y: 15 });
  });

  test('keeps to its containing block', async () => {
    const pages = await readBare(`${gap(240)}<div style="margin: 0 30px">${float('right')}Text</div>`);
    expect(pages[1].images[0].x).toBe(320);
  });

  test('is not passed by a later float, or by what clears it', async () => {
    const pages = await readBare(
      `${gap(240)}${float()}Text<b style="float: right">Late</b><div style="clear: left">End</div>`,
    );
    expect(pages.map((page) => page.words.map(({ text }) => text).sort())).toEqual([
      ['Text', 'Top'],
      ['End', 'Late'],
    ]);
    expect(pages[1].word('End').y).toBe(115);
  });

  test('takes its parent and a heading along, if nothing passes it', async () => {
    const pages = await readBare(
      `${gap(220)}<div style="break-after: avoid">Heading</div><div style="display: flow-root">${float()}</div>`,
    );
    expect(texts(pages)).toEqual(['Top', 'Heading']);
  });
});

test('text that a relative offset would push off the page goes on the next', async () => {
  const pages = await readBare(lines('a', 15, 'position: relative; top: 45px'));
  expect(pages.map((page) => page.lines.length)).toEqual([12, 3]);
  expect(await readBare(lines('a', 2, 'position: relative; top: 45px; height: 300px'))).toHaveLength(1);
});

describe('in a containing block of several pages', () => {
  const block = (style: string) =>
    `<div style="position: relative">${lines('a', 40)}<p><b style="position: absolute; right: 0; ${style}">Stamp</b></div>`;

  test.each([
    ['top: 20px', 0, 35],
    ['top: 340px', 1, 55],
    ['top: 50%', 1, 115],
    ['bottom: 0', 2, 195],
  ])('a box with %s counts from its edge, wherever it stands in the HTML', async (style, page, y) => {
    const pages = await readBare(`<style>p { margin: 0 }</style>${block(style)}`);
    expect(pages.map(({ text }) => text.includes('Stamp'))).toEqual([0, 1, 2].map((index) => index === page));
    expect(pages[page].word('Stamp').y).toBe(y);
  });
});

test('a box that hangs from the foot stays on the page, where the last part of its block is short', async () => {
  const foot = lines('a', 3, 'position: absolute; bottom: 0');
  const pages = await readBare(`<div style="position: relative; height: 310px">${foot}</div>`);
  expect(pages[1].word('a1').y).toBe(15);
});

test('a positioned box in columns goes on in the next column', async () => {
  const box = `<div style="position: relative">${lines('a', 8, 'position: absolute')}</div>`;
  const [page] = await readBare(`<div style="columns: 2; gap: 0; height: 100px; column-fill: auto">${box}</div>`);
  expect(page.word('a6')).toMatchObject({ x: 200, y: 15 });
});

test('columns with a height of their own have only the rest of it on the next page', async () => {
  const pages = await readBare(`${gap(200)}${lines('a', 16, 'columns: 2; gap: 0; height: 160px; column-fill: auto')}`);
  expect(pages[1].word('a14')).toMatchObject({ x: 200, y: 15 });
});

test('columns in a cell keep to the page, though they were measured without it', async () => {
  const tall = lines('a', 20, 'display: inline-block');
  const [page] = await readBare(`<table width="100%"><td><div style="columns: 2">${tall}</div></table>`);
  expect(page.word('a20').x).toBeGreaterThan(200);
});

test('padding round a flex box that cannot give up its end does not make pages without end', async () => {
  const flex = `<div style="display: flex">${lines('a', 1, 'padding-bottom: 200px')}</div>`;
  expect(texts(await readBare(`<div style="padding-bottom: 200px">${flex}</div>`))).toEqual(['a1']);
});
