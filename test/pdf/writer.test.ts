import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromLatin1 } from '../../src/core/bytes.js';
import { IDENTITY } from '../../src/core/geometry.js';
import type { Canvas, Gradient, Stamp } from '../../src/graphics/canvas.js';
import { cmykColor } from '../../src/graphics/color.js';
import { rectPath } from '../../src/graphics/shapes.js';
import { ByteBuffer } from '../../src/pdf/file/byte-buffer.js';
import { number } from '../../src/pdf/file/syntax.js';
import { openPdf, readPdf } from '../support/read.js';
import { bytesOf, newWriter, rendered, SQUARE, textOf, written } from './written.js';

const RED = { r: 255, g: 0, b: 0, alpha: 1 };
const BLUE = { r: 0, g: 0, b: 255, alpha: 1 };
const WHOLE = { x: 0, y: 0, ...SQUARE };
const DOT = { x: 0, y: 0, width: 10, height: 10 };

test('numbers are plain decimals, whatever they are given', () => {
  const property = fc.property(fc.oneof(fc.double(), fc.double({ min: -2000, max: 2000 })), (value) => {
    for (const text of [fromLatin1(new ByteBuffer().number(value).view()).trimEnd(), number(value)]) {
      expect(text).toMatch(/^-?\d+(\.\d+)?$/);
      if (Math.abs(value) < 1e9) expect(Math.abs(Number(text) - value)).toBeLessThan(0.000501);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 2000, examples: [[Number.NaN], [1e-7], [-0.0004], [999.9996], [10.05]] });
});

test('no text becomes syntax', async () => {
  const hostile = ') /Evil (\\ >> \r\nendobj 日本 😀';
  const writer = newWriter({ metadata: { title: hostile, author: 'a) \\', lang: 'de', custom: { 'a/b c(#': 'x' } } });
  writer.addPage(SQUARE, (canvas) => {
    canvas.anchor(hostile, 0, 20);
    canvas.link(DOT, { anchor: hostile });
    canvas.link(DOT, { url: 'https://example.com/a)(ü' });
  });
  const pdf = bytesOf(writer);
  expect((await (await openPdf(pdf)).getMetadata()).info).toMatchObject({
    Title: hostile,
    Author: 'a) \\',
    Language: 'de',
    Custom: { 'a/b c(#': 'x' },
  });
  expect((await readPdf(pdf))[0].links).toMatchObject([
    { url: 'https://example.com/a)(%C3%BC' },
    { target: { page: 1, y: 20 } },
  ]);
});

test('the bytes and the identifier follow from the content', () => {
  const page = (width: number) => written((canvas) => canvas.fillRect(0, 0, width, 1, RED));
  const identifier = (pdf: Uint8Array) => /\/ID\[<(\w{32})>/.exec(textOf(pdf))?.[1];
  expect(page(1)).toEqual(page(1));
  expect(identifier(page(1))).not.toBe(identifier(page(2)));
});

test('a page leaves before the file ends, and can still be drawn over', async () => {
  const writer = newWriter();
  const chunks: Uint8Array[] = [];
  for (let page = 0; page < 5000; page++) {
    writer.addPage(SQUARE, (canvas) => canvas.fillRect(page % 97, 0, 1, 1, RED));
    chunks.push(...writer.takeBytes());
  }
  expect(textOf(Buffer.concat(chunks)).match(/re f/g)).toHaveLength(5000);
  writer.drawOver(4500, (canvas) => canvas.fillRect(7, 7, 7, 7, BLUE));
  const document = await openPdf(Buffer.concat([...chunks, bytesOf(writer)]));
  const operators = async (page: number) => (await (await document.getPage(page)).getOperatorList()).fnArray.length;
  expect(document.numPages).toBe(5000);
  expect(await operators(4501)).toBe(2 * (await operators(4500)));
});

test('a colour is set only when it changes, and CMYK stays CMYK', () => {
  const text = textOf(
    written((canvas) => {
      for (const color of [RED, { ...RED }, cmykColor(0, 0.5, 1, 0)]) canvas.fillRect(0, 0, 1, 1, color);
      canvas.save();
      canvas.fillRect(0, 0, 1, 1, BLUE);
      canvas.restore();
      canvas.fillRect(0, 0, 1, 1, BLUE);
    }),
  );
  expect(text.match(/^.* (rg|k)$/gm)).toEqual(['1 0 0 rg', '0 0.5 1 0 k', '0 0 1 rg', '0 0 1 rg']);
});

test('coordinates keep more decimals where they are magnified', () => {
  const drawn = (scale: number) =>
    textOf(
      written((canvas) => {
        canvas.transform([scale, 0, 0, scale, 0, 0]);
        canvas.fillRect(0.12345, 0, 1, 1, RED);
      }),
    );
  expect(drawn(1)).toContain('0.123 0 1 1 re');
  expect(drawn(500)).toContain('0.12345 0 1 1 re');
});

test('a group is blended as one layer, and its alpha ends with it', async () => {
  const at = await rendered(
    written((canvas) => {
      canvas.transform([1, 0, 0, 1, 50, 0]);
      canvas.group(0.5, (group) => {
        group.fillRect(-50, 0, 50, 50, RED);
        group.fillRect(-50, 0, 50, 50, BLUE);
      });
      canvas.fillRect(0, 0, 50, 50, RED);
    }),
  );
  expect(at(25, 25).map((channel) => channel >> 4)).toEqual([expect.closeTo(7.5, -0.5), expect.closeTo(7.5, -0.5), 15]);
  expect(at(75, 25)).toEqual([255, 0, 0]);
});

const gradient = (kind: Gradient['kind'], coordinates: number[], last = BLUE): Gradient => ({
  kind,
  coordinates,
  matrix: IDENTITY,
  stops: [
    { offset: 0.5, color: RED },
    { offset: 0.5, color: last },
  ],
});

test('gradients follow the transform, and keep a hard edge', async () => {
  const at = await rendered(
    written((canvas) => {
      canvas.transform([2, 0, 0, 1, 0, 0]);
      canvas.fill(rectPath({ ...WHOLE, height: 20 }), gradient('linear', [0, 0, 50, 0]));
      canvas.fill(rectPath({ ...WHOLE, y: 20 }), gradient('radial', [25, 60, 0, 25, 60, 20]));
    }),
  );
  expect([at(46, 10), at(54, 10), at(66, 60), at(50, 76)].map(([red]) => red)).toEqual([255, 0, 255, 0]);
});

test("a gradient's alpha becomes a soft mask that ends with its shape", () => {
  const text = textOf(
    written((canvas) => canvas.fill(rectPath(WHOLE), gradient('linear', [0, 0, 9, 0], { ...BLUE, alpha: 0.25 }))),
  );
  expect(text).toMatch(/\/SMask<<\/S\/Luminosity/);
  expect(text).toMatch(/\/DeviceGray.*\/C0\[1\]\/C1\[0\.25\]/);
  expect(text).toMatch(/q\n\/R\d+ gs\n[^q]*f\nQ\nQ\n/);
});

test('a stamp is stored once, and its links go wherever it does', async () => {
  const draw = (canvas: Canvas) => {
    canvas.fillRect(0, 0, 10, 10, RED);
    canvas.link(DOT, { url: 'https://example.com/' });
  };
  const stamp: Stamp = { bounds: DOT, draw };
  const stampAt = (x: number) => (canvas: Canvas) => {
    canvas.transform([2, 0, 0, 2, x, 5]);
    canvas.group(1, (group) => group.drawStamp(stamp));
  };
  const pdf = written(stampAt(0), stampAt(30));
  expect(textOf(pdf).match(/re f/g)).toHaveLength(1);
  expect((await readPdf(pdf))[1].links).toMatchObject([{ x: 30, y: 5, width: 20, height: 20 }]);
  const at = await rendered(written((canvas) => canvas.tile(stamp, 30, 40, { ...WHOLE, width: 80 })));
  expect([at(35, 45), at(35, 25), at(95, 5)].map(([, green]) => green)).toEqual([0, 255, 255]);
});

test('the first anchor of a name counts, and a link to none is left out', async () => {
  const pages = await readPdf(
    written(
      (canvas) => {
        canvas.link(DOT, { anchor: 'nowhere' });
        canvas.link(DOT, { anchor: 'end' });
      },
      (canvas) => {
        canvas.anchor('end', 0, 40);
        canvas.anchor('end', 0, 80);
      },
    ),
  );
  expect(pages[0].links).toEqual([{ ...DOT, target: { page: 2, y: 40 } }]);
});

test('a writer takes page boxes, print scaling, named anchors, an outline and no compression', async () => {
  const writer = newWriter({ compress: false, printScaling: 'none', nameAllAnchors: true });
  const boxes = { crop: { x: 4, y: 8, width: 80, height: 40 }, trim: WHOLE };
  writer.addPage(SQUARE, (canvas) => canvas.anchor('top', 0, 0), { boxes });
  const children = [
    { title: 'Anchor', anchor: 'top' },
    { title: 'Page', pageIndex: 0 },
  ];
  const pdf = bytesOf(writer, [{ title: '章', closed: true, children }]);
  const document = await openPdf(pdf);
  expect(pdf.toString('latin1')).toContain('/CropBox[3 39 63 69]/TrimBox[0 0 75 75]');
  expect(await document.getViewerPreferences()).toEqual({ PrintScaling: 'None' });
  expect(Object.keys(await document.getDestinations())).toEqual(['top']);
  const placed = { dest: expect.arrayContaining([75]) };
  expect(await document.getOutline()).toMatchObject([{ title: '章', count: -2, dest: null, items: [placed, placed] }]);
});
