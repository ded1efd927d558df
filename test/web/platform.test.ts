import { readdirSync, readFileSync } from 'node:fs';
import { deflateSync, inflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { loadDefaultFonts } from '../../src/web/default-fonts.js';
import { webPlatform } from '../../src/web/platform.js';

const bytes = Uint8Array.from({ length: 200_000 }, (_, index) => (index * index) % 251);

test("pako and Node's zlib read each other", () => {
  expect(inflateSync(webPlatform.deflate(bytes)).equals(bytes)).toBe(true);
  expect(Buffer.compare(webPlatform.inflate(deflateSync(bytes), bytes.length), bytes)).toBe(0);
});

test('unpacking stops at its limit', () => {
  expect(() => webPlatform.inflate(deflateSync(bytes), bytes.length - 1)).toThrow(RangeError);
});

test('data that is cut short or damaged is an error', () => {
  expect(() => webPlatform.inflate(deflateSync(bytes).subarray(0, -20), bytes.length)).toThrow();
  expect(() => webPlatform.inflate(bytes, bytes.length)).toThrow();
});

const FONT_FILES = readdirSync('fonts')
  .filter((file) => !file.startsWith('LICENSE'))
  .sort();

test('webpack is shown every font that the package has', () => {
  const named = readFileSync('src/node/webpack-output.ts', 'utf8').matchAll(/'([^']+)': new URL\('..\/fonts\/\1'/g);
  expect([...named].map(([, file]) => file).sort()).toEqual(FONT_FILES);
});

test('loadDefaultFonts asks for every font that the package has', async () => {
  const asked: string[] = [];
  await loadDefaultFonts((file) => void asked.push(file));
  expect(asked.sort()).toEqual(FONT_FILES);
});
