// Changes the case of text for `text-transform`.
// https://drafts.csswg.org/css-text-4/#text-transform-property
import type { ComputedStyle } from '../css/computed-style.js';

/** The languages with case rules of their own. */
const SPECIAL_CASING = /^(tr|az|lt|el)(?![a-z])/i;

/** As in Unicode's word boundaries, an apostrophe or a middle dot between letters does not end a word. */
const WORD = /[\p{L}\p{N}_](?:[\p{L}\p{N}\p{M}_\u00ad]|['\u2019\u00b7](?=\p{L}))*/gu;

/** CSS Text §2.1. `before` is the text that this follows, since a word can begin there. */
export function transformText(text: string, style: ComputedStyle, before = ''): string {
  if (style.textTransform === 'none') return text;
  const locale = SPECIAL_CASING.exec(style.lang)?.[0];
  const upper = (letters: string): string => (locale ? letters.toLocaleUpperCase(locale) : letters.toUpperCase());
  if (style.textTransform === 'uppercase') return upper(text);
  if (style.textTransform === 'lowercase') return locale ? text.toLocaleLowerCase(locale) : text.toLowerCase();

  const context = before.slice(-2);
  const capitalized = (context + text).replace(WORD, (word: string, at: number) => {
    if (at < context.length) return word;
    const [first] = word;
    // A ligature or an ß becomes several letters, of which only the first is a capital. Greek keeps its accent.
    const [capital, ...rest] = /^el/i.test(style.lang) ? first.toUpperCase() : upper(first);
    return capital + rest.join('').toLowerCase() + word.slice(first.length);
  });
  return capitalized.slice(context.length);
}
