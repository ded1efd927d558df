import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Document } from '../../src/index.js';
import { packagesSeenFrom } from '../../src/node/font-packages.js';
import { fontsInFolders } from '../../src/node/system-fonts.js';
import { unpackWoff2 } from '../../src/node/woff2.js';
import { tablesOf } from '../../src/text/fonts/opentype-face.js';
import { glyphContours } from '../../src/text/sfnt/glyph-contours.js';
import { GlyphTables } from '../../src/text/sfnt/glyph-tables.js';
import { convert, read, readPdf } from '../support/read.js';
import { cbdtFont } from './color-fonts.js';
import { fontNames, fontSet, packageFile, unpacked } from './setup.js';

const BURMESE = packageFile('@fontsource/noto-sans-myanmar/files/noto-sans-myanmar-myanmar-400-normal.woff');
const rule = (file: string, range: string) =>
  `@font-face { src: url(./${file}2) format('woff2'), url(./${file}) format('woff'); unicode-range: ${range}; }`;

/** A font set in a project that has these files under `node_modules/@fontsource`. */
function inProject(files: Record<string, string | Uint8Array>) {
  const project = mkdtempSync(join(tmpdir(), 'scampi-packages-'));
  onTestFinished(() => rmSync(project, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    const path = join(project, 'node_modules/@fontsource', name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  }
  return fontSet({ systemFonts: 'fallback', fontPackageSource: packagesSeenFrom(() => [join(project, 'src')]) });
}

test('an installed package serves with no option, at the weight of the text', async () => {
  const [page] = await read('ပြေစာ <b>ရက်</b>', { systemFonts: undefined });
  expect([...new Set(page.words.map(({ font }) => font))]).toEqual(['NotoSansMyanmar-Regular', 'NotoSansMyanmar-Bold']);
});

test.each([
  ['ပြေစာ', /Myanmar/],
  ['✅', /twemoji/i],
])('in Document, a package serves %s', async (text, font) => {
  const document = new Document({ strict: true });
  document.text(text);
  expect((await readPdf(await document.render()))[0].words[0].font).toMatch(font);
});

test.each([
  '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2',
  'font-awesome/fonts/fontawesome-webfont.woff2',
])("a package's WOFF2 is unpacked to the glyphs that the library finds in %s", async (path) => {
  const glyphsIn = (file: Uint8Array) => {
    const glyphs = new GlyphTables(tablesOf(file)[0]);
    const header = (id: number) => [...glyphs.outline(id).subarray(0, 10)];
    return JSON.stringify(Array.from({ length: glyphs.count }, (_, id) => [header(id), glyphContours(glyphs, id)]));
  };
  expect(glyphsIn(unpackWoff2(packageFile(path))) === glyphsIn(await unpacked(packageFile(path)))).toBe(true);
});

test('a colour emoji package serves with no option', async () => {
  const [page] = await read('✅', { systemFonts: undefined });
  expect(page.words[0].font).toMatch(/twemoji/i);
});

test('a bitmap font of the machine serves too', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'scampi-fonts-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'bitmaps.ttf'), cbdtFont(1));
  const { shape } = fontSet({ systemFonts: true, systemFontSource: fontsInFolders(() => [folder]) });
  expect((await shape('A', { fontFamily: ['arimo'] })).runs[0].font.typeface.hasColor).toBe(true);
});

test('with systemFonts false, no package serves', async () => {
  const { warnings } = await convert('ပြေစာ');
  expect(warnings).toMatchObject([
    { code: 'missing-glyph', hint: expect.stringContaining("systemFonts to 'fallback'") },
  ]);
});

test('only the subsets that the text needs are read, and a broken one is reported', async () => {
  const { shape, warnings } = inProject({
    'noto-sans-some/400.css': rule('a.woff', 'U+1000-109F') + rule('absent.woff', 'U+0E01-0E5B,U+25CC'),
    'noto-sans-some/a.woff': BURMESE,
  });
  expect(fontNames(await shape('က'))).toEqual(['NotoSansMyanmar-Regular']);
  expect(warnings).toEqual([]);
  await shape('ก');
  expect(warnings[0]).toMatchObject({
    code: 'invalid-font',
    hint: expect.stringContaining('@fontsource/noto-sans-some'),
  });
});

test.each([
  ['ja', 'jp'],
  ['ko', 'kr'],
  ['zh-CN', 'sc'],
  ['zh-TW', 'tc'],
  ['zh-HK', 'tc'],
])('text in %s is drawn from the package for %s', async (lang, wanted) => {
  // Only the right package has a font that can be read, and trying another would give a warning.
  const files = ['jp', 'kr', 'sc', 'tc'].flatMap((region) => [
    [`noto-sans-${region}/400.css`, rule('a.woff', 'U+1000')],
    [`noto-sans-${region}/a.woff`, region === wanted ? BURMESE : ''],
  ]);
  const { shape, warnings } = inProject(Object.fromEntries(files));
  expect(fontNames(await shape('က', { lang }))).toEqual(['NotoSansMyanmar-Regular']);
  expect(warnings).toEqual([]);
});

test('text that the bundled fonts can draw does not look for packages', async () => {
  const { shape } = fontSet({ systemFonts: 'fallback', fontPackageSource: () => expect.unreachable() });
  expect(fontNames(await shape('€3.50™'))).toEqual(['Arimo-Regular']);
});

test.each([
  ['ราคา', '', 'sans-thai'],
  ['合計', '', 'sans-sc'],
  ['合計', 'zh-Hant', 'sans-tc'],
  ['合計です。', '', 'sans-jp'],
  ['합계', '', 'sans-kr'],
  ['कुल✅', '', 'sans-devanagari @fontsource/noto-color-emoji'],
  ['ཁྲལ', '', 'serif-tibetan'],
])('the hint for %s in "%s" says what to install', async (text, lang, packages) => {
  const { fonts, shape, warnings } = inProject({});
  await shape(text, { lang });
  fonts.reportMissingGlyphs();
  expect(warnings[0].hint?.split('run: ')[1]).toBe(`npm install @fontsource/noto-${packages}`);
});
