// Reads the text back from glyphs, which are all that a frame keeps of it.
import type { TextItem } from '../flow/index.js';

const RIGHT_TO_LEFT = /^(?!\p{N})[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
const NUMBER = /^\p{N}/u;
const LETTER = /^[\p{L}\p{M}]/u;

/** The item's text in reading order. */
export function textOf({ runs, style }: TextItem): string {
  const characters = [...runs.map((run) => run.actualText ?? run.characters.join('')).join('')];
  const hasRightToLeft = characters.some((character) => RIGHT_TO_LEFT.test(character));
  return (hasRightToLeft ? readingOrder(characters, style.direction) : characters).join('');
}

/**
 * Glyphs stand from left to right. This undoes the reordering of https://www.unicode.org/reports/tr9/#L2 for words
 * and numbers in either direction. Embedding levels are gone by now, so deeper nesting may come out in another order.
 */
function readingOrder(characters: readonly string[], direction: 'ltr' | 'rtl'): string[] {
  const kindOf = (character: string): string => {
    if (RIGHT_TO_LEFT.test(character)) return 'R';
    if (NUMBER.test(character)) return 'N';
    if (LETTER.test(character)) return 'L';
    return /^[.,:/]$/.test(character) ? '.' : ' ';
  };
  const ordered = [...characters];
  const reverseEach = (stretch: RegExp): void => {
    for (const { index, 0: kinds } of characters.map(kindOf).join('').matchAll(stretch)) {
      ordered.splice(index, kinds.length, ...ordered.slice(index, index + kinds.length).reverse());
    }
  };
  // What reads from the left is turned first, so that turning the stretch around it puts it right again.
  if (direction === 'rtl') {
    reverseEach(/L(?:[^R]*[LN])?|N(?:\.?N)*/g);
    return ordered.reverse();
  }
  reverseEach(/(?<=R[^L]*)N(?:\.?N)*(?=[^L]*R)/g);
  reverseEach(/R(?:[^L]*R)?/g);
  return ordered;
}
