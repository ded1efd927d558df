import { expect, test } from 'vitest';
import { decodeSheet } from '../../src/html/decode.js';
import { parsed } from './parsed.js';

const latin1 = (text: string) => Buffer.from(text, 'latin1');
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

async function decoded(bytes: Uint8Array, encoding?: string) {
  const { body, warnings } = parsed(bytes, { encoding });
  return [body, ...warnings.map(({ code }) => code)];
}

test.each([
  ['UTF-8', Buffer.from('<p>é €')],
  ['UTF-8 with a mark, whatever the meta says', Buffer.from('\uFEFF<meta charset=latin1><p>é €')],
  ['UTF-8 that calls itself UTF-16', Buffer.from('<meta charset=utf-16><p>é €')],
  ['UTF-16LE with a mark', utf16('\uFEFF<p>é €')],
  ['UTF-16BE with a mark', utf16('\uFEFF<p>é €').swap16()],
  ['UTF-16LE with no mark', utf16('<p>é €')],
  ['UTF-16BE with no mark', utf16('<p>é €').swap16()],
  ['windows-1252', latin1('<META HTTP-EQUIV=Content-Type CONTENT="text/html; charset=ISO-8859-1"><p>\xe9 \x80')],
  ['Latin-9 in an XML declaration', latin1('<?xml version="1.0" encoding="ISO-8859-15"?><p>\xe9 \xa4')],
])('%s is read without a warning', async (_, bytes) => {
  expect(await decoded(bytes)).toEqual(['<p>é €</p>']);
});

test.each([
  ['undeclared windows-1252', latin1('<p>\xe9 \x80')],
  ['windows-1252 that calls itself UTF-8', latin1('<meta charset=utf-8><p>\xe9 \x80')],
  ['UTF-8 that calls itself windows-1252', Buffer.from('<meta charset=windows-1252><p>é €')],
  ['an unknown encoding', latin1('<meta charset=ansi><p>\xe9 \x80')],
])('%s is read right, with a warning', async (_, bytes) => {
  expect(await decoded(bytes)).toEqual(['<p>é €</p>', 'encoding']);
});

test('one damaged byte in UTF-8 costs one character', async () => {
  expect(await decoded(Buffer.concat([Buffer.from('é €'), latin1('\xff')]))).toEqual(['é €\uFFFD', 'encoding']);
});

test('Shift_JIS is read by its meta or by the option', async () => {
  expect(await decoded(latin1('<meta charset=Shift_JIS>\x93\xfa\x96\x7b'))).toEqual(['日本']);
  expect(await decoded(latin1('\x93\xfa\x96\x7b'), 'sjis')).toEqual(['日本']);
  await expect(decoded(latin1('x'), 'klingon')).rejects.toThrow(/encoding.*klingon/);
});

test.each([
  ['%PDF-1.7', 'a PDF'],
  ['\x89PNG\r\n', 'a PNG image'],
  ['PK\x03\x04', 'a ZIP archive'],
])('a file that starts with %j is refused as %s', (start, name) => {
  expect(() => parsed(latin1(start))).toThrow(name);
});

test("a sheet is read by its @charset, or else by its document's encoding", async () => {
  const sheet = async (bytes: Uint8Array) => {
    return decodeSheet(bytes, { name: 'a.css', fallbackEncoding: 'windows-1251', warn() {} });
  };
  expect(await sheet(latin1('@charset "windows-1252";\x80'))).toBe('@charset "windows-1252";€');
  expect(await sheet(latin1('\xc4\xe0'))).toBe('Да');
  expect(await sheet(Buffer.from('\uFEFFДа'))).toBe('Да');
});
