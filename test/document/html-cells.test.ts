import { describe, expect, test } from 'vitest';
import { Document } from '../../src/index.js';
import { openPdf } from '../support/read-pdf.js';
import { drawn, numbered, PT, textsOf } from './drawn.js';

const lines = (count: number) => numbered(count).join('<br>');

describe('HTML in a cell', () => {
  test('sizes its row and its column, in the style of its cell', async () => {
    const [page] = await drawn(async (doc) => {
      const table = await doc.table(
        [
          [{ html: '<b>{{a}}</b><br>two', data: { a: 'one' } }, 'side'],
          ['below', ''],
        ],
        (table) => {
          table.row(0).style({ size: 9, textColor: 'ff0000' });
        },
      );
      expect(table.rowHeights[0]).toBeGreaterThan(28);
      expect(doc.cursor).toBeCloseTo(145 - table.height);
    });
    expect(page.word('one')).toMatchObject({
      font: 'Arimo-Bold',
      size: 9 * PT,
      color: '#ff0000',
      x: expect.closeTo(5 * PT, 1),
    });
    expect(page.word('below').y - page.word('two').y).toBeGreaterThan(12 * PT);
  });

  test('wraps beside an amount, aligns, and nests', async () => {
    const [page] = await drawn((doc) =>
      doc.table([
        [{ html: '9,876.25', align: 'right', valign: 'bottom' }, { html: 'many words '.repeat(8) }],
        [[[{ html: '<i>in</i>' }]], { html: '' }],
      ]),
    );
    expect(page.word('9,876.25').y).toBe(page.words.findLast(({ text }) => text === 'words')?.y);
    expect(page.word('in').font).toBe('Arimo-Italic');
  });

  test.each([0, 40, 100, 135])('that is taller than a page is split, %ipt down the page', async (down) => {
    const pages = await drawn((doc) => {
      doc.moveDown(down);
      return doc.table(
        [
          ['first', ''],
          [{ html: lines(20) }, 'side'],
          ['last', ''],
        ],
        { headers: [{ html: 'Head' }, ''], footers: [{ html: 'Foot' }, ''] },
      );
    });
    const used = pages.filter(({ text }) => text !== '');
    expect(used.flatMap(({ text }) => text.match(/n\d+|first|last/g) ?? [])).toEqual([
      'first',
      ...numbered(20),
      'last',
    ]);
    for (const { text } of used) expect(text).toMatch(/^Head\n.*\nFoot$/s);
    expect(used.length).toBeLessThanOrEqual(6);
  });

  test('starts on the next page if its first line finds no room', async () => {
    const html = `<table>${numbered(12)
      .map((name) => `<tr><td>${name}`)
      .join('')}</table>`;
    const pages = await textsOf((doc) => doc.table([[{ content: 'first', height: 128 }], [{ html }]]));
    expect(pages[0]).toBe('first');
    expect(pages.slice(1).join('\n').split('\n')).toEqual(numbered(12));
  });

  test('starts no page of its own, and warns if its cell is too low', async () => {
    const html = '<style>html, body { height: 100% }</style>a<div style="break-before: page">b</div>';
    expect(await textsOf((doc) => doc.table([[{ html }], ['c']]))).toEqual(['a\nb\nc']);
    await drawn((doc) => doc.cell({ html: lines(3), height: 20 }), { warnings: ['overflow'] });
  });

  test('once made, serves with no waiting in columns, stamps and transactions', async () => {
    const pages = await textsOf(async (doc) => {
      const cell = await doc.makeCell({ html: '<u>made</u>' });
      doc.transaction(() => [doc.table([[cell]]), doc.rollback()]);
      doc.columnBox([0, 145], { width: 300, height: 30, columns: 2 }, () => doc.table([[cell], [cell]]));
      doc.repeat('all', () => cell.draw([0, 40]));
    });
    expect(pages).toEqual(['made made\nmade']);
  });

  test('shows the number of its page in a repeated footer', async () => {
    const css = 'i::after { content: counter(page) "/" counter(pages) }';
    const pages = await textsOf((doc) =>
      doc.table(
        numbered(7).map((name) => [name]),
        { footers: [{ html: '<i></i>', css }] },
      ),
    );
    expect(pages.map((text) => text.split('\n').at(-1))).toEqual(['1/2', '2/2']);
  });

  test('has its structure inside the cell, under PDF/A', async () => {
    const { pdf } = await drawn((doc) => doc.table([[{ html: '<ul><li>a</ul>' }, 'b']]), { tagged: true, pdfa: '2b' });
    const file = await openPdf(pdf);
    const roles = JSON.stringify(await (await file.getPage(1)).getStructTree()).match(/(?<="role":")\w+/g);
    await file.destroy();
    expect(roles?.filter((role) => role !== 'Lbl' && role !== 'Root').join(' ')).toBe(
      'Document Table TR TD L LI LBody TD',
    );
  });

  test('must be awaited, and stands alone in its cell', async () => {
    const doc = new Document();
    const pending = doc.table([[{ html: 'a' }]]);
    expect(() => doc.text('b')).toThrow('Await it');
    await pending;
    expect(() => doc.table([[{ html: 'a', content: 'b' } as never]])).toThrow('data[0][0] has html');
  });
});

test("HTML takes on the document's hyphens", async () => {
  const draw = (doc: Document) =>
    doc.textLang('de', () => doc.hyphens('auto', () => doc.html('Die Rechnungsanschrift')));
  expect(await textsOf(draw, { pageSize: [90, 145] })).toEqual(['Die Rechnungs-\nanschrift']);
});
