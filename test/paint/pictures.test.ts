// The references are Chromium's prints, drawn by the same reader. `npm run fidelity:pictures` makes them.
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFailed, test } from 'vitest';
import { convert } from '../support/read.js';
import { CASES } from './pictures/cases.js';
import { countDifferences, picturesOf, readPicture, writePicture } from './pictures/picture.js';

/** Of 255. It passes an edge that is an eighth of a pixel off, at full contrast. */
const TOLERANCE = 32;

test.for(CASES)('$name looks as in Chromium, or says why not', async ({ name, html, reference, held }) => {
  const { pdf, warnings } = await convert(html);
  expect(warnings).toEqual([]);
  const pictures = await picturesOf(pdf);
  const expected = readPicture(reference);
  expect(pictures.map(({ width, height }) => [width, height])).toEqual([[expected.width, expected.height]]);
  expect(
    expected.data.some((value) => value < 255 - TOLERANCE),
    'The reference is blank',
  ).toBe(true);

  const [ours] = pictures;
  const path = join(tmpdir(), 'scampi-pictures', `${name}.png`);
  onTestFailed(() => writePicture(path, ours));
  const differencesFrom = (file: string) => countDifferences(ours, readPicture(file), TOLERANCE);
  if (held) expect(differencesFrom(reference), `It now matches Chromium. Delete its excuse and ${held}`).not.toBe(0);
  expect(differencesFrom(held ?? reference), `Pixels that differ between ${path} and ${held ?? reference}`).toBe(0);
});
