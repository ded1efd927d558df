import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import * as fontkit from 'fontkit';
import { expect, test } from 'vitest';
import { OpenTypeFace } from '../../src/text/fonts/opentype-face.js';
import { openWithFontkit } from '../../src/text/shaping/fontkit.js';
import { isComplex, simpleScript } from '../../src/text/shaping/scripts.js';
import { SimpleShaper } from '../../src/text/shaping/simple-shaper.js';
import { bundledFile } from './setup.js';

const files = readdirSync(new URL('../../fonts', import.meta.url)).filter((file) => file.endsWith('.ttf'));
const ALPHABETS = ['AVTWYLPFrfffiiljtoyae.,-1170€’“éŁǺ ', 'ΑΥΓΤΛαοάλ.,', 'ГТУАДгаоеу.,'];
const words = fc.oneof(
  ...ALPHABETS.map((letters) => fc.string({ unit: fc.constantFrom(...letters), minLength: 1, maxLength: 8 })),
);

test.each(files)('the simple shaper gives what the full engine gives, in %s', (file) => {
  const face = new OpenTypeFace(bundledFile(file));
  const engine = openWithFontkit(fontkit, bundledFile(file), 0, {});
  const features = fc.constantFrom<Record<string, number>>({}, { kern: 0, liga: 0 }, { tnum: 1, smcp: 1 });
  fc.assert(
    fc.property(words, features, (word, features) => {
      const options = { features, language: undefined };
      const script = simpleScript(word);
      // The two differ only in the script that they assume for punctuation alone.
      fc.pre(/\p{L}/u.test(word));
      const { exact, ...simple } = new SimpleShaper(face, script, options).shape(word);
      expect(exact).toBe(true);
      expect(simple).toEqual(engine.shape(word, false, options));
    }),
    { seed: 1, numRuns: 200 },
  );
});

test.each(files)('no simple character of %s needs the full engine, which may not be loaded', (file) => {
  const face = new OpenTypeFace(bundledFile(file));
  const shapers: Record<string, SimpleShaper> = {};
  const inexact = Array.from({ length: 0x10000 }, (_, unit) => String.fromCharCode(unit)).filter((character) => {
    if (face.glyphFor(character.charCodeAt(0)) === 0 || isComplex(character)) return false;
    const script = simpleScript(character);
    shapers[script] ??= new SimpleShaper(face, script, { features: {}, language: undefined });
    return !shapers[script].shape(`i${character}${character}A`).exact;
  });
  expect(inexact.map((character) => character.charCodeAt(0).toString(16)).join(' ')).toBe('');
});
