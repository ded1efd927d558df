import { createWriteStream, readFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Document, type Note } from '../../src/index.js';
import { readPdf } from '../support/read-pdf.js';
import { folderWith } from '../support/sandbox.js';
import { drawn, PT, textsOf } from './drawn.js';

/** The fragments of some markup: a box with no height gives them all back. */
function parsed(markup: string, options = {}) {
  const warnings: string[] = [];
  const doc = new Document({ onWarning: ({ message }) => warnings.push(message) });
  const fragments = doc.textBox(markup, { inlineFormat: true, height: 0, ...options });
  const textOf = (some: typeof fragments) => some.map(({ text }) => text).join('');
  return {
    text: textOf(fragments),
    bold: textOf(fragments.filter(({ styles }) => styles?.includes('bold'))),
    warnings,
  };
}

describe('inline markup', () => {
  test.each([
    'if x<b and y>z then halt',
    'if x<i or y=2 and z>3',
    'x<a y=2>z',
    'Write to <ann@example.com> or <https://example.com/a>',
    'Pick a <color>, a <font> and a <link>',
    'sales&regions, this&not that, a&notes; ?a=1&copy=2 AT&T &#12',
    'a </ b> c </nothing> <3 <<>> <',
    'a <!-- b <?php c ?> <![CDATA[d]]> <!doctype e>',
    '<a href="open>end',
  ])('draws %j as it is, in silence', (markup) => {
    expect(parsed(markup)).toEqual({ text: markup, bold: '', warnings: [] });
  });

  test.each(['title', 'script', 'style', 'textarea', 'plaintext', 'xmp', 'template', 'select', 'svg', 'body', 'Enter'])(
    'keeps a lone <%s>, and reads the tags after it',
    (name) => {
      const warnings = [`Inline markup has no tag <${name.toLowerCase()}>, so it is drawn as text.`];
      expect(parsed(`Put <${name}> and <b>now</b> go`)).toEqual({
        text: `Put <${name}> and now go`,
        bold: 'now',
        warnings,
      });
      expect(parsed(`a <${name}>b <b>c</b></${name}> d`)).toMatchObject({ text: 'a b c d', bold: 'c' });
    },
  );

  test.each([
    ['<b>if x<b and y>z</b> end', 'if x<b and y>z end', 'if x<b and y>z'],
    ['<B hidden>a</b> b', 'a b', 'a'],
    ['<b>a <i>b</b> c</i>', 'a b c', 'a b'],
    ['<a href="x" title="1 > 0">a</a>', 'a', ''],
    ['<p>one</p><p>two<p>three', 'one\ntwo\nthree', ''],
    ['<tr><td>a</td><td>b</td></tr><tr><td>c', 'a b\nc', ''],
    ['a<br/>b<!-- why -->c', 'a\nbc', ''],
    ['&lt;b&gt; &amp &euro;5 &#x41;&#66;', '<b> & €5 AB', ''],
  ])('reads %j', (markup, text, bold) => {
    expect(parsed(markup)).toMatchObject({ text, bold });
  });

  test('keeps a comparison where the tags are checked', () => {
    expect(parsed('x<b and y>z', { tags: { code: {} } }).text).toBe('x<b and y>z');
  });
});

describe('a table that must wrap', () => {
  const long = 'many words '.repeat(20);
  const doc = { pageSize: [400, 600], margin: 0 } as const;

  test.each(['9,876.25', '-1 234 567,50 €', 'EUR 1,200.00', 'INV-2031', 'Quantity'])(
    'keeps %j on one line',
    async (value) => {
      const [page] = await drawn((doc) => doc.table([[value, long, value]]), doc);
      expect(page.lines[0].text).toMatch(new RegExp(`^${value} many .* ${value}$`));
    },
  );

  test('cuts only the word that no column could hold', async () => {
    const [page] = await drawn((doc) => doc.table([['9,876.25', 'x'.repeat(200), long]]), doc);
    expect(page.words.map(({ text }) => text).filter((text) => !/^(x+|many|words)$/.test(text))).toEqual(['9,876.25']);
  });

  test('keeps its width, the widths that it was given, and an amount that spans', () => {
    const rows = [
      [{ content: '123,456,789.00', colspan: 2 }, long, 'fixed'],
      ['a', 'b', long, ''],
    ];
    const table = new Document().makeTable(rows, { width: 300, columnWidths: { 3: 25 } });
    expect([table.width, table.columnWidths[3]]).toEqual([expect.closeTo(300), 25]);
    expect(table.columnWidths[0] + table.columnWidths[1]).toBeGreaterThan(new Document().widthOf('123,456,789.00') + 9);
  });
});

describe('shrinkToFit', () => {
  const box = { width: 120, height: 30, overflow: 'shrinkToFit', singleLine: true } as const;

  test('keeps the proportions of all sizes', async () => {
    const [page] = await drawn((doc) =>
      doc.formattedTextBox([{ text: 'Total ' }, { text: '1,200.00', size: 36 }], box),
    );
    expect(page.text).toBe('Total 1,200.00');
    expect(page.word('1,200.00').size / page.word('Total').size).toBeCloseTo(3, 1);
  });

  test('goes on with the large when the small is at its least, and gives back the sizes that it got', async () => {
    const fragments = [
      { text: 'a ', size: 6 },
      { text: 'much longer than the box is', size: 60 },
    ];
    const [page] = await drawn((doc) => expect(doc.formattedTextBox(fragments, box)).toEqual([]));
    expect(page.word('a').size).toBeCloseTo(5 * PT, 1);
    expect(new Document().formattedTextBox(fragments, { ...box, width: 40 })).toMatchObject([{ size: 60 }]);
  });

  test('works in a cell', async () => {
    const cell = {
      content: '<font size="40">Very large</font>',
      inlineFormat: true,
      width: 80,
      height: 24,
      overflow: 'shrinkToFit',
    } as const;
    expect(await textsOf((doc) => doc.table([[cell]]))).toEqual(['Very large']);
  });
});

describe('text that does not show', () => {
  test('beyond the page is a warning, unless it is taken back', async () => {
    const draw = (doc: Document) => doc.drawText('A line that runs off the page', { at: [250, 50] });
    await drawn(draw, { warnings: ['overflow'] });
    await drawn((doc) => doc.textBox('Below', { at: [0, -20], height: 20 }), { warnings: ['overflow'] });
    await drawn((doc) => doc.transaction(() => [draw(doc), doc.rollback()]));
    await expect(drawn(draw, { strict: true })).rejects.toThrow("'A line that runs off the page' reaches beyond");
  });

  test('is only a note where that may be meant', async () => {
    const notes: Note[] = [];
    const draw = (doc: Document) => {
      doc.textBox('Too low', { height: 5 });
      doc.drawText('DRAFT COPY', { at: [0, 0], size: 90, rotate: 30 });
    };
    await drawn(draw, { strict: true, onNote: (note) => notes.push(note) });
    expect(notes.map(({ message }) => message.match(/'(.*)'/)?.[1])).toEqual(['Too low', 'DRAFT COPY']);
  });

  test("beside a cell's image is a warning", async () => {
    await drawn((doc) => doc.table([[{ image: 'test/document/picture.png', content: 'Logo' }]]), {
      warnings: ['overflow'],
    });
  });
});

describe('render', () => {
  const doc = new Document();
  doc.text('Hello');

  test('writes to any object, waits for it and ends it', async () => {
    const events: (Buffer | string)[] = [];
    await doc.render({
      write: (bytes: Buffer) => new Promise((done) => setTimeout(() => done(events.push(bytes)))),
      end: () => events.push('end'),
    });
    expect(events.pop()).toBe('end');
    expect(Buffer.concat(events as Buffer[])).toEqual(await doc.render());
  });

  test('writes to a file handle, a file stream and a web stream', async () => {
    const folder = folderWith({});
    const handle = await open(join(folder, 'a.pdf'), 'w');
    await doc.render(handle);
    await handle.close();
    await doc.render(createWriteStream(join(folder, 'b.pdf')));
    const { readable, writable } = new TransformStream();
    const [web] = await Promise.all([new Response(readable).arrayBuffer(), doc.render(writable)]);
    for (const pdf of [readFileSync(join(folder, 'a.pdf')), readFileSync(join(folder, 'b.pdf')), Buffer.from(web)]) {
      expect((await readPdf(pdf))[0].text).toBe('Hello');
    }
  });

  test("passes on the object's failure, and refuses one that cannot write", async () => {
    await expect(doc.render({ write: () => Promise.reject(new Error('full')) })).rejects.toThrow('full');
    await expect(doc.render({} as never)).rejects.toThrow('an object with a write method');
  });
});
