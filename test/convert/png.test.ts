import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { htmlToPdf, htmlToPng } from '../../src/index.js';

const SMALL = { pageSize: '96px 48px', margin: 0 };
const sheets = (...colors: string[]) =>
  `<body style="margin: 0">${colors.map((color) => `<div style="height: 48px; background: ${color}"></div>`).join('')}`;

/** pngjs checks each chunk's sum as it reads. */
function describePng(bytes: Buffer) {
  const { width, height, data } = PNG.sync.read(bytes);
  const middle = 4 * (width * (height >> 1) + (width >> 1));
  return `${width}x${height} #${data.toString('hex', middle, middle + 4)}`;
}
const pictures = async (html: string, options = {}) =>
  (await htmlToPng(html, { ...SMALL, ...options })).map(describePng);

test('each page gives a picture, on white, with a pixel for each CSS pixel', async () => {
  expect(await pictures(sheets('#f80', 'none', 'blue'))).toEqual([
    '96x48 #ff8800ff',
    '96x48 #ffffffff',
    '96x48 #0000ffff',
  ]);
});

test('dpi or width gives the size, and pageRanges the pages', async () => {
  const html = sheets('red', 'blue');
  expect(await pictures(html, { dpi: 150, pageRanges: '2' })).toEqual(['150x75 #0000ffff']);
  expect(await pictures(html, { width: 30, pageRanges: '1' })).toEqual(['30x15 #ff0000ff']);
  expect(await pictures('<style>@page { page-orientation: rotate-left }</style>A', { width: 10 })).toEqual([
    expect.stringMatching(/^10x20 /),
  ]);
  const [png] = await htmlToPng(html, { ...SMALL, dpi: 254 });
  expect(png.readUInt32BE(png.indexOf('pHYs') + 4)).toBe(10_000);
});

test('the bytes are the same each time, also at once and with a password', async () => {
  const options = { ...SMALL, systemFonts: false };
  const [first, other, again, encrypted] = await Promise.all([
    htmlToPng('Tea', options),
    htmlToPng('Tee', options),
    htmlToPng('Tea', options),
    htmlToPng('Tea', { ...options, encrypt: { userPassword: 'open' } }),
  ]);
  expect([again, encrypted]).toEqual([first, first]);
  expect(other).not.toEqual(first);
});

test('letterheads, appended pages and the values of fields show', async () => {
  const [letterhead, append] = await Promise.all(['red', 'blue'].map((color) => htmlToPdf(sheets(color), SMALL)));
  expect(await pictures('<br>', { letterhead, append })).toEqual(['96x48 #ff0000ff', '96x48 #0000ffff']);
  const field = '<body style="margin: 0"><input value="██" style="width: 90px; font-size: 36px; color: #f80">';
  expect(await pictures(field, { forms: true })).toEqual(['96x48 #ff8800ff']);
});

test.each([
  [{ dpi: 0 }, 'invalid-option', 'dpi must be a number above 0'],
  [{ width: '210mm' }, 'invalid-option', 'width must be a whole number'],
  [{ dpi: 96, width: 96 }, 'invalid-option', 'Give one'],
  [{ pagesize: 'A4' }, 'invalid-option', 'pageSize'],
  [{ dpi: 1e6 }, 'limit-exceeded', 'page 1, at 1000000 by 500000, exceeds the limit imagePixels'],
  [{ limits: { imagePixels: 4000 } }, 'limit-exceeded', 'imagePixels of 4000'],
  [{ limits: { decompressedBytes: 100 } }, 'limit-exceeded', 'pictures up to page 1'],
])('%o is refused', async (options, code, words) => {
  await expect(pictures(sheets('red'), options)).rejects.toMatchObject({
    code,
    message: expect.stringContaining(words),
  });
});
