import { expect, test } from 'vitest';
import { BLUE, LIME, RED, readTable, rectsIn } from './support.js';

const collapsed = (css: string, html: string) =>
  readTable(`<style>table { border-collapse: collapse } ${css}</style><table>${html}</table>`);

test('backgrounds lie in the order of group, column, section, row and cell', async () => {
  const [page] = await readTable(`<table><colgroup style="background: #111"><col style="background: #222"></colgroup>
    <tbody class=r><tr class=g><td class=b><i></i></table>`);
  expect(page.rects.map((rect) => rect.color)).toEqual(['#111111', '#222222', RED, LIME, BLUE]);
});

test('empty-cells hides a cell with nothing in it', async () => {
  const [page] = await readTable('<table style="empty-cells: hide"><td class=r width=10><td class=g><i></i></table>');
  expect(page.rects.map((rect) => rect.color)).toEqual([LIME]);
});

test('a relative row moves with its cells', async () => {
  const [page] = await readTable(
    '<table><tr style="position: relative; left: 7px; top: 9px"><td class=r><i></i></table>',
  );
  expect(page.rect(RED)).toMatchObject({ x: 7, y: 9 });
});

test('a collapsed grid is one rule for each line, and the cells share its width', async () => {
  const [page] = await collapsed('td { border: 2px solid red }', '<tr><td><i></i><td><i class=g></i>'.repeat(2));
  expect(rectsIn(page, RED).map(({ width, height }) => [width, height])).toEqual([
    ...Array(3).fill([2, 42]),
    ...Array(3).fill([26, 2]),
  ]);
  expect(page.rect(LIME)).toMatchObject({ x: 14, y: 2 });
});

test.each([
  ['the wider', '2px solid red', '4px solid lime', [LIME]],
  ['the stronger style', '2px dashed red', '2px solid lime', [LIME]],
  ['the earlier cell', '2px solid lime', '2px solid red', [LIME]],
  ['hidden', '9px solid red', 'hidden', []],
])('of two collapsed borders, %s wins', async (_, first, second, colors) => {
  const cells = `<td style="border-right: ${first}"><i></i><td style="border-left: ${second}"><i></i>`;
  const [page] = await collapsed('', cells);
  expect([...page.rects, ...page.strokes].map((mark) => mark.color)).toEqual(colors);
});

test("a cell's border wins over its section's, also from the next section", async () => {
  const css = 'thead { border-bottom: 2px solid red } tbody td { border-top: 2px solid lime }';
  const [page] = await collapsed(css, '<thead><td><i></i><tbody><td><i></i>');
  expect(page.rects).toMatchObject([{ color: LIME, y: 20, height: 2 }]);
});

test('the wider border fills a joint', async () => {
  const [page] = await collapsed('td { border-top: 2px solid red; border-left: 6px solid lime }', '<td><i></i>');
  expect(page.rect(LIME)).toMatchObject({ x: 0, y: 0, width: 6 });
  expect(page.rect(RED)).toMatchObject({ x: 6, y: 0, height: 2 });
});

test("a row's border does not cross a spanning cell", async () => {
  const html = '<tr style="border-bottom: 2px solid red"><td rowspan=2><i></i><td><i></i><tr><td><i></i>';
  const [page] = await collapsed('', html);
  expect(page.rects).toMatchObject([{ x: 10, width: 10 }]);
});
