import { expect, test } from 'vitest';
import { readBare } from '../support/read.js';
import { BLUE, LIME, RED, record, WHITE } from '../support/recording-canvas.js';

const box = (style: string) => `<div style="width: 100px; height: 50px; ${style}"></div>`;
const TILE = 'linear-gradient(90deg, red 50%, blue 50%)';
const WIDE = `data:image/svg+xml,${encodeURIComponent('<svg xmlns="http://www.w3.org/2000/svg" width="20" height="10"><rect width="20" height="10" fill="red"/></svg>')}`;

test('a background is snapped to whole pixels', async () => {
  const [page] = await readBare(box('margin: 10.4px 10.6px; width: 20.2px; height: 20.2px; background: red'));
  expect(page.rect(RED)).toMatchObject({ x: 11, y: 10, width: 20, height: 21 });
});

test.each<[string, Record<number, string>]>([
  [`${TILE} 0 0 / 20px 10px`, { 5: RED, 15: BLUE, 85: RED, 100: WHITE }],
  [`${TILE} 5px 0 / 20px 100%`, { 2: BLUE, 5: RED }],
  [`${TILE} right 10px top / 20px no-repeat`, { 69: WHITE, 70: RED, 89: BLUE, 90: WHITE }],
  [`${TILE} 0 0 / 40px space`, { 39: BLUE, 50: WHITE, 60: RED }],
  [`${TILE} 0 0 / 45px round`, { 24: RED, 49: BLUE, 50: RED }],
  [`${TILE} 0 0 / 20px no-repeat, linear-gradient(lime, lime)`, { 5: RED, 25: LIME }],
  ['linear-gradient(to right, red 20px, blue 10px)', { 19: RED, 20: BLUE }],
  ['linear-gradient(to right, red, lime 0 50%, blue 0)', { 1: LIME, 51: BLUE }],
  ['linear-gradient(to bottom right, red 50%, blue 50%)', { 86: RED, 92: BLUE }],
  ['linear-gradient(to right, red 0.5px, transparent 100.5px)', { 50: '#ff8080' }],
  ['linear-gradient(to right, black, 20.5px, #c8c8c8)', { 20: '#646464' }],
  ['repeating-linear-gradient(to right, red 0 10px, blue 10px 20px)', { 65: RED, 75: BLUE }],
  ['repeating-linear-gradient(to right, black 0, #c8c8c8 0.001px)', { 50: '#bebebe' }],
  ['radial-gradient(circle 20px at 50px 5px, red 100%, blue 0)', { 29: BLUE, 31: RED, 71: BLUE }],
  ['radial-gradient(closest-side at 50px 5px, red 100%, blue 0)', { 2: RED }],
  ['repeating-radial-gradient(circle at 0 5px, red 5px 15px, blue 15px 25px)', { 2: BLUE, 10: RED, 40: BLUE }],
])('background: %s', async (background, colors) => {
  const page = await record(box(`background: ${background}`));
  expect(Object.keys(colors).map((x) => page.colorAt(Number(x), 5))).toEqual(Object.values(colors));
});

test('background-clip and background-origin each name a box', async () => {
  const page = await record(
    box(`padding: 10px; border: 5px solid transparent; background: ${TILE} no-repeat content-box padding-box lime`),
  );
  expect([4, 5, 14, 15].map((x) => page.colorAt(x, 20))).toEqual([WHITE, LIME, LIME, RED]);
});

test('a background clipped to text fills the text, and not the box', async () => {
  const page = await record(`<div style="background: ${TILE}; background-clip: text; color: transparent">Tea</div>`);
  expect(page.fills).toEqual([]);
  expect(page.texts[0].fill).toMatchObject({ kind: 'linear' });
});

test('a row shows its background through its cells, and not between them', async () => {
  const page = await record(
    '<table style="border-spacing: 10px"><tr style="background: red"><td style="padding: 10px"><td style="padding: 10px"></table>',
  );
  expect([15, 35, 45].map((x) => page.colorAt(x, 15))).toEqual([RED, WHITE, RED]);
});

test.each([
  ['object-fit: contain', { x: 0, y: 25, width: 100, height: 50 }],
  ['object-fit: cover', { x: -50, y: 0, width: 200, height: 100 }],
  ['object-fit: scale-down; object-position: right bottom', { x: 80, y: 90, width: 20, height: 10 }],
])('an image with %s', async (style, rect) => {
  const [page] = await readBare(`<img src="${WIDE}" style="display: block; width: 100px; height: 100px; ${style}">`);
  expect(page.rect(RED)).toMatchObject(rect);
});

test('an auto background size keeps the ratio of the image', async () => {
  const [page] = await readBare(box(`background: url('${WIDE}') center / auto 30px no-repeat`));
  expect(page.rect(RED)).toMatchObject({ x: 20, y: 10, width: 60, height: 30 });
});

test('a fixed background is placed on the page area, unless its box is transformed', async () => {
  const style = `margin-left: 110px; background: ${TILE} fixed;`;
  const page = await record(box(style) + box(`${style} transform: scale(1)`));
  expect([page.colorAt(190, 5), page.colorAt(205, 5), page.colorAt(190, 55)]).toEqual([RED, BLUE, BLUE]);
});
