import { encode } from 'jpeg-js';
import { expect, test } from 'vitest';
import { rgbaImage } from '../../src/images/encoded-image.js';
import { pixelsOf } from '../../src/images/pixels.js';
import { scalingDown } from '../../src/images/scale-down.js';
import { Document, htmlToPdf } from '../../src/index.js';
import { nodePlatform } from '../../src/node/platform.js';
import { convert, readPdf } from '../support/read.js';

const [WIDTH, HEIGHT] = [800, 600];
const grain = Uint8Array.from({ length: 4 * WIDTH * HEIGHT }, (_, at) => Math.imul(at ^ (at >> 7), 0x9e3779b1) >>> 24);
const photo = encode({ width: WIDTH, height: HEIGHT, data: grain }, 98).data;
const image = (style: string) => `<img src="data:image/jpeg;base64,${photo.toString('base64')}" style="${style}">`;
const storedWidths = (pdf: Uint8Array) =>
  [
    ...Buffer.from(pdf)
      .toString('latin1')
      .matchAll(/\/Image\/Width (\d+)/g),
  ].map(([, width]) => Number(width));

test('a photo is scaled to the dpi, and keeps its place', async () => {
  const { pdf } = await convert(image('width: 96px'), { images: { dpi: 150 } });
  expect([photo.length > 1e6, pdf.length < 20_000, storedWidths(pdf)]).toEqual([true, true, [150]]);
  expect((await readPdf(pdf))[0].images).toMatchObject([{ width: 96, height: 72 }]);
});

test.each([
  [
    'in a translucent, enlarged box',
    `<div style="opacity: 0.5; scale: 2; width: 48px">${image('width: 48px')}</div>`,
    [150],
  ],
  ['twice, the larger first', image('width: 96px') + image('width: 40px'), [150]],
  ['at nearly its own resolution', image('width: 450px'), [WIDTH]],
])('a photo that is shown %s gets the pixels that it needs', async (_, html, widths) => {
  expect(storedWidths((await convert(html, { images: { dpi: 150 } })).pdf)).toEqual(widths);
});

test('a photo in a drawing that is shown small and then large is sharp in both', async () => {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 3"><image width="4" height="3" href="data:image/jpeg;base64,${photo.toString('base64')}"/></svg>`;
  const loadResource = () => svg;
  const html = '<img src="cid:a" width="48"><img src="cid:a" width="192"><img src="cid:a" width="48">';
  expect(storedWidths((await convert(html, { images: { dpi: 150 }, loadResource })).pdf)).toEqual([75, 300]);
});

test('Document takes the option too', async () => {
  const doc = new Document({ images: { dpi: 150 } });
  doc.image(photo, { width: 72 });
  expect(storedWidths(await doc.render())).toEqual([150]);
});

test('without the option a photo stays as it is, and a note tells of the saving', async () => {
  const notes = [];
  const { pdf } = await convert(image('width: 96px'), { onNote: (note) => notes.push(note) });
  expect(storedWidths(pdf)).toEqual([WIDTH]);
  expect(notes).toMatchObject([{ code: 'large-image', message: expect.stringContaining('800 dpi') }]);
});

test('clear pixels do not tint their neighbours', () => {
  const rgba = Uint8Array.from({ length: 4 * 64 * 64 }, (_, at) => (at & 4 ? [200, 0, 0, 255][at & 3] : 0));
  for (let at = 0; at < rgba.length; at += 8) rgba[at + 1] = grain[at];
  const source = { ...rgbaImage(64, 64, rgba, nodePlatform), pixels: () => new Uint8ClampedArray(rgba) };
  const small = scalingDown({ dpi: 72, quality: 80 }, nodePlatform)(source, 8, 8);
  expect([small.width, ...pixelsOf(small, nodePlatform).slice(0, 4)]).toEqual([8, 200, 0, 0, 128]);
});

test('a quality out of range is refused', async () => {
  await expect(htmlToPdf('Tea', { images: { quality: 0.8 } })).rejects.toThrow('images.quality');
});
