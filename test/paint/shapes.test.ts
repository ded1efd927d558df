import { expect, test } from 'vitest';
import { BLUE, LIME, RED, record, WHITE } from '../support/recording-canvas.js';

const HALVES = 'linear-gradient(90deg, red 50%, blue 50%)';

async function expectColors(html: string, expected: Record<string, string>) {
  const canvas = await record(html);
  const colorAt = (point: string) => canvas.colorAt(...(point.split(' ').map(Number) as [number, number]));
  expect(Object.fromEntries(Object.keys(expected).map((point) => [point, colorAt(point)]))).toEqual(expected);
}

test.each<[string, Record<string, string>]>([
  ['background: red; clip-path: circle()', { '50 50': RED, '2 50': RED, '9 9': WHITE }],
  ['background: red; clip-path: ellipse(50% 10px at top)', { '50 5': RED, '50 15': WHITE }],
  ['background: red; clip-path: inset(10px 20% round 30px)', { '19 50': WHITE, '21 50': RED, '22 12': WHITE }],
  ['background: red; clip-path: polygon(0 0, 100% 0, 0 100%)', { '40 40': RED, '60 60': WHITE }],
  ['background: conic-gradient(red 25%, blue 0 180deg, lime 0)', { '70 30': RED, '70 70': BLUE, '30 50': LIME }],
  ['background: conic-gradient(from 90deg at 0 0, red 45deg, blue 0)', { '80 20': RED, '20 80': BLUE }],
  ['background: repeating-conic-gradient(red 0 25%, blue 0 50%)', { '70 30': RED, '70 70': BLUE, '30 70': RED }],
  [`border: 10px solid; border-image: ${HALVES} 1`, { '5 50': RED, '70 5': BLUE, '50 50': WHITE }],
  [`border: 10px solid; border-image: ${HALVES} 1 fill / 20px`, { '30 50': RED, '70 50': BLUE }],
  [`border-bottom: 10px solid; border-image: ${HALVES} 1`, { '30 105': RED, '70 105': BLUE, '5 5': WHITE }],
  [`border-image: ${HALVES} 1; border: 10px solid lime`, { '5 50': LIME }],
])('a square with %s', (style, expected) =>
  expectColors(`<div style="width: 100px; height: 100px; ${style}"></div>`, expected),
);

test('the border of a fieldset runs through the middle of its legend, and leaves a gap for it', () =>
  expectColors(
    `<fieldset style="margin: 0; padding: 20px; border: 4px solid red; background: lime">
    <legend style="width: 50px; height: 20px"></legend></fieldset>`,
    { '10 5': WHITE, '10 9': RED, '40 9': LIME, '100 9': RED },
  ));

test('a fieldset does not clip its legend, which takes its room out of a given height', () =>
  expectColors(
    `<fieldset style="margin: 0; padding: 0; border: 2px solid; height: 50px; overflow: hidden; background: lime">
    <legend style="width: 50px; height: 20px; background: blue"></legend></fieldset>`,
    { '10 5': BLUE, '10 51': LIME, '10 55': WHITE },
  ));
