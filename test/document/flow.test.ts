import { describe, expect, test } from 'vitest';
import { Document } from '../../src/index.js';
import { readPdf } from '../support/read-pdf.js';
import { square } from '../support/sandbox.js';
import { drawn, numbered, PT, SMALL, textsOf } from './drawn.js';

const lines = (count: number, prefix?: string) => numbered(count, prefix).join('\n');

describe('group', () => {
  test('moves whole to the next page, and leaves nothing behind', async () => {
    const texts = await textsOf((doc) => {
      doc.text(lines(8));
      expect(doc.group(() => doc.text(lines(3, 'g')))).toBe(true);
      expect(doc.group(() => doc.text('stays'))).toBe(true);
    });
    expect(texts).toEqual([lines(8), `${lines(3, 'g')}\nstays`]);
  });

  test('flows on from the cursor if no page can hold it', async () => {
    const texts = await textsOf((doc) => {
      doc.text('top');
      expect(doc.group(() => doc.text(lines(12)))).toBe(false);
    });
    expect(texts).toEqual([`top\n${lines(9)}`, 'n10\nn11\nn12']);
  });

  test('moves to the next column, and waits for HTML', async () => {
    const pages = await drawn((doc) =>
      doc.columnBox([0, 145], { width: 300, columns: 2, spacer: 0 }, async () => {
        doc.text(lines(8));
        expect(await doc.group(() => doc.html('<div>a</div><div>b</div><div>c</div>'))).toBe(true);
      }),
    );
    expect(pages.map((page) => page.words.slice(8).map(({ text, x }) => [text, x]))).toEqual([
      [
        ['a', 200],
        ['b', 200],
        ['c', 200],
      ],
    ]);
  });
});

describe('a transaction', () => {
  test('that rolls back leaves the same bytes as none', async () => {
    const draw = (between: (doc: Document) => void) =>
      drawn((doc) => {
        doc.text('before');
        between(doc);
        doc.text('after');
      });
    const undone = await draw((doc) => {
      const stays = doc.transaction(() => {
        doc.font('Courier', { size: 20 });
        doc.fillColor('ff0000');
        doc.transaction(() => doc.text(lines(30)));
        doc.startNewPage({ size: 'A4', margin: 9 });
        doc.deletePage(0);
        doc.outline.section('Gone', { destination: 1 });
        doc.repeat('all', () => doc.drawText('gone', { at: [0, 0] }));
        doc.rollback();
      });
      expect(stays).toBe(false);
    });
    expect(undone.pdf).toEqual((await draw(() => {})).pdf);
  });

  test('that throws is taken back, and the error goes on', async () => {
    const texts = await textsOf((doc) => {
      expect(() => doc.transaction(() => doc.indent(9, () => [doc.text('lost'), doc.font('None')]))).toThrow('no font');
      expect(doc.transaction(() => doc.text('kept'))).toBe(true);
      expect(doc.bounds.width).toBe(300);
    });
    expect(texts).toEqual(['kept']);
  });
});

describe('boxes', () => {
  test('a stretchy one that starts too low moves to the top of the next page', async () => {
    const pages = await drawn((doc) => doc.boundingBox([30, 4], { width: 100 }, () => doc.text('a')));
    expect(pages.map((page) => page.words.map(({ x, y }) => [x, Math.round(y)]))).toEqual([[], [[40, 11]]]);
  });

  test('float comes back over a page break, and what follows reuses that page', async () => {
    const texts = await textsOf((doc) => {
      doc.float(() => doc.text(lines(11, 'a')));
      doc.text(lines(11, 'b'), { align: 'right' });
    });
    expect([texts.length, texts[1]]).toEqual([2, 'a11 b11']);
  });

  test('a transform and transparency hold across a page break, and no longer', async () => {
    const pages = await drawn((doc) => {
      doc.translate(30, 0, () => doc.transparent(0.5, () => [doc.text(lines(11)), doc.fillRectangle([0, 9], 9, 9)]));
      doc.text('plain');
    });
    expect([pages[1].word('n11').x, pages[1].rects[0].alpha, pages[1].word('plain').x]).toEqual([40, 0.5, 0]);
  });
});

describe('html', () => {
  test('flows from the cursor in the bounds, across pages, in the current size and colour', async () => {
    const pages = await drawn(async (doc) => {
      doc.text('before');
      doc.fillColor('336699');
      doc.fontSize(15);
      await doc.indent(30, () =>
        doc.html(
          numbered(12)
            .map((text) => `<div style="height: 20pt">${text}</div>`)
            .join(''),
        ),
      );
      doc.text('after');
    });
    expect(pages.map((page) => page.text).join('\n')).toBe(`before\n${lines(12)}\nafter`);
    expect(pages[1].word('n12')).toMatchObject({ x: 40, size: 20, color: '#336699', font: 'Arimo-Regular' });
    expect(pages[1].word('after').x).toBe(0);
  });

  test("repeats a table's head, and obeys a forced break", async () => {
    const table = `<table><thead><tr><th>Head</thead>${'<tr><td>row'.repeat(10)}</table>`;
    const texts = await textsOf((doc) => doc.html(`${table}<p style="break-before: page">end`));
    expect(texts.map((text) => text.split('\n')[0])).toEqual(['Head', 'Head', 'end']);
  });

  test('starts on the next page if its first line has no room', async () => {
    expect(await textsOf((doc) => doc.padTop(140, () => doc.html('a')))).toEqual(['', 'a']);
  });

  test('loses neither positioned boxes nor footnotes', async () => {
    const html = `a<b style="position: absolute; right: 0">b</b><i style="float: footnote">note</i>
      <div style="position: absolute; top: 30pt; white-space: pre">${lines(12)}</div>`;
    const texts = await textsOf((doc) => doc.html(html));
    expect(texts.join(' ').split(/\s/)).toEqual(expect.arrayContaining(['a', 'b', 'note', ...numbered(12)]));
  });

  test('must be awaited before more is drawn', async () => {
    const doc = new Document();
    const pending = doc.html('a');
    expect(() => doc.text('b')).toThrow('html has not finished');
    await pending;
  });

  test('reads no file unless baseDir allows it', async () => {
    const draw = (doc: Document) => doc.html('<img src="picture.png">');
    expect((await drawn(draw, { warnings: ['resource-refused'] }))[0].images).toEqual([]);
    expect((await drawn(draw, { baseDir: 'test/document' }))[0].images).toHaveLength(1);
  });
});

describe('images', () => {
  test('an SVG file is drawn as vectors, at the size asked for or its own', async () => {
    const [page] = await drawn((doc) => {
      doc.image(square('#ff0000'), { width: 30, position: 'right' });
      doc.image(
        Buffer.from(
          square('#0000ff').replace('width="10" height="10"', 'width="1in" height="1in" viewBox="0 0 10 10"'),
        ),
      );
    });
    expect(page.rects).toMatchObject([
      { x: 270 * PT, y: 0, width: 40 },
      { x: 0, y: 40, width: 96 },
    ]);
  });

  test('one taller than the page gets a warning, and no empty page', async () => {
    const pages = await drawn((doc) => doc.image('test/document/picture.png', { height: 200 }), {
      warnings: ['overflow'],
    });
    expect(pages).toHaveLength(1);
  });
});

describe('repeats', () => {
  test('a stamp and a static repeat are stored once', async () => {
    const pages = await drawn(
      async (doc) => {
        await doc.repeat('all', () => doc.float(() => doc.html('<hr>')));
        doc.repeat('all', () => doc.drawText('head', { at: [0, 0] }));
        doc.createStamp('seal', () => doc.drawText('seal', { at: [50, 0] }));
        for (const _ of [1, 2]) [doc.startNewPage(), doc.stamp('seal')];
      },
      { compress: false },
    );
    expect(pages.map((page) => page.text)).toEqual(['head', 'head seal', 'head seal']);
    expect(pages.pdf.toString('latin1').match(/\((head|seal)\)/g)).toHaveLength(2);
  });

  test('a dynamic one sees the final count, and each rendering gives the same bytes', async () => {
    const doc = new Document({ ...SMALL, tagged: true });
    doc.repeat('all', { dynamic: true }, () => doc.html(`<p align="right">${doc.pageNumber}/${doc.pageCount}`));
    await doc.html(`<table><thead><tr><th>Head</thead>${'<tr><td>row'.repeat(10)}</table>`);
    const { cursor } = doc;
    expect(await doc.render()).toEqual(await doc.render());
    expect(doc.cursor).toBe(cursor);
    expect((await readPdf(await doc.render())).map((page) => page.words.at(-1)?.text)).toEqual(['1/2', '2/2']);
  });

  test('two renderings may run at once', async () => {
    const doc = new Document(SMALL);
    doc.repeat('all', { dynamic: true }, () => doc.drawText(doc.pageNumber, { at: [99, 0] }));
    doc.text(lines(25));
    const [first, second] = await Promise.all([doc.render(), doc.render()]);
    expect([first, doc.pageNumber]).toEqual([second, 3]);
    expect((await readPdf(first)).map((page) => page.words.at(-1)?.text)).toEqual(['1', '2', '3']);
  });

  test("onPageCreate's block may not start a page of its own", () => {
    const doc = new Document(SMALL);
    doc.onPageCreate(() => doc.text(lines(11)));
    expect(() => doc.startNewPage()).toThrow('goes on to another page');
  });

  test('one that overflows its page is an error', async () => {
    await expect(drawn((doc) => doc.repeat('all', { dynamic: true }, () => doc.text(lines(11))))).rejects.toMatchObject(
      { code: 'cannot-fit' },
    );
  });
});
