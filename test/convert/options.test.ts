import { expect, onTestFinished, test, vi } from 'vitest';
import { type ConvertOptions, htmlToPdf, ScampiError } from '../../src/index.js';
import { convert, openPdf, read } from '../support/read.js';

const FLUSH = '<body style="margin: 0">Tea';

async function infoOf(html: string, options?: ConvertOptions) {
  const document = await openPdf((await convert(html, options)).pdf);
  onTestFinished(() => document.destroy());
  return (await document.getMetadata()).info as Record<string, unknown>;
}

test.each<[ConvertOptions, number, number]>([
  [{}, 794, 1123],
  [{ pageSize: 'Letter' }, 816, 1056],
  [{ pageSize: 'letter', landscape: true }, 1056, 816],
  [{ pageSize: '4in 6in' }, 384, 576],
  [{ pageSize: [300, '5in'] }, 400, 480],
  [{ pageSize: '300 150' }, 400, 200],
])('%j gives a page of %d by %d pixels', async (options, width, height) => {
  const [page] = await read('Tea', options);
  expect([Math.round(page.width), Math.round(page.height)]).toEqual([width, height]);
});

test.each<[ConvertOptions['margin'], number]>([
  [36, 48],
  [0, 0],
  ['36', 48],
  ['2cm 1in', 96],
  ['0 0 0 calc(1in + 4px)', 100],
  [{ left: '1in' }, 96],
  [[0, 72], 96],
])('the margin %j starts the text at x = %d', async (margin, x) => {
  expect((await read(FLUSH, { margin }))[0].word('Tea').x).toBeCloseTo(x, 1);
});

test('an option wins over @page, and @page over the default', async () => {
  const html = `<style>@page { size: 300px 200px; margin: 20px }</style>${FLUSH}`;
  const [[own], [forced]] = [await read(html), await read(html, { pageSize: 'Letter', margin: 0 })];
  expect([own.width, own.word('Tea').x, forced.width, forced.word('Tea').x]).toEqual([300, 20, 816, 0]);
});

test('extra sheets come after the document’s own', async () => {
  const [page] = await read('<style>p { color: blue }</style><p>Tea', { css: 'p { color: red }' });
  expect(page.word('Tea').color).toBe('#ff0000');
});

test('a font from the fonts option is used, by its path', async () => {
  const fonts = [{ family: 'Brand', src: 'fonts/DejaVuSans-Bold.ttf' }];
  expect((await read('<p style="font-family: brand">Tea', { fonts }))[0].word('Tea').font).toBe('DejaVuSans-Bold');
});

test('ch is measured in the font that @font-face loads', async () => {
  const css =
    '@font-face { font-family: Own; src: url(Cousine_400Regular.ttf) } body { font: 100px Own; margin: 0 0 0 1ch }';
  expect((await read('Tea', { css, baseDir: 'fonts', margin: 0 }))[0].word('Tea').x).toBeCloseTo(60, 0);
});

test.each<[unknown, string]>([
  [{ pagesize: 'A4' }, 'There is no option pagesize. Did you mean pageSize?'],
  [{ format: 'A4' }, 'Did you mean pageSize?'],
  [{ limits: { page: 1 } }, 'There is no option limits.page. Did you mean pages?'],
  [{ pageSize: 'A44' }, "pageSize must be a paper size such as 'A4'"],
  [{ pageSize: 'inherit' }, 'pageSize must be'],
  [{ margin: '1 2 3 4 5' }, 'margin must be one to four lengths'],
  [{ margin: -1 }, 'margin must be'],
  [{ landscape: 'yes' }, "landscape must be true or false, not 'yes'"],
  [{ dialect: 'prwan' }, 'Did you mean prawn?'],
  [{ fonts: [{ family: 'A' }] }, 'fonts[0].src must be a path or a Uint8Array'],
  [{ allow: ['https://cdn.example.com/logos'] }, 'allow[0] must be a folder, an origin with no path'],
  [{ baseDir: 'no-such-folder' }, 'baseDir names the folder'],
  [{ metadata: { creationDate: 'today' } }, 'metadata.creationDate must be a Date'],
  [{ timeout: Number.NaN }, 'timeout must be a number above 0'],
  ['A4', 'The options must be an object'],
])('%j is an error that names it', async (options, message) => {
  const error = await htmlToPdf('Tea', options as ConvertOptions).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(ScampiError);
  expect(error).toMatchObject({ code: 'invalid-option', message: expect.stringContaining(message) });
});

test('input that is neither text nor bytes is an error', async () => {
  await expect(htmlToPdf(Promise.resolve('Tea') as never)).rejects.toThrow('not a promise');
});

test('metadata wins over the document’s, key by key', async () => {
  const html = '<title>Own</title><meta name="author" content="Ann">Tea';
  const info = await infoOf(html, { metadata: { title: 'Given', author: undefined, keywords: ['a', 'b'], Order: 42 } });
  expect(info).toMatchObject({ Title: 'Given', Author: 'Ann', Keywords: 'a, b', Custom: { Order: '42' } });
});

test('a date is written only when the caller or SOURCE_DATE_EPOCH gives one', async () => {
  onTestFinished(() => void vi.unstubAllEnvs());
  vi.stubEnv('SOURCE_DATE_EPOCH', '');
  expect(await infoOf('Tea')).not.toHaveProperty('CreationDate');
  vi.stubEnv('SOURCE_DATE_EPOCH', '86400');
  expect((await infoOf('Tea')).CreationDate).toMatch(/^D:19700102000000/);
  expect((await infoOf('Tea', { metadata: { creationDate: '2026-01-31' } })).CreationDate).toMatch(/^D:20260131/);
});

test('a warning comes once, with its place', async () => {
  const { warnings } = await convert('<p>Tea\n  <img src="a.png"><img src="a.png">');
  expect(warnings).toMatchObject([{ code: 'resource-refused', line: 2, column: 3 }]);
});

test('without onWarning, warnings go to the process', async () => {
  const emit = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  onTestFinished(() => emit.mockRestore());
  await htmlToPdf('<img src="a.png">');
  expect(emit).toHaveBeenCalledWith(
    expect.stringMatching(/^1:1: The image a.png/),
    expect.objectContaining({ code: 'resource-refused' }),
  );
});

test('strict turns a warning into an error, even one that comes after layout', async () => {
  await expect(convert('\n<img src="a.png">', { strict: true })).rejects.toMatchObject({ code: 'strict', line: 2 });
  await expect(convert('領収書', { strict: true })).rejects.toMatchObject({
    code: 'strict',
    cause: { code: 'missing-glyph' },
  });
});
