// Past a few hundred frames and words, pages share their fixed boxes. They must look as if each had its own.
import { expect, test } from 'vitest';
import { marksOf } from '../support/page-marks.js';
import { convert, openPdf, readBare } from '../support/read.js';

const NUMBERS = Array.from({ length: 40 }, (_, index) => index);
const each = (html: string) => NUMBERS.map((number) => html.replaceAll('$', String(number))).join('');
/** It uses up what each page gets of its own, so that all later fixed boxes are shared. */
const FILLER = `<div style="position: fixed; top: 0; left: 0">${'<p></p>'.repeat(300)}</div>`;
const PAGE = '<p style="break-before: page; margin: 0">body</p>';
const texts = ({ words }) => words.map(({ text }) => text);

test('a box moves down to its static position once the flow has met it', async () => {
  const box = '<i style="position: fixed; left: calc($ * 9px + 35px); font: 3px/10px Arial">f$</i>';
  const pages = await readBare(
    `${FILLER}${each(`<div style="break-after: page"><p style="height: 50px; margin: 0">body</p>${box}</div>`)}`,
  );
  const { y: atTop } = pages[0].word('f1');
  for (const index of [0, 1, 17, 39]) {
    const tops = NUMBERS.map((number) => pages[index].word(`f${number}`).y - atTop);
    expect(tops).toEqual(NUMBERS.map((number) => (number <= index ? 50 : 0)));
  }
});

test('the positioned boxes of a page are painted among them', async () => {
  const square = (style: string, color: string) =>
    `<div style="${style}; width: 9px; height: 9px; background: ${color}"></div>`;
  const fixed = (z: string, color: string) => each(square(`position: fixed; top: 0; left: 0; z-index: ${z}`, color));
  const body = square('break-before: page', '#222') + square('position: relative', '#444');
  const pages = await readBare(
    `${FILLER}${fixed('1', '#666')}${fixed('auto', '#333')}a${body}${fixed('0', '#555')}${fixed('-1', '#111')}`,
  );
  const colors = pages[1].rects.map(({ color }) => color);
  expect(colors).toHaveLength(162);
  expect(colors).toEqual(colors.toSorted());
});

test('one in the margin shows on every page, and one that only spills there stays clipped', async () => {
  const foot = '<i style="position: fixed; bottom: -30px; left: 0">f</i>';
  const spill = '<i style="position: fixed; top: -10px; left: 0; padding-top: 30px; background: red">s</i>';
  const document = await openPdf((await convert(`${FILLER}${foot}${spill}a${PAGE}${PAGE}`)).pdf);
  const { glyphs } = await marksOf(await document.getPage(3), [1, 0, 0, 1, 0, 0]);
  await document.destroy();
  expect(['f', 's'].map((letter) => glyphs.find(({ text }) => text === letter).clips.length)).toEqual([0, 1]);
});

test('one that shows the page number is not shared', async () => {
  const style = '<style>i { position: fixed; bottom: 0 } i::after { content: "p" counter(page) }</style>';
  const pages = await readBare(`${style}${FILLER}<i></i>a${PAGE}${PAGE}`);
  expect(pages.map((page) => texts(page).at(-1))).toEqual(['p1', 'p2', 'p3']);
});

test('equal links at one place become one', async () => {
  const link = '<a style="position: fixed; bottom: 0; left: 0" href="https://example.com/">site</a>';
  const pages = await readBare(`${FILLER}${each(link)}a${PAGE}${PAGE}`);
  expect(pages[2].links).toMatchObject([pages[0].links[0]]);
});

test('the file holds one large box once', async () => {
  const box = `<div style="position: fixed; top: 0; font-size: 4px">${each(each('w$ ').replaceAll('w', 'w$'))}</div>`;
  const [short, long] = [await convert(box + PAGE.repeat(3)), await convert(box + PAGE.repeat(23))];
  expect((long.pdf.length - short.pdf.length) / 20).toBeLessThan(500);
});
