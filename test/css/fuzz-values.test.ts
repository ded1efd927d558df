import fc from 'fast-check';
import { expect, test } from 'vitest';
import { computeStyle } from '../../src/css/compute-style.js';
import { parseDeclaration } from '../../src/css/properties/declaration.js';
import { LONGHANDS } from '../../src/css/properties/longhands.js';
import { SHORTHANDS } from '../../src/css/properties/shorthands.js';
import { ENVIRONMENT, styleOf } from './style-of.js';

const PROPERTIES = [...LONGHANDS.keys(), ...SHORTHANDS.keys()];
const NUMBERS = '0 1 -1 2.5 1e999 -1e999 1e-999 0px 1px -2em 1e999px 1e308in 3lh 50% -5% 1e999% 90deg 1fr infinity NaN';
const WORDS = `auto none normal left top center span solid red currentColor #abc inset to at in oklab from r circle
  auto-fill min-content bold a constructor __proto__ "a" "" [a] url(a) var(--a) var(--b,1px) , , / * + - ( ) } ; ! \\ "`;
const FUNCTIONS = `calc min max clamp round mod pow tan atan2 rgb hsl oklch color-mix light-dark device-cmyk linear-gradient
  radial-gradient image-set repeat minmax translate rotate3d scale skew matrix counter attr rect var env`;

const anyOf = (text: string) => fc.constantFrom(...text.split(/\s+/));

const { value } = fc.letrec<{ value: string; term: string }>((tie) => ({
  value: fc
    .tuple(fc.array(tie('term'), { minLength: 1, maxLength: 4 }), fc.constantFrom(' ', ' ', ', ', ' * ', ' / ', ' - '))
    .map(([terms, separator]) => terms.join(separator)),
  term: fc.oneof(
    { maxDepth: 3 },
    anyOf(NUMBERS),
    anyOf(WORDS),
    fc.tuple(anyOf(FUNCTIONS), tie('value')).map(([name, contents]) => `${name}(${contents})`),
  ),
}));

/** Every number in a value, with what waits for a percentage's basis worked out. */
function numbersIn(part: unknown): number[] {
  if (typeof part === 'number') return [part];
  if (typeof part === 'function') return [part(0), part(100)];
  return typeof part === 'object' && part !== null ? Object.values(part).flatMap(numbersIn) : [];
}

test('no value makes a parser throw, or leaves a style with a gap or a number that is not finite', () => {
  const parent = styleOf('--a: 1px');
  let accepted = 0;
  const holds = (text: string) => {
    for (const property of PROPERTIES) {
      const parsed = parseDeclaration(property, text, 'https://example.com/');
      if (typeof parsed === 'string') continue;
      if (parsed[0].kind === 'longhand') accepted++;
      const style = computeStyle(parsed, parent, ENVIRONMENT) as unknown as Record<string, unknown>;
      for (const { field } of LONGHANDS.values()) {
        if (style[field] === undefined || !numbersIn(style[field]).every(Number.isFinite)) {
          throw new Error(`${property}: ${text} gives ${field} ${JSON.stringify(style[field])}`);
        }
      }
    }
  };
  fc.assert(fc.property(fc.oneof(value, value, value, fc.string()), holds), { seed: 1, numRuns: 200 });
  expect(accepted).toBeGreaterThan(300);
}, 30_000);

test('a calculation gives what arithmetic gives', () => {
  const small = fc.integer({ min: -50, max: 50 });
  const agrees = (a: number, b: number, c: number, d: number) => {
    const { marginTop } = styleOf(`margin-top: calc((${a}px - ${b}em) * ${c} + max(${d}px, ${a}pt) / 4)`);
    expect(marginTop).toBeCloseTo((a - b * 16) * c + Math.max(d, (a * 4) / 3) / 4);
  };
  fc.assert(fc.property(small, small, small, small, agrees), { seed: 1 });
});

test.each([
  ['width', `${'calc('.repeat(5000)}1px`],
  ['width', `calc(min(1%, 1px)${' + 1px'.repeat(5000)})`],
  ['color', `${'color-mix(in srgb, red, light-dark('.repeat(30)}no-colour`],
  ['font-family', `${'a,'.repeat(100_000)}a`],
])('a hostile %s is invalid', (property, text) => expect(parseDeclaration(property, text, undefined)).toBe('invalid'));
