import { describe, expect, test } from 'vitest';
import { Document } from '../../src/index.js';
import { catalogOf, elementsOf } from '../pdf/pdfua-rules.js';
import { drawn, numbered, PT, textsOf } from './drawn.js';

const rows = (count: number) => numbered(count).map((name) => [name]);

describe('a footer', () => {
  test('ends each page, and takes no row colour', async () => {
    const options = { headers: ['Head'], footers: ['Foot'], rowColors: ['ff0000'] };
    const pages = await drawn((doc) => doc.table(rows(6), options));
    expect(pages.map(({ text }) => text)).toEqual(['Head\nn1\nn2\nn3\nn4\nFoot', 'Head\nn5\nn6\nFoot']);
    expect(pages.map(({ rects }) => rects.length)).toEqual([4, 2]);
  });

  test('may be the last rows of the data, and repeats in columns', async () => {
    const [page] = await drawn((doc) =>
      doc.columnBox([0, 145], { width: 300, columns: 2 }, () => doc.table(rows(8), { footer: 2 })),
    );
    expect(page.words.map(({ text }) => text).join(' ')).toBe('n1 n2 n3 n4 n7 n8 n5 n6 n7 n8');
  });

  test('stands under each part of a row that pages split', async () => {
    const pages = await textsOf((doc) => doc.table([[numbered(20).join('\n')]], { footers: ['Foot'] }));
    expect(pages.every((text) => text.endsWith('\nFoot'))).toBe(true);
    expect(pages.join('\n').match(/n\d+/g)).toEqual(numbered(20));
  });

  test('shows once if it takes over half a page', async () => {
    expect((await textsOf((doc) => doc.table(rows(12), { footer: 4 }))).join('\n').split('\n')).toEqual(numbered(12));
  });

  test('is read once, after the rows', async () => {
    const { pdf } = await drawn((doc) => doc.table(rows(8), { footers: ['Foot'] }), { tagged: true, compress: false });
    const source = pdf.toString('latin1');
    const kids = (source.match(/\/S\/Table\/.*?\/K\[(.*?)\]/)?.[1].match(/\d+(?= 0 R)/g) ?? []).map(Number);
    expect(kids).toHaveLength(9);
    // The footer is first drawn on the first page, after five rows.
    const pages = elementsOf((await catalogOf(pdf)).StructTreeRoot).flatMap(({ Pg }) => Pg?.StructParents ?? []);
    expect(pages).toEqual([0, 0, 0, 0, 0, 1, 1, 1, 0]);
    expect(source.match(/\/S\/TD/g)).toHaveLength(9);
  });

  test('refuses a cell that spans into it', () => {
    const data = [[{ content: 'a', rowspan: 2 }, 'b'], ['c']];
    expect(() => new Document().table(data, { footer: true })).toThrow('spans into the footer');
  });
});

describe('a cell alone', () => {
  test('stands at the cursor as in a table, and leaves the cursor', async () => {
    const style = { content: 'Paid', backgroundColor: 'eeeeee', padding: 8 };
    const [alone] = await drawn((doc) => {
      doc.cell(style);
      expect(doc.cursor).toBe(145);
    });
    const [inTable] = await drawn((doc) => doc.table([[style]]));
    expect([alone.words, alone.rects, alone.strokes]).toEqual([inTable.words, inTable.rects, inTable.strokes]);
  });

  test('knows its size, and is drawn where it is told', async () => {
    const [page] = await drawn((doc) => {
      const cell = doc.makeCell('one two', { width: 40, backgroundColor: 'ff0000' });
      expect([cell.width, cell.height]).toEqual([40, expect.closeTo(37.74, 1)]);
      cell.draw([30, 100]);
      doc.cell({ content: [['in', 'side']], at: [150, 100] });
    });
    expect(page.rect('#ff0000')).toMatchObject({ x: 30 * PT, y: 45 * PT });
    expect(page.text).toBe('one in side\ntwo');
  });
});
