import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import type { ConvertOptions, Note } from '../../src/index.js';
import { convert, read } from '../support/read.js';
import { onePage, rendered, stream } from './written.js';

const SQUARE_PAGE = { pageSize: '100px 100px', margin: 0 };
const shown = async (letterhead: Uint8Array) => rendered((await convert('<p>', { ...SQUARE_PAGE, letterhead })).pdf);
const appendedText = async (append: ConvertOptions['append']) => (await read('a', { append }))[1].text;
const annotated = (entries: string, ...more: string[]) =>
  onePage('', `/Annots[<</F 4/Rect[0 0 75 75]${entries}>>]`, ...more);
const RED = [255, 0, 0];

test.each([
  ['/Logo#E9', '/Logo#E8'],
  ['/Logo\xe9', '/Logo#C3#A9'],
  ['/Logo\xc3\xa9', '/#CB#CE'],
])('resources named %s and %s both show', async (left, right) => {
  const at = await shown(
    onePage(
      `${left} Do ${right} Do`,
      `/Resources<</XObject<<${left} 5 0 R${right} 6 0 R>>>>`,
      stream('1 0 0 rg 0 0 30 75 re f', '/Subtype/Form/BBox[0 0 75 75]'),
      stream('0 0 1 rg 45 0 30 75 re f', '/Subtype/Form/BBox[0 0 75 75]'),
    ),
  );
  expect([at(10, 50), at(90, 50)]).toEqual([RED, [0, 0, 255]]);
});

test('padding after the end is ignored, and an owner password that allows copying is no obstacle', async () => {
  const { pdf } = await convert('Terms');
  expect(await appendedText(Buffer.concat([pdf, Buffer.alloc(10_000), Buffer.alloc(10_000, '%x')]))).toBe('Terms');
  expect(await appendedText((await convert('Terms', { encrypt: { ownerPassword: 'o' } })).pdf)).toBe('Terms');
  await expect(appendedText(Buffer.concat([pdf, Buffer.from('9 0 obj'), Buffer.alloc(10_000)]))).rejects.toThrow(
    'early',
  );
});

test('fields and free text with no appearance show their values', async () => {
  const font = '/DA(/Helv 9 Tf 0 g)';
  const append = onePage(
    '',
    `/Annots[<</Subtype/Widget/F 4/Rect[0 55 75 75]/FT/Tx/Ff 1/T(a)/V(M\xfcller)${font}>>
      <</Subtype/Widget/F 4/Rect[0 30 75 50]/Parent 5 0 R>>
      <</Subtype/FreeText/F 4/Rect[0 0 75 25]/Contents(Paid)${font}>>]`,
    `<</FT/Ch/Ff 131072/T(b)/V(de)/Opt[[(de)(Germany)]]${font}>>`,
  );
  expect((await appendedText(append)).split(/\s+/)).toEqual(['Müller', 'Germany', 'Paid']);
  expect((await convert('a', { append })).pdf).toEqual((await convert('a', { append: Buffer.from(append) })).pdf);
});

test("drawing a field's value leaves the encoding of the page's own font alone", async () => {
  const append = onePage(
    'BT /Helv 9 Tf 0 9 Td (\xe1) Tj ET',
    `/Resources<</Font<</Helv 5 0 R>>>>
      /Annots[<</Subtype/Widget/F 4/Rect[0 55 75 75]/FT/Tx/T(a)/V(Paid)/DA(/Helv 9 Tf 0 g)>>]`,
    '<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>',
  );
  const withForm = Buffer.from(append)
    .toString('latin1')
    .replace('/Catalog', '/Catalog/AcroForm<</Fields[]/DR<</Font<</Helv 5 0 R>>>>>>');
  const bytes = Buffer.from(withForm, 'latin1');
  for (const _ of [1, 2]) expect((await appendedText(bytes)).split(/\s+/).sort()).toEqual(['Paid', 'Æ']);
});

test.each([
  ['Yes', true],
  ['Off', false],
])('a check box with no appearance in the state %s', async (state, isMarked) => {
  const text = await appendedText(annotated(`/Subtype/Widget/FT/Btn/T(a)/V/${state}/AS/${state}`));
  expect(text !== '').toBe(isMarked);
});

test.each([
  '/Subtype/Square/IC[1 0 0]',
  '/Subtype/Circle/IC[1 0 0]',
  '/Subtype/Widget/FT/Tx/MK<</BG[1 0 0]>>',
  '/Subtype/Line/L[0 0 75 75]/C[1 0 0]/BS<</W 9>>',
  '/Subtype/Ink/InkList[[0 0 75 75]]/C[1 0 0]/Border[0 0 9]',
  '/Subtype/Polygon/Vertices[0 0 75 0 37 75]/IC[1 0 0]',
  '/Subtype/Highlight/QuadPoints[0 50 75 50 0 20 75 20]/C[1 0 0]',
  '/Subtype/StrikeOut/QuadPoints[0 50 75 50 0 25 75 25]/C[1 0 0]/BS<</W 9>>',
])('%s is drawn with no appearance', async (entries) => {
  expect((await shown(annotated(entries)))(50, 50)).toEqual(RED);
});

test('an annotation that cannot be drawn is reported', async () => {
  await expect(convert('a', { append: annotated('/Subtype/Stamp'), strict: true })).rejects.toThrow(
    'a Stamp annotation with no appearance on page 1',
  );
  const cyrillic = annotated('/Subtype/Widget/FT/Tx/T(a)/V<feff0416>');
  await expect(convert('a', { append: cyrillic, strict: true })).rejects.toThrow('a Widget annotation');
});

test.each([
  [2, true],
  [0x200, true],
  [6, false],
])('a font with fsType %d', async (fsType, isRestricted) => {
  const font = readFileSync('node_modules/dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf');
  font.writeUInt16BE(fsType, font.readUInt32BE(font.indexOf('OS/2') + 8) + 8);
  const html = `<style>@font-face { font-family: F; src: url(data:font/ttf;base64,${font.toString('base64')}) }</style>
    <p style="font-family: F">Tea`;
  const notes: Note[] = [];
  await convert(html, { strict: true, onNote: (note) => notes.push(note) });
  expect(notes.map(({ code }) => code)).toEqual(isRestricted ? ['font-restricted'] : []);
  const refusal = await convert(html, { pdfa: '2b' }).catch((error) => error);
  expect(refusal.code).toBe(isRestricted ? 'not-archivable' : undefined);
});
