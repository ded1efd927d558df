import { expect, test } from 'vitest';
import { readBare } from '../support/read.js';
import { expectPlaces } from './places.js';

test('a legend sits on the border of its fieldset', () =>
  expectPlaces(
    '<fieldset style="padding: 10px"><legend style="margin-bottom: 5px">a<br>b</legend><p>c</p></fieldset>d',
    { a: [16, 15], b: [16, 35], c: [14, 86], d: [0, 134] },
  ));

test('a legend is no item of a flex fieldset', () =>
  expectPlaces(
    '<fieldset style="display: flex; gap: 20px"><legend align="center">a</legend><i>b</i><i>c</i></fieldset>',
    { a: [195.6, 15], b: [16, 41], c: [44.9, 41] },
  ));

test('controls print their values on the line', () =>
  expectPlaces('a <input value="b" size="5"> <button>c</button> d', {
    a: [0, 15],
    b: [17.3, 15],
    c: [109.8, 15],
    d: [128.9, 15],
  }));

test('a check box keeps its bottom margin', () =>
  expectPlaces('<input type="checkbox" style="margin-bottom: 30px"> a<br>b', { a: [24.5, 16], b: [0, 61] }));

test('an empty button sits on the foot of its content', () =>
  expectPlaces('<button style="height: 40px; padding: 10px; border: 0; background: red"></button> a', {
    a: [24.5, 30],
    red: [0, 0, 20, 40],
  }));

test('a drop-down list is as wide as its longest option', () =>
  expectPlaces('<select><option>a<option>a longer option</select> b', { a: [5, 15], b: [115.5, 15] }, 1));

test('an input is as wide as its font makes its size', () =>
  expectPlaces(
    '<input style="font: 20px Times" size="10"> b<br><input style="font: 16px Arial"> c',
    {
      b: [112.5, 21],
      c: [241.5, 46],
    },
    1,
  ));

test('a date that is not valid is printed as written', async () => {
  const [page] = await readBare('<input type="date" value="9.11.27">');
  expect(page.lines.map(({ text }) => text)).toEqual(['9.11.27']);
});

test('a list box shows the headings of its groups', async () => {
  const [page] = await readBare('<select multiple><optgroup label="Paper"><option>A4</select>');
  expect(page.lines.map(({ text }) => text.trim())).toEqual(['Paper', 'A4']);
});

test('a date keeps its width in a narrow table, so that it can be read', () =>
  expectPlaces(
    '<table width="50"><td><input type="date" value="2027-11-09" style="width: 100%"><td>a</table>',
    { a: [131.3, 19] },
    1,
  ));
