import { expect, test } from 'vitest';
import { breakOpportunities } from '../../src/text/line-breaks.js';
import { readBare } from '../support/read.js';

const middle = ({ x, right }) => (x + right) / 2;

test.each([
  ['over', -1],
  ['under', 1],
])('a ruby annotation is centred %s its text, which keeps to the line', async (position, side) => {
  const ruby = `<ruby style="ruby-position: ${position}">Kyo<rp>(</rp><rt>one</rt><rp>)</rp> to<rt>two</rt></ruby>`;
  const [page] = await readBare(`Say ${ruby}`);
  expect(page.line('Say').text).toBe('Say Kyo to');
  expect(middle(page.word('one'))).toBeCloseTo(middle(page.word('Kyo')), 1);
  expect(middle(page.word('two'))).toBeCloseTo(middle(page.word('to')), 1);
  expect([Math.sign(page.word('one').y - page.word('Kyo').y), page.word('one').size]).toEqual([side, 8]);
});

test('emphasis marks stand over letters, make room there, and are no text', async () => {
  const [page] = await readBare('<div style="text-emphasis: dot red">Hi, u</div>');
  expect([page.text, page.rects.map(({ color }) => color)]).toEqual(['Hi, u', ['#ff0000', '#ff0000', '#ff0000']]);
  expect(page.word('u').y).toBe(22);
  expect(page.rects[2].x + page.rects[2].width / 2).toBeCloseTo(middle(page.word('u')), 1);
  expect(page.rects[2].y + page.rects[2].height / 2).toBeCloseTo(4, 1);
});

test('open marks under the text are outlines', async () => {
  const [page] = await readBare('<div style="text-emphasis: open triangle; text-emphasis-position: under">Hi</div>');
  expect([page.rects, page.strokes.map(({ y }) => y > 15)]).toEqual([[], [true, true]]);
});

test.each([
  ['auto', [1, 2, 4]],
  ['strict', [2, 4]],
  ['loose', [1, 2, 3, 4]],
] as const)('line-break: %s decides on small kana and iteration marks', (lineBreak, offsets) => {
  expect(breakOpportunities('きょ時々は', 'normal', lineBreak)).toEqual(offsets);
});

const narrow = async (style: string, text: string) =>
  (await readBare(`<div style="font-family: Courier; width: 4ch; ${style}">${text}</div>`))[0];

test('line-break: anywhere breaks even before punctuation and at a no-break space', async () => {
  expect((await narrow('line-break: anywhere', 'abcd,efg&nbsp;hi')).lines.map(({ text }) => text.trim())).toEqual([
    'abcd',
    ',efg',
    'hi',
  ]);
});

test('a space of fixed width hangs at the end of a line', async () => {
  expect((await narrow('', 'a bc&emsp;de')).lines.map(({ text }) => text.trim())).toEqual(['a bc', 'de']);
});

test('under break-spaces, a line may break after each tab', async () => {
  expect((await narrow('white-space: break-spaces', 'a\t\t\tb')).word('b')).toMatchObject({ x: 0, y: 74 });
});
