import { test } from 'vitest';
import { expectPlaces } from './places.js';

test('free space is shared by flex-grow', () =>
  expectPlaces(
    `<div style="display: flex; gap: 10px">
    <i style="flex: 1">a</i><i style="flex: 2">b</i><i style="width: 80px">c</i></div>`,
    { a: [0, 15], b: [110, 15], c: [320, 15] },
  ));

test('items shrink in proportion to their basis', () =>
  expectPlaces('<div style="display: flex"><i style="flex: 0 1 600px">a</i><i style="flex: 0 1 200px">b</i></div>', {
    a: [0, 15],
    b: [300, 15],
  }));

test('an item does not shrink below its content unless min-width allows', () =>
  expectPlaces(
    `<div style="display: flex; width: 40px"><i>aaaaaaa</i><i style="padding-left: 9px">b</i></div>
    <div style="display: flex; width: 40px"><i style="min-width: 0; background: red">ccccccc</i></div>`,
    { aaaaaaa: [0, 15], b: [71.3, 15], ccccccc: [0, 35], red: [0, 20, 40, 20] },
  ));

test('a maximum freezes an item and the rest take its share', () =>
  expectPlaces(
    `<div style="display: flex">
    <i style="flex: 1; max-width: 50px">a</i><i style="flex: 1">b</i><i style="flex: 1">c</i></div>`,
    { a: [0, 15], b: [50, 15], c: [225, 15] },
  ));

test('justify-content spreads the items', () =>
  expectPlaces(
    `<div style="display: flex; justify-content: space-between"><i>a</i><i>b</i></div>
    <div style="display: flex; justify-content: space-around"><i>c</i><i>d</i></div>`,
    { a: [0, 15], b: [391.1, 15], c: [95.8, 35], d: [295.3, 35] },
  ));

test('items stretch, or align on the cross axis', () =>
  expectPlaces(
    `<div style="display: flex; height: 80px; gap: 20px">
    <i style="background: red">a</i><i style="align-self: center">b</i><i style="align-self: end">c</i></div>`,
    { a: [0, 15], b: [28.9, 45], c: [57.8, 75], red: [0, 0, 9, 80] },
  ));

test('items share a baseline', () =>
  expectPlaces(
    '<div style="display: flex; align-items: baseline; gap: 20px"><i>a</i><i style="padding-top: 25px">b</i></div>',
    { a: [0, 40], b: [28.9, 40] },
  ));

test('auto margins take the free space', () =>
  expectPlaces('<div style="display: flex; height: 60px"><i>a</i><i style="margin: auto 0 0 auto">b</i></div>', {
    a: [0, 15],
    b: [391.1, 55],
  }));

test('lines wrap, and align-content places them', () =>
  expectPlaces(
    `<div style="display: flex; flex-wrap: wrap; height: 100px; row-gap: 10px; align-content: center">
    <i style="width: 60%">a</i><i style="width: 60%">b</i></div>`,
    { a: [0, 40], b: [0, 70] },
  ));

test('order and the reverse directions move items', () =>
  expectPlaces(
    `<div style="display: flex; flex-flow: row-reverse wrap-reverse">
    <i style="width: 40%; order: 1">a</i><i style="width: 40%">b</i><i style="width: 40%">c</i></div>`,
    { a: [240, 15], c: [80, 35], b: [240, 35] },
  ));

test('a column with a minimum height pushes its foot down', () =>
  expectPlaces(
    '<div style="display: flex; flex-direction: column; min-height: 200px"><i style="flex: 1">a</i><i>b</i></div>',
    { a: [0, 15], b: [0, 195] },
  ));

test('a column wraps at its height', () =>
  expectPlaces('<div style="display: flex; flex-flow: column wrap; height: 45px"><i>a</i><i>b</i><i>c</i></div>', {
    a: [0, 15],
    b: [0, 35],
    c: [200.5, 15],
  }));

test('a container that fits its content counts a basis that cannot flex', () =>
  expectPlaces(
    '<div style="display: inline-flex; background: red"><i style="flex: 0 0 100px">a</i><i style="flex: 1 1 50px">b</i></div>',
    { a: [0, 15], b: [100, 15], red: [0, 0, 109, 20] },
  ));

test('columns that wrap at a maximum height all count towards the width', () =>
  expectPlaces(
    '<div style="display: inline-flex; flex-flow: column wrap; max-height: 45px; column-gap: 9px; background: red"><i>a</i><i>b</i><i>c</i></div>',
    { a: [0, 15], b: [0, 35], c: [17.9, 15], red: [0, 0, 26, 40] },
  ));
