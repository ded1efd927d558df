import { describe, expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/core/limits.js';
import { compileSelector } from '../../src/css/selectors/compile-selector.js';
import { ElementTree } from '../../src/css/selectors/element-tree.js';
import { parseSelectorList } from '../../src/css/selectors/parse-selector.js';
import { lookAhead, lookBack, nthOfMatching } from '../../src/css/selectors/structure.js';
import { parseComponents } from '../../src/css/syntax/components.js';
import { attribute } from '../../src/html/element.js';
import { parseHtml } from '../../src/html/parse.js';
import { styled } from './styled.js';

const parse = (text: string) => parseSelectorList(parseComponents(text), { namespaces: new Map(), parent: undefined });
const documentOf = (html: string) => parseHtml(html, { dialect: 'html', limits: DEFAULT_LIMITS, warn: () => {} });

/** The ids of the elements that a rule with this selector styles. */
async function select(selector: string, html: string, doctype?: string) {
  const { result } = await styled(`<style>${selector} { order: 1 }</style>${html}`, { doctype });
  const styledOnes = result.document.elements.filter((element) => result.stylesOf(element)?.style.order === 1);
  return styledOnes.map((element) => attribute(element, 'id') ?? '').join('');
}

const TREE = `<div id=a class="box w-1/2" lang=de-Latn-CH data-tags="x Y"><h2 id=b>T</h2><p id=c class=n></p>
  <p id=d dir=rtl><a id=e href=a.PDF>L</a></p><span id=f> </span><p id=g class=n>x</p></div>
  <svg id=h viewBox="0 0 1 1"><linearGradient id=i /></svg>`;

test.each([
  ['P', 'cdg'],
  ['.w-1\\/2', 'a'],
  ['#\\61 ', 'a'],
  ['.BOX, #A', ''],
  ['linearGradient, [viewBox]', 'hi'],
  ['div a', 'e'],
  ['div > a', ''],
  ['h2+p', 'c'],
  ['.n ~ p', 'dg'],
  ['h2 ~ p > a', 'e'],
  ['[data-tags~=Y]', 'a'],
  ['[data-tags~=y]', ''],
  ['[lang|=DE]', 'a'],
  ['[lang|=DE s]', ''],
  ['[href$=".pdf" i]', 'e'],
  ['[ href ^= a ][href*="."]', 'e'],
  ['[href^=""]', ''],
  ['div > :nth-child(2n + 1)', 'bdg'],
  ['div > :nth-child(-n+2)', 'bc'],
  ['div > :nth-last-child(2)', 'f'],
  ['p:nth-of-type(3)', 'g'],
  ['p:nth-last-of-type(even)', 'd'],
  [':nth-child(2 of .n, h2)', 'c'],
  ['div :only-of-type', 'bef'],
  ['div :only-child', 'e'],
  ['div > :first-child, div > :last-child', 'bg'],
  ['div :empty', 'c'],
  ['div > :not(p, h2)', 'f'],
  [':is(h2, :unknown, span)', 'bf'],
  [':where(div > .n)', 'cg'],
  [':has(> a)', 'd'],
  ['div :has(+ p > a)', 'c'],
  ['div :has(~ span)', 'bcd'],
  ['div:has(p a)', 'a'],
  ['p:has(div a)', ''],
  [':root > body > div, :host', 'a'],
  ['h2:lang(de-CH), a:lang(fr)', 'b'],
  [':dir(rtl)', 'de'],
  [':any-link, p:hover, a:visited', 'e'],
  ['h2, p:unknown', ''],
  ['h2, ::-moz-selection', ''],
  ['h2, p::selection, ::-webkit-scrollbar:horizontal', 'b'],
  ['*|h2, |p', 'b'],
])('%s selects "%s"', async (selector, ids) => {
  expect(await select(selector, TREE)).toBe(ids);
});

test.each([
  ['input:checked', 'a'],
  ['input:disabled', 'bc'],
  [':placeholder-shown', 'd'],
  ['input:read-write', 'de'],
  [':required:invalid', 'd'],
  ['select:has(:checked:first-child)', 'f'],
])('%s selects the controls "%s"', async (selector, ids) => {
  const form = `<input id=a type=CHECKBOX checked><input id=b disabled><fieldset disabled><input id=c></fieldset>
    <input id=d placeholder=x required><input id=e placeholder=x value=y><select id=f><option>1<option>2</select>`;
  expect(await select(selector, form)).toBe(ids);
});

test(':dir() and the text agree on the first letter of dir=auto', async () => {
  const html =
    '<p id=a dir=auto><bdi>x</bdi>א</p><p id=b dir=auto>&rlm;x</p><p id=c dir=auto>𞤀</p><p id=d dir=auto>xא</p>';
  expect(await select('p:dir(rtl)', html)).toBe('abc');
});

test('classes and ids ignore case in quirks mode', async () => {
  expect(await select('.total, #B', '<p id=a class=Total><p id=b>', '')).toBe('ab');
});

test('a meta element can set the default language', async () => {
  expect(await select('p:lang(fr)', '<meta http-equiv=Content-Language content=fr><p id=a><p id=b lang=de>')).toBe('a');
});

test('a namespace prefix limits a type selector', async () => {
  const css = '@namespace s url(http://www.w3.org/2000/svg); s|a';
  expect(await select(css, '<a id=a></a><svg><a id=b /></svg>')).toBe('b');
});

test.each([
  ...['', 'a,', '> a', 'a >', 'a > > b', '. a', '#1', 'a::before b', '::before.a', ':not()', ':not(::before)'],
  ...['[a=1]', '[a=b c]', '[a b]', ':nth-child(n 1)', ':has(:has(a))', 'x|a', 'a*'],
])('"%s" is invalid', (text) => {
  expect(parse(text)).toBeUndefined();
});

test('specificity counts ids, then classes, then types', () => {
  const rising = [':where(#a)', 'a', 'a::before', '[a]', ':not(.a, b) a', ':nth-child(1 of .a)', ':is(#a, b)', '#a a'];
  const values = rising.map((text) => parse(text)[0].specificity);
  for (let index = 1; index < values.length; index++) expect(values[index]).toBeGreaterThan(values[index - 1]);
});

describe('the work of matching is linear', () => {
  const rows = documentOf(`<table>${'<tr><td>'.repeat(500)}`);
  const nest = documentOf('<div>'.repeat(200));
  const odd = { step: 2, offset: 1 };

  test.each([
    ['a ~ b', rows, (inner) => lookBack('~', inner)],
    [':has(~ a)', rows, (inner) => lookAhead('~', inner)],
    [':has(> a) > b', rows, (inner) => lookBack('>', lookAhead('>', inner))],
    [':nth-child(of a)', rows, (inner) => nthOfMatching(odd, true, inner)],
    [':has(a)', nest, (inner) => lookAhead(' ', inner)],
    ['a * * *', nest, (inner) => lookBack(' ', lookBack(' ', lookBack(' ', inner)))],
  ])('in %s', (_, document, build) => {
    let calls = 0;
    const matches = build(() => ++calls < 0);
    const tree = new ElementTree(document);
    expect(document.elements.filter((element) => matches(element, tree))).toEqual([]);
    expect(calls).toBeLessThanOrEqual(2 * document.elements.length);
  });
});

test('a selector gives the same answers when elements ask out of order', () => {
  const document = documentOf(TREE);
  const matches = compileSelector(parse('div .n ~ :nth-of-type(2) *, x')[0]);
  const tree = new ElementTree(document);
  const found = document.elements.toReversed().filter((element) => matches(element, tree));
  expect(found.map((element) => attribute(element, 'id'))).toEqual(['e']);
});
