import { expect, test } from 'vitest';
import { type ConvertOptions, htmlToPdfStream } from '../../src/index.js';
import { convert, read, readPdf } from '../support/read.js';
import { NEW_PAGE, onePage, pdfOf, rendered, stream, textOf } from './written.js';

const made = async (html: string, options?: ConvertOptions) => (await convert(html, options)).pdf;
const sheets = (...texts: string[]) =>
  made(texts.map((text) => `<p style="margin-top: 200px">${text}</p>`).join(NEW_PAGE));
const THREE_PAGES = `one${NEW_PAGE}two${NEW_PAGE}three`;
const SQUARE_PAGE = { pageSize: '100px 100px', margin: 0 };
const wordsOf = async (options: ConvertOptions) =>
  (await read(THREE_PAGES, options)).map((page) => page.words.map((word) => word.text).join(' '));

test("a letterhead's pages go under ours, and its last repeats", async () => {
  expect(await wordsOf({ letterhead: await sheets('A', 'B') })).toEqual(['A one', 'B two', 'B three']);
  expect(await wordsOf({ letterhead: { first: await sheets('A', 'B') } })).toEqual(['A one', 'two', 'three']);
  const letterhead = { first: await sheets('A'), rest: await sheets('C', 'D') };
  expect(await wordsOf({ letterhead })).toEqual(['A one', 'C two', 'D three']);
});

test('appended pages keep their size and their links, also in a stream', async () => {
  const terms = await made(`<a href="#b">on</a> <a href="https://example.com/">out</a>${NEW_PAGE}<p id="b">end`, {
    pageSize: '300px 200px',
  });
  const chunks = await htmlToPdfStream('Invoice', { letterhead: terms, append: [terms, await sheets('Z')] }).toArray();
  const pages = await readPdf(Buffer.concat(chunks));
  expect(pages.slice(1).map((page) => page.text)).toEqual(['on out', 'end', 'Z']);
  expect(pages[1]).toMatchObject({ width: 300, links: [{ url: 'https://example.com/' }, { target: { page: 3 } }] });
  expect(pages[0].links).toMatchObject([{ url: 'https://example.com/' }]);
});

test.each([
  ['', [5, 95]],
  ['/Rotate 90', [5, 5]],
  ['/Rotate 180', [95, 5]],
  ['/Rotate -90', [95, 95]],
  ['/CropBox[10 10 25 25]', [30, 70]],
  ['/CropBox[10 10 25 25]/Rotate 90', [30, 30]],
])('a page with "%s" shows its bottom left corner at %j', async (entries, [x, y]) => {
  const letterhead = onePage('1 0 0 rg 0 0 17 17 re f', entries);
  const at = await rendered(await made('<p>', { ...SQUARE_PAGE, letterhead }));
  expect([at(x, y), at(100 - x, y), at(x, 100 - y)].map(([, green]) => green)).toEqual([0, 255, 255]);
});

test('inherited resources, content in parts and filled fields all show, and do not affect our page', async () => {
  const letterhead = onePage(
    '1 0 0 rg BT /F 9 Tf 5 5 Td',
    '/Contents[4 0 R 5 0 R]/Annots[<</Subtype/Widget/F 4/Rect[40 5 60 15]/AP<</N 6 0 R>>>>]',
    stream('(Head) Tj ET 2 0 0 2 0 0 cm'),
    stream('0 0 1 rg 0 0 1 1 re f', '/BBox[0 0 1 1]'),
  );
  const pdf = await made('<body style="margin: 0">Tea', { ...SQUARE_PAGE, letterhead });
  expect((await readPdf(pdf))[0].words).toMatchObject([
    { text: 'Head' },
    { text: 'Tea', x: 0, size: 16, color: '#000000' },
  ]);
  expect((await rendered(pdf))(70, 88)).toEqual([0, 0, 255]);
});

test('a hidden layer stays hidden', async () => {
  const letterhead = pdfOf(
    '<</Type/Catalog/Pages 2 0 R/OCProperties<</OCGs[5 0 R]/D<</OFF[5 0 R]>>>>>>',
    '<</Type/Pages/Count 1/Kids[3 0 R]>>',
    '<</Type/Page/Parent 2 0 R/MediaBox[0 0 75 75]/Contents 4 0 R/Resources<</Properties<</AF 5 0 R>>>>>>',
    stream('/OC /AF BDC 0 0 75 75 re f EMC'),
    '<</Type/OCG/Name(Guides)>>',
  );
  expect((await rendered(await made('<p>', { ...SQUARE_PAGE, letterhead })))(50, 50)).toEqual([255, 255, 255]);
});

test('a further page adds under 300 bytes, and eight pages no more than their file', async () => {
  const letterhead = await sheets(...'ABCDEFGH'.split('').map((letter) => `${letter} <b>Tea</b> <i>and coffee</i>`));
  const added = async (pages: number) => {
    const html = Array(pages).fill('x').join(NEW_PAGE);
    return (await made(html, { letterhead })).length - (await made(html)).length;
  };
  expect(await added(8)).toBeLessThanOrEqual(letterhead.length);
  expect(((await added(108)) - (await added(8))) / 100).toBeLessThan(30);
  expect(textOf(await made('x', { letterhead, append: letterhead })).match(/\/Length1/g)).toHaveLength(3 + 1);
});

test('an encrypted or damaged source is an error that says so', async () => {
  const whole = await sheets('A');
  const content = whole.indexOf('stream\n');
  const cases: [Uint8Array, RegExp][] = [
    [await made('A', { encrypt: { userPassword: 'a' } }), /letterhead is encrypted/],
    [await made('A', { encrypt: { permissions: { copyContents: false } } }), /forbids copying/],
    [whole.subarray(0, whole.length / 2), /is damaged/],
    [Buffer.from('%PDF-1.4\nnothing\n%%EOF'), /is damaged/],
    [onePage('', '/Contents 9 0 R'), /is damaged/],
    [pdfOf('<</Type/Catalog/Pages 2 0 R>>', '<</Type/Pages/Count 1/Kids[2 0 R]>>'), /is damaged/],
    [onePage('', '/Contents 5 0 R', stream('rubbish', '/Filter/FlateDecode')), /is damaged/],
    [whole.subarray(content), /not a PDF/],
  ];
  for (const [letterhead, message] of cases) {
    await expect(made('x', { letterhead })).rejects.toMatchObject({
      code: 'invalid-pdf',
      message: expect.stringMatching(message),
    });
  }
  const long = await made('<p>x'.repeat(40));
  await expect(made('<p>', { append: long, limits: { decompressedBytes: 200 } })).rejects.toThrow('decompressedBytes');
});
