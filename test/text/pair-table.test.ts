import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { OpenTypeFace } from '../../src/text/fonts/opentype-face.js';
import { plainRun } from '../../src/text/shaping/glyph-run.js';
import { PairTable, SizedAlphabet } from '../../src/text/shaping/pair-table.js';
import type { PairAdvance } from '../../src/text/shaping/shaper.js';
import { bundledFile } from './setup.js';

const texts = fc.string({
  unit: fc.constantFrom(...'AVTWYfffiiljtoya.,-1170 €’é\xa0\xad\x85\0\tŁ\u0301'),
  minLength: 1,
  maxLength: 5,
});
const dejaVu = readFileSync(new URL('../../node_modules/dejavu-fonts-ttf/ttf/DejaVuSerif.ttf', import.meta.url));
const FEATURES: Record<string, number>[] = [{}, { kern: 0, liga: 0 }, { smcp: 1, dlig: 1, onum: 1, frac: 1 }];

test.each([
  ['Arimo', bundledFile('Arimo_400Regular.ttf')],
  ['Tinos', bundledFile('Tinos_400Regular_Italic.ttf')],
  ['DejaVu Serif', dejaVu],
])('what the pair table spells in %s is what the shaper gives', (_, file) => {
  const face = new OpenTypeFace(file);
  for (const features of FEATURES) {
    const options = { features, language: undefined };
    const style = {
      face,
      font: { size: 13 } as never,
      shaper: face.shaper(options),
      letterSpacing: 0.5,
      wordSpacing: 2,
    };
    const table = new PairTable(face.pairAdvance(options) as PairAdvance, (unit) => face.glyphFor(unit) !== 0);
    const alphabet = new SizedAlphabet(table, style);
    let count = 0;
    for (const text of fc.sample(texts, { seed: 4, numRuns: 600 })) {
      const spelled = alphabet.spell(text);
      if (!spelled) continue;
      count++;
      expect(text).not.toMatch(/[\xad\x85\0\tŁ]|\u0301/u);
      const { glyphs, advances, characters, width } = plainRun(style, text);
      expect([spelled.glyphs, spelled.advances, spelled.characters]).toEqual([glyphs, advances, characters]);
      expect(spelled.width).toBeCloseTo(width, 9);
    }
    expect(count).toBeGreaterThan(features.smcp ? 5 : 200);
  }
});

test('a ligature is left to the shaper', () => {
  const face = new OpenTypeFace(dejaVu);
  const table = new PairTable(face.pairAdvance({ features: {}, language: undefined }) as PairAdvance, () => true);
  const needsShaping = (pair: string) => table.unitsOf(pair.charCodeAt(0), pair.charCodeAt(1)) < 0;
  expect(['fi', 'ff', 'fa', 'if'].map(needsShaping)).toEqual([true, true, false, false]);
});
