// Page numbers, named strings and cross-references, and the pages that they count.
import { describe, expect, test } from 'vitest';
import { convert, openPdf, readBare } from '../support/read.js';
import { flatTexts } from './content.js';

const page = (rules, css = '') => `<style>@page { margin: 30px; font: 16px/20px Arial; ${rules} } ${css}</style>`;
const NEXT = '<div style="break-before: page"></div>';
const STARS = '@counter-style stars { system: symbolic; symbols: "*" }';

test('a named string keeps the number of the page that set it, and may show the total', async () => {
  const css = 'b { string-set: part content() " from " counter(page) "/" counter(pages) }';
  const pages = await readBare(`${page('@top-left { content: string(part) }', css)}A${NEXT}<b>Tea</b>${NEXT}C`);
  expect(flatTexts(pages)).toEqual(['A', 'Tea from 2/3 Tea', 'Tea from 2/3 C']);
});

test.each(['static', 'fixed; bottom: 0'])(
  'a box with position: %s shows the strings of its own page',
  async (position) => {
    const css = `b { string-set: part content() counter(pages) } p { position: ${position} } p::after { content: string(part) }`;
    const pages = await readBare(`<style>${css}</style><b>Tea</b><p></p>${NEXT}B`);
    expect(flatTexts(pages)[0]).toBe('Tea Tea2');
  },
);

test('@counter-style writes page numbers in margin boxes, in the flow and in a footer', async () => {
  const css = `${STARS} i::after { content: counter(pages, stars) }`;
  const footer =
    '<style>@counter-style x { system: symbolic; symbols: x } u::after { content: counter(page, x) }</style><u></u>';
  const pages = await readBare(`${page('@top-left { content: counter(page, stars) }', css)}A<i></i>${NEXT}B`, {
    footer,
  });
  expect(flatTexts(pages)).toEqual(['* A** x', '** B xx']);
});

describe('a cross-reference', () => {
  const CSS = `ol { counter-reset: c; list-style: none } li { counter-increment: c }
    li::before { counter-increment: all; content: "§" counter(all) " " } body { counter-reset: all }`;
  const TARGET = `${NEXT}<ol><li>Terms<ol><li>Price<li id="x">Late <s hidden>no</s> goods</ol></ol>`;
  const cases = [
    ['target-counters(url(#x), c, ".")', '1.2'],
    ['target-counters(url(#x), c, "-", upper-roman)', 'I-II'],
    ['target-counter(url(#x), c)', '2'],
    ['target-counter(url(#x), page) "/" target-counter(url(#x), pages)', '2/2'],
    ['target-text(url(#x))', 'Late goods'],
    ['target-text(url(#x), first-letter)', 'L'],
    ['target-text(url(#x), before)', '§3'],
  ];

  test.each(cases)('%s prints %s in the flow, a margin box and a footer', async (content, expected) => {
    const link = `<style>a::after { content: ${content} }</style><a></a>`;
    const inFlow = await readBare(`<style>${CSS}</style>${link}${TARGET}`);
    const inMargin = await readBare(`${page(`@bottom-left { content: ${content} }`, CSS)}A${TARGET}`);
    const inFooter = await readBare(`<style>${CSS}</style>A${TARGET}`, { footer: link });
    expect([inFlow, inMargin, inFooter].map(([first]) => first.lines.at(-1).text)).toEqual([
      expected,
      expected,
      expected,
    ]);
  });

  test('to the counter of no element is a warning', async () => {
    const html = '<style>a::after { content: target-counters(attr(href), c, ".") }</style><a href="#gone"></a>';
    expect(flatTexts(await readBare(html, { warnings: ['invalid-css'] }))).toEqual(['?']);
  });
});

describe('the blank page before break-before: right', () => {
  const rules = '@top-left { content: string(name) } @bottom-left { content: counter(page) "/" counter(pages) }';
  const css = `p { margin: 0; break-before: right; string-set: name content() }
    @page :blank { @top-right { content: "Blank" } } @page :last { @bottom-right { content: "End" } }`;

  test('counts in neither of the sections round it, and shows nothing of them', async () => {
    const html = `${page(rules, `${css} p { counter-reset: page pages }`)}<p>Ann</p><p>Bob</p>`;
    const pages = await readBare(html, { header: '<span class="pageNumber"></span>' });
    expect(flatTexts(pages)).toEqual(['Ann 1 Ann 1/1 End', 'Blank', 'Bob 1 Bob 1/1 End']);
  });

  test('counts within a section, as in a book', async () => {
    const pages = await readBare(`${page(rules, css)}<p>One</p><p>Two</p>`);
    expect(flatTexts(pages)).toEqual(['One One 1/3', 'One Blank 2/3', 'Two Two 3/3 End']);
  });
});

test('each element that names a page starts a group, which :nth(… of …) counts in', async () => {
  const css = `section { page: part; break-before: page } @page part { @top-left { content: "more" } }
    @page :nth(1 of part) { @top-left { content: none } } @page :nth(3 of part) { @top-left { content: "third" } }`;
  const html = `Cover<section>A1${NEXT}A2</section><main><section>B1<div style="page: wide">B2</div>B3</section></main>`;
  expect(flatTexts(await readBare(page('', css) + html))).toEqual(['Cover', 'A1', 'more A2', 'B1', 'B2', 'third B3']);
});

test('page-orientation turns the finished page', async () => {
  const css = '@page l { page-orientation: rotate-left } @page r { page-orientation: rotate-right }';
  const { pdf, warnings } = await convert(`<style>${css}</style>A<p style="page: l">B<p style="page: r">C`);
  const document = await openPdf(pdf);
  const pages = await Promise.all([1, 2, 3].map((number) => document.getPage(number)));
  expect([warnings, pages.map(({ rotate }) => rotate)]).toEqual([[], [0, 270, 90]]);
  await document.destroy();
});

test.each(['running(head)', 'fixed'])('a string is set from inside a box with position: %s', async (position) => {
  const css = 'b { string-set: name content() }';
  const html = `<div style="position: ${position}; top: 100px"><b>Ann</b></div>A${NEXT}B`;
  const pages = await readBare(page('@bottom-left { content: "For " string(name) }', css) + html);
  expect(pages.map(({ lines }) => lines.at(-1).text)).toEqual(['For Ann', 'For Ann']);
});

test('target-text() warns of a missing place, but not of a link that leads elsewhere', async () => {
  const css = '<style>a::after { content: target-text(attr(href)) }</style>';
  expect(flatTexts(await readBare(`${css}<a href="https://example.com/#top">Out</a>`))).toEqual(['Out']);
  expect(flatTexts(await readBare(`${css}<a href="#gone">In</a>`, { warnings: ['invalid-css'] }))).toEqual(['In']);
});
