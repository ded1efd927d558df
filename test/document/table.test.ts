import { expect, onTestFinished, test, vi } from 'vitest';
import { Document, type TableData, type TableOptions } from '../../src/index.js';
import { drawn, numbered, PT, SMALL, textsOf } from './drawn.js';

const column = (count: number) => numbered(count).map((text) => [text]);

test('a header repeats, and is never left alone at the foot of a page', async () => {
  const texts = await textsOf((doc) => doc.padTop(110, () => doc.table([['Head'], ...column(7)], { header: true })));
  expect(texts).toEqual(['', 'Head\nn1\nn2\nn3\nn4\nn5', 'Head\nn6\nn7']);
});

test('rows that a cell spans move together', async () => {
  const texts = await textsOf((doc) => doc.table([...column(5), [{ content: 'span', rowspan: 2 }, 'a'], ['b']]));
  expect(texts[1]).toBe('span a\nb');
});

test('a row taller than the page is split between lines, inside its borders', async () => {
  const pages = await drawn((doc) =>
    doc.table(
      [
        ['Head', 'x'],
        [numbered(20).join('\n'), 'side'],
        ['end', 'y'],
      ],
      { header: true, columnWidths: 60 },
    ),
  );
  expect(pages.flatMap((page) => page.text.match(/n\d+|side|end/g))).toEqual([
    'n1',
    'side',
    ...numbered(20).slice(1),
    'end',
  ]);
  for (const page of pages) {
    expect(page.lines[0].text).toBe('Head x');
    expect(page.lines[1].y - page.lines[0].y).toBeGreaterThan(18 * PT);
    expect(Math.max(...page.strokes.map(({ y }) => y))).toBeGreaterThan(page.lines.at(-1)?.y as number);
  }
});

test('a subtable taller than the page goes on with its own header', async () => {
  const texts = await textsOf((doc) => doc.table([['out', doc.makeTable([['In'], ...column(8)], { header: true })]]));
  expect(texts).toEqual(['out In\nn1\nn2\nn3\nn4\nn5', 'In\nn6\nn7\nn8']);
});

test('a table goes on in the next column', async () => {
  const [page, ...more] = await drawn((doc) =>
    doc.columnBox([0, 145], { width: 300, columns: 2, spacer: 0 }, () => doc.table(column(8))),
  );
  expect([page.word('n7').x - page.word('n1').x, page.word('n7').y - page.word('n1').y, more]).toEqual([200, 0, []]);
});

test('selections count within themselves, and back from the end', () => {
  const table = new Document().makeTable([
    ['a', 'b', 'c'],
    ['d', 'e', 'f'],
    ['g', 'h', 'i'],
  ]);
  const selections = [
    table.rows(1, -1).columns(-1),
    table.columns([0, 2]).row(0),
    table.rows({ from: 1 }).row(0),
    table.row(9),
  ];
  expect(selections.map((cells) => [...cells].map(({ content }) => content).join(''))).toEqual(['fi', 'ac', 'def', '']);
  expect(table.cells.at(-1, 1)?.content).toBe('h');
});

test("a table's block may set its options, and style cell by cell", async () => {
  const [page] = await drawn((doc) =>
    doc.table([['a', 'b']], (table) => {
      table.columnWidths = [30, 60];
      table.position = 15;
      table.cells.style({ borders: [] }, (cell) => {
        cell.backgroundColor = cell.column ? 'ff0000' : '0000ff';
      });
    }),
  );
  expect([page.rects, page.strokes]).toMatchObject([
    [
      { x: 20, width: 40, color: '#0000ff' },
      { x: 60, width: 80 },
    ],
    [],
  ]);
});

test.each([
  ['grid', [0, 1, 2, 3]],
  ['columns', [0, 1, 3]],
  ['underlineHeader', [1]],
  ['none', []],
] as const)('the preset %s rules under rows %j', async (borderStyle, rules) => {
  const [page] = await drawn((doc) => doc.table(column(2), { headers: ['h'], borderStyle, cellStyle: { height: 30 } }));
  expect([...new Set(page.strokes.filter(({ height }) => height === 0).map(({ y }) => y / 40))]).toEqual(rules);
});

test('the short options style the header and the columns', async () => {
  const options: TableOptions = {
    headers: ['H', { text: 'I' }],
    columnWidths: 60,
    align: { 1: 'right' },
    alignHeaders: 'left',
    headerColor: '000080',
    headerTextColor: 'ffffff',
    horizontalPadding: 3,
    fontSize: 9,
    rowColors: 'pdfWriter',
  };
  const [page] = await drawn((doc) =>
    doc.table(
      [
        ['a', 'b'],
        ['c', null],
      ],
      options,
    ),
  );
  expect([page.word('I'), page.word('b')]).toMatchObject([
    { x: 84, color: '#ffffff', size: 12 },
    { right: expect.closeTo(118 * PT, 1) },
  ]);
  expect([...new Set(page.rects.map(({ color }) => color))]).toEqual(['#000080', '#ffffff', '#cccccc']);
});

test('a table that was made earlier keeps the font that it was measured in', async () => {
  const [page] = await drawn((doc) => {
    const table = doc.font('Courier', () => doc.makeTable([['word']]));
    table.draw();
  });
  expect(page.word('word').font).toBe('Courier');
});

test('a cell that cuts its text warns, unless it is told to truncate', async () => {
  const cell = { content: 'one two', width: 40, height: 24 };
  expect(await textsOf((doc) => doc.table([[cell]]), { warnings: ['overflow'] })).toEqual(['one']);
  expect(await textsOf((doc) => doc.table([[{ ...cell, overflow: 'truncate' }]]))).toEqual(['one']);
});

test.each<[string, unknown, TableOptions?]>([
  ['A table needs a list of rows', []],
  ['row 0 is no list', ['a']],
  ['Two spans overlap at row 1, column 1', [['a', { rowspan: 2 }], [{ colspan: 2 }]]],
  ['spans out of the header', [[{ rowspan: 2 }], []], { header: true }],
  ['There is no option data[0][1].colSpn', [['a', { colSpn: 2 }]]],
  ["The table's columns need 400pt, and it has 300pt", [['a', 'b']], { columnWidths: 200 }],
  ['come to 100pt at most, not 200pt', [['a', 'b']], { columnWidths: 50, width: 200 }],
])('an error says "%s"', (message, data, options) => {
  expect(() => new Document(SMALL).table(data as TableData, options)).toThrow(message);
});

test('cells, rows and columns give the sizes that they are drawn at', () => {
  const rows = [[{ content: 'a', colspan: 2 }], ['b', { content: 'c', height: 40 }]];
  const table = new Document().makeTable(rows, { columnWidths: [30, 50] });
  expect([table.cells.at(0, 0)?.width, table.column(1).width, table.cells.width]).toEqual([80, 50, 80]);
  expect([table.cells.at(1, 0)?.height, table.row(1).height, table.cells.height]).toEqual([40, 40, table.height]);
});

test('a table that is styled after it was made is sized again, in the font that it was made in', async () => {
  const [page] = await drawn((doc) => {
    const table = doc.makeTable([['Total due', '7']]);
    doc.font('Courier');
    table.row(0).size = 30;
    table.draw();
  });
  expect(page.text).toBe('Total due 7');
  expect(page.words[0]).toMatchObject({ font: 'Helvetica', size: 30 * PT });
});

test.each(['Europe/Berlin', 'America/Chicago'])('a date in a cell keeps its day in %s', (zone) => {
  vi.stubEnv('TZ', zone);
  onTestFinished(() => void vi.unstubAllEnvs());
  const doc = new Document();
  expect(doc.makeCell(new Date(2024, 0, 15)).content).toBe('2024-01-15');
  expect(doc.makeCell(new Date('2024-01-15')).content).toBe('2024-01-15');
  expect(() => doc.table([[new Date('soon')]])).toThrow(/data\[0\]\[0\] must be a valid date/);
});

test('an image is sized and placed within its cell', async () => {
  const image = 'test/document/picture.png';
  const cell = { image, imageWidth: 30, imageHeight: 15, position: 'right', vposition: 'center' } as const;
  const [page] = await drawn((doc) => doc.table([[cell]], { cellStyle: { width: 90, height: 75, padding: 0 } }), {
    baseDir: '.',
  });
  // As in Prawn, a cell's content has one point more room than the cell.
  const [x, y] = [91 - 30, (76 - 15) / 2].map((points) => expect.closeTo(points * PT, 1));
  expect(page.images).toMatchObject([{ x, y, width: 30 * PT, height: 15 * PT }]);
});

test('text that shrinks to fit its cell stops at minFontSize', async () => {
  const cellStyle = { overflow: 'shrinkToFit', minFontSize: 9, width: 60, height: 30 } as const;
  const [page] = await drawn((doc) => doc.table([[numbered(40).join(' ')]], { cellStyle }), { warnings: ['overflow'] });
  expect(page.words[0]).toMatchObject({ text: 'n1', size: 9 * PT });
});

test("a table's position and row colours can be read back", () => {
  const table = new Document().makeTable([['a']], { rowColors: ['eeeeee'] });
  expect([table.position, table.rowColors]).toEqual(['left', ['eeeeee']]);
  table.position = 'center';
  expect(table.position).toBe('center');
});
