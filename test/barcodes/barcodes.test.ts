import { expect, test, vi } from 'vitest';
import { convert, readBare } from '../support/read.js';
import { pixelsOf, scan } from './scan.js';

vi.setConfig({ testTimeout: 30_000 });

const code = (kind: string, value: string, more = '') => `<img data-barcode="${kind}" data-value="${value}" ${more}>`;

async function pdfOf(html: string, pageSize = '640px 400px') {
  const { pdf, warnings } = await convert(`<!doctype html><body style="margin: 0">${html}`, { pageSize, margin: 0 });
  expect(warnings).toEqual([]);
  return pdf;
}

const PROSE = 'Pack my box with five dozen liquor jugs, 1234567890. '.repeat(12);

test.each([
  ['qr', 'QRCode', 'https://example.com/pay?invoice=42'],
  ['qr', 'QRCode', 'BCD\n002\n1\nSCT\n\nMüller\nEUR12.50'],
  ['qr', 'QRCode', 'София → Варна 🚆'],
  ['qr', 'QRCode', PROSE],
  ['code128', 'Code128', 'INV-2026/000123 ^a'],
  ['code128', 'Code128', 'Größe 42'],
  ['ean13', 'EAN13', '4006381333931'],
  ['datamatrix', 'DataMatrix', 'LOT 42 ^FNC1'],
  ['datamatrix', 'DataMatrix', 'Жук ^FNC1 €'],
  ['datamatrix', 'DataMatrix', PROSE],
  ['pdf417', 'PDF417', 'M1PETROVA/ELENA ^001'],
  ['pdf417', 'PDF417', 'Жук ^ECI000003 €'],
  ['pdf417', 'PDF417', PROSE],
])('a reader gets the value back from %s, even on black (%#)', async (kind, format, text) => {
  const pdf = await pdfOf(`<div style="padding: 20px; background: black">${code(kind, text)}</div>`);
  expect(await scan(pdf, 3)).toMatchObject([{ format, text }]);
});

test('a QR code is at level M', async () => {
  expect(await scan(await pdfOf(code('QR', 'Tea')))).toMatchObject([{ ecLevel: 'M' }]);
});

test('an EAN-13 of 12 digits gets its check digit', async () => {
  expect(await scan(await pdfOf(code('ean13', '400638133393')))).toMatchObject([{ text: '4006381333931' }]);
});

test('a code is one shape inside its quiet zone, 3px to the module', async () => {
  const [page] = await readBare(code('qr', 'Tea'));
  expect(page.images).toEqual([]);
  expect(page.rects).toMatchObject([
    { color: '#ffffff', x: 0, y: 0, width: 87, height: 87 },
    { color: '#000000', x: 12, y: 12, width: 63, height: 63 },
  ]);
});

test.each([
  ['qr', 'width="58"', { x: 8, y: 8, width: 42, height: 42 }],
  ['qr', 'style="height: 58px"', { x: 8, y: 8, width: 42, height: 42 }],
  ['qr', 'width="42" data-quiet-zone="0"', { x: 0, y: 0, width: 42, height: 42 }],
  ['qr', 'width="158" height="58"', { x: 58, y: 8, width: 42, height: 42 }],
  ['ean13', 'width="234" height="30"', { x: 22, y: 0, width: 190, height: 30 }],
])('%s with %s', async (kind, attributes, bounds) => {
  const [page] = await readBare(code(kind, '400638133393', attributes));
  expect(page.rect('#000000')).toMatchObject(bounds);
});

test('no seam shows between modules that fall between pixels', async () => {
  const pdf = await pdfOf(code('qr', 'Tea', 'width="200" data-quiet-zone="0"'), '200px 220px');
  const { data, width } = await pixelsOf(pdf, 1);
  // The finder's centre is the three by three modules from 19px to 47.6px.
  const diagonal = Array.from({ length: 26 }, (_, step) => data[(21 + step) * (width + 1) * 4]);
  expect(new Set(diagonal)).toEqual(new Set([0]));
});

test.each([
  [code('qr', ''), 'its data-value is empty'],
  ['<img data-barcode="qr">', 'its data-value is missing'],
  [code('code-128', '1'), 'Did you mean code128?'],
  [code('qr', 'ж'.repeat(1200)), 'it is 2400 bytes long, and the code holds 2,331 bytes'],
  [code('qr', 'a\ud83d'), 'half of a surrogate pair'],
  [code('code128', '5 €'), 'only Latin-1, which lacks "€"'],
  [code('code128', 'a'.repeat(501)), 'holds 500 characters'],
  [code('ean13', '12345'), 'takes 12 digits'],
  [code('ean13', '4006381333932'), 'its check digit should be 1'],
  [code('datamatrix', 'ж'.repeat(800)), 'it is 1600 bytes long'],
  [code('pdf417', 'ж'.repeat(580)), 'it is 1160 bytes long'],
  [code('pdf417', 'a'.repeat(2500)), 'it is 2500 bytes long'],
  [code('qr', 'Tea', 'data-quiet-zone="2mm"'), 'not a whole number of modules'],
])('what cannot be drawn is an error that says why and where (%#)', async (html, reason) => {
  const error = { code: 'invalid-barcode', message: expect.stringContaining(reason), line: 2, column: 3 };
  await expect(convert(`<p>Tea\n  ${html}`)).rejects.toMatchObject(error);
});

test('a hidden code is not encoded', async () => {
  const [page] = await readBare(`Tea${code('ean13', '', 'hidden')}`);
  expect(page).toMatchObject({ text: 'Tea', rects: [] });
});

test('a code in the footer is on each page', async () => {
  const { pdf } = await convert('<p>Tea<p style="break-before: page">Milk', { footer: code('qr', 'Tea') });
  expect(await scan(pdf, 2, 2)).toMatchObject([{ text: 'Tea' }]);
});
