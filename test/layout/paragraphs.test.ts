import { test } from 'vitest';
import { expectPlaces } from './places.js';

test('mixed sizes share a baseline and grow the line', () =>
  expectPlaces('<div style="line-height: normal">a <span style="font-size: 40px">b</span><br>c</div>', {
    a: [0, 36],
    b: [13.3, 36],
    c: [0, 59],
  }));

test('a line breaks after a hyphen, and not at a no-break space', () =>
  expectPlaces('<div style="width: 10px">ab-cd e&nbsp;f g</div>', {
    'ab-': [0, 15],
    cd: [0, 35],
    'e f': [0, 55],
    g: [0, 75],
  }));

test('a zero-width space and wbr allow a break', () =>
  expectPlaces('<div style="width: 10px">ab<wbr>cd&#x200b;<b>ef</b></div>', { ab: [0, 15], cd: [0, 35], ef: [0, 55] }));

test('a soft hyphen shows only where the line breaks', () =>
  expectPlaces('<div style="width: 50px">ab&shy;cd&shy;efgh</div>', {
    'abcd-': [0, 15],
    efgh: [0, 35],
  }));

test('text-align moves each line', () =>
  expectPlaces('<div style="text-align: center">a</div><div style="text-align: right">b </div>', {
    a: [195.6, 15],
    b: [391.1, 35],
  }));

test('justify spreads all lines but the last', () =>
  expectPlaces('<div style="width: 100px; text-align: justify">aa bb cc dddd ee</div>', {
    aa: [0, 15],
    bb: [42, 15],
    cc: [84, 15],
    dddd: [0, 35],
    ee: [40, 35],
  }));

test('text-align-last aligns the last line', () =>
  expectPlaces('<div style="width: 100px; text-align: justify; text-align-last: right">aa bb cc dddd ee</div>', {
    aa: [0, 15],
    bb: [42, 15],
    cc: [84, 15],
    dddd: [42.2, 35],
    ee: [82.2, 35],
  }));

test('a unitless line-height is inherited as a factor, and a percentage as a length', () =>
  expectPlaces(
    `<div style="line-height: 2"><div style="font-size: 30px">a</div></div><div style="line-height: 200%">
    <div style="font-size: 30px">b</div></div>c`,
    { a: [0, 40], b: [0, 86], c: [0, 107] },
  ));

test('text-indent moves only the first line', () =>
  expectPlaces('<div style="width: 100px; text-indent: 20%">a<br>b</div>', { a: [20, 15], b: [0, 35] }));

test('letter-spacing and word-spacing widen the text', () =>
  expectPlaces('<span style="letter-spacing: 2px">ab c</span> <span style="word-spacing: 10px">d e</span>', {
    ab: [0, 15],
    c: [28.2, 15],
    d: [42.7, 15],
    e: [66.1, 15],
  }));

test('text-transform changes the case', () =>
  expectPlaces(
    '<span style="text-transform: uppercase">straße</span> <span style="text-transform: capitalize">tea for</span>',
    { STRASSE: [0, 15], Tea: [78.8, 15], For: [109.1, 15] },
  ));

test('pre keeps spaces, tabs and newlines', () =>
  expectPlaces('<div style="white-space: pre">a   b\tc\n d</div>', {
    a: [0, 15],
    b: [22.2, 15],
    c: [35.6, 15],
    d: [4.5, 35],
  }));

test('pre-line keeps only newlines', () =>
  expectPlaces('<div style="white-space: pre-line">a   b\n  c</div>', { a: [0, 15], b: [13.3, 15], c: [0, 35] }));

test('pre-wrap hangs spaces at the end of a line', () =>
  expectPlaces('<div style="white-space: pre-wrap; width: 40px; text-align: right">aaa      bbb</div>', {
    aaa: [13.3, 15],
    bbb: [13.3, 35],
  }));

test('nowrap keeps a span whole', () =>
  expectPlaces('<div style="width: 60px">a <span style="white-space: nowrap">bbb ccc</span> d</div>', {
    a: [0, 15],
    bbb: [0, 35],
    ccc: [31.1, 35],
    d: [0, 55],
  }));

test('overflow-wrap cuts a word only when it is alone on its line', () =>
  expectPlaces('<div style="width: 50px; overflow-wrap: break-word">a bcdefghijk</div>', {
    a: [0, 15],
    bcdefg: [0, 35],
    hijk: [0, 55],
  }));

test('break-all fills the line', () =>
  expectPlaces('<div style="width: 50px; word-break: break-all">a bcdefghijk</div>', {
    a: [0, 15],
    bcde: [13.3, 15],
    fghijk: [0, 35],
  }));

test('sub, sup and lengths shift the baseline', () =>
  expectPlaces('a <sub>b</sub> <sup>c</sup> <span style="vertical-align: 10px">d</span>', {
    a: [0, 25],
    b: [13.3, 29.2],
    c: [25.2, 18.7],
    d: [36.3, 15],
  }));

test('top, middle and bottom align to the line', () =>
  expectPlaces(
    '<style>b{display: inline-block; width: 10px; height: 10px}</style>a<b style="height: 50px"></b><b style="vertical-align: top; background: red"></b><b style="vertical-align: middle; background: lime"></b><b style="vertical-align: bottom; background: blue"></b>',
    { a: [0, 50], red: [19, 0, 10, 10], lime: [29, 41, 10, 10], blue: [39, 45, 10, 10] },
  ));

test('padding on an inline box takes room only along the line', () =>
  expectPlaces('<br>a <span style="padding: 8px; margin: 0 5px; background: red">b</span> c<br>d', {
    a: [0, 35],
    b: [26.3, 35],
    c: [52.7, 35],
    d: [0, 55],
    red: [18, 13, 25, 33],
  }));

test('an inline block sits on its last line, or if it clips on its foot', () =>
  expectPlaces(
    'a <span style="display: inline-block">b<br>c</span> <span style="display: inline-block; overflow: hidden">d</span>',
    { a: [0, 35], b: [13.3, 15], c: [13.3, 35], d: [26.7, 30] },
  ));

test('an inline block sits on the first line of a flex container in it', () =>
  expectPlaces(
    'a <span style="display: inline-block"><span style="display: flex; flex-direction: column"><i>b</i><i>c</i></span></span>',
    { a: [0, 15], b: [13.3, 15], c: [13.3, 35] },
  ));

test('a block splits the inline box around it', () =>
  expectPlaces('<span style="padding-left: 10px">a<div>b</div>c</span>', { a: [10, 15], b: [0, 35], c: [0, 55] }));

test('::first-letter floats as a drop cap', () =>
  expectPlaces(
    `<style>div::first-letter{float: left; font: 40px/40px Arial; margin-right: 20px}</style>
    <div>Tab<br>c<br>d</div>`,
    { T: [0, 34], ab: [44.4, 15], c: [44.4, 35], d: [0, 55] },
  ));

test('::first-line styles just what fits on the first line', () =>
  expectPlaces(
    `<style>div::first-line{font-size: 32px; line-height: 40px}</style>
    <div style="width: 150px">one <b>two three</b> four five</div>`,
    { one: [0, 31], two: [62.3, 31], three: [0, 55], four: [43.6, 55], five: [75.6, 55] },
  ));

test('balance evens out the lines', () =>
  expectPlaces('<div style="width: 150px; text-wrap: balance">one two three four five six</div>', {
    one: [0, 15],
    two: [31.1, 15],
    three: [60.5, 15],
    four: [0, 35],
    five: [32, 35],
    six: [61.4, 35],
  }));

test('cloned inline decorations are repeated on each line', () =>
  expectPlaces(
    '<div style="width: 70px"><span style="box-decoration-break: clone; padding: 0 10px">aaa bbb ccc</span></div>',
    { aaa: [10, 15], bbb: [41.1, 15], ccc: [10, 35] },
  ));

test('vertical text is turned, and its box is as wide as its lines', () =>
  expectPlaces(
    `<div style="display: flex; align-items: start">
    <div style="writing-mode: vertical-rl; background: red">one<br>three</div>b</div>`,
    { one: [25, 0], three: [5, 0], b: [40, 15], red: [0, 0, 40, 36] },
  ));

test('a br has no line height of its own', () =>
  expectPlaces('a<br style="line-height: 60px; font-size: 40px">b', { a: [0, 15], b: [0, 35] }));
