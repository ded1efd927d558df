import { test } from 'vitest';
import { expectPlaces } from './places.js';

test('text wraps round floats and returns below them', () =>
  expectPlaces(
    `<div style="float: left; width: 50px; height: 30px"></div>
    <div style="float: right; width: 50px; height: 10px"></div>a<br>b<br>c<div style="float: right">d</div>`,
    { d: [391.1, 55], a: [50, 15], b: [50, 35], c: [0, 55] },
  ));

test('a float that does not fit goes below', () =>
  expectPlaces(
    `<div style="float: left; width: 300px; height: 30px"></div>
    <div style="float: right; width: 150px; height: 10px; background: red"></div>`,
    { red: [250, 30, 150, 10] },
  ));

test('a float in a line stays on it if there is room', () =>
  expectPlaces('a <span style="float: left; width: 50px; height: 10px; background: red"></span> b', {
    a: [50, 15],
    b: [63.3, 15],
    red: [0, 0, 50, 10],
  }));

test('clear goes below the floats of its side', () =>
  expectPlaces(
    `<div style="float: left; width: 9px; height: 30px"></div>
    <div style="float: right; width: 9px; height: 70px"></div><div style="clear: left">a</div>
    <div style="clear: both; margin-top: 5px">b</div>`,
    { a: [0, 45], b: [0, 85] },
  ));

test('a formatting context stands beside a float and holds its own', () =>
  expectPlaces(
    `<div style="float: left; width: 50px; height: 90px"></div><div style="overflow: hidden; background: red">
    <div style="float: left; width: 9px; height: 40px"></div></div>`,
    { red: [50, 0, 350, 40] },
  ));

test('a plain block runs under a float', () =>
  expectPlaces('<div style="float: left; width: 50px; height: 90px"></div><div style="background: red">a</div>', {
    a: [50, 15],
    red: [0, 0, 400, 20],
  }));

test('a float shrinks to fit', () =>
  expectPlaces('<div style="float: right; background: red">a<br>bbb</div>', {
    a: [373.3, 15],
    bbb: [373.3, 35],
    red: [373, 0, 27, 40],
  }));

test('negative margins pull floats onto one line', () =>
  expectPlaces(
    '<div style="float: left; width: 100%">a</div><div style="float: left; width: 50px; margin-left: -50px">b</div>',
    { a: [0, 15], b: [350, 15] },
  ));

test('floats move with a relative inline box', () =>
  expectPlaces(
    '<span style="position: relative; left: 30px; top: 10px">a<span style="float: left; width: 20px; height: 10px; background: red"></span></span>',
    { a: [50, 25], red: [30, 10, 20, 10] },
  ));
