import { readFileSync } from 'node:fs';
import * as fontkit from 'fontkit';
import { OpenTypeFace } from '../../src/text/fonts/opentype-face.ts';
import { SimpleShaper } from '../../src/text/shaping/simple-shaper.ts';
import { kilobytes } from '../report.mjs';
import { counted, damaged, randomFrom, timed } from './measure.mjs';

const LETTERS = 'AVTWYLPFrfffiiljtoyaebcdghmnsu.,-1170€é';
const random = randomFrom(1);
const words = Array.from({ length: 2000 }, () =>
  Array.from({ length: 2 + random(8) }, (_, at) => LETTERS[random(at === 0 ? 30 : LETTERS.length)]).join(''),
);

/** Each side opens a font, and gives the two functions that an invoice needs. */
const sides = [
  (file) => {
    const face = new OpenTypeFace(file);
    const shaper = new SimpleShaper(face, 'latn', { features: {} });
    return { shape: (word) => shaper.shape(word), subset: (glyphs) => face.subset([0, ...glyphs]).bytes };
  },
  (file) => {
    const font = fontkit.create(file);
    return {
      shape(word) {
        const { glyphs, positions } = font.layout(word);
        return { glyphs: glyphs.map(({ id }) => id), advances: positions.map(({ xAdvance }) => xAdvance) };
      },
      subset(glyphs) {
        const subset = font.createSubset();
        for (const glyph of glyphs) subset.includeGlyph(glyph);
        return subset.encode();
      },
    };
  },
];

function firstUse(open, file) {
  const { shape, subset } = open(file);
  return subset(new Set(words.slice(0, 100).flatMap((word) => shape(word).glyphs)));
}

export function measure(root) {
  const file = readFileSync(`${root}/fonts/Arimo_400Regular.ttf`);
  const fonts = sides.map((open) => open(file));
  const agree = (word) => new Set(fonts.map(({ shape }) => `${shape(word).glyphs} ${shape(word).advances}`)).size === 1;
  const long = words.join('');
  return [
    timed(
      'Open Arimo, shape 100 words, subset',
      sides.map((open) => () => firstUse(open, file)),
      3,
    ),
    timed(
      'Shape 2,000 words',
      fonts.map(
        ({ shape }) =>
          () =>
            words.map(shape),
      ),
    ),
    timed(
      'Shape one word of 11,000 letters',
      fonts.map(
        ({ shape }) =>
          () =>
            shape(long),
      ),
    ),
    ['The subset', ...sides.map((open) => kilobytes(firstUse(open, file).length))],
    counted('Words with the same glyphs and advances', words, [agree, agree]),
    counted(
      'Fonts with 100 damaged bytes that still give a subset',
      damaged(file, { start: 1000, end: file.length, count: 100 }),
      sides.map((open) => (copy) => firstUse(open, copy).length > 0),
    ),
  ];
}
