import { expect, test } from 'vitest';
import { readBare } from '../support/read.js';
import { lines } from './content.js';

test('columns are balanced, with a gap and a rule between them', async () => {
  const [page] = await readBare(`${lines('a', 6, 'columns: 2; column-gap: 40px; column-rule: 2px solid red')}End`);
  expect(page.text).toBe('a1 a4\na2 a5\na3 a6\nEnd');
  expect(page.word('a4').x).toBe(220);
  expect(page.rect('#ff0000')).toMatchObject({ x: 199, y: 0, width: 2, height: 60 });
});

test('column-width gives as many columns as fit', async () => {
  const [page] = await readBare(lines('a', 6, 'column-width: 120px; column-gap: 20px'));
  expect(page.lines[0].words.map(({ x }) => x)).toEqual([0, 140, 280]);
});

test('columns run from the right in right-to-left text', async () => {
  const [page] = await readBare(lines('a', 4, 'columns: 2; direction: rtl'));
  expect(page.lines[0].text).toBe('a3 a1');
});

test('column-fill: auto fills one column after another', async () => {
  const [page] = await readBare(lines('a', 6, 'columns: 2; height: 80px; column-fill: auto'));
  expect(page.text).toBe('a1 a5\na2 a6\na3\na4');
});

test('a spanner reaches across, and the columns above it are balanced', async () => {
  const [page] = await readBare(
    `<div style="columns: 2">${lines('a', 4)}<section><div style="column-span: all">Title</div>${lines('b', 4)}</section></div>`,
  );
  expect(page.text).toBe('a1 a3\na2 a4\nTitle\nb1 b3\nb2 b4');
});

test('a column break starts the next column, and a page break the next page', async () => {
  const pages = await readBare(
    '<div style="columns: 3"><div>A</div><div style="break-before: column">B</div><div style="break-before: page">C</div></div>',
  );
  expect(pages.map((page) => page.text)).toEqual(['A B', 'C']);
});

test('columns that begin below a title start at the top of the next page', async () => {
  const pages = await readBare(`<div style="height: 100px">Title</div>${lines('a', 30, 'columns: 2')}`);
  expect(pages[0].lines[1]).toMatchObject({ text: 'a1 a11', y: 115 });
  expect(pages[1].lines[0]).toMatchObject({ text: 'a21 a26', y: 15 });
});

test('a column break deep in a table cell leaves the cell as low as its columns', async () => {
  const columns =
    '<div style="columns: 2"><section><div>A</div><div style="break-before: column">B</div></section></div>';
  const [page] = await readBare(
    `<table style="border-spacing: 0; width: 100%"><tr><td style="padding: 0">${columns}</table>End`,
  );
  expect([page.text, page.word('End').y]).toEqual(['A B\nEnd', 35]);
});
