import { test } from 'vitest';
import { expectPlaces, picture } from './places.js';

test('padding and borders lie outside the width, unless it is the border box', () =>
  expectPlaces(
    `<style>div{width: 100px; height: 40px; padding: 5px; border: 2px solid transparent}</style>
    <div style="background: red">a</div><div style="background: blue; box-sizing: border-box">b</div>`,
    { a: [7, 22], b: [7, 76], red: [0, 0, 114, 54], blue: [0, 54, 100, 40] },
  ));

test('auto margins centre a block or push it aside', () =>
  expectPlaces('<div style="width: 100px; margin: auto">a</div><div style="width: 100px; margin-left: auto">b</div>', {
    a: [150, 15],
    b: [300, 35],
  }));

test('percentages of padding and margin refer to the width', () =>
  expectPlaces('<div style="padding: 10% 0 0 5%; margin-top: 5%">a</div>', { a: [20, 75] }));

test('a minimum wins over a maximum', () =>
  expectPlaces(
    '<div style="min-width: 90px; max-width: 50px; min-height: 30px; max-height: 10px; background: red"></div>',
    { red: [0, 0, 90, 30] },
  ));

test('a percentage height needs a definite one above it', () =>
  expectPlaces(
    `<div style="height: 80px"><div style="height: 50%; background: red"></div></div><div>
    <div style="height: 50%; background: blue">a</div></div>`,
    { a: [0, 95], red: [0, 0, 400, 40], blue: [0, 80, 400, 20] },
  ));

test('the margins of siblings collapse to the larger', () =>
  expectPlaces('<div style="margin-bottom: 30px">a</div><div style="margin-top: 20px">b</div>', {
    a: [0, 15],
    b: [0, 65],
  }));

test('a negative margin is taken from a positive one', () =>
  expectPlaces('<div style="margin-bottom: 30px">a</div><div style="margin-top: -10px">b</div>', {
    a: [0, 15],
    b: [0, 55],
  }));

test('margins collapse through a parent and through an empty block', () =>
  expectPlaces(
    `<div style="background: red; margin-top: 5px"><div style="margin: 25px 0"></div>
    <div style="margin: 10px 0">a</div></div>b`,
    { a: [0, 40], b: [0, 70], red: [0, 25, 400, 20] },
  ));

test('padding and formatting contexts keep margins in', () =>
  expectPlaces(
    '<div style="padding-top: 1px"><p>a</p></div><div style="display: flow-root; background: red"><p>b</p></div>',
    { a: [0, 32], b: [0, 84], red: [0, 53, 400, 52] },
  ));

test("a height keeps the last margin from the parent's", () =>
  expectPlaces('<div style="height: 30px"><div style="margin-bottom: 50px">a</div></div>b', {
    a: [0, 15],
    b: [0, 45],
  }));

test('display: contents leaves only the children', () =>
  expectPlaces(
    '<div style="display: flex"><div style="display: contents; padding: 50px"><p>a</p><p style="margin-left: 20px">b</p></div></div>',
    { a: [0, 31], b: [28.9, 31] },
  ));

test('the sizing keywords fit the content', () =>
  expectPlaces(
    `<div style="width: min-content; background: red">aa bbb</div>
    <div style="width: max-content; background: lime">cc ddd</div>
    <div style="width: fit-content; margin: auto; background: blue">e</div>`,
    {
      aa: [0, 15],
      bbb: [0, 35],
      cc: [0, 55],
      ddd: [20.5, 55],
      e: [195.6, 75],
      red: [0, 0, 27, 40],
      lime: [0, 40, 47, 20],
      blue: [196, 60, 8, 20],
    },
  ));

test("as a bound on height the keywords mean the content's", () =>
  expectPlaces(
    `<div style="height: 5px; min-height: min-content; background: red">a</div>
    <div style="height: 90px; max-height: max-content; background: blue">b</div>`,
    { a: [0, 15], b: [0, 35], red: [0, 0, 400, 20], blue: [0, 20, 400, 20] },
  ));

test('aspect-ratio gives the missing size, and yields to content', () =>
  expectPlaces(
    `<div style="width: 100px; aspect-ratio: 2; background: red"></div>
    <div style="height: 20px; aspect-ratio: 3; background: lime"></div>
    <div style="width: 50px; aspect-ratio: 10; background: blue">a</div>`,
    { a: [0, 85], red: [0, 0, 100, 50], lime: [0, 50, 60, 20], blue: [0, 70, 50, 20] },
  ));

test('a picture keeps its ratio under a maximum', () =>
  expectPlaces(`<img src="${picture(200, 100)}" style="max-width: 50px"> a`, { a: [54.5, 25] }));

test('text-overflow ends a clipped line in an ellipsis', () =>
  expectPlaces(
    '<div style="width: 60px; overflow: hidden; white-space: nowrap; text-overflow: ellipsis">abcdefghijkl</div>',
    { 'abcde…': [0, 15] },
  ));

test('overflow takes no room', () =>
  expectPlaces('<div style="height: 20px">a<br>b</div><div style="margin-left: 50px">c</div>', {
    a: [0, 15],
    b: [0, 35],
    c: [50, 35],
  }));

test('a line clamp ends the last line in an ellipsis', () =>
  expectPlaces(
    '<div style="display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 2; overflow: hidden; width: 60px">aaaa bbbb cccc</div>d',
    { aaaa: [0, 15], 'bbbb…': [0, 35], d: [0, 55] },
  ));

test('a hidden box keeps its room', () =>
  expectPlaces('<div style="visibility: hidden">a <span style="visibility: visible">b</span></div>c', {
    b: [13.3, 15],
    c: [0, 35],
  }));

test('zoom scales lengths and text, but not percentages', () =>
  expectPlaces(
    `<div style="zoom: 0.5; width: 50%; padding: 20px; background: red">a<div style="zoom: 4; margin-left: 1em">b <img src="${picture(10, 20)}"> c</div></div>d`,
    { a: [10, 17], b: [42, 60], c: [97.6, 60], d: [0, 94], red: [0, 0, 220, 79] },
  ));

test('justify-self and justify-items align blocks', () =>
  expectPlaces('<div style="justify-self: end">a</div><div style="justify-items: center"><div>b</div></div>', {
    a: [391.1, 15],
    b: [195.6, 35],
  }));
