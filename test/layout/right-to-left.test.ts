import { test } from 'vitest';
import { expectPlaces } from './places.js';

test('lines start on the right, and so does a narrow block', () =>
  expectPlaces('<div dir="rtl">a<div style="width: 50px; height: 10px; background: red"></div></div>', {
    a: [391.1, 15],
    red: [350, 20, 50, 10],
  }));

test('a flex row and grid columns are mirrored', () =>
  expectPlaces(
    `<div dir="rtl" style="display: flex; gap: 20px"><i>a</i><i>b</i></div>
    <div dir="rtl" style="display: grid; grid-template-columns: 50px 50px"><i>c</i><i>d</i></div>`,
    { a: [391.1, 15], b: [362.2, 15], c: [392, 35], d: [341.1, 35] },
  ));

test('list markers hang on the right', () =>
  expectPlaces('<ol dir="rtl"><li>a</ol>', { '.1': [364.5, 31], a: [351.1, 31] }));

test('an inside bullet comes first on the right', () =>
  expectPlaces('<ul dir="rtl" style="list-style-position: inside"><li>a</ul>', { a: [329.1, 31] }));

test('Latin words and numbers keep their order among Hebrew ones', () =>
  expectPlaces('<div dir="rtl">אב one two גד 12</div>', {
    '12': [277.6, 15],
    דג: [299.8, 15],
    one: [319.9, 15],
    two: [351, 15],
    בא: [380.4, 15],
  }));

test('bdo reverses its text', () =>
  expectPlaces('a <bdo dir="rtl">bc de</bdo>', { a: [0, 15], ed: [13.3, 15], cb: [35.6, 15] }));

test('logical sides follow the direction', () =>
  expectPlaces('<div dir="rtl" style="padding-inline-start: 30px; text-indent: 10px">a</div>', { a: [351.1, 15] }));
