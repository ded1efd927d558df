import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { picturesOf } from '../paint/pictures/picture.js';
import { textOf } from '../pdf/written.js';
import { convert } from '../support/read.js';
import { chunk, dataUrl, pngFile } from './png-file.js';

const file = (name: string) => readFileSync(new URL(`files/${name}`, import.meta.url));
const words = (...values: number[]) =>
  Buffer.from(values.flatMap((value) => [value >> 24, value >> 16, value >> 8, value]));
const text = (characters: string) => Buffer.from(characters, 'latin1');
const xyz = (...values: number[]) =>
  Buffer.concat([text('XYZ '), words(0, ...values.map((value) => Math.round(value * 65536)))]);
const GAMMA = Buffer.concat([text('curv'), words(0, 1, 0x02330000)]);

/** Its red is sRGB's blue and its blue is red, so it is plain to see whether a reader applies it. */
const SWAPPED = {
  wtpt: xyz(0.9642, 1, 0.8249),
  rXYZ: xyz(0.1431, 0.0606, 0.7141),
  gXYZ: xyz(0.3851, 0.7169, 0.0971),
  bXYZ: xyz(0.4361, 0.2225, 0.0139),
  rTRC: GAMMA,
  gTRC: GAMMA,
  bTRC: GAMMA,
};

function profileOf({ version = 2, kind = 'mntr', space = 'RGB ', tags = SWAPPED as Record<string, Buffer> } = {}) {
  const entries = Object.entries(tags);
  let offset = 132 + 12 * entries.length;
  const table = entries.flatMap(([name, { length }]) => {
    offset += length;
    return [text(name), words(offset - length, length)];
  });
  const header = Buffer.alloc(128);
  Buffer.concat([words(offset, 0, version << 24), text(`${kind}${space}XYZ `)]).copy(header);
  header.write('acsp', 36);
  SWAPPED.wtpt.copy(header, 68, 8);
  return Buffer.concat([header, words(entries.length), ...table, ...Object.values(tags)]);
}

/** In two parts, with the second first. */
function jpegWith(profile: Buffer, name = 'baseline.jpg') {
  const part = (number: number, bytes: Buffer) =>
    Buffer.concat([words((0xffe2 << 16) | (16 + bytes.length)), text('ICC_PROFILE\0'), Buffer.of(number, 2), bytes]);
  const jpeg = file(name);
  return Buffer.concat([
    jpeg.subarray(0, 2),
    part(2, profile.subarray(99)),
    part(1, profile.subarray(0, 99)),
    jpeg.subarray(2),
  ]);
}

const iccp = (profile: Buffer) => chunk('iCCP', Buffer.concat([text('p\0\0'), deflateSync(profile)]));
const pngWith = (profile: Buffer, colorType = 2, samples = [255, 0, 0], ...more: Uint8Array[]) =>
  pngFile({ width: 1, height: 1, colorType, rows: [[0, ...samples]], chunks: [iccp(profile), ...more] });

function webpWith(profile: Buffer) {
  const webp = Buffer.concat([file('lossy.webp'), text('ICCP'), words(profile.length).reverse(), profile]);
  webp.writeUInt32LE(webp.length - 8, 4);
  return webp;
}

const page = (...images: Uint8Array[]) =>
  `<style>@page { size: 64px; margin: 0 } body { margin: 0 } img { width: 16px; float: left }</style>${images.map((bytes) => `<img src="${dataUrl(bytes)}">`).join('')}`;

test('a reader applies the profile of each kind of image, and the file holds it once', async () => {
  const profile = profileOf();
  const indexed = pngWith(profile, 3, [0], chunk('PLTE', [255, 0, 0]));
  const { pdf, warnings } = await convert(page(jpegWith(profile), pngWith(profile), indexed, webpWith(profile)));
  const [{ data, width }] = await picturesOf(pdf);
  for (const x of [3, 19, 35, 51]) {
    const [red, green, blue] = data.subarray(4 * (3 * width + x));
    expect([x, red < 50, green < 50, blue > 200]).toEqual([x, true, true, true]);
  }
  expect(textOf(pdf).match(/acsp/g)).toHaveLength(1);
  expect(warnings).toEqual([]);
});

test.each([
  ['is cut short', profileOf().subarray(0, -8)],
  ['is of version 5', profileOf({ version: 5 })],
  ['links two devices', profileOf({ kind: 'link' })],
  ['is for grey', profileOf({ space: 'GRAY', tags: { kTRC: GAMMA } })],
  ['lacks a curve', profileOf({ tags: { ...SWAPPED, gTRC: Buffer.alloc(16) } })],
  ['is noise', Buffer.alloc(300, 7)],
])('a profile that %s is left out', async (_, profile) => {
  const { pdf, warnings } = await convert(page(jpegWith(profile), pngWith(profile)));
  expect(textOf(pdf).match(/\/ColorSpace \/DeviceRGB/g)).toHaveLength(2);
  expect(textOf(pdf)).not.toMatch(/ICCBased|acsp/);
  expect(warnings).toEqual([]);
});

test('a grey PNG keeps its profile when it has to be decoded', async () => {
  const gray = pngWith(profileOf({ space: 'GRAY', tags: { kTRC: GAMMA } }), 0, [9], chunk('tRNS', [0, 1]));
  expect(textOf((await convert(page(gray))).pdf)).toMatch(/\/N 1\b.*\/ICCBased/s);
});

test('PDF/A takes a CMYK JPEG only with its profile', async () => {
  const inks = profileOf({ kind: 'prtr', space: 'CMYK', tags: { A2B0: text('mft1'.padEnd(48, '\0')) } });
  const { pdf } = await convert(page(jpegWith(inks, 'cmyk.jpg')), { pdfa: '2b' });
  expect(textOf(pdf)).toMatch(/\/N 4\b.*\/ICCBased/s);
  await expect(convert(page(file('cmyk.jpg')), { pdfa: '2b' })).rejects.toThrow('CMYK');
});
