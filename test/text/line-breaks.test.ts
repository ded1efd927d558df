import { expect, test } from 'vitest';
import { bidiLevels, visualOrder } from '../../src/text/bidi.js';
import { hyphenationPoints, loadHyphenation } from '../../src/text/hyphenation.js';
import { breakOpportunities, graphemeBoundaries } from '../../src/text/line-breaks.js';

const marked = (text: string, offsets: number[]) =>
  [0, ...offsets].map((start, index) => text.slice(start, offsets[index])).join('|');

test.each([
  'one |two  |three',
  'and/or |https://example.com/a?|b=1',
  'well-|known |AB-|1234 |-5',
  'f(x) |a,|(b)',
  'soft\xad|hyphen |zero\u200b|width',
  'a|—|b |1–|2',
  'a|\ufffc|, |b',
  '日|本|語、|き|っ|と|「ケ|ー|ス」|で|す。',
  'ภาษา|ไทย|ง่าย',
])('a line may break at each bar of %s', (expected) => {
  const text = expected.replaceAll('|', '');
  expect(marked(text, breakOpportunities(text, 'normal'))).toBe(expected);
});

test.each(['fr-FR', 'de-DE', 'sv-SE', 'en-US', 'en-IN', 'pt-BR', 'fi-FI'])('an amount in %s never breaks', (locale) => {
  for (const currency of ['EUR', 'USD', 'CHF']) {
    for (const amount of [1234567.5, -1234567.5]) {
      const text = new Intl.NumberFormat(locale, { style: 'currency', currency }).format(amount);
      expect(marked(text, breakOpportunities(text, 'normal'))).toBe(text);
    }
  }
});

test("common punctuation between letters breaks as Unicode's tables say", () => {
  const signs = [...'-–—…/?!.,:)’”»•·°©×№™\xa0\xad\u200b\u202f'];
  const words = signs.flatMap((sign) => [`é${sign}é`, `${sign}é`, `é${sign}`, `é${sign},é`, `é${sign}\xa0é`]);
  // An ideograph at the end sends the word to the tables.
  const byTables = (word: string) => breakOpportunities(`${word}語`, 'normal').filter((offset) => offset < word.length);
  expect(words.map((word) => marked(word, breakOpportunities(word, 'normal')))).toEqual(
    words.map((word) => marked(word, byTables(word))),
  );
});

test('break-all breaks between letters, but not before punctuation or an accent', () => {
  const text = 'abe\u0301,c';
  expect(marked(text, breakOpportunities(text, 'break-all'))).toBe('a|b|e\u0301,|c');
});

test('keep-all breaks Korean only at spaces', () => {
  expect(breakOpportunities('한국어 텍스트', 'keep-all')).toEqual([4]);
});

test('a long text has the same graphemes as its parts', () => {
  const text = '👨‍👩‍👧e\u0301'.repeat(100);
  expect(marked(text, graphemeBoundaries(text))).toBe(Array(100).fill('👨‍👩‍👧|e\u0301').join('|'));
});

test('words are hyphenated by their language, and not without one', async () => {
  await loadHyphenation('de-AT', expect.unreachable);
  expect(marked('(Rechnungsbetrag)', hyphenationPoints('(Rechnungsbetrag)', 'de-AT'))).toBe('(Rech|nungs|be|trag)');
  expect(hyphenationPoints('Rechnungsbetrag', '')).toEqual([]);
});

test('left-to-right text has no bidi levels', () => {
  expect(bidiLevels('Total 😀 12', 'auto')).toBeUndefined();
});

test('digits run from left to right inside Hebrew, and an emoji follows its neighbours', () => {
  const { levels, base } = bidiLevels('א😀ב 12', 'auto') ?? {};
  expect([base, ...(levels ?? [])]).toEqual([1, 1, 1, 1, 1, 1, 2, 2]);
  expect(visualOrder([0, 1, 2, 2, 1, 0])).toEqual([0, 4, 2, 3, 1, 5]);
});
