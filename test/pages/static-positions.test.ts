import { expect, test } from 'vitest';
import { readBare } from '../support/read.js';

const FOOTER = '<div style="position: fixed; bottom: 0">Footer</div>';
const PAGES = '<p style="break-after: page">one</p><p>two</p>';

test.each([
  ['a centred block', `<div style="width: 200px; margin: auto; padding-left: 5%">${PAGES}${FOOTER}</div>`],
  ['right-to-left text', `<div dir="rtl" style="margin-right: 90px">${PAGES}${FOOTER}</div>`],
  ['a line', `${PAGES}<p style="text-align: center">Tea <i style="position: fixed; bottom: 0">Footer</i>`],
  [
    'a flex column',
    `<div style="display: flex; flex-direction: column; align-items: center"><div>${PAGES}</div>${FOOTER}`,
  ],
  ['a flex row', `${PAGES}<div style="display: flex; justify-content: center"><p>Tea</p>${FOOTER}`],
  ['a flex item', `${PAGES}<div style="display: flex"><p>Tea</p><div>Cake${FOOTER}`],
  ['a grid item', `${PAGES}<div style="display: grid; grid-template-columns: auto 1fr"><p>Tea</p><div>Cake${FOOTER}`],
  ['a cell', `${PAGES}<table><tr><td>Tea<td>Cake${FOOTER}`],
  ['a float', `${PAGES}<div style="float: right">Tea and cake${FOOTER}`],
  ['an inline block', `${PAGES}Tea <div style="display: inline-block">Cake${FOOTER}`],
  ['a second column', `${PAGES}<div style="columns: 2"><div>a<br>b</div><div>c<br>d</div>${FOOTER}`],
  ['a block after a forced break', `${PAGES}<div style="break-before: page; margin-left: 40px">Tea${FOOTER}`],
  ['generated content', `<style>u::after { content: 'Footer'; position: fixed; bottom: 0 }</style>${PAGES}<u>Tea</u>`],
])('a fixed box in %s stands as far across on the pages before it', async (_, html) => {
  const lefts = (await readBare(html)).map((page) => page.word('Footer').x);
  expect(lefts.at(-1)).toBeGreaterThan(20);
  expect(lefts[0]).toBe(lefts.at(-1));
});
