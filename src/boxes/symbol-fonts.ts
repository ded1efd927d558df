// Word writes its bullets and check boxes as Latin letters in fonts that only Windows and macOS have.
import type { ComputedStyle } from '../css/computed-style.js';

const WINGDINGS: Readonly<Record<string, string>> = {
  J: '☺',
  l: '●',
  n: '■',
  o: '□',
  q: '❑',
  v: '❖',
  '§': '▪',
  '¨': '☐',
  Ø: '➢',
  à: '→',
  è: '➔',
  û: '✗',
  ü: '✓',
  ý: '☒',
  þ: '☑',
};

const SYMBOL: Readonly<Record<string, string>> = { '·': '•', '¨': '♦', Þ: '⇒' };

/** Where Word puts the same characters in the private use area. */
const PRIVATE_OFFSET = 0xf000;

/** The text with those letters replaced by the symbols that they stand for. */
export function withSymbols(text: string, { fontFamily }: ComputedStyle): string {
  const symbols = fontFamily[0] === 'wingdings' ? WINGDINGS : fontFamily[0] === 'symbol' ? SYMBOL : undefined;
  if (!symbols) return text;
  return text.replace(
    /[!-\xff\uf021-\uf0ff]/g,
    (letter) => symbols[String.fromCharCode(letter.charCodeAt(0) % PRIVATE_OFFSET)] ?? letter,
  );
}
