import { expect, test } from 'vitest';
import { type ConvertOptions, Document } from '../../src/index.js';
import { picturesOf } from '../paint/pictures/picture.js';
import { convert, readPdf } from '../support/read.js';
import {
  BLUE,
  cbdtFont,
  colorLine,
  colrFont,
  FOREGROUND,
  f2dot14,
  glyph,
  paint,
  RED,
  sbixFont,
  shape,
  solid,
  u16,
  u32,
  withTables,
  words,
  YELLOW,
} from './color-fonts.js';
import { charactersOf, fontNames, fontSet, glyphsOf, packageFile, unpacked } from './setup.js';

const TWEMOJI = packageFile('twemoji-colr-font/twemoji.woff2');
const PIXEL = 'data:image/gif;base64,R0lGODlhBAAEAPAAAAAA/wAAACH5BAAAAAAALAAAAAAEAAQAAAIEhI8JBQA7';
const PAGE = '<style>@page { size: 160px 120px; margin: 0 } body { margin: 0; font: 100px/120px Mine, Arial }</style>';
/** In Arimo, on that page. */
const BASELINE = 95;

/** Gives the colour at a place in hundredths of an em from the first glyph's origin, with y upwards. */
async function colorsOf(pdf: Uint8Array) {
  const [{ data, width }] = await picturesOf(pdf);
  return (x: number, y: number) => {
    const [r, g, b] = data.subarray(4 * ((BASELINE - y) * width + x));
    const names = ['black', 'blue', 'green', 'cyan', 'red', 'magenta', 'yellow', 'white'];
    if ([r, g, b].some((channel) => channel > 50 && channel < 205)) return 'mixed';
    return names[4 * (r >> 7) + 2 * (g >> 7) + (b >> 7)];
  };
}

async function draw(src: Uint8Array, html: string, options: ConvertOptions = {}) {
  const { pdf, warnings } = await convert(PAGE + html, { fonts: [{ family: 'Mine', src }], ...options });
  return { pdf, warnings, at: await colorsOf(pdf) };
}

// The full block reaches from 0 to 71 across, and from -30 to 91 upwards.
const block = (table: number[]) => shape('█', table);
const red = block(solid(RED));
const moved = (table: number[]) => paint(14, { table }, words(800, 0));
const composite = (mode: number) =>
  paint(32, { table: moved(block(solid(BLUE))) }, [mode], { table: block(solid(YELLOW)) });
const across = (...xs: number[]) => xs.map((x) => [x, 30]);
const [overlap, ends] = [across(10, 55, 100), across(2, 35, 68)];

const PAINTS: [name: string, table: number[], places: number[][], colors: string][] = [
  ['the colour of the text', block(solid(FOREGROUND)), across(35, 90), 'green white'],
  ['a translucent colour', block(solid(RED, 0.5)), across(35), 'mixed'],
  ['a linear gradient', block(paint(4, colorLine(), words(0, 0, 1450, 0, 0, 100))), ends, 'red mixed blue'],
  [
    'stops outside the line',
    block(paint(4, colorLine(0, -1, 1), words(725, 0, 1450, 0, 725, 9))),
    ends,
    'red mixed blue',
  ],
  [
    'a repeated gradient',
    block(paint(4, colorLine(1), words(0, 0, 717, 0, 0, 9))),
    across(33, 37, 68),
    'blue red blue',
  ],
  [
    'a reflected gradient',
    block(paint(4, colorLine(2), words(0, 0, 717, 0, 0, 9))),
    across(33, 37, 68),
    'blue blue red',
  ],
  ['a radial gradient', block(paint(6, colorLine(), words(725, 614, 0, 725, 614, 700))), ends, 'blue red blue'],
  [
    'a sweep gradient',
    block(paint(8, colorLine(), words(725, 614), f2dot14(-1, 1))),
    [
      [60, 35],
      [10, 30],
      [60, 25],
    ],
    'red mixed blue',
  ],
  [
    'a matrix',
    paint(12, { table: red }, { table: [0.5, 0, 0, 1, 800, 0].flatMap((it) => u32(it * 65536)) }),
    overlap,
    'white red white',
  ],
  ['a scale about a point', paint(22, { table: red }, f2dot14(0.5), words(725, 614)), ends, 'white red white'],
  [
    'a turn about a point',
    paint(26, { table: red }, f2dot14(0.5), words(725, 614)),
    [
      [80, 30],
      [35, 80],
    ],
    'red white',
  ],
  [
    'a skew',
    paint(28, { table: red }, f2dot14(-0.25, 0)),
    [
      [10, 60],
      [100, 60],
    ],
    'white red',
  ],
  ['a clip within a clip', block(moved(red)), overlap, 'white red white'],
  ['source over', composite(3), overlap, 'yellow blue blue'],
  ['source in', composite(5), overlap, 'white blue white'],
  ['destination out', composite(8), overlap, 'yellow white white'],
  ['source atop', composite(9), overlap, 'yellow blue white'],
  ['xor', composite(11), overlap, 'yellow white blue'],
  ['multiply', composite(23), overlap, 'yellow black blue'],
];
const letterOf = (index: number) => String.fromCharCode(97 + index);
const PAINTED = colrFont({
  ...Object.fromEntries(PAINTS.map(([, table], index) => [letterOf(index), table])),
  R: red,
  S: paint(11, u16(glyph('R'))),
  L: paint(11, u16(glyph('L'))),
});

test.each(PAINTS.map((row, index) => [...row, letterOf(index)] as const))(
  'COLR draws %s',
  async (_, __, places, colors, letter) => {
    const { at, warnings } = await draw(PAINTED, `<div style="color: lime">${letter}`);
    expect(places.map(([x, y]) => at(x, y)).join(' ')).toBe(colors);
    expect(warnings).toEqual([]);
  },
);

test.each([
  ...([1, 2, 3, 4, 5] as const).map((format) => [`CBDT with index format ${format}`, cbdtFont(format), 'A'] as const),
  ['sbix', sbixFont(), 'A'],
  ['sbix, by way of another glyph,', sbixFont(), 'B'],
])('a bitmap of %s stands in its place, and is copied as text', async (_, font, letter) => {
  const { at, pdf } = await draw(font, letter);
  expect([at(13, 47), at(57, 3), at(7, 25), at(63, 25), at(35, 53), at(35, -3)].join(' ')).toBe(
    'red blue white white white white',
  );
  expect((await readPdf(pdf))[0].copiedText).toBe(letter);
});

test.each([
  ['a glyph that paints another', 'S', 'red'],
  ['translucent text', '<span style="color: #0008">R', 'mixed'],
  ['transparent text', '<span style="color: transparent">R', 'white'],
  ['a shadow', '<span style="color: transparent; text-shadow: 0 0 blue">R', 'blue'],
  ['text that clips a background', `<span style="background: url(${PIXEL}) text; color: transparent">R`, 'blue'],
  ['filtered text', '<span style="filter: invert(1)">R', 'cyan'],
  ['SVG text', `<svg width="99" height="120" style="display: block"><text y="${BASELINE}">R</text></svg>`, 'red'],
  [
    'a shadow of SVG text',
    `<svg width="99" height="120" style="display: block"><text x="200" y="${BASELINE}" style="text-shadow: -200px 0 blue">R`,
    'blue',
  ],
])('%s has the right colour', async (_, html, color) => {
  expect((await draw(PAINTED, html)).at(35, 30)).toBe(color);
});

test.each([
  '<span style="color: #0008; -webkit-text-stroke: 1px #000; paint-order: stroke">R',
  `<svg width="99" height="120" style="display: block"><text y="${BASELINE}" fill="#0008" stroke="#000" paint-order="stroke">R`,
])('a stroke under the fill does not draw the colours a second time: %s', async (html) => {
  expect((await draw(PAINTED, html)).at(35, 30)).toBe('mixed');
});

test('a glyph with no colours is drawn from its outline, in the colour of the text', async () => {
  const { at } = await draw(PAINTED, '<div style="color: blue">█R');
  expect([at(35, 30), at(100, 30)]).toEqual(['blue', 'red']);
});

test('Document draws colour glyphs', async () => {
  const document = new Document({ pageSize: [120, 90], margin: 0, systemFonts: false });
  document.fontFamilies({ Mine: { normal: PAINTED } });
  document.font('Mine');
  document.drawText('R', { at: [0, 19], size: 75 });
  expect((await colorsOf(await document.render()))(35, 30)).toBe('red');
});

test.each([
  ['paints that lead back to themselves', PAINTED, 'L'],
  ['a bitmap that is no image', cbdtFont(1, [1, 2, 3]), 'A'],
  ['an SVG table alone', withTables({ glyf: undefined, loca: undefined, 'SVG ': words(0, 0, 0) }), 'A'],
])('%s: each conversion warns, and the next font stands in', async (_, bytes, letter) => {
  for (const { fonts, shape, warnings } of [fontSet(), fontSet()]) {
    await fonts.addFont({ family: 'mine', bytes });
    expect(fontNames(await shape(letter, { fontFamily: ['mine', 'courier'] }))).toEqual(['Cousine-Regular']);
    expect(warnings).toMatchObject([{ code: 'invalid-font', message: expect.stringContaining('next font stands in') }]);
  }
});

/** pdf.js copies none of these. */
const TAGS = /[\u{e0020}-\u{e007f}]/gu;
const SEQUENCES = ['✅', '👍🏽', '👨‍👩‍👧‍👦', '🇩🇪', '🏴󠁧󠁢󠁳󠁣󠁴󠁿', '1️⃣', '❤️', '🏳️‍🌈'];

test.each(SEQUENCES)('%s is one colour glyph, which stands for all its characters', async (emoji) => {
  const { fonts, shape } = fontSet();
  await fonts.addFont({ family: 'emoji', bytes: TWEMOJI });
  for (const rightToLeft of [false, true]) {
    const shaped = await shape(emoji, {}, rightToLeft);
    expect(glyphsOf(shaped)).toHaveLength(1);
    expect(shaped.runs[0].actualText ?? charactersOf(shaped)[0]).toBe(emoji);
    expect(shaped.runs[0].font.typeface.colorGlyph?.(glyphsOf(shaped)[0])).toBeDefined();
  }
});

test.each([
  ['😀', ['arial'], true],
  ['😀', ['dejavu sans'], false],
  ['❤', ['arial'], false],
  ['❤\ufe0f', ['dejavu sans'], true],
  ['😀\ufe0e', ['emoji'], false],
  ['7', ['emoji'], false],
])('%s in %j is in colour: %s', async (text, fontFamily, isInColor) => {
  const { fonts, shape, warnings } = fontSet();
  await fonts.addFont({ family: 'emoji', bytes: TWEMOJI });
  expect((await shape(text, { fontFamily })).runs.map(({ font }) => font.typeface.hasColor)).toEqual([isInColor]);
  expect(warnings).toEqual([]);
});

test('emoji are stored once and can be copied, also tagged and under PDF/A', async () => {
  const options = { fonts: [{ family: 'Emoji', src: await unpacked(TWEMOJI) }], pdfa: '2b', tagged: true } as const;
  const line = `<p style="break-after: page">${SEQUENCES.join('')}`;
  const [once, thrice] = await Promise.all(
    [1, 3].map((count) => convert(`<html lang="en"><title>A</title>${line.repeat(count)}`, options)),
  );
  const forms = ({ pdf }: typeof once) => Buffer.from(pdf).toString('latin1').split('/Subtype/Form').length - 1;
  expect([forms(once), forms(thrice)]).toEqual([SEQUENCES.length, SEQUENCES.length]);
  expect((await readPdf(thrice.pdf))[2].copiedText).toBe(SEQUENCES.join('').replace(TAGS, ''));
  expect(thrice.warnings).toEqual([]);
});
