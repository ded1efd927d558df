// Most of the files are 16 pixels square, in quarters: red and lime above, blue and white (or nothing) below.
import { readdirSync, readFileSync } from 'node:fs';
import { inflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { ScampiError } from '../../src/core/diagnostics.js';
import { DEFAULT_LIMITS, type Limits } from '../../src/core/limits.js';
import type { Canvas } from '../../src/graphics/canvas.js';
import type { RasterImage } from '../../src/graphics/picture.js';
import { decodeImage, decodeImageSync } from '../../src/images/load-image.js';
import { isSvg } from '../../src/images/sniff.js';
import { loadAvifPackage } from '../../src/node/avif-package.js';
import { nodePlatform as platform } from '../../src/node/platform.js';
import { webPlatform } from '../../src/web/platform.js';
import { rendered, textOf, written } from '../pdf/written.js';
import { convert } from '../support/read.js';
import { chunk, dataUrl, pngFile } from './png-file.js';

const FILES = new URL('files/', import.meta.url);
const file = (name: string) => readFileSync(new URL(name, FILES));
const decode = (bytes: Uint8Array, limits: Partial<Limits> = {}) =>
  decodeImage({ name: 'logo', bytes }, { platform, limits: { ...DEFAULT_LIMITS, ...limits }, loadAvifPackage });

/** The colour in the middle of each quarter, drawn on black, by its nearest name. */
async function quarters(bytes: Uint8Array) {
  const picture = await decode(bytes);
  const at = await rendered(
    written((canvas) => {
      canvas.fillRect(0, 0, 100, 100, { r: 0, g: 0, b: 0, alpha: 1 });
      picture.draw(canvas, 100, 100);
    }),
  );
  const names = ['black', 'blue', 'lime', 'cyan', 'red', 'magenta', 'yellow', 'white'];
  const name = (color: number[]) => names[color.reduce((bits, channel) => bits * 2 + Number(channel > 127), 0)];
  return [at(12, 12), at(88, 12), at(12, 88), at(88, 88)].map(name).join(' ');
}

async function rasterOf(bytes: Uint8Array) {
  const drawn: RasterImage[] = [];
  (await decode(bytes)).draw({ drawImage: (image) => void drawn.push(image) } as Canvas, 1, 1);
  return drawn[0];
}

const [OPAQUE, CUT_OUT] = ['red lime blue white', 'red lime blue black'];
const [RED, LIME, BLUE, WHITE] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [255, 255, 255],
];
const PALETTE = chunk('PLTE', [...RED, ...LIME, ...BLUE, ...WHITE]);
const RGB_ROWS = [
  [0, ...RED, ...LIME],
  [0, ...BLUE, ...WHITE],
];
const wide = (samples: number[]) => samples.flatMap((sample) => [sample, sample]);
const png = (colorType: number, rows: number[][], more = {}) =>
  pngFile({ width: 2, height: 2, colorType, rows, ...more });

const PNGS: [string, Uint8Array, string][] = [
  ['RGB', png(2, RGB_ROWS), OPAQUE],
  ['bytes after its end', Buffer.concat([png(2, RGB_ROWS), Buffer.from('junk')]), OPAQUE],
  [
    'a palette',
    png(
      3,
      [
        [0, 0x10],
        [0, 0xb0],
      ],
      { depth: 2, chunks: [PALETTE] },
    ),
    OPAQUE,
  ],
  [
    'a palette and alpha',
    png(
      3,
      [
        [0, 0x01],
        [0, 0x23],
      ],
      { depth: 4, chunks: [PALETTE, chunk('tRNS', [255, 255, 255, 0])] },
    ),
    CUT_OUT,
  ],
  ['a transparent colour', png(2, RGB_ROWS, { chunks: [chunk('tRNS', [0, 255, 0, 255, 0, 255])] }), CUT_OUT],
  [
    'filtered alpha',
    png(6, [
      [1, ...RED, 255, 1, 255, 0, 0],
      [2, 1, 0, 255, 0, 255, 0, 255, 1],
    ]),
    CUT_OUT,
  ],
  [
    'grey and alpha',
    png(4, [
      [0, 255, 255, 255, 0],
      [0, 0, 255, 255, 255],
    ]),
    'white black black white',
  ],
  [
    '16 bits',
    png(
      6,
      [
        [0, ...wide([...RED, 255, ...LIME, 255])],
        [0, ...wide([...BLUE, 255, ...WHITE, 0])],
      ],
      { depth: 16 },
    ),
    CUT_OUT,
  ],
  [
    'interlacing',
    png(
      2,
      [
        [0, ...RED],
        [0, ...LIME],
        [0, ...BLUE, ...WHITE],
      ],
      { interlaced: true },
    ),
    OPAQUE,
  ],
  [
    'one bit',
    pngFile({
      width: 16,
      height: 16,
      colorType: 0,
      depth: 1,
      rows: [...Array(8).fill([0, 255, 0]), ...Array(8).fill([0, 0, 255])],
    }),
    'white black black white',
  ],
];

test.each(PNGS)('a PNG with %s is drawn right', async (_, bytes, expected) => {
  expect(await quarters(bytes)).toBe(expected);
});

test('decoding undoes each of the five filters', async () => {
  // Stored as 10 20, then 11 22, 12 24, 13 26 and 14 28. The transparent grey makes it need decoding.
  const rows = [
    [0, 10, 20],
    [1, 11, 11],
    [2, 1, 2],
    [3, 7, 8],
    [4, 1, 2],
  ];
  const image = await rasterOf(pngFile({ width: 2, height: 5, colorType: 0, rows, chunks: [chunk('tRNS', [0, 28])] }));
  const differences = [...inflateSync(image.data)].filter((_, index) => index % 7 === 1 || index % 7 === 4);
  expect(differences).toEqual([10, 10, 11, 11, 12, 12, 13, 13, 14, 14]);
  expect([...inflateSync(image.alpha?.data as Uint8Array)]).toEqual([...Array(9).fill(255), 0]);
});

test.each([
  ['baseline.jpg', OPAQUE],
  ['progressive.jpg', OPAQUE],
  ['cmyk.jpg', OPAQUE],
  ['gray.jpg', 'black white black white'],
  ['interlaced.gif', CUT_OUT],
  ['animated.gif', OPAQUE],
  ['lossless.webp', CUT_OUT],
  ['lossy.webp', CUT_OUT],
  ['animated.webp', OPAQUE],
  ['24-bits.bmp', OPAQUE],
  ['565.bmp', OPAQUE],
  ['os2.bmp', OPAQUE],
  ['runs.bmp', OPAQUE],
  ['alpha.bmp', CUT_OUT],
  ['masked.ico', CUT_OUT],
  ['two-sizes.ico', CUT_OUT],
  ['alpha.avif', CUT_OUT],
])('%s is drawn right', async (name, expected) => {
  expect(await quarters(file(name))).toBe(expected);
});

test('a BMP with a negative height starts at the top', async () => {
  const bmp = file('24-bits.bmp');
  bmp.writeInt32LE(-16, 22);
  expect(await quarters(bmp)).toBe('blue white red lime');
});

test('an icon may hold a PNG', async () => {
  const directory = Buffer.of(0, 0, 1, 0, 1, 0, 2, 2, 0, 0, 1, 0, 24, 0, 99, 0, 0, 0, 22, 0, 0, 0);
  expect(await quarters(Buffer.concat([directory, png(2, RGB_ROWS)]))).toBe(OPAQUE);
});

test("AVIF's package leaves no location behind where there is a self", async () => {
  vi.stubGlobal('self', globalThis);
  await decode(file('alpha.avif')).finally(() => vi.unstubAllGlobals());
  expect('location' in globalThis).toBe(false);
});

test('without its package, an AVIF file gets the install line', async () => {
  const options = { platform, limits: DEFAULT_LIMITS, loadAvifPackage: async () => undefined };
  await expect(decodeImage({ name: 'a', bytes: file('alpha.avif') }, options)).rejects.toMatchObject({
    code: 'invalid-image',
    message: expect.stringContaining('npm install @jsquash/avif'),
  });
});

test.each([
  ['baseline.jpg', file('baseline.jpg').subarray(0, -2)],
  ['progressive.jpg', file('progressive.jpg').subarray(0, -2)],
  ['a PNG', png(2, RGB_ROWS).subarray(0, -18)],
  ['animated.webp', file('animated.webp').subarray(0, -6)],
])('%s is whole without its last bytes, and gets no warning', async (_, bytes) => {
  expect(await quarters(bytes)).toBe(OPAQUE);
  expect((await convert(`<img src="${dataUrl(bytes)}">`)).warnings).toEqual([]);
});

test.each([
  ['a JPEG', file('baseline.jpg').subarray(0, -6), 'red lime black black'],
  ['a PNG', png(2, RGB_ROWS).subarray(0, -24), 'red lime black black'],
  ['a BMP', file('24-bits.bmp').subarray(0, -8 * 48), 'black black blue white'],
  ['a GIF', file('interlaced.gif').subarray(0, -6), undefined],
  ['a progressive JPEG', file('progressive.jpg').subarray(0, -40), OPAQUE],
])('%s that ends too early shows what it has, with a warning', async (_, bytes, expected) => {
  if (expected) expect(await quarters(bytes)).toBe(expected);
  const { pdf, warnings } = await convert(`<img src="${dataUrl(bytes)}">`);
  expect(textOf(pdf)).toContain('/Subtype/Image');
  expect(warnings).toMatchObject([{ code: 'invalid-image', message: expect.stringContaining('only a part') }]);
});

test('the web unpacks as much of a cut-off stream as Node does', () => {
  const cut = platform.deflate(file('noise.gif')).subarray(0, 900);
  expect(platform.inflate(cut, 1e5, true).length).toBeGreaterThan(800);
  expect([...webPlatform.inflate(cut, 1e5, true)]).toEqual([...platform.inflate(cut, 1e5, true)]);
});

test('a GIF long enough to fill its code table keeps every pixel', async () => {
  const { data, colorSpace } = await rasterOf(file('noise.gif'));
  const { palette } = colorSpace as { palette: Uint8Array };
  let seed = 1;
  const noise = Array.from({ length: 96 * 96 }, () => {
    seed = (seed * 48271) % 2147483647;
    return (seed % 16) * 17;
  });
  expect(Array.from(inflateSync(data), (index) => palette[index * 3])).toEqual(noise);
});

function withOrientation(jpeg: Uint8Array, orientation: number) {
  const exif = Buffer.from(
    `\xff\xe1\0\x1eExif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0${String.fromCharCode(orientation)}\0\0`,
    'latin1',
  );
  return Buffer.concat([jpeg.subarray(0, 2), exif, jpeg.subarray(2)]);
}

test.each([
  [2, 'lime red white blue'],
  [3, 'white blue lime red'],
  [4, 'blue white red lime'],
  [5, 'red blue lime white'],
  [6, 'blue red white lime'],
  [7, 'white lime blue red'],
  [8, 'lime white red blue'],
  [9, OPAQUE],
])('EXIF orientation %i gives %s', async (orientation, expected) => {
  expect(await quarters(withOrientation(file('baseline.jpg'), orientation))).toBe(expected);
});

test('a quarter turn swaps the natural width and height', async () => {
  const jpeg = withOrientation(file('baseline.jpg'), 6);
  jpeg.writeUInt16BE(8, jpeg.indexOf('ffc0', 0, 'hex') + 5);
  expect(await decode(jpeg)).toMatchObject({ width: 8, height: 16, ratio: 0.5 });
});

test('JPEG and plain PNG data are passed through, without EXIF', async () => {
  expect(Buffer.from((await rasterOf(withOrientation(file('baseline.jpg'), 1))).data)).toEqual(file('baseline.jpg'));
  const bytes = png(2, RGB_ROWS);
  expect(Buffer.from((await rasterOf(bytes)).data)).toEqual(bytes.subarray(41, -16));
});

test('PNG and JPEG decode synchronously', () => {
  const options = { platform, limits: DEFAULT_LIMITS };
  expect(decodeImageSync({ name: 'a', bytes: file('baseline.jpg') }, options).width).toBe(16);
  expect(decodeImageSync({ name: 'a', bytes: png(2, RGB_ROWS) }, options).width).toBe(2);
});

test('equal bytes under two URLs are stored once', async () => {
  const url = dataUrl(file('baseline.jpg'));
  const { pdf } = await convert(`<img src="${url}"><img src="${url.replace('png', 'gif')}">`);
  expect(textOf(pdf).match(/\/Subtype\/Image/g)).toHaveLength(1);
  expect(textOf(pdf).match(/ Do\n/g)).toHaveLength(2);
});

test('limits are checked from the header, and again for a cached image', async () => {
  const huge = pngFile({ width: 50_000, height: 50_000, colorType: 6, rows: [] });
  await expect(decode(huge)).rejects.toMatchObject({
    code: 'limit-exceeded',
    message: expect.stringContaining('imagePixels'),
  });
  for (const bytes of [png(2, RGB_ROWS), file('animated.gif'), file('lossy.webp')]) {
    expect(await decode(bytes)).toBe(await decode(bytes));
    await expect(decode(bytes, { imagePixels: 3 })).rejects.toThrow('imagePixels');
    await expect(decode(bytes, { decompressedBytes: 3 })).rejects.toThrow('decompressedBytes');
  }
});

// AVIF's decoder starts afresh for each file, which is too slow for so many.
const SAMPLES = [
  ...readdirSync(FILES)
    .filter((name) => !name.endsWith('.avif'))
    .map(file),
  ...PNGS.map(([, bytes]) => bytes),
];

test('an image that is damaged, or ends before its pixels, is an error that names it', async () => {
  const damaged = [
    png(2, [RGB_ROWS[0]]),
    png(2, [[9, ...RED, ...RED], RGB_ROWS[1]]),
    png(3, [
      [0, 0, 0],
      [0, 0, 0],
    ]),
    Buffer.alloc(0),
  ];
  const cut = SAMPLES.map((bytes) => bytes.subarray(0, 30));
  for (const bytes of [...damaged, ...cut]) {
    await expect(decode(bytes)).rejects.toMatchObject({
      code: 'invalid-image',
      message: expect.stringContaining('logo'),
    });
  }
  await expect(decode(Buffer.from('\0\0\0 ftypavif'))).rejects.toThrow('AVIF');
});

test('whatever is changed in a header, the result is an image or one of our errors', async () => {
  const changes = fc.array(fc.tuple(fc.nat(200), fc.nat(255)), { minLength: 1, maxLength: 4 });
  let refused = 0;
  const property = fc.asyncProperty(fc.constantFrom(...SAMPLES), changes, async (sample, edits) => {
    const bytes = new Uint8Array(sample);
    for (const [at, byte] of edits) bytes[at % bytes.length] = byte;
    const result = await decode(bytes, { imagePixels: 100_000 }).catch((error) => error);
    if (result instanceof ScampiError) refused++;
    if (result instanceof ScampiError) expect(result.cause).not.toBeInstanceOf(TypeError);
    else expect(result.width * result.height).toBeLessThanOrEqual(100_000);
  });
  await fc.assert(property, { seed: 7, numRuns: 1500 });
  // Many changes break a header, and many touch nothing that is checked.
  expect(Math.min(refused, 1500 - refused)).toBeGreaterThan(150);
});

test('an SVG is known by its root element', () => {
  const svg = (text: string, mediaType?: string) =>
    isSvg({ url: '', name: '', bytes: Buffer.from(text, 'latin1'), mediaType });
  expect(svg('\xef\xbb\xbf<?xml version="1.0"?><!-- <b> --><!DOCTYPE svg><svg/>')).toBe(true);
  expect(svg('<html><svg/></html>')).toBe(false);
  expect(svg('GIF89a', 'image/svg+xml')).toBe(false);
});
