import { getEventListeners, once } from 'node:events';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { htmlToPdf, htmlToPdfStream } from '../../src/index.js';
import { convert, read, readPdf } from '../support/read.js';
import { folderWith, square } from '../support/sandbox.js';

const pages = (count: number) => '<p style="break-before: page">Tea and biscuits'.repeat(count);
const never = () => new Promise<undefined>(() => {});

test('a stream gives the same bytes as a buffer', async () => {
  expect(await buffer(htmlToPdfStream(pages(3)))).toEqual(await htmlToPdf(pages(3)));
});

test('a stream lays out no further than it is read', async () => {
  const stream = htmlToPdfStream(pages(3000), { limits: { pages: 2999 } });
  await once(stream, 'readable');
  for (let held = 0; held !== stream.readableLength; await sleep(300)) held = stream.readableLength;
  expect(stream.errored).toBeNull();
  await expect(buffer(stream)).rejects.toMatchObject({ code: 'limit-exceeded' });
});

test('a wrong option is an error of the stream', async () => {
  await expect(buffer(htmlToPdfStream('Tea', { pageSize: 'huge' }))).rejects.toMatchObject({ code: 'invalid-option' });
});

test('fifty conversions at once give the same bytes as each alone', async () => {
  const baseDir = folderWith({ 'logo.svg': square('red') });
  const make = (_: unknown, n: number) =>
    htmlToPdf(`<img src="logo.svg"><h1 style="font-size: ${10 + n}px">Nº ${n} ${String.fromCharCode(0x410 + n)}</h1>`, {
      baseDir,
    });
  const together = await Promise.all(Array.from({ length: 50 }, make));
  for (const [n, pdf] of together.entries()) expect(pdf.equals(await make(undefined, n))).toBe(true);
});

test('the event loop runs between pages, so a signal can stop them', async () => {
  const control = new AbortController();
  const stream = htmlToPdfStream(pages(5000), { signal: control.signal });
  stream.once('data', () => setTimeout(() => control.abort('enough')));
  await expect(once(stream, 'end')).rejects.toMatchObject({ code: 'aborted', cause: 'enough' });
});

test('a signal that has fired stops it at the start, and one that has not is let go', async () => {
  await expect(htmlToPdf('Tea', { signal: AbortSignal.abort() })).rejects.toMatchObject({ code: 'aborted' });
  const { signal } = new AbortController();
  await htmlToPdf('Tea', { signal });
  expect(getEventListeners(signal, 'abort')).toEqual([]);
});

test('a timeout stops long work, and a load that never ends', async () => {
  await expect(htmlToPdf(pages(5000), { timeout: 5 })).rejects.toMatchObject({ code: 'timeout' });
  await expect(htmlToPdf('<img src="a">', { timeout: 200, loadResource: never })).rejects.toMatchObject({
    code: 'timeout',
  });
});

test.each([
  ['nestingDepth', '<div>'.repeat(100_000), {}],
  ['inputBytes', 'Tea and biscuits', { inputBytes: 10 }],
  ['pages', pages(3), { pages: 2 }],
  ['resources', '<img src="a"><img src="b">', { resources: 1 }],
  ['resourceBytes', `<img src='data:image/svg+xml,${square('red')}'>`, { resourceBytes: 10 }],
])('past the limit %s, the error names it', async (name, html, limits) => {
  await expect(convert(html, { limits })).rejects.toMatchObject({
    code: 'limit-exceeded',
    message: expect.stringContaining(name),
  });
});

test('a PNG of 50,000 pixels square is refused by its header', async () => {
  const png = Buffer.from(
    '89504e470d0a1a0a0000000d494844520000c3500000c3500802000000c4cdaa9d000000004944415435af061e',
    'hex',
  );
  await expect(convert('<img src="a.png">', { loadResource: () => png })).rejects.toThrow('imagePixels');
});

test('a colspan of a thousand million is clamped', async () => {
  expect(
    (await read('<table style="border-spacing: 0" cellpadding="5"><td colspan="1000000000">Tea<td>2</table>'))[0].text,
  ).toBe('Tea 2');
});

test('circles of @import, var() and SVG files end', async () => {
  const baseDir = folderWith({
    'a.css': '@import "b.css"; p { --a: var(--b); --b: var(--a); color: var(--a, red) }',
    'b.css': '@import "a.css";',
    'self.svg': square('blue').replace('</svg>', '<image href="self.svg" width="5" height="5"/></svg>'),
  });
  const html = '<link rel="stylesheet" href="a.css"><p>Tea<img src="self.svg">';
  const { pdf } = await convert(html, { baseDir });
  expect((await readPdf(pdf))[0].word('Tea').color).toBe('#ff0000');
});

test('an SVG use that multiplies is refused', async () => {
  const levels = Array.from({ length: 12 }, (_, n) => `<g id="g${n + 1}">${`<use href="#g${n}"/>`.repeat(10)}</g>`);
  const html = `<svg><defs><rect id="g0" width="1" height="1"/>${levels.join('')}</defs><use href="#g12"/></svg>`;
  await expect(convert(html)).rejects.toMatchObject({ code: 'limit-exceeded' });
});
