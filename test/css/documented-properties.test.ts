import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { LONGHANDS } from '../../src/css/properties/longhands.js';
import { SHORTHANDS } from '../../src/css/properties/shorthands.js';
import { IGNORED, UNSUPPORTED } from '../../src/css/properties/undrawn.js';
import { verdict } from './style-of.js';

const page = readFileSync(new URL('../../docs/css.md', import.meta.url), 'utf8');
const section = (heading: string) => page.split(`\n## ${heading}\n`)[1].split('\n## ')[0].trim();
const codeIn = (text: string) => [...text.matchAll(/`([^`]+)`/g)].map(([, code]) => code);
const secondColumn = (heading: string) =>
  section(heading)
    .split('\n')
    .flatMap((row) => codeIn(row.split('|')[2] ?? ''));
const lastParagraph = (heading: string) => codeIn(section(heading).split('\n\n').at(-1) ?? '');

test('docs/css.md lists just the properties in the table', () => {
  const isListed = (name: string) => !/-(?:inline|block)\b|^-scampi-/.test(name);
  const table = [...LONGHANDS.keys(), ...SHORTHANDS.keys()].filter(isListed);
  expect(secondColumn('Supported properties').sort()).toEqual(table.sort());
});

test('the other names that it gives all work', () => {
  const verdicts = codeIn(section('Other names')).map((name) => verdict(`${name}: inherit`));
  expect(new Set(verdicts)).toEqual(new Set(['valid']));
});

test('it lists just the properties that are unsupported or ignored', () => {
  expect(lastParagraph('Unsupported properties')).toEqual(Object.keys(UNSUPPORTED));
  expect(lastParagraph('Ignored properties')).toEqual(IGNORED);
});

test.each(secondColumn('Unsupported values'))('%s is unsupported, as it says', (css) =>
  expect(verdict(css)).toBe('unsupported'),
);
