import { expect, test } from 'vitest';
import { readBare } from '../support/read.js';
import { BLUE, LIME, RED, record, WHITE } from '../support/recording-canvas.js';

const box = (style: string, content = '') => `<div style="width: 50px; height: 50px; ${style}">${content}</div>`;
const COVER = 'background: red; margin-top: -50px;';

test.each([
  ['a positioned box is over a later block', box('background: lime; position: relative') + box(COVER)],
  ['a translucent box is over a later block', box('background: lime; opacity: 0.9999') + box(COVER)],
  ['a transformed box is over a later block', box('background: lime; transform: scale(1)') + box(COVER)],
  ['an inline block is over a later block', box('', box('background: lime; display: inline-block')) + box(COVER)],
  ['an outline is over a later block', box('outline: 20px solid lime; outline-offset: -20px') + box(COVER)],
  ['a float is over a later block', box('background: lime; float: left') + box('background: red')],
  ['a negative z-index is under a block', box('background: lime') + box(`${COVER} position: relative; z-index: -1`)],
  [
    'a negative z-index is over the background of its stacking context',
    box('background: red; isolation: isolate', box('background: lime; position: relative; z-index: -1')),
  ],
  [
    'positioned boxes follow the tree, whatever contains them',
    box('', box('background: red; position: absolute')) + box('background: lime; position: relative; top: -50px'),
  ],
  [
    'z-index does not leave its stacking context',
    box('position: relative; z-index: 0', box('background: red; position: relative; z-index: 9')) +
      box('background: lime; position: absolute; top: 0; z-index: 1'),
  ],
  [
    'z-index applies to a flex item',
    `<div style="display: flex">${box('background: lime; z-index: 1')}${box('background: red; margin-left: -50px')}</div>`,
  ],
  [
    'a hidden box shows its visible child',
    box(
      'visibility: hidden; outline: 20px solid red; outline-offset: -20px',
      box('visibility: visible; background: lime'),
    ),
  ],
])('%s', async (_, html) => {
  expect((await record(html)).colorAt(10, 10)).toBe(LIME);
});

test('a layer of an outer stacking context keeps the clip of its containing block', async () => {
  const page = await record(
    box('overflow: hidden; position: relative', box('background: red; position: absolute; left: 25px; z-index: 1')),
  );
  expect([page.colorAt(49, 10), page.colorAt(50, 10)]).toEqual([RED, WHITE]);
});

test('a positioned box escapes the clip of a box that does not contain it', async () => {
  const page = await record(box('overflow: hidden', box('background: red; position: absolute; left: 25px')));
  expect(page.colorAt(60, 10)).toBe(RED);
});

test('overflow is clipped to the rounded padding box', async () => {
  const page = await record(
    box('overflow: hidden; border-radius: 50%; border: 5px solid blue', box('background: red')),
  );
  expect([page.colorAt(6, 6), page.colorAt(30, 2), page.colorAt(30, 6)]).toEqual([WHITE, BLUE, RED]);
});

test('clip cuts an absolutely positioned box', async () => {
  const page = await record(box('position: absolute; background: red; clip: rect(10px, 20px, auto, auto)'));
  expect([page.colorAt(5, 9), page.colorAt(5, 49), page.colorAt(20, 20)]).toEqual([WHITE, RED, WHITE]);
});

test('a transform turns the box about its origin', async () => {
  const [page] = await readBare(box('background: red; width: 100px; margin: 100px; transform: rotate(90deg)'));
  expect(page.rect(RED)).toMatchObject({ x: 125, y: 75, width: 50, height: 100 });
});

test('the background of the body covers the page area, once', async () => {
  const page = await record('<body style="background: rgb(0 0 0 / 20%)">Tea');
  expect([page.colorAt(5, 5), page.colorAt(399, 299)]).toEqual(['#cccccc', '#cccccc']);
});

test('a link covers the whole of a tall box inside it', async () => {
  const [page] = await readBare(`<a href="https://example.com/">${box('display: inline-block')}</a>`);
  expect(page.links).toContainEqual(expect.objectContaining({ url: 'https://example.com/', y: 0, height: 50 }));
});
