import fc from 'fast-check';
import { expect, test } from 'vitest';
import { attribute, type Element } from '../../src/html/element.js';
import { styled } from './styled.js';

const RUNS = { seed: 7, numRuns: 300 };
const PIECES = `p a .b #a * & | > + ~ , : :: ; { } ( ) [ ] = " ' \\ /* */ url( 1 2n -- ! important :not( :is( :has( of
  :nth-child( :lang( before @media @supports @layer @import @page @top-left @font-face @property @namespace @scope
  not and width < src: font-family: unicode-range: selector( order: color: var(`.split(/\s+/);
const junk = fc.array(fc.constantFrom(...PIECES, ' ', '\n'), { maxLength: 30, size: 'max' }).map((all) => all.join(''));

test('junk never throws, and never undoes an earlier rule', async () => {
  const property = fc.asyncProperty(junk, junk, async (selector, rest) => {
    const extraCss = [`p { z-index: 1 } ${selector} { ${rest} }`, rest, `@media ${rest} {}`, `@page { ${rest} }`];
    expect((await styled('<p id=a class=b><a></a>', { extraCss })).of('a').style.zIndex).toBe(1);
  });
  await fc.assert(property, RUNS);
});

// Selectors as text, each with a slow matcher written straight from the definitions.
interface Model {
  text: string;
  matches(element: Element): boolean;
}
const children = (element?: Element) => element?.children.filter((child) => typeof child !== 'string') ?? [];
const ancestors = ({ parent }: Element): Element[] => (parent ? [parent, ...ancestors(parent)] : []);
const descendants = (element: Element): Element[] => children(element).flatMap((one) => [one, ...descendants(one)]);
const earlier = (element: Element) => children(element.parent).filter(({ index }) => index < element.index);
const LEFT_OF: Record<string, (element: Element) => Element[]> = {
  ' ': ancestors,
  '>': (element) => ancestors(element).slice(0, 1),
  '~': earlier,
  '+': (element) => earlier(element).slice(-1),
};
const combinator = fc.constantFrom(...Object.keys(LEFT_OF));

const { selector } = fc.letrec<{ selector: Model }>((tie) => ({
  selector: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom<Model>(
      { text: 'div', matches: ({ tag }) => tag === 'div' },
      { text: '.x', matches: (element) => attribute(element, 'class') === 'x' },
      { text: ':first-of-type', matches: (element) => earlier(element).every(({ tag }) => tag !== element.tag) },
    ),
    tie('selector').map((inner) => ({ text: `:not(${inner.text})`, matches: (element) => !inner.matches(element) })),
    tie('selector').map((inner) => ({
      text: `:nth-child(odd of ${inner.text})`,
      matches: (element) => inner.matches(element) && earlier(element).filter(inner.matches).length % 2 === 0,
    })),
    fc.tuple(tie('selector'), combinator, tie('selector')).map(([left, sign, right]) => ({
      text: `${left.text}${sign}:is(${right.text})`,
      matches: (element) => right.matches(element) && LEFT_OF[sign](element).some(left.matches),
    })),
    combinator.map((sign) => ({
      text: `:has(${sign}.x)`,
      matches: (element) =>
        descendants(element.parent ?? element).some(
          (other) => attribute(other, 'class') === 'x' && LEFT_OF[sign](other).includes(element),
        ),
    })),
  ),
}));

test('selectors match what their definitions say', async () => {
  const tags = fc.constantFrom('<div>', '<div class=x>', '<nav>', '<nav class=x>', '</div>', '</div>', '</nav>');
  const markup = fc.array(tags, { minLength: 10, maxLength: 30 });
  const property = fc.asyncProperty(selector, markup, async ({ text, matches }, html) => {
    const { result } = await styled(html.join(''), { extraCss: [`${text} { order: 1 }`] });
    const { elements } = result.document;
    const found = elements.filter((element) => result.stylesOf(element).style.order === 1);
    expect(found.map(({ index }) => index)).toEqual(elements.filter(matches).map(({ index }) => index));
  });
  await fc.assert(property, RUNS);
});
