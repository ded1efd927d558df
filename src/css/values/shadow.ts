// Parses `box-shadow` and `text-shadow`.
// https://drafts.csswg.org/css-backgrounds-3/#box-shadow
import { color } from './color.js';
import { anyOrder, keyword, list, map, noneAsEmpty, optional, or, sequence } from './combinators.js';
import { length, nonNegativeLength } from './numeric.js';
import type { Parser } from './reader.js';
import type { Shadow } from './types.js';

function shadows(blurAndSpread: Parser<readonly number[]>, inset: Parser<unknown>): Parser<readonly Shadow[]> {
  const parts = anyOrder(sequence(length, length, optional(blurAndSpread, [0])), color, inset);
  const shadow = map(parts, ([lengths, color, inset], input): Shadow | undefined => {
    if (!lengths) return undefined;
    const [x, y, [blur, spread = 0]] = lengths;
    return { x, y, blur, spread, color: color ?? input.context.currentColor(), inset: inset !== undefined };
  });
  return or(noneAsEmpty, list(shadow));
}

export const boxShadows = shadows(sequence(nonNegativeLength, optional(length, 0)), keyword('inset'));
export const textShadows = shadows(sequence(nonNegativeLength), () => undefined);
