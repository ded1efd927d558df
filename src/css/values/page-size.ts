// CSS Paged Media §7.1, and `80mm auto` for a roll.
// https://drafts.csswg.org/css-page-3/#page-size-prop

import { foldedPaper } from '../../core/paper-series.js';
import type { ComputedStyle } from '../computed-style.js';
import { anyOrder, keyword, keywordMap, map, optional, or, sequence } from './combinators.js';
import { nonNegativeLength } from './numeric.js';
import type { Parser } from './reader.js';

type Paper = readonly [width: number, height: number];

const MM = 96 / 25.4;
const INCH = 96;
const LETTER: Paper = [8.5 * INCH, 11 * INCH];
const LEGAL: Paper = [8.5 * INCH, 14 * INCH];

function series(prefix: string, width: number, height: number): Record<string, Paper> {
  const sizes: Record<string, Paper> = {};
  for (let index = 0; index <= 10; index++) {
    const [across, down] = foldedPaper([width, height], index);
    sizes[prefix + index] = [across * MM, down * MM];
  }
  return sizes;
}

const sheet = keywordMap<Paper>({
  ...series('a', 841, 1189),
  ...series('b', 1000, 1414),
  ...series('jis-b', 1030, 1456),
  letter: LETTER,
  legal: LEGAL,
  // Prince's names.
  'us-letter': LETTER,
  'us-legal': LEGAL,
  ledger: [11 * INCH, 17 * INCH],
  tabloid: [11 * INCH, 17 * INCH],
  executive: [7.25 * INCH, 10.5 * INCH],
});

const side = map(nonNegativeLength, (length) => length || undefined);

export const pageSize: Parser<ComputedStyle['size']> = or(
  keyword('auto'),
  map(sequence(side, optional(or(side, keyword('auto')), 0)), ([width, height]) => ({
    width,
    height: height || width,
  })),
  map(anyOrder(sheet, keyword('portrait', 'landscape')), ([size, orientation]) => {
    if (!size) return orientation;
    const [width, height] = orientation === 'landscape' ? size.toReversed() : size;
    return { width, height };
  }),
);
