import { expect, test } from 'vitest';
import { readBare } from '../support/read.js';

const textOf = async (selector: string, html: string) =>
  (await readBare(`<style>${selector}::first-line { text-transform: uppercase }</style>${html}`))[0].text;

test('::first-line reaches a cell that holds only a word', async () => {
  expect(await textOf('td', '<table><tr><td>total</table>')).toBe('TOTAL');
});

test('a page number on a first line is filled in', async () => {
  expect(await textOf('p', '<style>p::after { content: counter(page) }</style><p>page </p>')).toBe('PAGE 1');
});

test('a carried sum on a first line is filled in', async () => {
  const table =
    '<table><tr><td data-sum=net>3<tr><td data-sum=net>4<tfoot><tr><td>sum <b data-show-sum=net></b></table>';
  expect(await textOf('td', table)).toBe('3\n4\nSUM 7');
});

test('::first-letter takes an opening mark and its letter from different boxes', async () => {
  const [page] = await readBare('<style>p::first-letter { color: red }</style><p><b>( </b>a b');
  expect(['(', 'a', 'b'].map((word) => page.word(word).color)).toEqual(['#ff0000', '#ff0000', '#000000']);
});

test('a marker on a first line still takes none of the properties of a box', async () => {
  const list = '<style>li { list-style: decimal inside } li::marker { padding-right: 100px }</style><li>Tea';
  const [[plain], [styled]] = [
    await readBare(list),
    await readBare(`<style>li::first-line { color: red }</style>${list}`),
  ];
  expect(styled.word('Tea')).toMatchObject({ x: plain.word('Tea').x, color: '#ff0000' });
});
