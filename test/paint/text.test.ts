import { expect, test } from 'vitest';
import { readBare } from '../support/read.js';
import { RED, record } from '../support/recording-canvas.js';

test('a baseline is on a whole pixel, and the start of the text is not', async () => {
  const { texts } = await record('<div style="margin: 10.25px">Tea</div>');
  expect(texts).toMatchObject([{ x: 10.25, y: 25 }]);
});

test.each([
  ['underline', 16, 1, 1],
  ['underline', 40, 2, 4],
  ['line-through', 16, -5, 1],
  ['line-through', 40, -14, 4],
  ['overline', 16, -15, 1],
  ['overline', 40, -40, 4],
])('%s at %ipx is %ipx below the baseline and %ipx thick', async (line, size, offset, height) => {
  const [page] = await readBare(`<p style="font-size: ${size}px; text-decoration: ${line} red">Tea`);
  const [{ x, y, width }] = page.words;
  expect(page.rect(RED)).toMatchObject({ x, y: y + offset, width: expect.closeTo(width, 0), height });
});

test('a text shadow is an ornament under the text', async () => {
  const { texts } = await record('<div style="text-shadow: 2px 3px red">Tea</div>');
  expect(texts).toMatchObject([
    { x: 2, y: 18, isOrnament: true, fill: { r: 255, alpha: 1 } },
    { x: 0, y: 15, isOrnament: false },
  ]);
});

test('hidden text is not in the PDF', async () => {
  const [page] = await readBare('Tea <span style="visibility: hidden">secret</span>');
  expect(page.copiedText).not.toContain('secret');
});
