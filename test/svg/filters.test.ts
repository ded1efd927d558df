// The expected colours are worked out from the specification's formulas.
import { expect, test } from 'vitest';
import { picturesOf } from '../paint/pictures/picture.js';
import { convert, readBare } from '../support/read.js';

const page = (content: string) =>
  `<style>@page { size: 64px; margin: 0 } body { margin: 0 }</style><svg width="64" height="64" style="display: block">${content}</svg>`;
const SQUARE = '<rect x="16" y="16" width="32" height="32" fill="red" filter="url(#f)"/>';
const filter = (primitives: string) => `<filter id="f" x="-50%" y="-50%" width="2" height="2">${primitives}</filter>`;
const [RED, WHITE, BLACK, BLUE] = [
  [255, 0, 0],
  [255, 255, 255],
  [0, 0, 0],
  [0, 0, 255],
];
const FLOOD = '<feFlood flood-color="blue"/>';

test.each<[string, string, number[][]]>([
  [
    'an offset',
    '<feOffset dx="8"/>',
    [
      [20, 32, ...WHITE],
      [52, 32, ...RED],
    ],
  ],
  [
    'a blur',
    '<feGaussianBlur stdDeviation="0 4"/>',
    [
      [32, 16, 255, 115, 115],
      [13, 32, ...WHITE],
    ],
  ],
  [
    'a shadow',
    '<feDropShadow dx="8" dy="8" stdDeviation=".5" flood-color="blue"/>',
    [
      [52, 52, ...BLUE],
      [40, 40, ...RED],
    ],
  ],
  [
    'a flood in a subregion',
    '<feFlood flood-color="blue" x="0" width="10"/>',
    [
      [5, 5, ...BLUE],
      [32, 32, ...WHITE],
    ],
  ],
  [
    'a cut-out',
    `${FLOOD}<feComposite in2="SourceAlpha" operator="out"/>`,
    [
      [5, 5, ...BLUE],
      [32, 32, ...WHITE],
    ],
  ],
  [
    'a sum in linear light',
    `${FLOOD}<feComposite in2="SourceGraphic" operator="arithmetic" k2="1" k3=".5"/>`,
    [[32, 32, 188, 0, 255]],
  ],
  ['a blend', `${FLOOD}<feBlend in2="SourceGraphic" mode="multiply"/>`, [[32, 32, ...BLACK]]],
  [
    'an outline',
    '<feMorphology in="SourceAlpha" operator="dilate" radius="6"/><feMerge><feMergeNode/><feMergeNode in="SourceGraphic"/></feMerge>',
    [
      [11, 11, ...BLACK],
      [8, 32, ...WHITE],
      [32, 32, ...RED],
    ],
  ],
  [
    'erosion',
    '<feMorphology radius="6"/>',
    [
      [20, 32, ...WHITE],
      [24, 32, ...RED],
    ],
  ],
  [
    'tiles',
    '<feOffset x="8" y="16" width="16" height="16"/><feTile/>',
    [
      [4, 4, ...RED],
      [12, 4, ...WHITE],
      [52, 60, ...RED],
    ],
  ],
  [
    'a displacement',
    `${FLOOD}<feDisplacementMap in="SourceGraphic" scale="16" xChannelSelector="B" yChannelSelector="R"/>`,
    [
      [12, 52, ...RED],
      [44, 20, ...WHITE],
    ],
  ],
  [
    'a convolution',
    '<feConvolveMatrix order="9 1" kernelMatrix="1 0 0 0 0 0 0 0 0"/>',
    [
      [13, 32, ...RED],
      [46, 32, ...WHITE],
    ],
  ],
  [
    'a distant light',
    '<feDiffuseLighting><feDistantLight elevation="30"/></feDiffuseLighting>',
    [[32, 32, 188, 188, 188]],
  ],
  [
    'an element as an image',
    '<feImage href="#dot"/>',
    [
      [4, 4, ...BLUE],
      [32, 32, ...WHITE],
    ],
  ],
  ['no primitive', '', [[32, 32, ...WHITE]]],
])('a filter with %s', async (_, primitives, points) => {
  const dot = '<defs><rect id="dot" width="9" height="9" fill="blue"/></defs>';
  const { pdf, warnings } = await convert(page(dot + filter(primitives) + SQUARE));
  const [{ data, width }] = await picturesOf(pdf);
  for (const [x, y, ...color] of points) {
    const drawn = [...data.subarray(4 * (y * width + x)).subarray(0, 3)];
    expect(Math.max(...drawn.map((value, at) => Math.abs(value - color[at]))), `${drawn} at ${x}, ${y}`).toBeLessThan(
      12,
    );
  }
  expect(warnings).toEqual([]);
});

test.each([
  ['<feColorMatrix type="saturate" values="0"/>', 0, '#7f7f7f'],
  ['<feOffset dx="2" result="a"/><feBlend in="SourceGraphic" in2="a"/>', 1, '#ff0000'],
  ['<feTurbulence baseFrequency=".1"/><feDisplacementMap in="SourceGraphic" scale="2"/>', 1, undefined],
])('under %s text can be copied, once', async (primitives, pictures, color) => {
  const [read] = await readBare(`<svg>${filter(primitives)}<text y="30" fill="red" filter="url(#f)">Paid</text></svg>`);
  expect([read.copiedText.trim(), read.images.length]).toEqual(['Paid', pictures]);
  if (color) expect(read.words[0].color).toBe(color);
});

test('a filter that does not exist is ignored', async () => {
  expect((await readBare(page(SQUARE)))[0].rects).toHaveLength(1);
});

test('filters beyond the limit are left out, with a warning', async () => {
  const html = page(filter('<feOffset dx="1"/>') + SQUARE.repeat(3));
  const [read] = await readBare(html, { limits: { svgElements: 300 }, warnings: ['unsupported-svg'] });
  expect([read.images.length, read.rects.length]).toEqual([1, 2]);
});

test('filters that nest too deep are left out, with a warning', async () => {
  const html = page(filter('<feDropShadow stdDeviation="0"/>') + '<g filter="url(#f)">'.repeat(7) + SQUARE);
  expect((await convert(html)).warnings[0].message).toContain('nest more than 6');
});

test('huge numbers and primitives that feed each other twice take no more pixels', async () => {
  const doubling = '<feComposite operator="xor"/>'.repeat(60);
  const huge = `<filter id="f" filterUnits="userSpaceOnUse" x="-1e8" width="1e9" height="1e9">
    <feGaussianBlur stdDeviation="1e9"/><feMorphology radius="1e9"/>${doubling}</filter>`;
  expect((await readBare(`<svg>${huge}${SQUARE}</svg>Total`))[0].text).toBe('Total');
});
