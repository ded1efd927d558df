import { describe, expect, test } from 'vitest';
import { parseSheet } from '../../src/css/sheets/parse-sheet.js';
import { styled, winner } from './styled.js';

test.each([
  ['a bad declaration', 'p { color; *zoom: 1; : 3; order: 1 }', 1],
  ['a string cut by a line break', 'p { content: "a\n; order: 1 }', 1],
  ['a cut string in a fallback', 'p { --n: 2; order: 1; order: var(--n, "\n', 1],
  ['a stray ! in a custom property', 'p { --n: 1; --n: 2 !; order: var(--n) }', 1],
  ['brackets that hold a semicolon', 'p { order: 1; x: (; order: 2) }', 1],
  ['an unclosed block', '@media print { p { order: 1', 1],
  ['a stray closing brace', 'p { order: 1 } } p { order: 2 }', 1],
  ['a stray semicolon', 'p { order: 1 }; p { order: 2 }', 1],
  ['an unknown at-rule', '@x y { p { order: 2 } } @z; p { order: 1 }', 1],
  ['comment marks and a charset', '@charset "utf-8"; <!-- p/**/{/*}*/ORDER/**/:/**/1 } -->', 1],
  ['a spaced !important', 'p { order: 1 ! /**/ IMPORTANT ; order: 2 }', 1],
  ['braces in a custom property', 'p { --x: { a: b; order: 2 }; order: 1 }', 1],
])('parsing goes on after %s', async (_, css, order) => {
  expect(await winner(css)).toBe(order);
});

test.each([
  ['div { p { order: 1 } }', 1],
  ['div { > p { order: 1 } + p { order: 2 } }', 1],
  ['div { p:first-child { order: 1 } }', 1],
  ['p { div & { order: 1 } }', 1],
  ['p { &.b { order: 1 } order: 2 }', 1],
  ['p { & { order: 2 } order: 1 }', 1],
  ['p { @media print { order: 1 } @media screen { order: 2 } }', 1],
  ['div, #x { p { order: 1 } } .b.b { order: 2 }', 1],
  ['p { :unknown { order: 2 } order: 1 }', 1],
  ['p::before { & { order: 1 } }', 0],
])('nested in %s, order is %i', async (css, order) => {
  expect(await winner(css)).toBe(order);
});

test('a rule keeps its place when a later document is the first to have its class', async () => {
  const css = '<style>.late { order: 2; z-index: 1 } .early { order: 1 } .late, .x:unknown { z-index: 2 }</style>';
  await styled(`${css}<p class=early>`);
  const { style } = (await styled(`${css}<p id=a class="early late">`)).of('a');
  expect([style.order, style.zIndex]).toEqual([1, 1]);
});

test('nesting that doubles at each level ends', async () => {
  expect(await winner(`p { order: 1; ${'&& {'.repeat(10_000)} order: 2`)).toBe(1);
});

test.each([
  ['print', true],
  ['SCREEN', false],
  ['not screen', true],
  ['only screen, all', true],
  ['print and (min-width: 45em)', true],
  ['(min-width: 721px)', false],
  ['(width >= calc(40rem + 1px))', true],
  ['(400px < width < 720px)', false],
  ['(400px < width <= 720px)', true],
  ['(800px > width)', true],
  ['not all and (min-width: 1024px)', true],
  ['(orientation: portrait) and (max-aspect-ratio: 3 / 4)', true],
  ['(prefers-color-scheme: dark) or (hover)', false],
  ['not (monochrome)', true],
  ['(color) and (resolution: 300dpi)', true],
  ['(-webkit-min-device-pixel-ratio: 2)', true],
  ['(max-device-width: 768px)', false],
  ['(unknown) or (color)', true],
  ['not (unknown)', false],
  ['print and', false],
  ['(color) and (color) or (color)', false],
])('@media %s is %s', async (query, holds) => {
  expect(await winner(`@media ${query} { p { order: 1 } }`)).toBe(Number(holds));
});

test('one sheet answers each viewport on its own', async () => {
  const css = '@media (min-width: 768px) { p { order: 1 } }';
  expect([await winner(css), await winner(css, { width: 1000 }), await winner(css)]).toEqual([0, 1, 0]);
});

test.each([
  ['(display: grid)', true],
  ['(display: nonsense)', false],
  ['not (nonsense: 1)', true],
  ['((--x: 1) and (color: red)) or (a: b)', true],
  ['selector(a:has(b))', true],
  ['selector(:is(:unknown))', false],
  ['(display: grid;)', false],
  ['display: grid', false],
])('@supports %s is %s', async (condition, holds) => {
  expect(await winner(`@supports ${condition} { p { order: 1 } }`)).toBe(Number(holds));
});

describe('loading', () => {
  const files = { 'one.css': 'p { order: 1 }', 'two.css': 'p { order: 2 }' };

  test('sheets apply in tree order, and extra sheets last', async () => {
    const html = '<style>p { order: 3; z-index: 3 }</style><link rel=STYLESHEET href=one.css><p id=a>';
    const { style } = (await styled(html, { files, extraCss: ['p { z-index: 4 }'] })).of('a');
    expect([style.order, style.zIndex]).toEqual([1, 4]);
  });

  test('sheets that are not for print are not loaded', async () => {
    const { requested, of } = await styled(
      `<link rel="alternate stylesheet" title=x href=one.css><link rel=stylesheet disabled href=one.css>
      <link rel=stylesheet media=screen href=one.css><style type=text/less>p { order: 1 }</style>
      <style>@import "one.css" screen; @import "one.css" supports(a: b); a {b: c} @import "one.css";</style><p id=a>`,
      { files },
    );
    expect([requested, of('a').style.order]).toEqual([[], 0]);
  });

  test('URLs resolve against the sheet that holds them', async () => {
    const { of, sheets } = await styled('<base href="file:///site/css/"><link rel=stylesheet href=a.css><p id=a>', {
      files: {
        'css/a.css': '@import url(parts/b.css);',
        'css/parts/b.css': 'p { background: url(../x.png) } @font-face { font-family: A; src: url(a.ttf) }',
      },
    });
    expect(of('a').style.backgroundImage).toEqual([{ kind: 'url', url: 'file:///site/css/x.png' }]);
    expect(sheets.fontFaces[0].sources).toEqual([{ url: 'file:///site/css/parts/a.ttf' }]);
  });

  test('an import can go into a layer', async () => {
    expect(await winner('@import "one.css"; @import "two.css" layer(x) supports(order: 1) print;', { files })).toBe(1);
  });

  test('a circle of imports ends', async () => {
    const circle = { 'a.css': '@import "b.css"; p { order: 1 }', 'b.css': '@import "a.css"; p { order: 2 }' };
    expect(await winner('@import "a.css";', { files: circle })).toBe(1);
  });

  test('imports that multiply are cut short with a warning', async () => {
    const chain = Array.from({ length: 30 }, (_, n) => [`${n}.css`, `@import "${n + 1}.css";`.repeat(2)]);
    const { warnings } = await styled('<style>@import "0.css";</style>', { files: Object.fromEntries(chain) });
    expect(warnings.map(({ code }) => code)).toEqual(['resource-refused']);
  });

  test('equal text is parsed once', () => {
    expect(parseSheet(['p {', 'order: 1 }'].join(' '))).toBe(parseSheet('p { order: 1 }'));
  });
});

test('@font-face gives its descriptors', async () => {
  const { sheets } = await styled(`<style>@font-face {
    font-family: Open Sans; src: url(old.eot); src: local("Open Sans"), url("a.woff2") format("WOFF2");
    font-weight: 700 300; font-style: oblique 10deg; font-stretch: condensed; unicode-range: U+0-7F, u+4??, U+1e00 }
    @font-face { font-family: Sourceless } @media screen { @font-face { font-family: B; src: url(b.ttf) } }</style>`);
  expect(sheets.fontFaces).toMatchObject([
    {
      family: 'open sans',
      sources: [{ local: 'Open Sans' }, { url: 'a.woff2', format: 'woff2' }],
      weight: [300, 700],
      style: 'oblique',
      stretch: [75, 75],
      unicodeRange: [
        [0, 0x7f],
        [0x400, 0x4ff],
        [0x1e00, 0x1e00],
      ],
    },
  ]);
});

test('@property gives an initial value and can stop inheritance', async () => {
  const registration = '@property --n { syntax: "<integer>"; inherits: false; initial-value: 1 }';
  expect(await winner(`${registration} div { --n: 2 } p { order: var(--n) }`)).toBe(1);
});

describe('@page', () => {
  const second = { name: '', number: 2, first: false, last: false, blank: false, side: 'left' } as const;

  test('margins that no rule sets are auto', async () => {
    const { style } = (await styled('<style>@page { margin-top: 1in }</style>')).page(second);
    expect([style.marginTop, style.marginLeft]).toEqual([96, 'auto']);
  });

  test('a name beats a position, which beats a side', async () => {
    const { page } = await styled(`<style>@page wide { margin: 4px } @page :first, :nth(3n) { margin: 3px }
      @page :left { margin: 2px } @page { margin: 1px } @page :unknown { margin: 9px }</style>`);
    const pages = [{ side: 'right' }, {}, { first: true }, { number: 6 }, { name: 'wide', first: true }] as const;
    expect(pages.map((traits) => page({ ...second, ...traits }).style.marginTop)).toEqual([1, 2, 3, 3, 4]);
    expect(page({ ...second, number: 4 })).toBe(page(second));
  });

  test('margin boxes cascade on their own, and inherit from the page', async () => {
    const { page } = await styled(`<style>@page { @top-right { content: "a" } font-size: 9px; @footnote { order: 1 } }
      @page :last { @top-right { content: "b" } }</style>`);
    expect([...page(second).marginBoxes.keys()]).toEqual(['top-right', 'footnote']);
    expect(page({ ...second, last: true }).marginBoxes.get('top-right')).toMatchObject({
      content: [{ kind: 'text', text: 'b' }],
      fontSize: 9,
      textAlign: 'right',
      verticalAlign: 'middle',
    });
  });
});
