import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Document } from '../../src/index.js';
import { drawn, PT, textsOf } from './drawn.js';

const GERMAN = 'Die Rechnungsanschrift';
const hyphenated = { hyphens: 'auto', lang: 'de' } as const;
const narrow = { pageSize: [90, 145] } as const;

describe('hyphens', () => {
  test.each<[string, (doc: Document) => unknown]>([
    ['a call', (doc) => doc.text(GERMAN, hyphenated)],
    ['a fragment', (doc) => doc.formattedText([{ text: GERMAN, ...hyphenated }])],
    ['a cell', (doc) => doc.table([[GERMAN]], { cellStyle: { ...hyphenated, padding: 0 } })],
    ['a block', (doc) => doc.textLang('de', () => doc.hyphens('auto', () => doc.text(GERMAN)))],
    ['a repeat', (doc) => doc.repeat('all', { dynamic: true }, () => doc.textBox(GERMAN, hyphenated))],
  ])('can be set on %s', async (_, draw) => {
    expect(await textsOf(draw, narrow)).toEqual(['Die Rechnungs-\nanschrift']);
  });

  test('leave no hyphen in what a box gives back', () => {
    expect(new Document().textBox(GERMAN, { ...hyphenated, width: 90, height: 14 })).toBe('anschrift');
  });

  test("take the document's language, and need one", async () => {
    const draw = (doc: Document) => doc.text(GERMAN, { hyphens: 'auto' });
    expect(await textsOf(draw, { ...narrow, info: { lang: 'de' } })).toEqual(['Die Rechnungs-\nanschrift']);
    expect(() => draw(new Document())).toThrow("needs the text's language");
    await drawn((doc) => doc.text('a', { hyphens: 'auto', lang: 'tlh' }), { warnings: ['unsupported-css'] });
  });

  test("'none' ignores soft hyphens", async () => {
    const draw = (doc: Document) => doc.text('Die Rechnungs\u00adanschrift', { hyphens: 'none' });
    expect((await textsOf(draw, { pageSize: [115, 145] }))[0]).toMatch(/^Die\nRechnungs.?anschrift$/);
  });
});

test('wordSpacing widens each space', async () => {
  const doc = new Document();
  expect(doc.widthOf('a b c', { wordSpacing: 10 })).toBeCloseTo(doc.widthOf('a b c') + 20);
  const [page] = await drawn((doc) => {
    doc.text('a b');
    doc.wordSpacing(10, () => doc.text('a c'));
  });
  expect(page.word('c').x - page.word('b').x).toBeCloseTo(10 * PT, 1);
});

test('fontFeatures turn glyphs on and off, and are checked', () => {
  const doc = new Document();
  doc.font('fonts/DejaVuSans.ttf', { size: 100 });
  expect(doc.widthOf('ff', { fontFeatures: { liga: false } })).toBeCloseTo(2 * doc.widthOf('f'));
  expect(doc.widthOf('ff')).not.toBeCloseTo(2 * doc.widthOf('f'));
  expect(doc.widthOf('st', { fontFeatures: ['dlig'] })).not.toBeCloseTo(doc.widthOf('st'));
  expect(() => doc.text('a', { fontFeatures: ['tabular'] })).toThrow('an OpenType tag of four characters');
});

test("a fragment's direction orders its own text, and not its paragraph", async () => {
  const [page] = await drawn((doc) => {
    doc.formattedText([{ text: '+49 30 123', direction: 'ltr' }], { direction: 'rtl' });
    doc.formattedText([{ text: '+49 30 123' }], { direction: 'rtl' });
    doc.formattedText([{ text: '1 2', direction: 'rtl' }, { text: ' end' }]);
  });
  expect(page.text).toBe('+49 30 123\n123 30 49+\n2 1 end');
  expect([page.lines[0].right, page.lines[2].x]).toEqual([expect.closeTo(300 * PT, 0), 0]);
});

test('a tagged PDF has the languages of calls and fragments', async () => {
  const draw = (doc: Document) =>
    doc.formattedText([{ text: 'Danke ' }, { text: 'merci', lang: 'fr' }], { lang: 'de' });
  const source = (await drawn(draw, { tagged: true, compress: false })).pdf.toString('latin1');
  expect([...source.matchAll(/\/S\/(\w+)\/P \d+ 0 R\/Lang\((\w+)\)/g)].map(([, role, lang]) => role + lang)).toEqual([
    'Spanfr',
    'Pde',
  ]);
});

test('a family may name its styles freely', async () => {
  const family = { normal: 'Helvetica', bold: 'Helvetica-Bold', light: 'Courier', lightItalic: 'Courier-Oblique' };
  const [page] = await drawn((doc) => {
    doc.fontFamilies({ Brand: family });
    doc.font('Brand', { style: 'light' }, () => doc.text('a <i>b</i> <b>c</b>', { inlineFormat: true }));
    doc.table([[{ content: 'd', font: 'Brand', fontStyle: 'light' }]]);
    expect(() => doc.font('Brand', { style: 'ligt' })).toThrow('Did you mean light?');
    expect(() => doc.text('a', { style: 'constructor' })).toThrow('has no constructor style');
  });
  expect(page.words.map(({ font }) => font)).toEqual(['Courier', 'Courier-Oblique', 'Helvetica-Bold', 'Courier']);
});

test('HTML starts in a style of any name', async () => {
  const [page] = await drawn(async (doc) => {
    doc.fontFamilies({ Brand: { normal: 'fonts/DejaVuSans.ttf', heavy: 'fonts/DejaVuSans-Bold.ttf' } });
    await doc.font('Brand', { style: 'heavy' }, () => doc.html('a <span style="font-family: Brand">b</span>'));
  });
  expect(page.words.map(({ font }) => font)).toEqual(['DejaVuSans-Bold', 'DejaVuSans']);
});

test('availableWidth shapes a text box', async () => {
  const draw = (doc: Document) => doc.textBox('A'.repeat(13), { availableWidth: (height) => height + 25 });
  expect(await textsOf(draw)).toEqual(['AAA\nAAAA\nAAAAAA']);
});

test('a dfont gives each of its faces', async () => {
  const faces = ['DejaVuSans', 'DejaVuSans-Bold'].map((name) => readFileSync(`fonts/${name}.ttf`));
  const words = (...values: number[]) => Buffer.from(new Uint32Array(values).buffer).swap32();
  const data = Buffer.concat(faces.flatMap((face) => [words(face.length), face]));
  // A map of one type, with its list of two resources ten bytes on.
  const types = Buffer.concat([Buffer.from('\0\0sfnt\0\x01\0\x0a'), words(0, 0, 0, 0, faces[0].length + 4, 0)]);
  const map = Buffer.concat([Buffer.alloc(24), words(28 << 16), types]);
  const file = Buffer.concat([words(256, 256 + data.length, data.length, map.length), Buffer.alloc(240), data, map]);
  const [page] = await drawn((doc) => {
    doc.fontFamilies({ Mac: { normal: file, bold: { file, font: 'DejaVuSans-Bold' } } });
    doc.text('a <b>b</b>', { font: 'Mac', inlineFormat: true });
  });
  expect(page.words.map(({ font }) => font)).toEqual(['DejaVuSans', 'DejaVuSans-Bold']);
});
