import { expect, test } from 'vitest';
import { picturesOf } from '../paint/pictures/picture.js';
import { audit, picture } from './support.js';

const box = (style: string, content = '') => `<div style="background: blue; ${style}">${content}</div>`;
const HEADING = '<div style="position: fixed; top: -40px; right: 0">Statement</div>';

/** The margins, of 40px, in which anything blue shows. The pixel at the edge of the page area counts too. */
async function blueMargins(html: string) {
  const { pdf, warnings } = await audit(html, { margin: '40.4px' });
  expect(warnings).toEqual([]);
  const [{ width, height, data }] = await picturesOf(pdf);
  const channels = data.length / (width * height);
  const found = new Set<string>();
  for (let at = 0; at < width * height; at++) {
    if (data[at * channels + 2] - data[at * channels] < 30) continue;
    const [x, y] = [((at % width) * 400) / width, (Math.floor(at / width) * 300) / height];
    const inner = x > 44 && x < 356 && y > 44 && y < 256;
    if (!inner) found.add(x < 38 ? 'left' : x > 363 ? 'right' : y < 38 ? 'top' : y > 263 ? 'bottom' : 'edge');
  }
  return [...found].sort();
}

test.each([
  ['a fixed logo', `<header style="position: fixed; top: -30px">${picture('display: block')}</header>`, 'top'],
  ['an absolute logo', picture('position: absolute; top: -30px'), 'top'],
  ['a logo that a transform moves', picture('display: block; transform: translateY(-30px)'), 'top'],
  ['a band', box('position: fixed; top: -30px; height: 20px; width: 100px'), 'top'],
  ['a band at the side', box('position: fixed; right: -30px; width: 20px; height: 100px'), 'right'],
  [
    'turned text',
    '<div style="position: fixed; left: -50px; top: 90px; color: blue; transform: rotate(-90deg)">Imprint</div>',
    'left',
  ],
])('%s shows in the margin, whatever else is there', async (_, html, side) => {
  expect(await blueMargins(html)).toEqual([side]);
  expect(await blueMargins(html + HEADING)).toEqual([side]);
});

test.each([
  [
    'a negative margin',
    `<div style="display: flex">${box('flex: none; width: 240px; margin-left: -240px', 'Dashboard')}<main>Tea</main></div>`,
  ],
  [
    'the same, right to left',
    `<div dir="rtl" style="display: flex; position: fixed; inset: 0">${box('flex: none; width: 240px; margin-right: -240px', 'Dashboard')}</div>`,
  ],
  ['a transform', box('position: fixed; left: 0; width: 240px; transform: translateX(-240px)', 'Dashboard')],
  ['an offset', box('position: absolute; left: -200px; width: 200px; text-align: right', 'Dashboard')],
  ['an offset to the right', box('position: fixed; left: 100%; width: 200px', 'Dashboard')],
  [
    'an offset to the top',
    box('position: fixed; top: -200px; width: 200px; height: 200px; align-content: end', 'Dashboard'),
  ],
])('a menu that %s puts beside the page stays out of the margin', async (_, html) => {
  expect(await blueMargins(html)).toEqual([]);
  expect(await blueMargins(html + HEADING)).toEqual([]);
});

test('a background that spills from the flow is cut off, though the page has text in a margin', async () => {
  expect(await blueMargins(box('margin: 50px 0 0 -30px; height: 20px') + HEADING)).toEqual(['edge']);
});

test('a background that spills behind text in the margin shows with it', async () => {
  expect(await blueMargins(box('position: absolute; top: -40px; width: 100%; height: 60px') + HEADING)).toContain(
    'top',
  );
});
