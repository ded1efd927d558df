// The check itself must be able to fail.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { differences } from '../../scripts/fidelity/differences.js';
import { problemsOf, recordPath, writeRecord } from '../../scripts/fidelity/fixtures.js';
import { readPositions } from '../../scripts/fidelity/positions.js';
import { formatPositions, parsePositions } from '../../scripts/fidelity/positions-text.js';
import { convert } from '../support/read.js';
import { folderWith } from '../support/sandbox.js';

const PAGE =
  '<!doctype html><style>@page { size: 200px 100px; margin: 10px } * { margin: 0; font: 16px/20px Arial }</style>';
const EXCUSE = '<meta name="known-fault" content="A cause.">\n';

const positionsOf = async (html: string) => readPositions((await convert(PAGE + html)).pdf);
const wordAt = (x: number) => parsePositions(`page 1 200x100\ntext y=25 size=16 Tea@${x}\n`);

/** A fixture whose word Chromium put at x = 10. */
function fixture(html: string) {
  const file = join(folderWith({ 'tea.html': html }), 'tea.html');
  writeRecord(file, 'chromium', 'Chromium', wordAt(10));
  return file;
}

test('positions are stored as text, and read back the same', async () => {
  const pages = await positionsOf('<p style="border: 2px solid navy; background: gold">ann@example.com paid');
  expect(formatPositions(pages)).toMatch(
    /^page 1 200x100\ntext y=27 size=16 ann@example.com@12 paid@[\d.]+\nbox #000080 x=10 y=10 180x24\nbox #ffd700 x=12 y=12 176x20\n$/,
  );
  expect(parsePositions(formatPositions(pages))).toEqual(pages);
});

test.each([
  ['padding-left: 1px', 'word "Tea": expected on page 1 at x=10 y=25 size=16, found on page 1 at x=11 y=25 size=16'],
  ['height: 21px', 'box #ffd700: expected on page 1 at x=10 y=10 180x20, found on page 1 at x=10 y=10 180x21'],
  [
    'height: 20px; padding-top: 20px; overflow: hidden; box-sizing: border-box',
    expect.stringContaining('found nowhere'),
  ],
])('%s is noticed', async (change, message) => {
  const [before, after] = await Promise.all(
    ['', change].map((css) => positionsOf(`<p style="background: gold; ${css}">Tea`)),
  );
  expect(differences(before, after)).toEqual([message]);
});

test('a word or a page too many is noticed', () => {
  expect(differences(wordAt(10), [...wordAt(10), ...wordAt(10)])).toEqual([
    'pages: expected 1, found 2',
    'word "Tea": not expected, found on page 2 at x=10 y=25 size=16',
  ]);
});

test('with an excuse, our own positions are held, until we match Chromium', () => {
  const file = fixture(`${EXCUSE}Tea`);
  expect(problemsOf(file, wordAt(20))).toEqual([expect.stringContaining('--ours')]);
  writeRecord(file, 'scampi', 'Scampi', wordAt(20));
  expect(problemsOf(file, wordAt(20))).toEqual([]);
  expect(problemsOf(file, wordAt(21))).toEqual([expect.stringContaining('x=21')]);
  expect(problemsOf(file, wordAt(10))).toEqual([expect.stringContaining('Delete its excuse')]);
});

test('with no excuse, our own positions count for nothing', () => {
  const file = fixture('Tea');
  writeRecord(file, 'scampi', 'Scampi', wordAt(20));
  expect(problemsOf(file, wordAt(20))).toContainEqual(expect.stringContaining('expected on page 1 at x=10'));
  copyFileSync(recordPath(file, 'scampi'), recordPath(file, 'chromium'));
  expect(problemsOf(file, wordAt(20))).toEqual([expect.stringContaining('edited or out of date')]);
});

test.each(['html', 'chromium.txt'])('an edit to the .%s calls for Chromium again', (extension) => {
  const file = fixture('Tea');
  expect(problemsOf(file, wordAt(10))).toEqual([]);
  const edited = file.replace(/html$/, extension);
  writeFileSync(edited, readFileSync(edited, 'utf8').replace('Tea', 'Milk'));
  expect(problemsOf(file, wordAt(10))).toEqual([expect.stringContaining('edited or out of date')]);
});
