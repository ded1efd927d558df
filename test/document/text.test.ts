import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Document, type PlacedFragment } from '../../src/index.js';
import { pixelsOf } from '../barcodes/scan.js';
import { drawn, numbered, PT, SMALL, textsOf } from './drawn.js';

const markup = { inlineFormat: true } as const;

describe('text', () => {
  test('goes on over pages, and loses nothing', async () => {
    const words = numbered(800);
    const pages = await textsOf((doc) => doc.text(words.join(' ')));
    expect(pages.join('\n').split(/\s/)).toEqual(words);
    expect(pages[0].split('\n')).toHaveLength(10);
  });

  test('of no content leaves the cursor, and a space takes a line', () => {
    const doc = new Document();
    for (const nothing of ['', null, undefined]) doc.text(nothing);
    expect(doc.cursor).toBe(720);
    doc.text(' ');
    expect(doc.cursor).toBeCloseTo(720 - 13.872);
  });

  test('on a baseline keeps its leading spaces', async () => {
    const [page] = await drawn((doc) => doc.drawText('  x', { at: [30, 30], font: 'Courier', size: 10 }));
    expect(page.word('x')).toMatchObject({ x: 42 * PT, y: expect.closeTo(115 * PT, 1) });
  });

  test('breaks at a soft hyphen, which shows only there', async () => {
    const texts = await textsOf((doc) => doc.textBox('co\xadop co\xadoperate', { width: 60 }));
    expect(texts).toEqual(['coop co-\noperate']);
  });

  test('from right to left starts at the right, and keeps Latin as it is', async () => {
    const [page] = await drawn((doc) => doc.text('שלום abc', { direction: 'rtl' }));
    expect(page.lines[0]).toMatchObject({ text: 'abc םולש', right: expect.closeTo(300 * PT, 1) });
  });

  test('that is invisible can still be copied', async () => {
    const { pdf } = await drawn((doc) => doc.text('hidden', { mode: 'invisible' }), { compress: false });
    expect(pdf.toString('latin1')).toMatch(/3 Tr.*\(hidden\)/s);
  });

  test('can clip what is drawn after it, until the state is restored', async () => {
    const { pdf } = await drawn((doc) => {
      doc.fillColor('ff0000');
      doc.saveGraphicsState(() => {
        doc.drawText('█', { at: [0, 60], size: 100, mode: 'clip' });
        doc.translate(0, 45, () => doc.fillRectangle([0, 100], 300, 100));
      });
      doc.fillRectangle([200, 20], 50, 20);
    });
    const { data, width } = await pixelsOf(pdf, 1 / PT);
    const isRed = ([x, y]: number[]) => data[((145 - y) * width + x) * 4 + 1] === 0;
    expect(
      [
        [40, 90],
        [150, 90],
        [220, 10],
      ].map(isRed),
    ).toEqual([true, false, true]);
  });

  test('that flows can shrink to stay in its bounds', async () => {
    const pages = await drawn((doc) => doc.text(numbered(20).join('\n'), { overflow: 'shrinkToFit' }));
    expect(pages.map((page) => page.word('n20').size)).toEqual([6 * PT]);
  });

  test('in a box gives back the rest with its formats, even of a word that was cut', () => {
    const doc = new Document();
    const box = { width: 40, height: 14 };
    expect(doc.textBox('one <b>two\nthree</b> four', { ...box, ...markup })).toEqual([
      { text: 'two\nthree', styles: ['bold'] },
      { text: ' four' },
    ]);
    expect(doc.textBox('mmmmmm', box)).toBe('mm');
    expect(doc.textBox('fits', box)).toBe('');
  });

  test('shrinks rather than cut a word, if words may not be cut', async () => {
    const options = { width: 30, height: 100, overflow: 'shrinkToFit', disableWrapByChar: true } as const;
    const [page] = await drawn((doc) => doc.textBox('mmmm', options));
    expect(page.word('mmmm').size).toBeCloseTo(9 * PT, 1);
  });

  test('calls back with each part of a fragment, and can be drawn by the caller', async () => {
    const parts: string[] = [];
    const callback = {
      renderInFront: ({ text, left, baseline }: PlacedFragment) =>
        parts.push(`${text} ${left} ${Math.round(baseline)}`),
    };
    const texts = await textsOf((doc) =>
      doc.formattedTextBox([{ text: 'one two', callback }], {
        width: 30,
        drawTextCallback: (text, { at }) => doc.drawText(text.toUpperCase(), { at }),
      }),
    );
    expect([parts, texts]).toEqual([['one 0 136', 'two 0 123'], ['ONE\nTWO']]);
  });

  test('links to a destination on a later page', async () => {
    const pages = await drawn((doc) => {
      doc.text('<link anchor="end">jump</link>', markup);
      doc.startNewPage();
      doc.moveDown(30);
      doc.addDest('end');
    });
    expect(pages[0].links).toMatchObject([{ target: { page: 2, y: 30 * PT } }]);
  });

  test('launches a file only if the document allows it, and never a script', async () => {
    const launch = (doc: Document) => doc.formattedText([{ text: 'run', local: 'notes.txt' }]);
    await expect(drawn(launch)).rejects.toThrow('allowLocalLinks');
    const { pdf } = await drawn(launch, { allowLocalLinks: true, compress: false });
    expect(pdf.toString('latin1')).toContain('/S/Launch');
    const [page] = await drawn((doc) => doc.text('<a href="javascript:x()">a</a>', markup), {
      warnings: ['link-dropped'],
    });
    expect([page.text, page.links]).toEqual(['a', []]);
  });
});

describe('markup', () => {
  const own = {
    tags: { code: { fontFamily: 'Courier' } },
    styles: { late: { color: 'red', fontWeight: 'bold' } },
  } as const;

  test("takes the user's tags and classes", async () => {
    const [page] = await drawn((doc) => doc.text('<code class="late">a</code> b', markup), own);
    expect(page.words).toMatchObject([
      { font: 'Courier-Bold', color: '#ff0000' },
      { font: 'Helvetica', color: '#000000' },
    ]);
  });

  test.each([
    ['a\n <cod>b</cod>', 'The tag <cod> is unknown, at line 2, column 2 of the markup. Did you mean code?'],
    ['ab <b>c', 'The tag <b> is not closed, at line 1, column 4'],
    ['<b><i>c</b></i>', 'The tag <i> is not closed, at line 1, column 4'],
    ['c</b>', 'The tag </b> closes nothing, at line 1, column 2'],
    ['<b class="soon">c</b>', "The class 'soon' is unknown"],
  ])('with those, %j is an error', (text, message) => {
    expect(() => new Document().text(text, own)).toThrow(message);
  });

  test('without those it is forgiving, and warns of an unknown tag', async () => {
    const texts = await textsOf((doc) => doc.text('1 < 2 <b>a <blink>b', markup), { warnings: ['unsupported-html'] });
    expect(texts).toEqual(['1 < 2 a b']);
  });

  test('keeps what follows a < that starts no tag', async () => {
    const texts = await textsOf((doc) => doc.text('if a<b then <i>pay</i> c<d', markup));
    expect(texts).toEqual(['if a<b then pay c<d']);
  });

  test.each(['caption', 'title', 'image', 'td'])("the user's <%s> is not HTML's", async (tag) => {
    const tags = { [tag]: { font: 'Courier' } };
    const [page] = await drawn((doc) => doc.text(`<${tag}>a <b>b</b></${tag}> c`, { tags }));
    expect(page.words.map(({ font }) => font)).toEqual(['Courier', 'Courier-Bold', 'Helvetica']);
  });

  test('can be left to a formatter, which gets the listed arguments', async () => {
    const textFormatter = { format: (text: string, size: number) => [{ text: `[${text}]`, size }] };
    const [page] = await drawn((doc) => doc.text('<b>', { inlineFormat: [30] }), { textFormatter });
    expect(page.words).toMatchObject([{ text: '[<b>]', size: 30 * PT }]);
  });
});

describe('a list', () => {
  test('numbers each level, and hangs its markers', async () => {
    const items = ['first item, which is long enough to wrap onto a second line here', ['inner', 'more'], 'last'];
    const [page] = await drawn((doc) => doc.list(items, { type: ['number', 'lowerRoman'], start: 9 }));
    expect(page.lines.map(({ words }) => words[0].text)).toEqual(['9.', 'second', 'i.', 'ii.', '10.']);
    expect(page.word('second').x).toBe(page.word('first').x);
    expect(page.word('9.').right).toBeCloseTo(page.word('10.').right, 1);
    expect(page.word('inner').x - page.word('first').x).toBeCloseTo(18 * PT, 1);
  });

  test('keeps each marker with its item over a page break', async () => {
    const pages = await textsOf((doc) => doc.list(numbered(11)));
    expect([pages[0].split('\n').at(-1), pages[1]]).toEqual(['• n10', '• n11']);
  });
});

describe('fonts', () => {
  test('the 14 are named and not embedded', async () => {
    const pages = await drawn((doc) => {
      doc.text('a', { font: 'Times-BoldItalic' });
      doc.text('α', { font: 'Symbol' });
      doc.text('✔4', { font: 'ZapfDingbats' });
    });
    expect(pages[0].lines.map(({ text, font }) => `${text} ${font}`)).toEqual([
      'a Times-BoldItalic',
      'α Symbol',
      '✔✔ ZapfDingbats',
    ]);
    expect(pages.pdf.length).toBeLessThan(2500);
  });

  test('what they lack comes from the bundled font of the same kind', async () => {
    const [page] = await drawn((doc) => doc.text('Zl Łz', { font: 'Times-Roman', style: 'bold' }));
    expect(page.words.map(({ font }) => font)).toEqual(['Times-Bold', 'Tinos-Bold']);
  });

  test('a character that no font has is a box, with a warning', async () => {
    const [page] = await drawn((doc) => doc.text('あ'), { systemFonts: false, warnings: ['missing-glyph'] });
    expect(page.words).toMatchObject([{ font: 'Arimo-Regular', width: 12 }]);
  });

  test('a family of bytes serves text and HTML', async () => {
    const [page] = await drawn(async (doc) => {
      doc.fontFamilies.update({ Brand: { normal: readFileSync('fonts/Cousine_700Bold.ttf') } });
      doc.font('Brand');
      doc.text('drawn');
      await doc.html('marked');
    });
    expect(page.words.map(({ font }) => font)).toEqual(['Cousine-Bold', 'Cousine-Bold']);
  });
});

test.each<[string, string, (doc: Document) => unknown]>([
  [
    'invalid-option',
    'There is no option colour. Did you mean color?',
    (doc) => doc.text('a', { colour: 'red' } as never),
  ],
  ['invalid-option', 'Did you mean shrinkToFit?', (doc) => doc.textBox('a', { overflow: 'shrink_to_fit' } as never)],
  ['invalid-option', 'The option at must be two numbers', (doc) => doc.drawText('a', {} as never)],
  ['invalid-option', 'must be a string or a number, not an object', (doc) => doc.text({} as never)],
  ['invalid-option', "must be a colour such as '336699'", (doc) => doc.fillColor('33669')],
  ['invalid-font', "There is no font 'Helvetca'. Did you mean Helvetica?", (doc) => doc.font('Helvetca')],
  ['invalid-font', "The font 'Symbol' has no bold style", (doc) => doc.text('a', { font: 'Symbol', style: 'bold' })],
  ['invalid-font', 'The font test/document/picture.png cannot be used', (doc) => doc.font('test/document/picture.png')],
  ['file-error', 'Cannot read none.ttf', (doc) => doc.font('none.ttf')],
  ['cannot-fit', "The text 'W' does not fit a width of 5pt", (doc) => doc.textBox('Wide', { width: 5 })],
  [
    'cannot-fit',
    'its box is 5pt high',
    (doc) => doc.boundingBox([0, 99], { width: 99, height: 5 }, () => doc.text('a')),
  ],
  ['cannot-fit', 'A line of text needs', (doc) => doc.text('a', { size: 200 })],
])('%s: %s', (code, message, draw) => {
  expect(() => draw(new Document(SMALL))).toThrow(
    expect.objectContaining({ code, message: expect.stringContaining(message) }),
  );
});
