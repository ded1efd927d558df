import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { create, type Font } from 'fontkit';
import { expect, onTestFinished, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/core/limits.js';
import type { FontFaceRule } from '../../src/css/sheets/font-face-rule.js';
import { fontsInFolders } from '../../src/node/system-fonts.js';
import { matchFaces } from '../../src/text/fonts/matching.js';
import { tablesOf } from '../../src/text/fonts/opentype-face.js';
import { TRUETYPE_SIGNATURE, writeFont } from '../../src/text/sfnt/write-font.js';
import { convert, openPdf, read } from '../support/read.js';
import { bundledFile, fontNames, fontSet, glyphsOf, packageFile, style, unpacked } from './setup.js';

const icons = (file: string) => packageFile(`font-awesome/fonts/${file}`);
const inter = (subset: string) => packageFile(`@fontsource-variable/inter/files/inter-${subset}-wght-normal.woff2`);
const devanagari = packageFile(
  '@fontsource-variable/noto-sans-devanagari/files/noto-sans-devanagari-devanagari-wght-normal.woff2',
);
const mine = { fontFamily: ['mine'] };
const PHONE = '\uf095';

function rule(sources: FontFaceRule['sources'], changes: Partial<FontFaceRule> = {}): FontFaceRule {
  const origin = { locate: () => undefined };
  return {
    family: 'mine',
    sources,
    weight: 'auto',
    stretch: 'auto',
    style: 'normal',
    unicodeRange: undefined,
    origin,
    ...changes,
  };
}

/** Serves the parts of Inter by name, and notes what was asked for. */
function interLoader() {
  const asked: string[] = [];
  const load = async (url: string) => {
    asked.push(url);
    return { url, name: url, bytes: inter(url) };
  };
  return { asked, load };
}

function collectionOf(...files: Uint8Array[]) {
  const header = Buffer.alloc(12 + 4 * files.length);
  header.write('ttcf\0\x01');
  header.writeUInt32BE(files.length, 8);
  let start = header.length;
  const moved = files.map((file, index) => {
    const copy = Buffer.from(file);
    header.writeUInt32BE(start, 12 + 4 * index);
    for (let at = 20; at < 20 + 16 * copy.readUInt16BE(4); at += 16)
      copy.writeUInt32BE(copy.readUInt32BE(at) + start, at);
    start += copy.length;
    return copy;
  });
  return Buffer.concat([header, ...moved]);
}

test.each([
  [400, [300, 500, 600], 500],
  [450, [300, 600], 300],
  [300, [200, 400], 200],
  [600, [500, 900], 900],
  [900, [100, 500], 500],
])('weight %d among %j is %d', (fontWeight, weights, expected) => {
  const family = weights.map((weight) => ({ weight: [weight, weight], stretch: [100, 100], style: 'normal' }) as const);
  expect(matchFaces(family, style({ fontWeight }))[0].weight[0]).toBe(expected);
});

test('width counts before style, and style before weight', () => {
  const face = (stretch: number, slant: 'normal' | 'italic', weight: number) =>
    ({ stretch: [stretch, stretch], style: slant, weight: [weight, weight] }) as const;
  const family = [face(100, 'italic', 700), face(75, 'normal', 700), face(75, 'italic', 100)];
  expect(matchFaces(family, style({ fontStretch: 87.5, fontStyle: 'italic', fontWeight: 700 }))).toEqual([family[2]]);
});

test.each(['FontAwesome.otf', 'fontawesome-webfont.ttf', 'fontawesome-webfont.woff', 'fontawesome-webfont.woff2'])(
  'an icon from %s is embedded and can be read back',
  async (file) => {
    const fonts = [{ family: 'mine', src: icons(file) }];
    const [page] = await read(`<p style="font-family: mine">${PHONE}`, { fonts });
    expect(page.lines[0].text).toBe(PHONE);
  },
);

test.each([
  ['composite glyphs', bundledFile('Tinos_400Regular.ttf'), 'Aệǻ', 400],
  ['a variable font', inter('latin'), 'Aé', 800],
])('a subset keeps the outlines and widths of %s', async (_, bytes, text, fontWeight) => {
  const { fonts, shape } = fontSet();
  await fonts.addFont({ family: 'mine', bytes });
  const [run] = (await shape(text, { ...mine, fontWeight })).runs;
  const subset = run.font.typeface.subset([0, ...run.glyphs]).bytes;
  const whole = create(await unpacked(bytes)) as Font;
  const source = fontWeight === 400 ? whole : whole.getVariation({ wght: fontWeight });
  expect(subset.length).toBeLessThan(2000);
  run.glyphs.forEach((glyph, index) => {
    const [kept, original] = [(create(subset) as Font).getGlyph(index + 1), source.getGlyph(glyph)];
    expect(kept.path.commands.length).toBe(original.path.commands.length);
    for (const side of ['minX', 'maxX', 'minY', 'maxY'] as const) {
      expect(Math.abs(kept.bbox[side] - original.bbox[side])).toBeLessThanOrEqual(1);
    }
    expect(Math.abs(kept.advanceWidth - original.advanceWidth)).toBeLessThanOrEqual(1);
  });
});

test('a CFF subset keeps the outline, scaled to an em of 1000', async () => {
  const { fonts, shape } = fontSet();
  await fonts.addFont({ family: 'mine', bytes: icons('FontAwesome.otf') });
  const [run] = (await shape(PHONE, mine)).runs;
  const [tables] = tablesOf(icons('FontAwesome.otf'));
  const subset = run.font.typeface.subset([0, ...run.glyphs]).bytes;
  const file = writeFont(
    0x4f54544f,
    tables.tags.map((tag) => [tag, tag === 'CFF ' ? subset : tables.required(tag).bytes]),
  );
  const source = create(icons('FontAwesome.otf')) as Font;
  const expected = (source.getGlyph(run.glyphs[0]).path.bbox.width * 1000) / source.unitsPerEm;
  expect(Math.abs((create(file) as Font).getGlyph(1).path.bbox.width - expected)).toBeLessThanOrEqual(1);
});

test('bold is synthesised for a regular face, but a variable font has its own', async () => {
  const { fonts, shape } = fontSet();
  await fonts.addFont({ family: 'icons', bytes: icons('FontAwesome.otf') });
  await fonts.addFont({ family: 'mine', bytes: inter('latin') });
  const bold = await shape('Total', { ...mine, fontWeight: 700 });
  expect(bold.runs[0].font.syntheticBold).toBe(false);
  expect(bold.width).toBeGreaterThan((await shape('Total', mine)).width + 5);
  expect(fonts.stackFor(style({ fontFamily: ['icons'], fontWeight: 700 })).primary.syntheticBold).toBe(true);
});

test('tabular digits are equally wide', async () => {
  const { fonts, shape } = fontSet();
  await fonts.addFont({ family: 'mine', bytes: inter('latin') });
  const tabular = { ...mine, fontFeatures: { tnum: 1 } };
  expect((await shape('111', mine)).width).toBeLessThan((await shape('888', mine)).width);
  expect((await shape('111', tabular)).width).toBeCloseTo((await shape('888', tabular)).width);
});

test('a collection gives each of its faces', async () => {
  const { fonts, shape } = fontSet();
  const bytes = collectionOf(bundledFile('Cousine_400Regular.ttf'), bundledFile('Cousine_700Bold.ttf'));
  await fonts.addFont({ family: 'mine', bytes });
  expect(fontNames(await shape('a', mine))).toEqual(['Cousine-Regular']);
  expect(fontNames(await shape('a', { ...mine, fontWeight: 700 }))).toEqual(['Cousine-Bold']);
});

test('a Hindi vowel is drawn before its consonant, and copied after it', async () => {
  const { fonts, shape } = fontSet();
  await fonts.addFont({ family: 'mine', bytes: devanagari });
  const shaped = await shape('कि', mine);
  expect(glyphsOf(shaped)[1]).toBe(glyphsOf(await shape('क', mine))[0]);
  expect(shaped.runs[0]).toMatchObject({ characters: ['क', 'ि'], actualText: 'कि' });
});

test.each(['office', 'cafe\u0301', 'سلام', 'שלום', 'किताब'])('%s is copied as it was typed', async (text) => {
  const fonts = [{ family: 'hindi', src: devanagari }];
  const { pdf } = await convert(`<p style="font-family: 'DejaVu Sans'">${text}`, { fonts });
  const document = await openPdf(pdf);
  onTestFinished(() => document.destroy());
  const { items } = await (await document.getPage(1)).getTextContent();
  expect(items.map((item) => ('str' in item ? item.str : '')).join('')).toBe(text);
});

test('only the faces whose weight and unicode-range are needed are loaded', async () => {
  const { fonts, shape } = fontSet();
  const loader = interLoader();
  const rules = [
    rule([{ url: 'greek' }], { unicodeRange: [[0x370, 0x3ff]] }),
    rule([{ url: 'cyrillic' }], { unicodeRange: [[0x400, 0x45f]] }),
    rule([{ url: 'latin' }], { unicodeRange: [[0, 0xff]] }),
    rule([{ url: 'bold' }], { weight: [700, 700] }),
  ];
  expect(await fonts.loadFaces(rules, [style(mine)], loader)).toBe(true);
  expect(await fonts.loadFaces(rules, [style(mine)], loader)).toBe(false);
  expect(fontNames(await shape('aж', mine))).toEqual(['Inter-Regular', 'Inter-Regular']);
  expect(loader.asked).toEqual(['latin', 'cyrillic']);
});

test('local() finds a bundled face, and a name that it does not find gives way to the next source', async () => {
  const { fonts, shape } = fontSet();
  await fonts.loadFaces([rule([{ local: 'Nonesuch' }, { local: 'Courier New Bold' }])], [style(mine)], interLoader());
  expect(fontNames(await shape('a', mine))).toEqual(['Cousine-Bold']);
});

test("one conversion's families are unknown to the next", async () => {
  await fontSet().fonts.addFont({ family: 'mine', bytes: inter('latin') });
  expect(fontNames(await fontSet().shape('a', mine))).toEqual(['Tinos-Regular']);
});

test.each([
  ['an empty file', new Uint8Array(0), 'cut short'],
  ['an error page', Buffer.from('<html><body>Not found'), 'not a TTF'],
  ['half a TTF', icons('fontawesome-webfont.ttf').subarray(0, 50_000), 'cut short'],
  ['half a WOFF2', inter('latin').subarray(0, 9000), 'damaged'],
  ['a font with no glyphs', writeFont(TRUETYPE_SIGNATURE, [['EBDT', new Uint8Array(8)]]), 'neither outlines'],
])('%s is a warning, and the next family stands in', async (_, bytes, reason) => {
  const { fonts, shape, warnings } = fontSet();
  await fonts.addFont({ family: 'mine', bytes });
  expect(warnings).toMatchObject([{ code: 'invalid-font', message: expect.stringContaining(reason) }]);
  expect(fontNames(await shape('a', { fontFamily: ['mine', 'arial'] }))).toEqual(['Arimo-Regular']);
});

test('damage anywhere in a font loses no text', async () => {
  const original = await unpacked(inter('latin'));
  const place = fc.oneof(fc.nat(1000), fc.nat(original.length - 1));
  const property = fc.asyncProperty(
    fc.array(fc.tuple(place, fc.nat(255)), { minLength: 20, maxLength: 60 }),
    async (edits) => {
      const bytes = original.slice();
      for (const [at, value] of edits) bytes[at] = value;
      const { fonts, shape } = fontSet();
      await fonts.addFont({ family: 'mine', bytes });
      const { runs, width } = await shape('AVé1', { ...mine, fontWeight: edits.length % 2 ? 400 : 700 });
      for (const run of runs) run.font.typeface.subset([...new Set([0, ...run.glyphs])]);
      expect(runs.flatMap((run) => run.characters).join('')).toBe('AVé1');
      expect(Number.isFinite(width)).toBe(true);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test.each(['woff', 'woff2'])('a %s file may not unpack past the limit', async (format) => {
  const { fonts } = fontSet({ limits: { ...DEFAULT_LIMITS, decompressedBytes: 120_000 } });
  const adding = fonts.addFont({ family: 'mine', bytes: icons(`fontawesome-webfont.${format}`) });
  await expect(adding).rejects.toMatchObject({ code: 'limit-exceeded' });
});

test('installed fonts serve missing characters, and family names only when asked to', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'fonts-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, bytes] of Object.entries({ devanagari, inter: inter('latin') })) {
    writeFileSync(join(folder, `${name}.TTF`), await unpacked(bytes));
  }
  writeFileSync(join(folder, 'broken.ttf'), 'no font');
  const systemFontSource = fontsInFolders(() => [folder, join(folder, 'absent')]);
  const names = async (systemFonts: boolean | 'fallback') =>
    fontNames(await fontSet({ systemFonts, systemFontSource }).shape('aक', { fontFamily: ['inter'] }));
  expect(await names(false)).toEqual(['Tinos-Regular', 'Tinos-Regular']);
  expect(await names('fallback')).toEqual(['Tinos-Regular', 'NotoSansDevanagari-Regular']);
  expect(await names(true)).toEqual(['Inter-Regular', 'NotoSansDevanagari-Regular']);
});

test('text that the bundled fonts can draw does not look at the installed ones', async () => {
  const { shape } = fontSet({ systemFonts: 'fallback', systemFontSource: () => expect.unreachable() });
  expect(glyphsOf(await shape('€₹✓żλжệش'))).not.toContain(0);
});
