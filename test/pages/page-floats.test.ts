import { expect, test } from 'vitest';
import { readBare } from '../support/read.js';
import { lines, texts } from './content.js';

const note = (text) => `<span style="float: footnote">${text}</span>`;
const counts = (pages) => pages.map((page) => page.lines.length);

test('bank details are pinned to the foot of the last page', async () => {
  const pages = await readBare(lines('a', 18) + lines('bank', 2, 'float: bottom'));
  expect(counts(pages)).toEqual([15, 5]);
  expect(pages[1].word('bank2').y).toBe(295);
});

test('they get a new page only when they do not fit', async () => {
  expect(counts(await readBare(lines('a', 13) + lines('bank', 2, 'float: bottom')))).toEqual([15]);
  const pages = await readBare(lines('a', 14) + lines('bank', 2, 'float: bottom'));
  expect([counts(pages), pages[1].word('bank2').y]).toEqual([[14, 2], 295]);
});

test('the flow goes on above a bottom float and below a top float', async () => {
  const pages = await readBare(
    lines('a', 2) + lines('foot', 1, 'float: bottom') + lines('head', 1, 'float: top') + lines('b', 13),
  );
  expect([pages[0].lines[0].text, pages[0].lines[1].text, ...pages[0].lines.slice(-2).map(({ text }) => text)]).toEqual(
    ['head1', 'a1', 'b11', 'foot1'],
  );
  expect(pages[1].text).toBe('b12\nb13');
});

test('a page float taller than a page is split', async () => {
  expect(counts(await readBare(`A${lines('f', 20, 'float: bottom')}`))).toEqual([1, 15, 5]);
});

test('footnotes are numbered, and stand at the foot of the page of their calls', async () => {
  const pages = await readBare(
    `<div>Tea${note('Green')} and cake${note('Lemon')}</div>${lines('a', 14)}<div>Jam${note('Plum')}</div>`,
  );
  expect(pages.map((page) => page.lines.filter(({ y }) => y > 260).map(({ text }) => text))).toEqual([
    ['1. Green', '2. Lemon'],
    ['3. Plum'],
  ]);
  expect(pages[0].word('1').y).toBeLessThan(pages[0].word('Tea').y);
});

test('a call moves to the next page with a note that does not fit', async () => {
  const pages = await readBare(`${lines('a', 14)}<div>Tea${note('Green')}</div>`);
  expect(pages[0].lines).toHaveLength(14);
  expect(pages[1].text).toMatch(/Tea.*1\. Green/s);
});

test('a note in a table cell is on the page of its row', async () => {
  const rows = Array.from({ length: 30 }, (_, i) => `<tr><td>r${i}x ${i % 4 === 0 ? note(`n${i}x`) : ''}`);
  const pages = await readBare(`<table>${rows.join('')}</table>`);
  for (let i = 0; i < 30; i += 4) expect(pages.find((page) => page.text.includes(`r${i}x`)).text).toContain(`n${i}x`);
});

test('a note longer than the page starts under its call and goes on', async () => {
  const pages = await readBare(`<div>Tea${note(lines('n', 20))}</div>`);
  expect(texts(pages).join('\n').match(/n\d+/g)).toHaveLength(20);
  expect(pages[0].text).toMatch(/Tea.*n1\n/s);
});

test('@footnote, ::footnote-call and ::footnote-marker style the notes', async () => {
  const css = `@page { @footnote { border-top: 2px solid red; padding-top: 8px } }
    ::footnote-call { content: "[" counter(footnote, lower-alpha) "]"; vertical-align: baseline; font-size: 1em }
    ::footnote-marker { content: counter(footnote, lower-alpha) ") " }`;
  const [page] = await readBare(`<style>${css}</style>Tea${note('Green')}`);
  expect(page.text).toBe('Tea[a]\na) Green');
  expect(page.rect('#ff0000')).toMatchObject({ y: 270, width: 400, height: 2 });
});
