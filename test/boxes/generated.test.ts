import { expect, test } from 'vitest';
import { formatCounter } from '../../src/boxes/generated/counter-styles.js';
import { outline } from './built.js';

test.each([
  ['<ol start=9><li><li value=20><li></ol>', '{9. {}20. {}21. {}}'],
  ['<ol reversed><li><ol type=a><li></ol><li></ol>', '{2. {{a. {}}}1. {}}'],
  ['<ol start=3><li></ol><ol><li></ol>', '{3. {}}{1. {}}'],
  ['<ul><li><li style="list-style:none"><li style="list-style:\'- \' inside">a</ul>', '{▣{}{}{"<- >a"}}'],
  ['<style>li::marker{content:counter(list-item) ") "}</style><ol><li></ol>', '{1) {}}'],
  [
    '<ol><li data-list=ordered><li data-list=ordered class=ql-indent-1><li class=ql-indent-1><li data-list=bullet><li></ol>',
    '{1. {}a. {}b. {}▣{}2. {}}',
  ],
])('the markers of %s', async (html, expected) => {
  expect(await outline(html)).toBe(expected);
});

test('a counter reaches later siblings, and nests', async () => {
  const css = 'h1,div{counter-reset:n} p::before{counter-increment:n; content:counters(n,".")}';
  expect(
    await outline(`<style>${css}</style><h1></h1><p></p><p hidden></p><section><div><p></p></div><p></p></section>`),
  ).toBe('{}{"<1>"}{{{"<1.1>"}}{"<2>"}}');
});

test('content shows attributes and images', async () => {
  expect(await outline('<style>p::after{content:" (" attr(title) ")" url(a.png)}</style><p title=b>a')).toBe(
    '{"a< (b)▣>"}',
  );
});

test('quotes nest, in the marks of their language', async () => {
  expect((await outline('<p lang=de-AT><q>a<q>b</q></q>')).replace(/[<>]/g, '')).toBe('{"„a‚b‘“"}');
});

test.each([
  [1994, 'upper-roman', 'MCMXCIV'],
  [4000, 'lower-roman', '4000'],
  [28, 'lower-alpha', 'ab'],
  [0, 'lower-alpha', '0'],
  [7, 'decimal-leading-zero', '07'],
  [18, 'lower-greek', 'σ'],
  [1988, 'armenian', 'ՌՋՁԸ'],
  [1987, 'georgian', 'ჩშპზ'],
  [15, 'hebrew', 'טו'],
  [784, 'hebrew', 'תשפד'],
  [-12, 'arabic-indic', '-١٢'],
  [40, 'persian', '۴۰'],
  [25, 'thai', '๒๕'],
  [10, 'cjk-decimal', '一〇'],
  [3, 'unheard-of', '3'],
])('%i in %s is %s', (value, style, expected) => {
  expect(formatCounter(value, style)).toBe(expected);
});
