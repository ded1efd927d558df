// The quotation marks of each language.
// https://drafts.csswg.org/css-content-3/#quotes
import type { ComputedStyle } from '../../css/computed-style.js';

/** The outer pair and the inner pair, with the languages that use them, as the Unicode CLDR gives them. */
const LANGUAGES_BY_MARKS = {
  '„“‚‘': 'de cs sk sl et is hr',
  '«»«»': 'fr',
  '«»“”': 'it el ca pt-pt',
  '«»„“': 'ru uk be',
  '«»‘’': 'nb nn no',
  '«»‹›': 'am fa de-ch fr-ch',
  '«»”“': 'fr-ca',
  '„”’’': 'sr',
  '„”«»': 'pl ro',
  '„”»«': 'hu',
  '„“„“': 'bg lt',
  '””’’': 'sv fi he',
  '”“’‘': 'ar ur',
  '‘’‘’': 'nl',
  '「」『』': 'ja zh-hant zh-tw zh-hk',
};

const MARKS_BY_LANGUAGE = new Map(
  Object.entries(LANGUAGES_BY_MARKS).flatMap(([marks, tags]) => tags.split(' ').map((tag) => [tag, marks] as const)),
);

/** The opening and the closing mark for a quotation inside `depth` others. */
export function quoteMarks({ quotes, lang }: ComputedStyle, depth: number): readonly [string, string] {
  if (quotes !== 'auto') return quotes[Math.min(depth, quotes.length - 1)] ?? ['', ''];
  const [language, variant] = lang.toLowerCase().split(/[-_]/);
  const marks = MARKS_BY_LANGUAGE.get(`${language}-${variant}`) ?? MARKS_BY_LANGUAGE.get(language) ?? '“”‘’';
  return depth === 0 ? [marks[0], marks[1]] : [marks[2], marks[3]];
}
