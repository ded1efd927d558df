import { setFlagsFromString } from 'node:v8';
import { describe, expect, test } from 'vitest';
import { anonymousStyle, computeStyle, deriveStyle, INITIAL_STYLE } from '../../src/css/compute-style.js';
import { declarations, ENVIRONMENT, RED, rgb, styleFromRoot, styleOf } from './style-of.js';

describe('font size', () => {
  test.each([
    [['font-size: x-large'], 24],
    [['font-size: 10px', 'font-size: larger'], 12],
    [['font-size: 10px', 'font-size: 9px; font-size: calc(150% + 1em)'], 25],
    [['font-family: monospace'], 13],
    [['font-family: monospace, monospace'], 16],
    [['font-size: 2em', 'font-family: monospace'], 26],
    [['font-family: monospace; font-size: 2em', 'font-size: 50%'], 13],
    [['font-family: monospace; font-size: 2em', 'font-family: serif'], 32],
    [['font-size: 16px', 'font-family: monospace; font-size: 1em'], 16],
  ])('%j gives %dpx', (blocks, size) => expect(styleOf(...blocks).fontSize).toBe(size));

  test("the root's rem is the initial size in font-size, and its own elsewhere", () => {
    expect(styleFromRoot(['font-size: 2rem; width: 2rem'])).toMatchObject({ fontSize: 32, width: 64 });
  });
});

test.each([
  ['bolder steps up', ['font-weight: 600', 'font-weight: bolder'], { fontWeight: 900 }],
  ['lighter steps down', ['font-weight: bold', 'font-weight: lighter'], { fontWeight: 400 }],
  ['a percentage line height inherits as a length', ['line-height: 150%', 'font-size: 1px'], { lineHeight: 24 }],
  [
    'unset inherits only what inherits',
    ['color: red; width: 1px', 'color: blue; width: 2px; all: unset'],
    { color: RED, width: 'auto' },
  ],
  ['a float is a block', ['display: inline-flex; float: left'], { display: 'flex', wasInline: true }],
  [
    'a positioned box does not float',
    ['position: absolute; float: left; display: table-cell'],
    { display: 'block', float: 'none', wasInline: false },
  ],
  ['a grid item is a block', ['display: grid', 'display: inline-block'], { display: 'block' }],
  ['a sticky box stays where it is', ['position: sticky; top: 5px'], { position: 'relative', top: 'auto' }],
  ['one scrolling axis takes the other along', ['overflow-x: hidden'], { overflowY: 'auto' }],
  ['clip leaves the other axis visible', ['overflow-x: clip'], { overflowY: 'visible' }],
  ['a heading cell is centred', ['text-align: -internal-center'], { textAlign: 'center' }],
  [
    'a heading cell follows an alignment from above',
    ['text-align: left', 'text-align: -internal-center'],
    { textAlign: 'left' },
  ],
  [
    "match-parent uses the parent's direction",
    ['direction: rtl', 'direction: ltr; text-align: match-parent'],
    { textAlign: 'right' },
  ],
  ['<center> does not reach into a table', ['text-align: -webkit-center', 'display: table'], { textAlign: 'start' }],
  [
    'a row has neither margin nor padding',
    ['display: table-row; margin: 1px; padding: 1px'],
    { marginTop: 0, paddingLeft: 0 },
  ],
  [
    "a cell can still inherit a row's padding",
    ['display: table-row; padding: 1px', 'display: table-cell; padding: inherit'],
    { paddingLeft: 1 },
  ],
  ['a page name reaches descendants', ['page: Wide', ''], { page: 'Wide' }],
  [
    'a -webkit-box is a flex container',
    ['display: -webkit-box; -webkit-box-pack: justify'],
    { display: 'flex', justifyContent: { keyword: 'space-between' } },
  ],
  [
    'its items flex by -webkit-box-flex',
    ['display: -webkit-box', '-webkit-box-flex: 2'],
    { flexGrow: 2, flexShrink: 2 },
  ],
  ['a vertical one is a block', ['display: -webkit-box; -webkit-box-orient: vertical'], { display: 'flow-root' }],
])('%s', (_, blocks, expected) => expect(styleOf(...blocks)).toMatchObject(expected));

test('the root is a block', () => expect(styleFromRoot(['display: contents']).display).toBe('block'));

test('an item is a block through display: contents', () => {
  const options = { layoutParent: styleOf('display: flex') };
  expect(computeStyle([], styleOf('display: contents'), ENVIRONMENT, options).display).toBe('block');
});

test('decorations keep their colour in descendants, and stop at atomic inlines and boxes out of flow', () => {
  const decorations = (child: string) => styleOf('text-decoration: underline; color: red', child).textDecorations;
  expect(decorations('color: blue; text-decoration: none')).toMatchObject([{ line: 'underline', color: RED }]);
  expect(['display: inline-block', 'float: left', 'position: absolute'].flatMap(decorations)).toEqual([]);
});

test('revert goes back to the default sheet', () => {
  const all = declarations('margin-block-start: 1em; margin: 5px; margin: revert');
  expect(computeStyle(all, INITIAL_STYLE, ENVIRONMENT, { userAgentCount: 1 })).toMatchObject({
    marginTop: 16,
    marginLeft: 0,
  });
});

test('only quirks mode takes lengths without a unit and colours without a hash', () => {
  const css = 'width: 1px; width: 5; padding: 1 2; color: 00ff00';
  expect(styleFromRoot([css], { quirks: true })).toMatchObject({ width: 5, paddingLeft: 2, color: rgb(0, 255, 0) });
  expect(styleFromRoot([css])).toMatchObject({ width: 1, paddingLeft: 0, color: rgb(0, 0, 0) });
});

test('an anonymous box inherits, and has no edges of its own', () => {
  const parent = styleOf('color: red; border: solid; text-decoration: underline');
  const style = anonymousStyle(parent, 'table-row');
  expect(style).toMatchObject({
    display: 'table-row',
    color: RED,
    borderTopWidth: 0,
    textDecorations: [{ line: 'underline' }],
  });
  expect(anonymousStyle(parent, 'table-row')).toBe(style);
});

test('all styles have one fast shape in V8', () => {
  setFlagsFromString('--allow-natives-syntax');
  const isFastLike = new Function('a', 'b', 'return %HasFastProperties(a) && %HaveSameMap(a, b)');
  const styles = [
    styleOf('opacity: .5; width: 50%; font-size: 1.3em; z-index: 1'),
    anonymousStyle(styleOf('line-height: 1.5'), 'block'),
    deriveStyle(styleOf(''), { orphans: 1, marginTop: 0.5 }),
  ];
  expect(styles.map((style) => isFastLike(style, INITIAL_STYLE))).toEqual([true, true, true]);
});
