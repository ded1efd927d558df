import { expect, test } from 'vitest';
import { picture } from '../layout/places.js';
import { convert, readBare } from '../support/read.js';
import { verdict } from './style-of.js';

const warningsOf = async (css: string, body: string) =>
  (await convert(`<!doctype html><style>\n${css}</style>\n${body}`)).warnings;
const FACE = 'font-family: Brand; src: local(Arimo)';

test.each([
  ['p { -prince-flow: static(top) }', '<p>a', '-prince-flow', 2],
  ['p { prince-text-replace: "a" "b" }', '<p>a', 'prince-text-replace', 2],
  ['p { -weasy-link: attr(title) }', '<p>a', '-weasy-link', 2],
  ['p { -ro-flow-into: side }', '<p>a', '-ro-flow-into', 2],
  ['p { opacity: 0; animation: show 1s forwards }', '<p>a', 'Animations', 2],
  ['::-webkit-slider-thumb { background: red }', '<input type="range">', 'slider-thumb', 2],
  ['::details-content { padding: 9px }', '<details open>a</details>', 'details-content', 2],
  [`@font-face { ${FACE};\nsize-adjust: 80% } p { font-family: Brand }`, '<p>a', 'size-adjust', 3],
  ['@page { @prince-overlay { content: "Draft" } }', '<p>a', '@prince-overlay', 2],
  ['input::before { content: "From" }', '<input type="date">', '::before', 3],
  ['', '<math><menclose><mi>a</mi></menclose></math>', '<menclose>', 3],
  ['', '<audio controls></audio>', '<audio>', 3],
])('%s on %s is reported', async (css, body, named, line) => {
  expect(await warningsOf(css, body)).toMatchObject([
    { code: expect.stringMatching(/^unsupported-/), message: expect.stringContaining(named), line },
  ]);
});

test.each([
  ['h1 { -prince-flow: static(top) } p { -prince-flow: normal; -prince-pdf-tag-type: P }', '<p>a'],
  ['p { animation: show 1s forwards; backface-visibility: hidden; transform: translateZ(0) }', '<p>a'],
  ['::-webkit-slider-thumb { background: red }', '<input>'],
  ['::-webkit-datetime-edit { padding: 0; display: inline-flex }', '<input type="date">'],
  ['::details-content { padding: 9px }', '<details>a</details>'],
  [`@font-face { ${FACE}; size-adjust: 80% } p { font-family: Arial, Brand }`, '<p>a'],
  ['input::before { content: "From" }', '<input>'],
  ['@starting-style { p { opacity: 0 } } @font-feature-values Brand { @swash { a: 1 } }', '<p>a<audio></audio>'],
])('%s changes nothing on %s, and is not reported', async (css, body) => {
  expect(await warningsOf(css, body)).toEqual([]);
});

test.each(['row-rule: 1px solid', 'align-self: anchor-center', 'appearance: base-select', 'flow: static(top)'])(
  '%s is unsupported, not invalid',
  (css) => expect(verdict(css)).toBe('unsupported'),
);

test('a picture takes the first source whose media query holds', async () => {
  const source = (media: string, width: number) => `<source media="${media}" srcset="${picture(width, 10)}">`;
  const sources = source('(max-width: 100px)', 20) + source('(min-width: 101px)', 50);
  const [page] = await readBare(`<picture>${sources}<img src="${picture(90, 10)}"></picture>a`);
  expect(page.words[0].x).toBeCloseTo(50);
});
