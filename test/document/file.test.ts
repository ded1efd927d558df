import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import PDFDocument from 'pdfkit';
import { describe, expect, test } from 'vitest';
import { Document, htmlToPdf } from '../../src/index.js';
import { openPdf, readPdf } from '../support/read-pdf.js';
import { folderWith } from '../support/sandbox.js';
import { drawn, numbered, SMALL, textsOf } from './drawn.js';

const twoPages = () =>
  htmlToPdf('<p align="right">One<p align="right" style="break-before: page">Two', { pageSize: [240, 120], margin: 0 });

describe('pages', () => {
  test('have their own boxes, and the file its information', async () => {
    const { pdf } = await drawn(
      (doc) => doc.startNewPage({ size: 'c6', trims: { left: 9, top: 3 }, bleed: { bottom: 2 } }),
      {
        skipPageCreation: true,
        compress: false,
        printScaling: 'none',
        info: { Title: 'Label', Batch: '7' },
      },
    );
    const parts = [
      '/MediaBox[0 0 323.15 459.21]',
      '/TrimBox[9 0 323.15 456.21]',
      '/BleedBox[0 2 ',
      '/PrintScaling/None',
      '/Title(Label)',
      '/Batch(7)',
    ];
    for (const part of parts) expect(pdf.toString('latin1')).toContain(part);
  });

  test('can be deleted, and the cursor stays on its own', async () => {
    const texts = await textsOf((doc) => {
      for (const text of ['a', 'b', 'c']) [doc.text(text), doc.startNewPage()];
      expect([doc.deletePage(-1), doc.deletePage(7)]).toEqual([true, false]);
      doc.moveDown(20);
      doc.deletePage(0);
      doc.text('d');
    });
    expect(texts).toEqual(['b', 'c\nd']);
  });

  test('must exist to be drawn on, gone to or rendered', async () => {
    const doc = new Document({ skipPageCreation: true });
    expect(() => doc.text('a')).toThrow('Call startNewPage first');
    expect(() => doc.goToPage(1)).toThrow('There is no page 1');
    await expect(doc.render()).rejects.toThrow('no page to render');
    expect(() => new Document({ pageSize: [50, 50] })).toThrow('Set a smaller margin');
  });
});

describe('output', () => {
  test('streams the same bytes, and waits for a slow reader', async () => {
    const doc = new Document(SMALL);
    doc.text(numbered(600).join('\n'));
    const chunks: Buffer[] = [];
    let mostWaiting = 0;
    const output = new Writable({
      highWaterMark: 1,
      write(chunk, _, done) {
        mostWaiting = Math.max(mostWaiting, this.writableLength - chunk.length);
        chunks.push(chunk);
        setImmediate(done);
      },
    });
    await doc.render(output);
    expect([Buffer.concat(chunks), mostWaiting, output.writableFinished]).toEqual([await doc.render(), 0, true]);
    expect(chunks.length).toBeGreaterThan(1);
  });

  test('leaves no file if rendering fails, as it does on a warning under strict', async () => {
    const path = join(folderWith(), 'out.pdf');
    const made = Document.generate(path, { strict: true }, (doc) => doc.html('<script>a</script>'));
    await expect(made).rejects.toMatchObject({ code: 'strict' });
    expect(existsSync(path)).toBe(false);
  });

  test('comes from a subclass, whose shapes the painted forms use', async () => {
    class Dots extends Document {
      override circle([x, y]: readonly [number, number]) {
        this.rectangle([x, y], 3, 3);
      }
    }
    const path = join(folderWith(), 'out.pdf');
    await Dots.generate(path, SMALL, (doc) => doc.draw((own, x: number) => own.fillCircle([x, 145], 50), 30));
    expect((await readPdf(readFileSync(path)))[0].rects).toMatchObject([{ x: 40, y: 0, width: 4 }]);
  });
});

describe('other PDFs', () => {
  test('a template gives the document its pages and their size, and later pages are blank', async () => {
    const template = await twoPages();
    const pages = await drawn(
      (doc) => {
        expect([doc.pageCount, doc.pageNumber, doc.bounds.width]).toEqual([2, 1, 240]);
        doc.goToPage(2);
        doc.startNewPage({ size: [90, 90] });
        doc.startNewPage({ template, templatePage: 2 });
        doc.drawText('ours', { at: [0, 5] });
        expect(() => doc.startNewPage({ template, templatePage: 3 })).toThrow('has no page 3: it has 2');
      },
      { template, pageSize: undefined },
    );
    expect(pages.map(({ text, width }) => [text, width])).toEqual([
      ['One', 320],
      ['Two', 320],
      ['', 120],
      ['Two\nours', 320],
    ]);
  });

  test("a template's page is as large as it shows, cropped and turned", async () => {
    const source = new PDFDocument({ size: [300, 200] });
    Object.assign(source.page.dictionary.data, { Rotate: 90, CropBox: [10, 0, 400, 150] });
    source.end();
    const { bounds } = new Document({ template: Buffer.concat(await source.toArray()), margin: 0 });
    expect([bounds.width, bounds.height]).toEqual([150, 290]);
  });

  test('a template that is no PDF is an error', async () => {
    await expect(new Document({ template: Buffer.from('text') }).render()).rejects.toMatchObject({
      code: 'invalid-pdf',
    });
  });

  test('a letterhead goes under every page, and appended pages after them', async () => {
    const other = await twoPages();
    const texts = await textsOf((doc) => [doc.startNewPage(), doc.startNewPage()], {
      letterhead: other,
      append: other,
    });
    expect(texts).toEqual(['One', 'Two', 'Two', 'One', 'Two']);
  });
});

test('bookmarks nest, follow their pages, and take in the headings of HTML', async () => {
  const { pdf } = await drawn(
    async (doc) => {
      doc.startNewPage();
      doc.addDest('named');
      doc.outline.define((outline) =>
        outline.section('Α', { destination: 1, closed: true }, () => outline.page({ title: 'b', destination: 2 })),
      );
      doc.outline.update((outline) => outline.page({ title: 'e', destination: 'named' }));
      doc.outline.addSubsectionTo('Α', 'first', (outline) => outline.page({ title: 'a', destination: 1 }));
      doc.outline.insertSectionAfter('a', (outline) => [outline.section('x'), outline.section('y')]);
      expect(() => doc.outline.insertSectionAfter('z', () => {})).toThrow("nothing titled 'z'");
      doc.goToPage(1);
      doc.startNewPage();
      await doc.html('<h1>Head</h1>');
    },
    { outline: true },
  );
  const document = await openPdf(pdf);
  const describe = async (items: Awaited<ReturnType<typeof document.getOutline>>): Promise<unknown[]> =>
    Promise.all(
      items.map(async ({ title, dest, items: inner }) => [
        title,
        dest && (await document.getPageIndex(dest[0])) + 1,
        ...(await describe(inner)),
      ]),
    );
  const outline = await document.getOutline();
  expect(await describe(outline)).toEqual([
    ['Α', 1, ['a', 1], ['x', null], ['y', null], ['b', 3]],
    ['e', 3],
    ['Head', 2],
  ]);
  expect(outline[0].count).toBe(-4);
  await document.destroy();
});

test('encryptDocument locks the file and its attachments', async () => {
  const doc = new Document({ attachments: [{ name: 'a.csv', data: '1,2' }] });
  doc.text('secret');
  expect(() => doc.encryptDocument({ permissions: { sing: true } } as never)).toThrow('permissions.sing');
  doc.encryptDocument({ userPassword: 'öffnen' });
  const pdf = await doc.render();
  await expect(readPdf(pdf, 'wrong')).rejects.toThrow('Incorrect Password');
  expect((await readPdf(pdf, 'öffnen'))[0].text).toBe('secret');
  const document = await openPdf(pdf, 'öffnen');
  expect(Object.keys(await document.getAttachments())).toEqual(['a.csv']);
  await document.destroy();
});

test('under PDF/A, embedded fonts stand where the 14 would, and CMYK is refused', async () => {
  const draw = (doc: Document) => doc.text('mini\nmum lid');
  const [[plain], [archived]] = [await drawn(draw), await drawn(draw, { pdfa: '2b' })];
  const { x, y } = plain.word('lid');
  expect(archived.word('lid')).toMatchObject({ font: 'Arimo-Regular', x: expect.closeTo(x, 0), y });
  await expect(drawn((doc) => doc.text('a', { color: [0, 0, 0, 100] }), { pdfa: '2b' })).rejects.toMatchObject({
    code: 'not-archivable',
  });
});

test('a tagged document has its parts in the order drawn, and no repeats among them', async () => {
  const { pdf } = await drawn(
    async (doc) => {
      doc.repeat('all', () => doc.drawText('foot', { at: [0, 0] }));
      doc.text('Title', { role: 'H1' });
      await doc.html('<h2>Part</h2><p>Prose');
      doc.list(['a', ['b']]);
      doc.table(
        [
          ['h', 'i'],
          ['c', ''],
        ],
        { header: true },
      );
      doc.image('test/document/picture.png', { alt: 'Dusk' });
      doc.text('<a href="https://example.com/">link</a>', { inlineFormat: true });
    },
    { tagged: true, pageSize: 'A4' },
  );
  const document = await openPdf(pdf);
  type Node = { role?: string; children?: Node[] };
  const roles = ({ role, children = [] }: Node): string => {
    const inner = children
      .filter((child) => child.role)
      .map(roles)
      .join(' ');
    return inner ? `${role}(${inner})` : `${role}`;
  };
  expect(roles((await (await document.getPage(1)).getStructTree()) as Node)).toBe(
    'Root(Document(H1 H2 P L(LI(Lbl LBody(L(LI(Lbl LBody))))) Table(TR(TH TH) TR(TD TD)) Figure P(Link)))',
  );
  await document.destroy();
});
