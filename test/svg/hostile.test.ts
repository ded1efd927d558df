import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readBare } from '../support/read.js';
import { RED, record } from '../support/recording-canvas.js';

test('a use that multiplies is refused, with the limit named', async () => {
  const levels = Array.from({ length: 12 }, (_, i) => `<g id="g${i + 1}">${`<use href="#g${i}"/>`.repeat(10)}</g>`);
  await expect(readBare(`<svg><rect id="g0"/>${levels.join('')}</svg>`)).rejects.toThrow(/limit svgElements/);
});

test('a use that refers to itself is refused', async () => {
  await expect(readBare('<svg><g id="a"><use href="#a"/></g></svg>')).rejects.toThrow(/refers to itself.*svgElements/);
});

test('a clip path or gradient that refers to itself ends', async () => {
  const page = await record(`<svg><clipPath id="c" clip-path="url(#c)"><rect width="9" height="9"/></clipPath>
    <linearGradient id="g" href="#g"><stop stop-color="red"/></linearGradient>
    <rect width="20" height="20" clip-path="url(#c)" fill="url(#g)"/></svg>`);
  expect(page.colorAt(5, 5)).toBe(RED);
});

const number = fc.constantFrom('0', '1', '-3', '25', '50%', '.5', '1e-12', '1e9', '1e999', 'NaN', '2em', '');
const numbers = fc.array(number, { maxLength: 7 }).map((list) => list.join(' '));
const named = (names: string, value: fc.Arbitrary<string>) =>
  fc.tuple(fc.constantFrom(...names.split(' ')), value).map(([name, text]) => `${name}="${text}"`);
const id = fc.constantFrom('a', 'b');
const attribute = fc.oneof(
  named(
    'x y width height r rx cx x2 y2 fx dx offset stroke-width font-size opacity refX pathLength textLength startOffset rotate',
    number,
  ),
  named('viewBox points stroke-dasharray', numbers),
  named(
    'd',
    fc.array(fc.tuple(fc.constantFrom(...'MmLhCsQtAaZ?'), numbers)).map((parts) => `M1 1${parts.flat().join('')}`),
  ),
  named(
    'transform gradientTransform patternTransform',
    fc.tuple(fc.constantFrom('matrix', 'scale', 'rotate', 'skewX'), numbers).map(([name, list]) => `${name}(${list})`),
  ),
  named(
    'fill stroke clip-path marker-end mask',
    id.map((name) => `url(#${name})`),
  ),
  named(
    'href',
    id.map((name) => `#${name}`),
  ),
  named('spreadMethod', fc.constant('reflect')),
);
const tag = fc.constantFrom(
  ...'g svg use symbol rect circle path polygon line text tspan linearGradient radialGradient stop pattern clipPath marker mask textPath foreignObject'.split(
    ' ',
  ),
);
const element = (depth: number): fc.Arbitrary<string> =>
  fc
    .tuple(
      tag,
      id,
      fc.array(attribute, { minLength: 3 }),
      depth ? fc.array(element(depth - 1), { maxLength: 4 }) : fc.constant([]),
    )
    .map(
      ([name, own, attributes, children]) =>
        `<${name} id="${own}" ${attributes.join(' ')} width="9" height="9" r="4">x${children.join('')}</${name}>`,
    );

test('any drawing is refused by a limit, or drawn with finite numbers and the text after it kept', async () => {
  const finite = (_: string, value: unknown) => {
    if (typeof value === 'number') expect(Number.isFinite(value)).toBe(true);
    return value;
  };
  let drawn = 0;
  const property = fc.asyncProperty(fc.array(element(2), { minLength: 2 }), async (elements) => {
    const html = `<svg><use href="other.svg#a"/><text><textPath>a</textPath></text>${elements.join('')}</svg><p>Total`;
    const page = await record(html, { warnings: ['unsupported-svg', 'overflow'] }).catch((error) => {
      if (error.code !== 'limit-exceeded') throw error;
    });
    if (!page) return;
    drawn++;
    JSON.stringify([page.fills, page.strokes, page.texts], finite);
    expect(page.texts.at(-1)?.text).toBe('Total');
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
  expect(drawn).toBeGreaterThan(45);
}, 30_000);
