import { expect, test } from 'vitest';
import { BLUE, RED, rgb, styleFromRoot, styleOf, verdict } from './style-of.js';

test.each([
  ['names are case-sensitive', ['--a: 1px; --A: 2px; width: var(--a)'], { width: 1 }],
  [
    'a value is inherited as its parent computed it',
    ['--a: 1px; --b: var(--a)', '--a: 2px; width: var(--b)'],
    { width: 1 },
  ],
  ['font units wait for the element that uses them', ['--a: 2em', 'font-size: 10px; width: var(--a)'], { width: 20 }],
  ['fallbacks nest, and may hold commas', ['font-family: var(--x, var(--y, a, b))'], { fontFamily: ['a', 'b'] }],
  [
    'an empty value is not a missing one',
    ['--e: ; width: var(--e, 1px) 2px; height: var(--x,) 3px'],
    { width: 2, height: 3 },
  ],
  ['initial takes a value away', ['--a: 1px', '--a: initial; width: var(--a, 2px)'], { width: 2 }],
  [
    'an invalid result unsets the property',
    ['color: red', '--a: 1px; color: blue; color: var(--a); width: 5px; width: var(--x)'],
    { color: RED, width: 'auto' },
  ],
  ['tokens do not merge', ['--n: 5; width: var(--n)px; height: calc(var(--n)*1px)'], { width: 'auto', height: 5 }],
  [
    'a shorthand is split after substitution',
    ['--b: 2px solid; border: var(--b) red; border-top-color: blue'],
    { borderTopWidth: 2, borderTopColor: BLUE, borderLeftColor: RED },
  ],
  [
    'channels may come from a variable',
    ['--c: 1, 2, 3; color: RGBA(var(--c), var(--o, .5))'],
    { color: rgb(1, 2, 3, 0.5) },
  ],
  [
    'every member of a cycle is invalid',
    ['--a: var(--b, 1px); --b: var(--a, 1px); --c: var(--a, 3px); width: var(--c); height: var(--b, 4px)'],
    { width: 3, height: 4 },
  ],
  ['a fallback may be a CSS-wide keyword', ['width: 5px', 'width: var(--x, inherit)'], { width: 5 }],
  ['comments are nothing', ['--a: /* a */ var(--x,/**/1px/**/)/**/; width: var(--a /* b */ ) /* c */'], { width: 1 }],
  ['env() takes its fallback', ['width: env(x, 5px); height: env(safe-area-inset-top)'], { width: 5, height: 0 }],
  ['var() in a string is text', ['content: "var(--a)"'], { content: [{ text: 'var(--a)' }] }],
])('%s', (_, blocks, expected) => expect(styleOf(...blocks)).toMatchObject(expected));

test.each([
  'width: var(a)',
  'width: var(--)',
  'width: var(--a, !)',
  'width: var(--a);',
  'width: var(--a, "\n',
  '--a: b)',
  '--a: b ! c',
])('%j is invalid at once', (css) => expect(verdict(css)).toBe('invalid'));

test('a registered property has an initial value, and may not inherit', () => {
  const registeredProperties = new Map([['--r', { inherits: false, initialValue: '7px' }]]);
  const width = (child: string) =>
    styleFromRoot(['--r: 1px', `${child}; width: var(--r)`], { registeredProperties }).width;
  expect(['', '--r: inherit', '--r: 2px', '--r: var(--x)'].map(width)).toEqual([7, 1, 2, 7]);
});

test('a value that doubles at each step becomes invalid', () => {
  const steps = Array.from({ length: 60 }, (_, index) => `--v${index + 1}: var(--v${index}) var(--v${index})`);
  expect(styleOf(`--v0: ha; ${steps.join(';')}; font-family: var(--v60, safe)`).fontFamily).toEqual(['safe']);
});

test('a very long chain does not overflow the stack', () => {
  const steps = Array.from({ length: 5000 }, (_, index) => `--v${index + 1}: var(--v${index})`);
  expect(styleOf(`--v0: 1px; ${steps.join(';')}; width: var(--v5000, 2px); height: var(--v50)`)).toMatchObject({
    width: 2,
    height: 1,
  });
});
