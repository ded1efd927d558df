import { expect, test, vi } from 'vitest';
import { withoutOverriddenStyleRules } from '../../src/css/cascade/overridden-rules.js';
import { pageStyles } from '../../src/css/cascade/page-styles.js';
import { INITIAL_STYLE } from '../../src/css/compute-style.js';
import { ContextIndex } from '../../src/css/selectors/context-index.js';
import { ElementTree } from '../../src/css/selectors/element-tree.js';
import { styled } from './styled.js';

const NUMBERS = Array.from({ length: 100 }, (_, index) => index + 1);
const each = (write: (number: number) => string) => NUMBERS.map(write).join('');

test.each([
  ['.r .cN span', '<div class=r><p class=cN><b><span id=sN></span></b></p></div>'],
  ['#IdN > span', '<p id=IdN><span id=sN></span></p>'],
  ['.CN > b + span', '<p class="r CN"><b></b><span id=sN></span></p>'],
  ['.cN + p span', '<p class=cN></p><p><span id=sN></span></p>'],
  ['.r .cN + span', '<p class=r><b class=cN></b><span id=sN></span></p>'],
  [':is(.cN, .dN) span', '<p class=dN><span id=sN></span></p>'],
  ['.cN + b + span', '<p><i class=cN></i><b></b><span id=sN></span></p>'],
  ['.cN ~ span', '<p><i class=cN></i><b></b><span id=sN></span></p>'],
  ['[data-a="VN" i] span', '<p data-a=vN><span id=sN></span></p>'],
  ['p:has(.cN) span', '<p><span id=sN></span><b><i class=cN></i></b></p>'],
  ['p:nth-of-type(N) span', '<hr><p><span id=sN></span></p>'],
])('each of many rules like %s finds its element', async (selector, html) => {
  const css = each((number) => `${selector} { order: N }`.replaceAll('N', String(number)));
  const { of } = await styled(`<style>${css}</style>${each((number) => html.replaceAll('N', String(number)))}`);
  expect(NUMBERS.map((number) => of(`s${number}`).style.order)).toEqual(NUMBERS);
});

test.each([
  ['.r .cN span { order: N }', '<p class=cN><span id=sN></span></p>'],
  ['span.x.cN { order: N }', '<span class="x cN" id=sN></span>'],
  ['.x[data-v-N] { order: N }', '<span class=x data-v-N id=sN></span>'],
  ['[data-id="N"] span { order: N }', '<p data-id=N><span id=sN></span></p>'],
  ['p:nth-child(N) > span { order: N }', '<p><b></b><span id=sN></span></p>'],
  ['#aN + p span { order: N }', '<hr id=aN><p><span id=sN></span></p>'],
  ['.cN { span { order: N } }', '<p class=cN><span id=sN></span></p>'],
  ['@scope (.cN) { span { order: N } }', '<p class=cN><span id=sN></span></p>'],
  ['', '<p><style>@scope { span { order: N } }</style><span id=sN></span></p>'],
])('of many rules like %s, only a few are tried on an element in %s', async (rule, html) => {
  const numbered = (text: string) => each((number) => text.replaceAll('N', String(number)));
  const { sheets, result, element, of } = await styled(
    `<style>${numbered(rule)}</style><div class=r>${numbered(html)}`,
  );
  const entries = [...sheets.rules.styleRules.buckets.values()].flat().filter(({ rule }) => !rule.context.isUserAgent);
  const index = new ContextIndex(entries, new ElementTree(result.document), sheets.ownerOfSheet);
  expect(entries).toHaveLength(100);
  expect(index.listsFor(element('s70')).flat().length).toBeLessThan(5);
  expect(NUMBERS.map((number) => of(`s${number}`).style.order)).toEqual(NUMBERS);
});

test('of many rules with one selector, only those that still set something are matched', async () => {
  const first = '#a { z-index: 1 !important } #a { opacity: .5 } #a { width: 7px } #a { height: 7px }';
  const rest = each((number) => `#a { order: ${number}; z-index: 2; width: 9; height: tall }`);
  const { sheets, of } = await styled(`<!doctype html><style>${first}${rest}</style><p id=a>`);
  expect(withoutOverriddenStyleRules(sheets.rules.styleRules.buckets.get('#a'))).toHaveLength(5);
  expect(of('a').style).toMatchObject({ order: 100, zIndex: 1, opacity: 0.5, width: 7, height: 7 });
});

test.each([
  ['a higher layer', '@layer x, y; @layer y { #a { order: 0 } }', (rule) => `@layer x { ${rule} }`],
  ['no container', '#a { order: 0 }', (rule) => `@container none-such (width > 0) { ${rule} }`],
  ['no scope', '#a { order: 0 }', (rule) => `@scope (table) { ${rule} }`],
])('a rule with %s is not overridden by many later ones', async (_, first, wrap) => {
  const rest = each((number) => wrap(`#a { order: ${number} }`));
  const { of } = await styled(`<style>${first.replace('0', '-1')}${rest}</style><p id=a>`);
  expect(of('a').style.order).toBe(-1);
});

test('of many @page rules, only those for its name and number are tried on a page', async () => {
  const css = each(
    (n) => `@page { margin: ${n}px } @page p${n} { margin-top: ${n}px } @page :nth(${n}) { margin-left: ${n}px }`,
  );
  const { sheets } = await styled(`<style>${css}</style>`);
  const spies = sheets.rules.pageRules.map(({ selectors }) => vi.spyOn(selectors[0], 'matches'));
  const page = { name: 'p7', number: 9, numberInGroup: 1, first: false, last: false, blank: false, side: 'right' };
  const { style } = pageStyles(sheets, INITIAL_STYLE, { viewport: { width: 1, height: 1 }, warn: vi.fn() })(page);
  expect(style).toMatchObject({ marginTop: 7, marginLeft: 9, marginRight: 100 });
  expect(spies.filter(({ mock }) => mock.calls.length > 0).length).toBeLessThan(8);
});

test('of a repeated sheet, only the last copy is indexed', async () => {
  const sheet = '<style>@page { margin: 0 } @layer x { #a { order: 1 } } #a { z-index: 1 }</style>';
  const { sheets } = await styled(`${sheet.repeat(5)}<p id=a>`);
  const authored = sheets.rules.pageRules.filter(({ context }) => !context.isUserAgent);
  expect([sheets.rules.styleRules.buckets.get('#a').length, authored.length]).toEqual([2, 1]);
});

test.each([
  ['its last copy wins', 'p { order: 1 }', 'p { order: 2 }', 1],
  ['its first copy orders the layers', '@layer x { p { order: 1 } }', '@layer y { p { order: 2 } }', 2],
  ['each unnamed layer counts', '@layer { p { order: 1 !important } }', '@layer y { p { order: 2 !important } }', 1],
  ['each scope keeps its own root', '@scope { p { order: 1 } }', '', 1],
])('where a sheet is repeated, %s', async (_, repeated, between, order) => {
  const copy = `<style>${repeated}</style>`;
  const { of } = await styled(`<div>${copy}<p id=a></div><style>${between}</style><div>${copy}</div>`);
  expect(of('a').style.order).toBe(order);
});
