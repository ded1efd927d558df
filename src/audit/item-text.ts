// Reads the text back from glyphs, which are all that a frame keeps of it.
import { isOfRightToLeftScript } from '../core/right-to-left.js';
import type { TextItem } from '../flow/index.js';

const NUMBER = /^\p{N}/u;
const LETTER = /^[\p{L}\p{M}]/u;

/** The item's text in reading order. */
export function textOf({ runs, style }: TextItem): string {
  const characters = [...runs.map((run) => run.actualText ?? run.characters.join('')).join('')];
  const hasRightToLeft = characters.some(isRightToLeft);
  return (hasRightToLeft ? readingOrder(characters, style.direction) : characters).join('');
}

/**
 * Glyphs stand from left to right. This undoes the reordering of https://www.unicode.org/reports/tr9/#L2 for words
 * and numbers in either direction. Embedding levels are gone by now, so deeper nesting may come out in another order.
 */
function readingOrder(characters: readonly string[], direction: 'ltr' | 'rtl'): string[] {
  const kindOf = (character: string): string => {
    if (isRightToLeft(character)) return 'R';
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

function isRightToLeft(character: string): boolean {
  return isOfRightToLeftScript(character) && !NUMBER.test(character);
}
