import { expect, test } from 'vitest';
import { charactersOf, fontNames, fontSet, glyphsOf, packageFile, style } from './setup.js';

const dejaVu = { fontFamily: ['dejavu sans'] };

test.each([
  [['helvetica'], 400, 'Arimo-Regular'],
  [['liberation sans'], 500, 'Arimo-Regular'],
  [['nonesuch', 'cursive', 'monospace'], 600, 'Cousine-Bold'],
  [['ui-sans-serif'], 100, 'Tinos-Regular'],
])('%s at weight %d is %s', async (fontFamily, fontWeight, name) => {
  expect(fontNames(await fontSet().shape('a', { fontFamily, fontWeight }))).toEqual([name]);
});

test('ascent, descent and line gap are each rounded', () => {
  expect(fontSet().fonts.stackFor(style({ fontSize: 16 })).primary).toMatchObject({
    ascent: 14,
    descent: 3,
    lineGap: 1,
  });
});

test('a missing character comes from the default font, then from DejaVu Sans', async () => {
  const shaped = await fontSet().shape('x₹✓', { fontFamily: ['monospace'] });
  expect(fontNames(shaped)).toEqual(['Cousine-Regular', 'Tinos-Regular', 'DejaVuSans']);
});

test('pairs are kerned, also across a space, unless kerning is off', async () => {
  const { shape, fonts } = fontSet();
  expect((await shape('AV')).width).toBeCloseTo(125.98);
  expect((await shape('AV', { fontFeatures: { kern: 0 } })).width).toBeCloseTo(133.4);
  expect(fonts.stackFor(style()).kerning(0x20, 0x41)).toBeCloseTo(-5.52);
});

test('letter spacing turns ligatures off, and follows each letter but not its accent', async () => {
  const { shape } = fontSet();
  expect(charactersOf(await shape('fin', dejaVu))).toEqual(['fi', 'n']);
  expect(charactersOf(await shape('fin', { ...dejaVu, letterSpacing: 1 }))).toEqual(['f', 'i', 'n']);
  expect((await shape('q\u0323x', { letterSpacing: 5 })).width - (await shape('q\u0323x')).width).toBeCloseTo(10);
});

test('word spacing widens spaces and no-break spaces', async () => {
  const { shape } = fontSet();
  expect((await shape(' \xa0', { wordSpacing: 7 })).width - (await shape(' \xa0')).width).toBeCloseTo(14);
});

test.each(['\xad', '\u200b', '\u2066', '\u200d', '\ufe0f', '\u{e0100}'])('%j takes no room', async (invisible) => {
  const { shape, fonts, warnings } = fontSet();
  for (const text of [`n${invisible}n`, `${invisible}nn`]) {
    const shaped = await shape(text);
    expect(shaped.width).toBeCloseTo((await shape('nn')).width);
    expect(glyphsOf(shaped)).not.toContain(0);
  }
  fonts.reportMissingGlyphs();
  expect(warnings).toEqual([]);
});

test('a space that the font lacks is made from its ordinary one', async () => {
  const { shape, fonts } = fontSet();
  const bytes = packageFile('@fontsource-variable/inter/files/inter-latin-wght-normal.woff2');
  await fonts.addFont({ family: 'Inter', bytes });
  const shaped = await shape('\u2003', { fontFamily: ['inter'] });
  expect([fontNames(shaped), charactersOf(shaped), shaped.width]).toEqual([['Inter-Regular'], ['\u2003'], 100]);
});

test('small caps are smaller capitals where the font has none, and copy as typed', async () => {
  const { shape } = fontSet();
  const shaped = await shape('Ab', { fontFeatures: { smcp: 1 } });
  expect(shaped.runs.map((run) => run.font.size)).toEqual([100, 70]);
  expect(glyphsOf(shaped)).toEqual(glyphsOf(await shape('AB')));
  expect(charactersOf(shaped)).toEqual(['A', 'b']);
});

test('italic is synthesised only for a family that has none', () => {
  const { fonts } = fontSet();
  expect(fonts.stackFor(style({ fontStyle: 'italic' })).primary.syntheticItalic).toBe(false);
  expect(fonts.stackFor(style({ ...dejaVu, fontStyle: 'italic' })).primary.syntheticItalic).toBe(true);
});

test('brackets are mirrored from right to left', async () => {
  const { shape } = fontSet();
  const shaped = await shape('([', {}, true);
  expect(glyphsOf(shaped)).toEqual(glyphsOf(await shape('])')));
  expect(charactersOf(shaped)).toEqual(['[', '(']);
});

test('Arabic letters join, and letter spacing leaves them joined', async () => {
  const { shape } = fontSet();
  const joined = await shape('ببب', {}, true);
  expect(new Set([...glyphsOf(joined), ...glyphsOf(await shape('ب', {}, true))]).size).toBe(4);
  expect((await shape('ببب', { letterSpacing: 9 }, true)).width).toBe(joined.width);
});

test('an accent typed apart is drawn with the composed letter', async () => {
  const { shape } = fontSet();
  const shaped = await shape('e\u0301');
  expect(glyphsOf(shaped)).toEqual(glyphsOf(await shape('é')));
  expect(charactersOf(shaped)).toEqual(['e\u0301']);
});

test('one warning names the characters that no font has', async () => {
  const { shape, fonts, warnings } = fontSet();
  expect(charactersOf(await shape('請求🧾'))).toEqual(['請', '求', '🧾']);
  fonts.reportMissingGlyphs();
  expect(warnings).toMatchObject([{ code: 'missing-glyph', hint: expect.stringContaining('@font-face') }]);
  expect(warnings[0].message).toContain('請 (U+8ACB), 求 (U+6C42), 🧾 (U+1F9FE)');
});
