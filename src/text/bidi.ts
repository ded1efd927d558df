// The Unicode Bidirectional Algorithm: https://www.unicode.org/reports/tr9/
import * as libraries from '../core/libraries.cjs';
import { largest } from '../core/numbers.js';

/** Right-to-left letters and controls. Those above U+FFFF are matched by their high surrogates. */
const MAY_REORDER = /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc\ud802\ud803\ud83a\ud83b]/;

let instance: libraries.Bidi | undefined;

function bidi(): libraries.Bidi {
  const createBidi = libraries.bidi();
  instance ??= createBidi();
  return instance;
}

/** Returns the embedding level of each UTF-16 unit of a paragraph, or undefined if it all runs from left to right. */
export function bidiLevels(
  text: string,
  direction: 'ltr' | 'rtl' | 'auto',
): { levels: Uint8Array; base: 0 | 1 } | undefined {
  if (direction !== 'rtl' && !MAY_REORDER.test(text)) return undefined;
  const { levels, paragraphs } = bidi().getEmbeddingLevels(
    text.replace(/[\ud800-\udbff][\udc00-\udfff]/g, basicPlaneStandIn),
    direction === 'auto' ? undefined : direction,
  );
  return { levels, base: direction === 'rtl' || paragraphs[0]?.level === 1 ? 1 : 0 };
}

/** bidi-js reads single UTF-16 units, so a surrogate pair becomes two characters of its own bidi class. */
function basicPlaneStandIn(character: string): string {
  if (/\p{M}|\p{Cf}/u.test(character)) return '\u0300\u0300';
  if (MAY_REORDER.test(character)) return 'אא';
  return /\p{L}/u.test(character) ? 'aa' : '!!';
}

/** UAX #9, rule L2: given the levels of a line's items, their indices from left to right. */
export function visualOrder(levels: readonly number[]): number[] {
  const order = levels.map((_, index) => index);
  for (let level = largest(levels); level > 0; level--) {
    for (let start = 0; start < order.length; start++) {
      let end = start;
      while (end < order.length && levels[order[end]] >= level) end++;
      for (let left = start, right = end - 1; left < right; left++, right--) {
        [order[left], order[right]] = [order[right], order[left]];
      }
      start = end;
    }
  }
  return order;
}

/** UAX #9, rule L4: the character that looks like this one in a mirror, as ")" does for "(". */
export function mirrored(character: string): string | undefined {
  return bidi().getMirroredCharacter(character) ?? undefined;
}
