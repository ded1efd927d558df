import { expect, test } from 'vitest';
import { readBare } from '../support/read.js';
import { BLACK, BLUE, RED, record, WHITE } from '../support/recording-canvas.js';

const svg = (content: string, attributes = '') =>
  `<svg width="100" height="100" style="display: block" ${attributes}>${content}</svg>`;
const SQUARE = '<rect width="10" height="10" fill="red"/>';
const STOPS = '<stop offset="50%" stop-color="red"/><stop offset=".5" style="stop-color: blue"/>';

test.each<[string, string, number[]]>([
  ['percentages', '<rect x="10%" y="1em" width="50%" height="0.25in" fill="red"/>', [10, 16, 50, 24]],
  ['a circle', '<circle cx="30" cy="40" r="10" fill="red"/>', [20, 30, 20, 20]],
  ['an ellipse with one radius', '<ellipse cx="30" cy="40" ry="5" fill="red"/>', [25, 35, 10, 10]],
  ['a polygon with an odd number', '<polygon points="10,10 30,10 20,40 99" fill="red"/>', [10, 10, 20, 30]],
  ['a path, up to its error', '<path d="m10 10h20l-5 20L90 oops 90 90" fill="red"/>', [10, 10, 20, 20]],
  [
    'nested transforms',
    `<g transform="translate(50)"><g transform="rotate(90) scale(2 1)">${SQUARE}</g></g>`,
    [40, 0, 10, 20],
  ],
  ['a CSS transform', `<g style="transform: scale(2)">${SQUARE}</g>`, [0, 0, 20, 20]],
  ['a nested svg', `<svg x="10" width="40" height="20" viewBox="0 0 10 10">${SQUARE}</svg>`, [20, 0, 20, 20]],
  [
    'a use, which passes on its fill',
    '<defs><rect id="a" width="5" height="5"/></defs><use href="#a" x="7" fill="red"/>',
    [7, 0, 5, 5],
  ],
  [
    'a switch',
    `<switch><g systemLanguage="xx"/><foreignObject requiredExtensions="urn:editor"/>${SQUARE}<rect width="99" height="99" fill="red"/></switch>`,
    [0, 0, 10, 10],
  ],
  [
    'a sheet of its own',
    '<style>.a { fill: red }</style><rect class="a" fill="blue" width="5" height="5"/>',
    [0, 0, 5, 5],
  ],
])('%s', async (_, content, [x, y, width, height]) => {
  const [page] = await readBare(svg(content));
  expect(page.rects).toMatchObject([{ x, y, width, height, color: RED }]);
});

test.each([
  ['xMidYMid', { x: 0, y: 25, width: 50, height: 50 }],
  ['xMinYMax meet', { x: 0, y: 50, width: 50, height: 50 }],
  ['xMaxYMin slice', { x: -100, y: 0, width: 100, height: 100 }],
  ['none', { x: 0, y: 0, width: 50, height: 100 }],
])('preserveAspectRatio="%s"', async (rule, rect) => {
  const [page] = await readBare(svg(SQUARE, `viewBox="0 0 20 10" preserveAspectRatio="${rule}"`));
  expect(page.rect(RED)).toMatchObject(rect);
});

test('an icon uses a symbol of a hidden svg, in the colour of its text', async () => {
  const sprite =
    '<div hidden><svg><symbol id="i" viewBox="0 0 2 2"><rect width="1" height="4" fill="currentColor"/></symbol></svg></div>';
  const page = await record(
    `${sprite}<div style="color: red">${svg('<use xlink:href="#i" width="50" height="50"/>')}</div>`,
  );
  expect([page.colorAt(24, 49), page.colorAt(25, 49), page.colorAt(24, 50)]).toEqual([RED, WHITE, WHITE]);
});

test.each<[string, string, Record<number, string>]>([
  ['a gradient across the shape', `<linearGradient id="p">${STOPS}</linearGradient>`, { 59: RED, 60: BLUE }],
  [
    'a gradient in user space',
    `<linearGradient id="p" gradientUnits="userSpaceOnUse">${STOPS}</linearGradient>`,
    { 49: RED, 50: BLUE },
  ],
  [
    'a gradient from a template',
    `<linearGradient id="t" x2=".5">${STOPS}</linearGradient><linearGradient id="p" href="#t" gradientTransform="translate(.25)"/>`,
    { 59: RED, 60: BLUE },
  ],
  [
    'a reflected gradient',
    `<linearGradient id="p" x2=".25" spreadMethod="reflect">${STOPS}</linearGradient>`,
    { 25: RED, 45: BLUE, 55: RED },
  ],
  ['a radial gradient', `<radialGradient id="p">${STOPS}</radialGradient>`, { 38: BLUE, 42: RED }],
  [
    'a pattern',
    `<pattern id="p" width="20" height="50" patternUnits="userSpaceOnUse">${SQUARE}</pattern>`,
    { 5: WHITE, 45: RED, 55: WHITE },
  ],
  ['the fallback of a missing server', '', { 50: BLACK }],
])('a fill with %s', async (_, server, colors) => {
  const page = await record(svg(`${server}<rect x="20" width="80" height="100" fill="url(#p) black"/>`));
  expect(Object.keys(colors).map((x) => page.colorAt(Number(x), 50))).toEqual(Object.values(colors));
});

test('a clip path can be in units of the bounding box', async () => {
  const clip = '<clipPath id="c" clipPathUnits="objectBoundingBox"><rect width=".5" height="1"/></clipPath>';
  const page = await record(svg(`${clip}<circle cx="60" cy="50" r="20" fill="red" clip-path="url(#c)"/>`));
  expect([page.colorAt(59, 50), page.colorAt(60, 50)]).toEqual([RED, WHITE]);
});

test('a stroke takes its caps and dashes', async () => {
  const { strokes } = await record(
    svg(
      '<line x2="50" stroke="red" stroke-width="4" stroke-linecap="round" stroke-dasharray="3 2" stroke-dashoffset="-1"/>',
    ),
  );
  expect(strokes).toMatchObject([{ width: 4, cap: 'round', dashes: [3, 2], dashOffset: 9 }]);
});

const QUARTER_TURNS = ['auto', '90', '90deg', '100grad', '1.570796rad', '0.25turn'];

test.each(QUARTER_TURNS)('a marker is turned by orient="%s" and scaled by the stroke', async (orient) => {
  const marker = `<marker id="m" orient="${orient}" refY="1" markerWidth="5"><rect width="5" height="2" fill="red"/></marker>`;
  const [page] = await readBare(
    svg(`${marker}<path d="M50 0V40" stroke="blue" stroke-width="2" fill="none" marker-end="url(#m)"/>`),
  );
  expect(page.rect(RED)).toMatchObject({ x: 48, y: 40, width: 4, height: 10 });
});

test('text is anchored by chunk, and can be copied', async () => {
  const [page] = await readBare(
    svg(
      '<text x="90" y="20" text-anchor="end"> Sum  <tspan fill="red">due</tspan><tspan x="90" dy="30">9</tspan> </text>',
    ),
  );
  expect(page.lines).toMatchObject([
    { text: 'Sum due', y: 20, right: expect.closeTo(90, 1) },
    { text: '9', y: 50, right: expect.closeTo(90, 1) },
  ]);
});

test('a link covers its shapes', async () => {
  const [page] = await readBare(svg(`<a href="https://example.com/">${SQUARE}</a>`, 'viewBox="0 0 50 50"'));
  expect(page.links).toMatchObject([{ url: 'https://example.com/', x: 0, y: 0, width: 20, height: 20 }]);
});

test('the modules of a QR code are one path for each colour, so no seams show', async () => {
  const modules = Array.from(
    { length: 100 },
    (_, i) => `<use href="#m" x="${i % 10}" y="${Math.floor(i / 10)}" fill="${i % 3 ? 'black' : 'white'}"/>`,
  );
  const page = await record(
    svg(`<defs><rect id="m" width="1" height="1"/></defs>${modules.join('')}`, 'viewBox="0 0 10 10"'),
  );
  expect(page.fills).toHaveLength(2);
  expect([5, 15, 35].map((x) => page.colorAt(x, 5))).toEqual([WHITE, BLACK, WHITE]);
});

test('rectangles that overlap keep their order', async () => {
  const page = await record(svg(`${SQUARE}${SQUARE.replace('red', 'blue')}${SQUARE}`));
  expect(page.colorAt(5, 5)).toBe(RED);
});

test('equal drawings are stored once, unless their colours differ', async () => {
  const icon = svg('<circle r="5" fill="currentColor"/>');
  const { stamps } = await record(`${icon}${icon}<div style="color: red">${icon}</div>`);
  expect([stamps.length, new Set(stamps).size]).toEqual([3, 2]);
});

test('a mask of one white shape clips', async () => {
  const page = await record(
    svg(`<mask id="m"><rect width="5" height="9" fill="white"/></mask><g mask="url(#m)">${SQUARE}</g>`),
  );
  expect([page.colorAt(4, 4), page.colorAt(5, 4)]).toEqual([RED, WHITE]);
});
