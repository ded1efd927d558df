import { describe, expect, test } from 'vitest';
import { Document, type DocumentOptions } from '../../src/index.js';
import { openPdf } from '../support/read-pdf.js';
import { drawn, PT, SMALL } from './drawn.js';

const RECT = [10, 20, 60, 40] as const;
const link = 'https://example.com/';

async function annotated(draw: (doc: Document) => unknown, options: DocumentOptions = {}) {
  const doc = new Document({ ...SMALL, strict: true, compress: false, ...options });
  draw(doc);
  const pdf = await doc.render();
  const file = await openPdf(pdf, 'open');
  const pages = await Promise.all(Array.from({ length: file.numPages }, (_, index) => file.getPage(index + 1)));
  const annotations = await Promise.all(pages.map((page) => page.getAnnotations()));
  const structure = await pages[0].getStructTree();
  await file.destroy();
  return { annotations, structure, source: pdf.toString('latin1') };
}

function both(doc: Document) {
  doc.linkAnnotation(RECT, { link, border: 2, color: 'ff0000', contents: 'Pay' });
  doc.textAnnotation([100, 100, 120, 120], 'Geprüft (ja)', { title: 'Ann', name: 'comment', open: true });
}

describe('annotations', () => {
  test.each<[string, DocumentOptions]>([
    ['plain', { margin: 30 }],
    ['PDF/A', { pdfa: '2b' }],
    ['tagged', { tagged: true }],
    ['encrypted', { encrypt: { userPassword: 'open' } }],
  ])("stand in the page's coordinates in a %s file", async (_, options) => {
    expect((await annotated(both, options)).annotations[0]).toMatchObject([
      { subtype: 'Link', rect: RECT, url: link, borderStyle: { width: 2 }, contentsObj: { str: 'Pay' } },
      { subtype: 'Text', contentsObj: { str: 'Geprüft (ja)' }, titleObj: { str: 'Ann' }, annotationFlags: 28 },
    ]);
  });

  test('have an appearance under PDF/A, a place in the structure, and no readable text when encrypted', async () => {
    expect((await annotated(both, { pdfa: '2b' })).annotations[0][1].hasAppearance).toBe(true);
    const { structure } = await annotated(both, { tagged: true });
    expect(structure.children).toMatchObject([{ children: [{ role: 'Link', alt: 'Pay' }, { role: 'Annot' }] }]);
    expect((await annotated(both, { encrypt: { userPassword: 'open' } })).source).not.toContain('(Ann)');
  });

  test('go with stamps and repeats, and are taken back with a transaction', async () => {
    const { annotations } = await annotated((doc) => {
      doc.createStamp('link', () => doc.linkAnnotation(RECT, { link }));
      doc.stampAt('link', [5, 5]);
      doc.transaction(() => [both(doc), doc.rollback()]);
      doc.startNewPage();
      doc.repeat('all', () => doc.textAnnotation(RECT, 'On each'));
    });
    expect(annotations).toMatchObject([[{ rect: [15, 25, 65, 45] }, { subtype: 'Text' }], [{ subtype: 'Text' }]]);
  });

  test('lead to names and destinations, also from a dynamic repeat', async () => {
    const pages = await drawn((doc) => {
      doc.linkAnnotation(RECT, { dest: 'end' });
      doc.startNewPage();
      doc.addDest('end');
      doc.repeat(2, { dynamic: true }, () => doc.linkAnnotation(RECT, { dest: doc.destXyz(0, 115, 1) }));
    });
    expect(pages.map(({ links }) => links[0].target)).toEqual([
      { page: 2, y: 0 },
      { page: 1, y: 30 * PT },
    ]);
  });

  test('have the checks that links in text have', async () => {
    const doc = new Document();
    expect(() => doc.linkAnnotation([0, 0] as never, { link })).toThrow('rect must be four numbers');
    expect(() => doc.linkAnnotation(RECT, {})).toThrow('leads to one place');
    expect(() => doc.linkAnnotation(RECT, { local: 'a.txt' })).toThrow('allowLocalLinks');
    expect(() => doc.linkAnnotation(RECT, { Dest: 'a' } as never)).toThrow('Did you mean dest?');
    const [page] = await drawn((doc) => doc.linkAnnotation(RECT, { link: 'javascript:a()' }), {
      warnings: ['link-dropped'],
    });
    expect(page.links).toEqual([]);
  });
});
