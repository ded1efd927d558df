import { describe, expect, test } from 'vitest';
import { styled, winner } from './styled.js';

test.each([
  ['the later rule', 'p { order: 2 } p { order: 1 }'],
  ['the more specific rule', '#a { order: 1 } p.b.b { order: 2 }'],
  ['an important declaration', 'p { order: 1 !important } #a { order: 2 }'],
  ['an unlayered rule', 'p { order: 1 } @layer x { #a { order: 2 } }'],
  ['the layer declared later', '@layer x, y; @layer y { p { order: 1 } } @layer x { #a { order: 2 } }'],
  ['a layer over its sublayers', '@layer x { p { order: 1 } } @layer x.y { #a { order: 2 } }'],
  ['the later anonymous layer', '@layer { #a { order: 2 } } @layer { p { order: 1 } }'],
  ['the earlier layer, if important', '@layer x { p { order: 1 !important } } #a { order: 2 !important }'],
  ['the layer below revert-layer', '@layer x { p { order: 1 } } p { order: 2 } #a { order: revert-layer }'],
  ['the valid declaration', 'p { order: 1; order: red }'],
])('%s wins', async (_, css) => {
  expect(await winner(css)).toBe(1);
});

test('a style attribute beats rules of its own importance', async () => {
  expect(await winner('#a { order: 2 }', {}, 'style="order: 1"')).toBe(1);
  expect(await winner('p { order: 1 !important }', {}, 'style="order: 2"')).toBe(1);
  expect(await winner('@layer x { #a { order: 2 !important } }', {}, 'style="order: 1 !important"')).toBe(1);
});

test('hints beat the default sheet, and lose to any rule of the author', async () => {
  const { of } = await styled(`<style>@layer x { :where(#b) { text-align: left } }</style>
    <table><tr><td id=a valign=top><td id=b align=right>`);
  expect([of('a').style.verticalAlign, of('b').style.textAlign]).toEqual(['top', 'left']);
});

test('revert goes back to the default sheet', async () => {
  const { of } = await styled('<style>p { display: flex } #a { display: revert }</style><p id=a>');
  expect(of('a').style.display).toBe('block');
});

describe('pseudo-elements', () => {
  test('::before needs content', async () => {
    const { of } = await styled('<style>*::before { order: 1 } #b:before { content: "x" }</style><p id=a><p id=b>');
    expect([of('a').before, of('b').before.order, of('b').after]).toEqual([undefined, 1, undefined]);
  });

  test('list items have markers, and footnotes calls', async () => {
    const { of } = await styled(`<style>::marker, ::footnote-call, ::placeholder { orphans: 1 }</style>
      <li id=a><span id=b style="float: footnote"></span><input id=c>`);
    expect([of('a').marker.orphans, of('b').footnoteCall.orphans, of('c').placeholder.orphans]).toEqual([1, 1, 1]);
    expect([of('b').marker, of('a').footnoteCall, of('a').placeholder]).toEqual([undefined, undefined, undefined]);
  });

  test('::first-letter inherits from the box that holds the letter', async () => {
    const { of } = await styled(
      '<style>p::first-letter { font-size: 2em }</style><p id=a><b id=b style=font-size:9px>',
    );
    expect(of('a').firstLetter(of('b').style).fontSize).toBe(18);
  });
});

test('under display: none only SVG is styled', async () => {
  const { of } = await styled('<div id=a hidden><p id=b style="font-size: 9px"><svg><g id=c /></svg>');
  expect([of('a').style.display, of('b'), of('c').style.fontSize]).toEqual(['none', undefined, 9]);
});

test('an element can be styled again under another parent', async () => {
  const { of, result, element } = await styled('<svg><g id=a style="font-size: 2em"/><g id=b font-size=5 /></svg>');
  expect(result.restyle(element('a'), of('b').style).style.fontSize).toBe(10);
});

describe('sharing', () => {
  test('a long table has no more styles than a short one', async () => {
    const table = (rows: number) => {
      const body = Array.from({ length: rows }, (_, n) => `<tr id=r${n} class=r${n}><td style=color:red><td>`);
      return styled(`<style>tr:nth-child(odd) td { order: 1 }</style><table cellpadding=2>${body.join('')}`);
    };
    expect((await table(1000)).result.styles.size).toBe((await table(2)).result.styles.size);
  });

  test('two conversions of a template share styles, and each gets the warnings', async () => {
    const convert = (text: string) => styled(`<style>p { order: one }</style><p id=a>${text}`);
    const [first, second] = [await convert('Tea'), await convert('Coffee')];
    expect(second.of('a')).toBe(first.of('a'));
    expect([first.warnings.length, second.warnings.length]).toEqual([1, 1]);
  });

  test('styles that depend on fonts are computed for each conversion', async () => {
    const html = '<div style="font-size: 2ch"><p id=a>';
    const sizes = [await styled(html, { ch: 5 }), await styled(html, { ch: 7 })].map(
      ({ of }) => of('a').style.fontSize,
    );
    expect(sizes).toEqual([10, 14]);
  });

  test('the store lets go when a document fills it', async () => {
    const convert = (body: string) => styled(`<style>.bounded { order: 1 }</style><p id=a>${body}`);
    const first = await convert(Array.from({ length: 1100 }, (_, n) => `<i style=order:${n}></i>`).join(''));
    expect((await convert('')).of('a')).not.toBe(first.of('a'));
  });
});

describe('warnings', () => {
  test('they name the place in the document or the sheet', async () => {
    const { warnings } = await styled(
      '\n<style media="print">p { order: x;\n  shape-outside: circle() }</style><link rel=stylesheet href=a.css>\n<p style="top: x">',
      { files: { 'a.css': '\n\np { width: 10 px }' } },
    );
    expect(warnings).toMatchObject([
      { code: 'invalid-css', message: expect.stringContaining('order: x'), line: 2, column: 26 },
      { code: 'unsupported-css', message: expect.stringContaining('shape-outside'), line: 3, column: 3 },
      { code: 'invalid-css', file: 'a.css', line: 3, column: 5 },
      { code: 'invalid-css', line: 4, column: 1 },
    ]);
  });

  test.each([
    ['rules that match nothing', '.x { shape-outside: circle() } @container (width > 1px) { .x { order: 1 } }'],
    ['hidden elements', 'p { display: none; shape-outside: circle() }'],
    ['absent pseudo-elements', 'p::before { shape-outside: circle() }'],
    ['what is overridden', 'p { shape-outside: circle(); order: x } #a { shape-outside: none; order: 1 }'],
    ['a zero gutter', 'p { --gutter: 0; margin-top: calc(-1 * var(--gutter)) }'],
    ['old flexbox beside new', 'p { -webkit-box-ordinal-group: 2; order: 1 }'],
    ['fallbacks', 'p { width: 1px; width: future(1px) }'],
    ['prefixes and hacks', 'p { -moz-x: 1; display: -ms-flexbox; *zoom: 1; _height: 1px; top: 0\\9 }'],
    ['what means nothing on paper', 'p { cursor: pointer } @keyframes a { to { top: 0 } } @counter-style x {}'],
  ])('there are none for %s', async (_, css) => {
    expect((await styled(`<style>${css}</style><p id=a>`)).warnings).toEqual([]);
  });
});
