// The parts of `npm run fidelity` that need neither Chromium nor MuPDF.
import { expect, onTestFinished, test, vi } from 'vitest';
import { countPartners, isPlacedAlike, visibleCharacters } from '../../scripts/fidelity/characters.js';
import { findEdges, sharesFound } from '../../scripts/fidelity/edges.js';
import { requireMuPdf } from '../../scripts/fidelity/pictures.js';
import { withChromium } from '../../scripts/fidelity/printers.js';
import { reftestFailure } from '../../scripts/fidelity/reftest.js';
import { folderWith } from '../support/sandbox.js';

/** A white page of 60 by 60 pixels, with a grey square of 20 at (left, 10). */
function square(left: number, grey = 0) {
  const bytes = new Uint8Array(3 * 60 * 60).fill(255);
  for (let y = 10; y < 30; y++) bytes.fill(grey, 3 * (y * 60 + left), 3 * (y * 60 + left + 20));
  return { width: 60, height: 60, bytes };
}

const BLANK = square(10, 255);
const LETTER = { text: 'a', x: 10, y: 25, endX: 18, endY: 25, font: 'Arimo', size: 16, color: '#000000' };

test.each([
  [{ x: 14 }, 1],
  [{ x: 15 }, 0],
  [{ size: 18 }, 0],
  [{ color: '#ff0000' }, 0],
  [{ text: 'b' }, 0],
])('a character with %o is placed %i times', (change, count) => {
  expect(countPartners([LETTER, LETTER], [{ ...LETTER, ...change }], isPlacedAlike)).toBe(count);
});

test('a character counts only if it leaves ink', () => {
  expect(visibleCharacters([LETTER], square(10), BLANK, 1)).toEqual([LETTER]);
  expect(visibleCharacters([LETTER], square(10), square(10), 1)).toEqual([]);
});

test('an edge is found only nearby, and in its colour', () => {
  const lowest = (other) => Math.min(...sharesFound(findEdges(square(10)), findEdges(other), 4));
  expect(lowest(square(13))).toBe(1);
  expect(lowest(square(25))).toBe(0);
  expect(lowest(square(10, 128))).toBeLessThan(0.6);
});

test('a reftest forgives one pixel, but not two, nor two blank pages', () => {
  expect(reftestFailure(square(10), square(11), square(10))).toBeUndefined();
  expect(reftestFailure(square(10), square(12), square(10))).toContain('pixels differ');
  expect(reftestFailure(BLANK, BLANK, square(10))).toBe('0 pixels have ink, and 400 in Chromium');
});

test('a missing program is named, with the way to install it', async () => {
  vi.stubEnv('PATH', folderWith()).stubEnv('CHROMIUM', '');
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(requireMuPdf).toThrow('apt-get install mupdf-tools');
  await expect(withChromium(async () => {})).rejects.toThrow('apt-get install chromium');
});
