import { expect, test } from 'vitest';
import { formatCounter } from '../../src/boxes/generated/counter-styles.js';
import { expectPlaces, picture } from './places.js';

test('wrapped lines of an item align with its text, and the marker hangs', () =>
  expectPlaces('<ol style="width: 80px"><li>one two three four</ol>', {
    '1.': [22.2, 31],
    one: [40, 31],
    two: [71.1, 31],
    three: [40, 51],
    four: [80.9, 51],
  }));

test('each level of a list is indented by 40px', () =>
  expectPlaces('<ul><li>a<ul><li>b<ol><li>c</ol></ul></ul>', {
    a: [40, 31],
    b: [80, 51],
    '1.': [102.2, 71],
    c: [120, 71],
  }));

test('start and value set the numbers', () =>
  expectPlaces('<ol start="8"><li>a<li value="20">b<li>c</ol>', {
    '8.': [22.2, 31],
    a: [40, 31],
    '20.': [13.3, 51],
    b: [40, 51],
    '21.': [13.3, 71],
    c: [40, 71],
  }));

test('a reversed list counts down', () =>
  expectPlaces('<ol reversed><li>a<li>b<li>c</ol>', {
    '3.': [22.2, 31],
    a: [40, 31],
    '2.': [22.2, 51],
    b: [40, 51],
    '1.': [22.2, 71],
    c: [40, 71],
  }));

test('type gives letters and roman numerals', () =>
  expectPlaces('<ol type="a" start="27"><li>x</ol><ol type="I" start="14"><li>y</ol>', {
    'aa.': [13.3, 31],
    x: [40, 31],
    'XIV.': [6.8, 67],
    y: [40, 67],
  }));

test('a string is a marker as it stands', () =>
  expectPlaces(`<ul style="list-style-type: '-> '"><li>a</ul>`, { '->': [20.9, 31], a: [40, 31] }));

test('an inside marker is part of the first line', () =>
  expectPlaces('<ol style="list-style-position: inside; width: 60px"><li>one two</ol>', {
    '1.': [40, 31],
    one: [57.8, 31],
    two: [40, 51],
  }));

test('a marker stands on the first line of the blocks in its item', () =>
  expectPlaces('<ol><li><p style="padding-top: 10px">a</p><p>b</p></ol>', {
    '1.': [22.2, 41],
    a: [40, 41],
    b: [40, 77],
  }));

test('a marker hangs outside the border of its item', () =>
  expectPlaces('<ol><li style="border-left: 10px solid; padding-left: 20px">a</ol>', {
    '1.': [22.2, 31],
    a: [70, 31],
  }));

test('an empty item is as tall as its marker', () =>
  expectPlaces('<ol><li></li><li>a</ol>', { '1.': [22.2, 31], '2.': [22.2, 51], a: [40, 51] }));

test('a tall marker pushes its item down', () =>
  expectPlaces('<style>li::marker{font: 40px/50px Arial}</style><ol style="padding-left: 80px"><li>a<li>b</ol>', {
    '1.': [35.5, 55],
    a: [80, 55],
    '2.': [35.5, 99],
    b: [80, 99],
  }));

test('a tall marker image pushes its item down', () =>
  expectPlaces(`<ul style="list-style-image: url(${picture(30, 40)})"><li>a<li>b</ul>`, { a: [40, 56], b: [40, 101] }));

test('markers keep clear of a float', () =>
  expectPlaces('<div style="float: left; width: 80px; height: 50px"></div><ol><li>a<li>b<li>c</ol>', {
    '1.': [62.2, 31],
    a: [80, 31],
    '2.': [62.2, 51],
    b: [80, 51],
    '3.': [62.2, 71],
    c: [80, 71],
  }));

test('counters() numbers nested lists', () =>
  expectPlaces(
    `<style>ol{counter-reset: n; list-style: none}li::before{counter-increment: n; content: counters(n,'.') ' '}</style>
    <ol><li>a<ol><li>b<li>c</ol></ol>`,
    { '1': [40, 31], a: [53.4, 31], '1.1': [80, 51], b: [106.7, 51], '1.2': [80, 71], c: [106.7, 71] },
  ));

test('@counter-style gives a list its own markers', () =>
  expectPlaces(
    `<style>@counter-style x{system: extends lower-roman; prefix: '('; suffix: ') '}@counter-style y{system: fixed; symbols: A B; suffix: ': '}</style>
    <ol style="list-style: x"><li>a<li>b</ol><ol start="2" style="list-style: y"><li>c<li>d</ol>`,
    {
      '(i)': [21.3, 31],
      a: [40, 31],
      '(ii)': [17.8, 51],
      b: [40, 51],
      'B:': [20.4, 87],
      c: [40, 87],
      '3:': [22.2, 107],
      d: [40, 107],
    },
  ));

test('@counter-style pads, counts and adds', () =>
  expectPlaces(
    `<style>@counter-style n{system: numeric; symbols: '0' '1'; pad: 4 '0'}@counter-style t{system: additive; additive-symbols: 5 V,1 I}@counter-style s{system: symbolic; symbols: p q}i{counter-reset: c 7}i::after{content: counter(c,n) ' ' counter(c,t) ' ' counter(c,s)}</style>
    <i></i>`,
    { '0111': [0, 15], VII: [37.7, 15], pppp: [61.7, 15] },
  ));

test.each([
  ['japanese-informal', 6001, '六千一'],
  ['japanese-formal', 111, '壱百壱拾壱'],
  ['korean-hangul-formal', 10, '일십'],
  ['simp-chinese-informal', 11, '十一'],
  ['simp-chinese-informal', 6011, '六千零一十一'],
  ['trad-chinese-formal', -100, '負壹佰'],
  ['cjk-heavenly-stem', 11, '一一'],
  ['ethiopic-numeric', 100, '፻'],
  ['ethiopic-numeric', 78010092, '፸፰፻፩፼፺፪'],
])('%s writes %i as %s', (style, value, text) => expect(formatCounter(value, style)).toBe(text));
