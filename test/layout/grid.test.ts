import { test } from 'vitest';
import { expectPlaces } from './places.js';

test('fr shares what fixed tracks and gaps leave', () =>
  expectPlaces(
    `<div style="display: grid; grid-template-columns: 80px 1fr 2fr; gap: 10px">
    <i>a</i><i>b</i><i>c</i><i>d</i></div>`,
    { a: [0, 15], b: [90, 15], c: [200, 15], d: [0, 45] },
  ));

test('auto-fill keeps empty tracks and auto-fit drops them', () =>
  expectPlaces(
    `<div style="display: grid; grid-template-columns: repeat(auto-fill,minmax(90px,1fr))"><i>a</i><i>b</i></div>
    <div style="display: grid; grid-template-columns: repeat(auto-fit,minmax(90px,1fr))"><i>c</i><i>d</i></div>`,
    { a: [0, 15], b: [100, 15], c: [0, 35], d: [200, 35] },
  ));

test('named areas place items', () =>
  expectPlaces(
    `<div style="display: grid; grid-template: 'h h' 30px 'n m' 50px/100px 1fr">
    <i style="grid-area: m; background: red">a</i><i style="grid-area: h; background: blue">b</i></div>`,
    { a: [100, 45], b: [0, 15], red: [100, 30, 300, 50], blue: [0, 0, 400, 30] },
  ));

test('lines count from either end, and spans cover tracks', () =>
  expectPlaces(
    `<div style="display: grid; grid-template-columns: repeat(4,1fr)">
    <i style="grid-column: 2/-1; background: red">a</i><i style="grid-column: span 2; background: blue">b</i></div>`,
    { a: [100, 15], b: [0, 35], red: [100, 0, 300, 20], blue: [0, 20, 200, 20] },
  ));

test('dense placement fills holes', () =>
  expectPlaces(
    `<div style="display: grid; grid-template-columns: 1fr 1fr; grid-auto-flow: dense">
    <i>a</i><i style="grid-column: span 2">b</i><i>c</i></div>`,
    { a: [0, 15], b: [0, 35], c: [200, 15] },
  ));

test('column flow makes implicit columns', () =>
  expectPlaces(
    `<div style="display: grid; grid-template-rows: 20px 20px; grid-auto-flow: column; grid-auto-columns: 50px">
    <i>a</i><i>b</i><i>c</i></div>`,
    { a: [0, 15], b: [0, 35], c: [50, 15] },
  ));

test('content-sized tracks fit their widest item', () =>
  expectPlaces(
    `<div style="display: grid; grid-template-columns: max-content auto; column-gap: 10px">
    <i>a</i><i>b</i><i>ccccc</i><i>d</i></div>`,
    { a: [0, 15], b: [50, 15], ccccc: [0, 35], d: [50, 35] },
  ));

test('items and tracks are aligned', () =>
  expectPlaces(
    `<div style="display: grid; grid-template: 60px/100px; place-items: end center; justify-content: end">
    <i>a</i></div>`,
    { a: [345.6, 55] },
  ));

test('items share their first or their last baseline', () =>
  expectPlaces(
    `<div style="display: grid; grid-template-columns: 1fr 1fr; align-items: baseline">
    <i>a</i><i style="padding-top: 15px">b</i><i style="align-self: last baseline">c<br>d</i><i style="align-self: last baseline; padding-bottom: 30px">e</i></div>`,
    { a: [0, 30], b: [200, 30], c: [0, 50], d: [0, 70], e: [200, 70] },
  ));

test("a subgrid shares its parent's columns", () =>
  expectPlaces(
    `<style>p{display: grid; grid-column: 1/-1; grid-template-columns: subgrid; margin: 0; padding: 0 5px}</style>
    <div style="display: grid; grid-template-columns: auto 1fr auto; column-gap: 10px">
    <p><i>aaaa</i><i>b</i><i>c</i></p><p><i>d</i><i>e</i><i>ffff</i></p></div>`,
    { aaaa: [5, 15], b: [50.6, 15], c: [377.2, 15], d: [5, 35], e: [50.6, 35], ffff: [377.2, 35] },
  ));
