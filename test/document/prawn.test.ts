import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readPdf } from '../support/read-pdf.js';
import { positionsOf } from './positions.js';
import { PAGES } from './prawn-pages.js';

const PRAWN = JSON.parse(readFileSync('test/document/prawn-positions.json', 'utf8'));

// We differ on purpose in one place: Prawn cuts the word "one" in a table that has room for it.
const cut = PRAWN.tables[0].lines.indexOf('on 64 248.43 725.61');
PRAWN.tables[0].lines.splice(cut, 2, 'one 64 248.43 725.61', 'gulls 116.02 262.3 589.57');

/** Ours, with each number that is near enough to Prawn's replaced by that. */
function snapped(ours: string, prawns = '', tolerance: number) {
  const wanted = prawns.split(' ');
  const isNear = (part: string, index: number) => Math.abs(Number(part) - Number(wanted[index])) <= tolerance;
  return ours
    .split(' ')
    .map((part, index) => (isNear(part, index) ? wanted[index] : part))
    .join(' ');
}

test.each(Object.entries(PAGES))('%s stand where Prawn puts them', async (name, draw) => {
  // Prawn cuts the widths of a font file's glyphs to thousandths of an em, which adds up along a line.
  const tolerance = name === 'fonts' ? 1 : 0.1;
  const pages = (await readPdf(await draw().render())).map((page, index) =>
    Object.fromEntries(
      Object.entries(positionsOf(page)).map(([kind, entries]) => [
        kind,
        entries.map((entry, at) => snapped(entry, PRAWN[name][index]?.[kind][at], tolerance)),
      ]),
    ),
  );
  expect(pages).toEqual(PRAWN[name]);
});
