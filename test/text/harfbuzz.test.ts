import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { tablesOf } from '../../src/text/fonts/opentype-face.js';
import { useBuild } from '../support/built.js';
import { cbdtFont, glyph, u16, withTables, words } from './color-fonts.js';
import { bundledFile, charactersOf, fontNames, fontSet, glyphsOf, packageFile, style, unpacked } from './setup.js';

const BURMESE = '@fontsource/noto-sans-myanmar/files/noto-sans-myanmar-myanmar-400-normal.woff';
const MINE = { fontFamily: ['mine', 'courier'] };
const { dist } = useBuild();

async function withFont(bytes: Uint8Array) {
  const set = fontSet();
  await set.fonts.addFont({ family: 'mine', bytes });
  return set;
}

test('a Burmese kinzi is one mark, which follows the consonant that it stands over', async () => {
  const { shape } = await withFont(packageFile(BURMESE));
  const [word, plain] = [await shape('မင်္ဂလာပါ', MINE), await shape('မဂလာပါ', MINE)];
  expect(glyphsOf(word).toSpliced(2, 1)).toEqual(glyphsOf(plain));
  expect(word.width).toBeCloseTo(plain.width);
  expect(charactersOf(word).join('')).toBe('မင်္ဂလာပါ');
});

test('a bracket beside Arabic letters is mirrored once', async () => {
  const { shape } = fontSet();
  const look = { fontFamily: ['dejavu sans'] };
  expect(glyphsOf(await shape('(س', look, true)).at(-1)).toBe(glyphsOf(await shape(')', look))[0]);
});

test('what a feature adds to a single glyph is not counted again as kerning', async () => {
  // GPOS with one feature, `palt`, whose one lookup takes 500 units from the advance of "A".
  const tag = (name: string) => [...Buffer.from(name)];
  const scripts = [...u16(1), ...tag('DFLT'), ...words(8, 4, 0, 0, 0xffff, 1, 0)];
  const features = [...u16(1), ...tag('palt'), ...words(8, 0, 1, 0)];
  const lookups = words(1, 4, 1, 0, 1, 8, 1, 8, 4, -500, 1, 1, glyph('A'));
  const GPOS = [...words(1, 0, 10, 30, 44), ...scripts, ...features, ...lookups];
  const { fonts, shape } = await withFont(withTables({ GPOS }));
  const look = { ...MINE, fontSize: 2048, fontFeatures: { palt: 1 } };
  expect((await shape('A', look)).width).toBe(1366 - 500);
  expect(fonts.stackFor(style(look)).kerning(65, 65)).toBe(0);
});

test('a font with only the old kern table is still kerned', async () => {
  const { shape } = await withFont(withTables({ GPOS: undefined }, bundledFile('DejaVuSans.ttf')));
  expect((await shape('AV', MINE)).width).toBeLessThan(
    (await shape('AV', { ...MINE, fontFeatures: { kern: 0 } })).width,
  );
});

test('in such a font, a selector that it lacks is copied but not drawn', async () => {
  const { shape } = await withFont(withTables({ GPOS: undefined, kern: words(0, 0) }));
  const square = '▪\ufe0e';
  const shaped = await shape(square, MINE);
  expect(glyphsOf(shaped)).toEqual([glyph('▪')]);
  expect(charactersOf(shaped)).toEqual([square]);
});

test('such a font is shaped also if it has only bitmaps', async () => {
  const { shape, warnings } = await withFont(withTables({ GPOS: undefined, kern: words(0, 0) }, cbdtFont(1)));
  expect(glyphsOf(await shape('A\ufe0f', MINE))).toEqual([glyph('A')]);
  expect(warnings).toEqual([]);
});

test('a variable font that cannot be varied gives a warning in each conversion that varies it', async () => {
  const inter = await unpacked(packageFile('@fontsource-variable/inter/files/inter-latin-wght-normal.woff2'));
  const bytes = withTables({ gvar: words(1, 0) }, inter);
  for (const { shape, warnings } of [await withFont(bytes), await withFont(bytes)]) {
    await shape('Total', MINE);
    expect(warnings).toEqual([]);
    await shape('Total', { ...MINE, fontWeight: 700 });
    expect(warnings).toMatchObject([{ code: 'invalid-font', message: expect.stringContaining('default weight') }]);
  }
});

test('outlines that cannot be read give a warning, and the next font stands in', async () => {
  const cff = tablesOf(packageFile('font-awesome/fonts/FontAwesome.otf'))[0].required('CFF ').bytes.subarray(0, 50);
  const { shape, warnings } = await withFont(withTables({ glyf: undefined, loca: undefined, 'CFF ': cff }));
  expect(fontNames(await shape('Total', MINE))).toEqual(['Cousine-Regular']);
  expect(warnings).toMatchObject([{ code: 'invalid-font', message: expect.stringContaining('cannot be read') }]);
});

test('without WebAssembly, Burmese gives a warning each time, and Arabic none', () => {
  const script = `delete globalThis.WebAssembly;
    const fonts = [{ family: 'Mine', src: ${JSON.stringify(resolve('node_modules', BURMESE))} }];
    (async () => {
      for (const text of ['مرحبا', 'ပြေစာ', 'ပြေစာ'])
        await require('./index.cjs').htmlToPdf(text, { fonts, onWarning: ({ code }) => console.log(text, code) });
    })();`;
  const output = execFileSync(process.execPath, ['-e', script], { cwd: dist, encoding: 'utf8' });
  expect(output).toBe('ပြေစာ inexact-shaping\n'.repeat(2));
});
