import { test } from 'vitest';
import { expectPlaces } from './places.js';

test('a relative box moves alone', () =>
  expectPlaces('<div style="position: relative; left: 10px; top: 30px; width: 50px">a</div>b', {
    a: [10, 45],
    b: [0, 35],
  }));

test('an absolute box is placed in the padding box of its containing block', () =>
  expectPlaces(
    `<div style="position: relative; margin: 20px; border: 5px solid; padding: 10px; height: 50px">
    <div style="position: absolute; right: 0; bottom: 0; width: 10%; height: 50%; background: red"></div></div>`,
    { red: [340, 60, 35, 35] },
  ));

test('opposite insets stretch a box', () =>
  expectPlaces('<div style="position: absolute; inset: 10px 20px; background: red"></div>', {
    red: [20, 10, 360, 280],
  }));

test('auto margins centre a box between its insets', () =>
  expectPlaces(
    '<div style="position: absolute; inset: 0; margin: auto; width: 100px; height: 50px; background: red"></div>',
    { red: [150, 125, 100, 50] },
  ));

test('without insets a box stays where it would have been', () =>
  expectPlaces('a <span style="position: absolute">b</span><div style="position: absolute">c</div>', {
    ab: [0, 15],
    c: [0, 35],
  }));

test('an inline box contains absolute ones', () =>
  expectPlaces('aaa <span style="position: relative">b<i style="position: absolute; left: 0; top: 100%">c</i></span>', {
    aaa: [0, 15],
    b: [31.1, 15],
    c: [31.1, 33],
  }));

test('a transform contains fixed boxes', () =>
  expectPlaces(
    `<div style="transform: translate(10px,20px); width: 100px; height: 50px">
    <div style="position: fixed; right: 0; bottom: 0">a</div></div>`,
    { a: [101.1, 65] },
  ));

test('a fixed box is placed on the page', () =>
  expectPlaces(
    `<div style="position: relative; height: 9px">
    <div style="position: fixed; right: 10px; bottom: 10px">a</div></div>`,
    { a: [381.1, 285] },
  ));

test('translate centres a box by its own size', () =>
  expectPlaces(
    '<div style="position: absolute; left: 50%; top: 50%; transform: translate(-50%,-50%); width: 60px; height: 40px; background: red"></div>',
    { red: [170, 130, 60, 40] },
  ));
