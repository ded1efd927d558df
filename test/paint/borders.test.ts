import { expect, test } from 'vitest';
import { BLACK, BLUE, RED, record, WHITE } from '../support/recording-canvas.js';

const box = (style: string) => `<div style="box-sizing: border-box; width: 100px; height: 100px; ${style}"></div>`;

test('sides of two colours meet in a mitre', async () => {
  const page = await record(box('border-top: 20px solid red; border-left: 20px solid blue'));
  expect([page.colorAt(10, 8), page.colorAt(8, 10), page.colorAt(99, 0)]).toEqual([RED, BLUE, RED]);
});

test('a translucent border is no darker in its corners', async () => {
  const page = await record(box('border: 10px solid rgb(0 0 0 / 20%); border-bottom: 0'));
  expect([page.colorAt(2, 5), page.colorAt(50, 5)]).toEqual(['#cccccc', '#cccccc']);
});

test.each([
  ['double red', [RED, WHITE, RED], [RED, WHITE, RED]],
  ['inset gray', ['#2c2c2c', '#2c2c2c', '#2c2c2c'], ['#d4d4d4', '#d4d4d4', '#d4d4d4']],
  ['outset black', ['#a8a8a8', '#a8a8a8', '#a8a8a8'], ['#545454', '#545454', '#545454']],
  ['groove gray', ['#2c2c2c', '#2c2c2c', '#d4d4d4'], ['#2c2c2c', '#2c2c2c', '#d4d4d4']],
])('a border that is %s has these stripes, from the top down', async (border, top, bottom) => {
  const page = await record(box(`border: 9px ${border}`));
  expect([1, 4, 7].map((y) => page.colorAt(50, y))).toEqual(top);
  expect([92, 95, 98].map((y) => page.colorAt(50, y))).toEqual(bottom);
});

test('a dashed side starts and ends with a whole dash', async () => {
  const [{ dashes = [], bounds }] = (await record(box('border-top: 1px dashed'))).strokes;
  expect(bounds).toEqual({ x: 0, y: 0.5, width: 100, height: 0 });
  expect(dashes[0]).toBe(3);
  expect(20 * dashes[0] + 19 * dashes[1]).toBeCloseTo(100);
});

test('thick dots are round', async () => {
  expect((await record(box('border-top: 6px dotted'))).strokes[0]).toMatchObject({ cap: 'round', width: 6 });
});

test('radii that overlap are scaled down, and the colours part on the curve', async () => {
  const page = await record(box('border: 10px solid; border-color: red blue; border-radius: 999px'));
  expect([page.colorAt(5, 5), page.colorAt(20, 16), page.colorAt(16, 20), page.colorAt(30, 30)]).toEqual([
    WHITE,
    RED,
    BLUE,
    WHITE,
  ]);
});

test('a box cut by the page has square corners there', async () => {
  const page = await record(box('height: 400px; background: red; border-radius: 20px'));
  expect([page.colorAt(0, 0), page.colorAt(0, 299)]).toEqual([WHITE, RED]);
});

test('an outline stands off by its offset', async () => {
  const page = await record(box('outline: 2px solid red; outline-offset: 3px'));
  expect([102, 103, 104, 105].map((x) => page.colorAt(x, 50))).toEqual([WHITE, RED, RED, WHITE]);
});

test('a shadow is moved and spread, and does not show through its box', async () => {
  const page = await record(box('box-shadow: 10px 0 0 5px red'));
  expect([50, 100, 114, 115].map((x) => page.colorAt(x, 50))).toEqual([WHITE, RED, RED, WHITE]);
});

test('an inset shadow lies inside the border, over the background', async () => {
  const page = await record(box('border: 5px solid; background: blue; box-shadow: inset 10px 0 red'));
  expect([4, 5, 14, 15].map((x) => page.colorAt(x, 50))).toEqual([BLACK, RED, RED, BLUE]);
});

test('a blur falls off as a Gaussian of half its radius', async () => {
  const page = await record(box('box-shadow: 100px 0 20px black'));
  const darkness = (x: number) => 1 - Number.parseInt(page.colorAt(x, 50).slice(1, 3), 16) / 255;
  for (const [x, expected] of [
    [150, 1],
    [190, 0.83],
    [200, 0.48],
    [210, 0.15],
    [235, 0],
  ]) {
    expect(Math.abs(darkness(x) - expected)).toBeLessThan(0.02);
  }
});

test('equal shadows are stored once', async () => {
  const { stamps } = await record(box('box-shadow: 0 1px 3px gray').repeat(3));
  expect([stamps.length, new Set(stamps).size]).toEqual([3, 1]);
});

test('a rule is shaded as in a browser', async () => {
  const page = await record('<hr style="margin: 0">');
  expect([page.colorAt(50, 0), page.colorAt(50, 1)]).toEqual(['#9a9a9a', '#eeeeee']);
});
