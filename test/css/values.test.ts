import { describe, expect, test } from 'vitest';
import { computeStyle } from '../../src/css/compute-style.js';
import { transformMatrix } from '../../src/css/transform-matrix.js';
import { parseAbsoluteLength } from '../../src/css/values/absolute-length.js';
import { resolveDefinite } from '../../src/css/values/length.js';
import { BLUE, declarations, ENVIRONMENT, percent, RED, rgb, styleFromRoot, styleOf, verdict } from './style-of.js';

describe('lengths', () => {
  test.each([
    ['1in', 96],
    ['2.54cm', 96],
    ['25.4MM', 96],
    ['101.6Q', 96],
    ['72pt', 96],
    ['6pc', 96],
    ['1e1px', 10],
    ['-.5px', -0.5],
    ['2em', 40],
    ['2rem', 20],
    ['1ex', 8],
    ['1ch', 12],
    ['1lh', 30],
    ['1rlh', 15],
    ['10vw', 70],
    ['10dvh', 100],
    ['10vmin', 70],
    ['10vmax', 100],
    ['calc(1em + 2 * (3px - 1px))', 24],
    ['calc(50% - 1em)', 80],
    ['calc(100% / 4)', 50],
    ['-webkit-calc(1px + 1px)', 2],
    ['min(50%, 3em)', 60],
    ['max(50%, 3em)', 100],
    ['clamp(1px, 90%, 2em)', 40],
    ['clamp(none, 5px, 3px)', 3],
    ['calc(2 * min(10%, 50px) + 1px)', 41],
    ['round(17px, 5px)', 15],
    ['round(up, 11px, 5px)', 15],
    ['mod(-7px, 5px)', 3],
    ['calc(10px * sin(30deg))', 5],
    ['calc(1em / 2px * 1px)', 10],
    ['calc(infinity * 1px)', 33_554_400],
    ['calc(0px / 0)', 0],
  ])('%s is %dpx', (value, pixels) => {
    const { marginLeft } = styleFromRoot([
      'font-size: 10px; line-height: 1.5',
      `margin-left: ${value}; font-size: 20px`,
    ]);
    expect(resolveDefinite(marginLeft, 200)).toBeCloseTo(pixels);
  });

  test.each([
    '-1px',
    '1 px',
    '1deg',
    'calc(0)',
    'calc(1px + 1)',
    'calc(1px+ 1px)',
    'calc(1px * 1px)',
    'min()',
    'round(1px)',
    '1px)',
  ])('%s is no width', (value) => expect(verdict(`width: ${value}`)).toBe('invalid'));

  test('a calculation is clamped to what the property allows', () => {
    const style = styleOf(
      'padding-top: calc(1px - 1em); width: calc(10% - 50px); column-count: calc(-2.4); order: calc(2.5)',
    );
    expect([style.paddingTop, resolveDefinite(style.width, 100), style.columnCount, style.order]).toEqual([0, 0, 1, 3]);
  });

  test('outside an element, font units are 16px and percentages mean nothing', () => {
    expect(['48em', 'calc(1in + 1rem)', '0', '5', '5%', '5vw'].map(parseAbsoluteLength)).toEqual([
      768,
      112,
      0,
      undefined,
      undefined,
      undefined,
    ]);
  });
});

describe('colours', () => {
  test.each([
    ['#F00', RED],
    ['#0000ff33', rgb(0, 0, 255, 0.2)],
    ['AliceBlue', rgb(240, 248, 255)],
    ['transparent', rgb(0, 0, 0, 0)],
    ['Canvas', rgb(255, 255, 255)],
    ['rgb(300, -1, 0)', RED],
    ['rgba(0%, 0%, 100%, 50%)', rgb(0, 0, 255, 0.5)],
    ['rgb(calc(5 * 2) 20% none / .5)', rgb(10, 51, 0, 0.5)],
    ['hsl(240deg 100% 50%)', BLUE],
    ['hsla(-150, 50%, 40%, 0.5)', { r: 51, g: 102, b: 153, alpha: 0.5 }],
    ['hwb(0 0% 0%)', RED],
    ['oklch(62.3% 0.214 259.815)', rgb(43, 127, 255)],
    ['color(display-p3 1 0 0)', RED],
    ['light-dark(red, blue)', RED],
    ['color-mix(in srgb, red 25%, transparent)', rgb(255, 0, 0, 0.25)],
    ['rgb(from red b g r)', BLUE],
    ['color-mix(in srgb, Canvas, light-dark(red, blue))', rgb(255, 128, 128)],
    ['device-cmyk(0 100% 1 0)', { ...RED, cmyk: [0, 1, 1, 0] }],
  ])('%s', (value, color) => expect(styleOf(`color: ${value}`).color).toEqual(color));

  test.each(['#12345', 'reddish', 'rgb(1, 2%, 3)', 'rgb(1 2)', 'rgb(1, 2 3)', 'hsl(a b c)', 'constructor'])(
    '%s is no colour',
    (value) => expect(verdict(`color: ${value}`)).toBe('invalid'),
  );

  test('currentColor inherits as the keyword', () => {
    const parent =
      'color: red; border: solid; border-top-color: red; fill: currentColor; text-shadow: 1em 0; outline-color: color-mix(in srgb, currentColor, transparent)';
    const style = styleOf(parent, 'color: blue; font-size: 1px; border-color: inherit; outline-color: inherit');
    expect(style).toMatchObject({
      borderLeftColor: BLUE,
      borderTopColor: RED,
      fill: BLUE,
      textShadow: [{ x: 16, color: BLUE }],
      outlineColor: rgb(0, 0, 255, 0.5),
    });
  });

  test("in color itself, currentColor is the parent's", () => {
    expect(styleOf('color: red', 'color: blue; color: currentColor').color).toEqual(RED);
  });

  test('a gradient in another colour space gets stops that follow it', () => {
    const [gradient] = styleOf('background: linear-gradient(to right in hsl, red, blue)').backgroundImage;
    expect(gradient).toHaveProperty('stops.4', { color: rgb(255, 0, 255), position: percent(50) });
  });
});

describe('images', () => {
  const stops = [{ color: RED }, { color: BLUE }];

  test.each([
    ['linear-gradient(red, blue)', { kind: 'linear-gradient', direction: 180, stops }],
    ['linear-gradient(to top left, red, blue)', { direction: { x: 'left', y: 'top' } }],
    [
      'repeating-linear-gradient(.25turn, red 0 1em, 30%, blue)',
      { repeating: true, direction: 90, stops: [{ position: 0 }, { position: 16 }, { color: undefined }, {}] },
    ],
    ['-webkit-linear-gradient(left, red, blue)', { direction: 90 }],
    ['-webkit-linear-gradient(90deg, red, blue)', { direction: 0 }],
    ['-webkit-gradient(linear, left bottom, 0 0, to(red), from(blue))', { direction: 180, stops }],
    ['radial-gradient(red, blue)', { shape: 'ellipse', size: 'farthest-corner', stops }],
    [
      'radial-gradient(5px at right 2px top 0, red, blue)',
      { shape: 'circle', size: { x: 5, y: 5 }, position: { x: percent(100, -2), y: 0 } },
    ],
    ['-webkit-radial-gradient(top, circle contain, red, blue)', { size: 'closest-side', position: { y: percent(0) } }],
    ['image-set("b.png" 2x, url(a.png) 1x)', { url: 'a.png' }],
  ])('%s', (value, image) => expect(styleOf(`background-image: ${value}`).backgroundImage).toMatchObject([image]));

  test('a URL resolves against its sheet', () => {
    const style = computeStyle(
      declarations('background: url("../a b.png")', 'file:///site/css/main.css'),
      undefined,
      ENVIRONMENT,
    );
    expect(style.backgroundImage).toEqual([{ kind: 'url', url: 'file:///site/a%20b.png' }]);
  });
});

test.each([
  ['transform: translate(50%, 1em) rotate(90deg)', [0, 1, -1, 0, 50, 16]],
  ['transform: translate3d(1px, 2px, 0) scale3d(2, 3, 4)', [2, 0, 0, 3, 1, 2]],
  ['transform: rotateY(180deg)', [-1, 0, 0, 1, 0, 0]],
  ['-webkit-transform: skewX(45deg)', [1, 0, 1, 1, 0, 0]],
  ['scale: 200%; translate: 5px; transform: translateX(1px)', [2, 0, 0, 2, 7, 0]],
])('%s', (css, matrix) => {
  const actual = transformMatrix(styleOf(`${css}; transform-origin: top left`), 100, 100);
  expect(actual.map((value) => value + 0)).toEqual(matrix);
});

test('a shadow takes its parts in any order', () => {
  expect(styleOf('color: blue; box-shadow: inset red 1px 2px 3px -4px, 0 1em').boxShadow).toEqual([
    { x: 1, y: 2, blur: 3, spread: -4, color: RED, inset: true },
    { x: 0, y: 16, blur: 0, spread: 0, color: BLUE, inset: false },
  ]);
});

describe('track lists', () => {
  const tracks = (value: string) => styleOf(`grid-template-columns: ${value}`).gridTemplateColumns;

  test('a counted repeat is written out, and its line names join', () => {
    const fr = { min: 'auto', max: { fr: 1 } };
    expect(tracks('[a] repeat(2, [b] 1fr [c]) minmax(1em, auto)')).toEqual({
      tracks: [fr, fr, { min: 16, max: 'auto' }],
      lineNames: [['a', 'b'], ['c', 'b'], ['c'], []],
    });
  });

  test('an automatic repeat keeps its place', () => {
    expect(tracks('1px [a] repeat(auto-fit, minmax(5px, 1fr)) [b] 2px')).toMatchObject({
      lineNames: [[], ['a'], []],
      autoRepeat: { mode: 'auto-fit', at: 1, namesAfter: ['b'] },
    });
  });

  test('a huge repeat is cut short', () => expect(tracks('repeat(99999999, 1px)').tracks).toHaveLength(10_000));

  test.each([
    'grid-template-columns: repeat(auto-fill, 1fr)',
    'grid-template-areas: "a b" "b a"',
    'grid-template-areas: "a" "b c"',
    'grid-row: 0',
    'grid-row: span -1',
  ])('%s is invalid', (css) => expect(verdict(css)).toBe('invalid'));
});

test('content takes text, counters, attributes and cross-references', () => {
  expect(
    styleOf(
      'content: "\\20AC" counters(Item, ".", upper-roman) attr(title) leader(dotted) target-counter(attr(href url), page) / "alt"',
    ).content,
  ).toEqual([
    { kind: 'text', text: '€' },
    { kind: 'counter', name: 'Item', separator: '.', style: 'upper-roman' },
    { kind: 'attr', name: 'title', fallback: '' },
    { kind: 'leader', text: '.' },
    { kind: 'target-counter', target: { attribute: 'href' }, name: 'page', style: 'decimal' },
  ]);
});

test.each([
  ['A4', 210, 297],
  ['landscape a7', 105, 74],
  ['A10', 26, 37],
  ['B5', 176, 250],
  ['JIS-B4', 257, 364],
  ['letter', 215.9, 279.4],
  ['10cm', 100, 100],
])('the page size %s is %dmm by %dmm', (value, width, height) => {
  const pixels = (millimetres: number) => expect.closeTo((millimetres * 96) / 25.4);
  expect(styleOf(`size: ${value}`).size).toEqual({ width: pixels(width), height: pixels(height) });
});

test('a page of automatic height is a roll', () =>
  expect(styleOf('size: 3in auto').size).toEqual({ width: 288, height: 'auto' }));
