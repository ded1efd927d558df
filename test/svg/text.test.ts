// The expected places are worked out from Arimo at 16px: an ascent of 14, a descent of 3, and an "H" 11.55 wide.
import { expect, test } from 'vitest';
import { convert, readBare } from '../support/read.js';
import { record } from '../support/recording-canvas.js';

const svg = (content: string) => `<svg width="300" height="200" style="display: block">${content}</svg>`;
const near = (value: number) => expect.closeTo(value, 0);

test.each([
  ['dominant-baseline="central"', 55.5],
  ['dominant-baseline="mathematical"', 57],
  ['alignment-baseline="hanging"', 61.2],
  ['alignment-baseline="before-edge"', 64],
  ['dominant-baseline="hanging" alignment-baseline="alphabetic"', 50],
  ['baseline-shift="super"', 41.5],
  ['style="baseline-shift: -25%"', 54],
])('%s puts the baseline at %d', async (attributes, y) => {
  const [page] = await readBare(svg(`<text y="50"><tspan ${attributes}>H</tspan></text>`));
  expect(page.words).toMatchObject([{ text: 'H', y }]);
});

test('a shift holds for nested spans, and ends with its span', async () => {
  const [page] = await readBare(
    svg('<text y="50"><tspan baseline-shift="9">A <tspan baseline-shift="9">B </tspan></tspan>C</text>'),
  );
  expect(page.words.map(({ y }) => y)).toEqual([41, 32, 50]);
});

test('textLength spreads the letters, or stretches them, before they are anchored', async () => {
  const text = (more: string) => svg(`<text x="200" y="50" text-anchor="end" textLength="100" ${more}>HH</text>`);
  expect((await readBare(text('')))[0].words).toMatchObject([{ x: 100 }, { right: near(200) }]);
  expect((await readBare(text('lengthAdjust="spacingAndGlyphs"')))[0].words).toMatchObject([
    { x: 100, right: near(200) },
  ]);
});

test('a halo is painted under its text, and is not copied', async () => {
  const html = svg('<text y="50" stroke="white" stroke-width="6" paint-order="stroke">42</text>');
  expect((await record(html)).texts.map(({ fill }) => fill !== undefined)).toEqual([false, true]);
  expect((await readBare(html))[0].copiedText.trim()).toBe('42');
});

test.each([
  ['<path id="p" d="M20 40h200"/>', 'startOffset="50%" text-anchor="middle"', 114.2, 40],
  ['<path id="p" d="M20 40h100" pathLength="10" transform="translate(0 9)"/>', 'startOffset="3"', 50, 49],
  ['<path id="p" d="M20 40v30h100"/>', 'startOffset="40"', 30, 70],
  ['<path id="p" d="M220 40H20"/>', 'side="right"', 20, 40],
  ['', 'path="M5 60h50"', 5, 60],
])('text follows %s with %s', async (path, attributes, x, y) => {
  const [page] = await readBare(svg(`<defs>${path}</defs><text><textPath href="#p" ${attributes}>H</textPath></text>`));
  expect(page.words).toMatchObject([{ text: 'H', x: near(x), y: near(y) }]);
});

test('letters that are off their path are named', async () => {
  const lost = async (path: string) =>
    (await convert(svg(`${path}<text><textPath href="#p">HHTotal</textPath></text>`))).warnings;
  expect(await lost('<path id="p" d="M0 40h24"/>')).toMatchObject([
    { code: 'overflow', message: expect.stringContaining('"Total"') },
  ]);
  expect(await lost('')).toMatchObject([{ code: 'overflow', message: expect.stringContaining('has no path') }]);
});

test('a link inside text can be followed', async () => {
  const [page] = await readBare(svg('<text y="50">H<a href="https://example.com/">H</a></text>'));
  expect(page.links).toMatchObject([{ url: 'https://example.com/', x: near(11.55), y: 36, height: 17 }]);
});

test('a shadow is painted under its text, and is a picture only if it is blurred', async () => {
  const text = (shadow: string) => svg(`<text y="50" style="text-shadow: ${shadow}">Paid</text>`);
  expect((await record(text('2px 3px red'))).texts).toMatchObject([
    { x: 2, y: 53 },
    { x: 0, y: 50 },
  ]);
  const [page] = await readBare(text('0 0 4px red'));
  expect([page.copiedText.trim(), page.images.length]).toEqual(['Paid', 1]);
});

test.each([
  ['capitalize', 'en', 'co-op (tea) o<tspan>ne</tspan>', 'Co-Op (Tea) One'],
  ['uppercase', 'tr', 'izmir', 'İZMİR'],
  ['lowercase', 'el', 'ΟΔΟΣ', 'οδος'],
])('text-transform: %s follows the rules of words and of the language %s', async (transform, lang, text, shown) => {
  const [page] = await readBare(
    `<div lang="${lang}">${svg(`<text y="50" style="text-transform: ${transform}">${text}</text>`)}`,
  );
  expect(page.text).toBe(shown);
});
