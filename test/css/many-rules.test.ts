import { expect, test } from 'vitest';
import { AncestorIndex } from '../../src/css/selectors/ancestor-index.js';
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
])('each of many rules like %s finds its element', async (selector, html) => {
  const css = each((number) => `${selector} { order: N }`.replaceAll('N', String(number)));
  const { of } = await styled(`<style>${css}</style>${each((number) => html.replaceAll('N', String(number)))}`);
  expect(NUMBERS.map((number) => of(`s${number}`).style.order)).toEqual(NUMBERS);
});

test('of many rules, only those for the classes of its ancestors are tried on an element', async () => {
  const css = each((number) => `.r .c${number} span { order: 1 }`);
  const rows = each((number) => `<p class=c${number}><span id=s${number}></span></p>`);
  const { sheets, result, element } = await styled(`<style>${css}</style><div class=r>${rows}`);
  const entries = sheets.rules.styleRules.buckets.get('span').filter(({ rule }) => !rule.context.isUserAgent);
  const lists = new AncestorIndex(entries).listsFor(element('s7'), new ElementTree(result.document));
  expect([entries.length, [...lists].flat().map(({ selector }) => selector.left.compound)]).toMatchObject([
    100,
    [[{ name: 'c7' }]],
  ]);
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
