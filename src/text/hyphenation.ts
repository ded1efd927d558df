// https://www.w3.org/TR/css-text-3/#hyphenation
import { fixedTable, sharedCache } from '../core/caches.js';
import type { Warn } from '../core/diagnostics.js';
import { boundariesOf } from './graphemes.js';

/** Gives a word with soft hyphens in it. */
type Hyphenator = (word: string) => string;
type HyphenatorFactory = (patterns: unknown) => Hyphenator;
/** Loads a file of an installed package at once. Returns undefined if it is not there. */
export type RequirePackage = (id: string) => unknown;

/** Each import is spelt out, so that bundlers find it. */
const PATTERNS = new Map<string, () => Promise<{ default: unknown }>>([
  ['bg', () => import('hyphen/patterns/bg.js')],
  ['ca', () => import('hyphen/patterns/ca.js')],
  ['cs', () => import('hyphen/patterns/cs.js')],
  ['da', () => import('hyphen/patterns/da.js')],
  ['de', () => import('hyphen/patterns/de-1996.js')],
  ['el', () => import('hyphen/patterns/el-monoton.js')],
  ['en', () => import('hyphen/patterns/en-us.js')],
  ['en-gb', () => import('hyphen/patterns/en-gb.js')],
  ['es', () => import('hyphen/patterns/es.js')],
  ['et', () => import('hyphen/patterns/et.js')],
  ['fi', () => import('hyphen/patterns/fi.js')],
  ['fr', () => import('hyphen/patterns/fr.js')],
  ['hr', () => import('hyphen/patterns/hr.js')],
  ['hu', () => import('hyphen/patterns/hu.js')],
  ['it', () => import('hyphen/patterns/it.js')],
  ['lt', () => import('hyphen/patterns/lt.js')],
  ['lv', () => import('hyphen/patterns/lv.js')],
  ['nb', () => import('hyphen/patterns/nb.js')],
  ['nl', () => import('hyphen/patterns/nl.js')],
  ['nn', () => import('hyphen/patterns/nn.js')],
  ['no', () => import('hyphen/patterns/nb.js')],
  ['pl', () => import('hyphen/patterns/pl.js')],
  ['pt', () => import('hyphen/patterns/pt.js')],
  ['ro', () => import('hyphen/patterns/ro.js')],
  ['ru', () => import('hyphen/patterns/ru.js')],
  ['sk', () => import('hyphen/patterns/sk.js')],
  ['sl', () => import('hyphen/patterns/sl.js')],
  ['sv', () => import('hyphen/patterns/sv.js')],
  ['tr', () => import('hyphen/patterns/tr.js')],
  ['uk', () => import('hyphen/patterns/uk.js')],
]);

/** The languages above whose pattern file has another name. */
const PATTERN_FILES: Readonly<Record<string, string>> = { de: 'de-1996', el: 'el-monoton', en: 'en-us', no: 'nb' };

// The values that browsers take for `hyphenate-limit-chars: auto`.
const SHORTEST_WORD = 5;
const SHORTEST_PART = 2;
const LONGEST_WORD = 100;

const hyphenators = fixedTable<string, Hyphenator>('hyphenationPatterns');
const knownWords = sharedCache<string, readonly number[]>('hyphenation', (_, word) => 2 * word.length + 120);

function patternsKey(lang: string): string {
  const tag = lang.toLowerCase();
  return PATTERNS.has(tag) ? tag : tag.split('-')[0];
}

/** Text without a language is not hyphenated, as in browsers. */
export async function loadHyphenation(lang: string, warn: Warn): Promise<void> {
  const key = patternsKey(lang);
  if (key === '' || hyphenators.has(key)) return;
  const load = PATTERNS.get(key);
  if (load) {
    try {
      const [patterns, library] = await Promise.all([load(), import('hyphen/hyphen.js')]);
      addHyphenator(key, library.default, patterns.default);
    } catch {
      warn('unsupported-css', 'hyphens: auto needs the package hyphen, which could not be loaded.', {
        hint: 'Install it, and for a browser use a bundler. Or write &shy; where a word may break.',
      });
    }
  } else warnOfNoPatterns(lang, warn);
}

/** For code that cannot wait. Returns false if the language has patterns and `require` cannot load them. */
export function loadHyphenationSync(lang: string, warn: Warn, require: RequirePackage | undefined): boolean {
  const key = patternsKey(lang);
  if (!PATTERNS.has(key)) {
    warnOfNoPatterns(lang, warn);
    return true;
  }
  // Patterns that another document loaded do not count, or the result would depend on what came before.
  const patterns = require?.(`hyphen/patterns/${PATTERN_FILES[key] ?? key}.js`);
  const library = require?.('hyphen/hyphen.js') as HyphenatorFactory | undefined;
  if (!patterns || !library) return false;
  if (!hyphenators.has(key)) addHyphenator(key, library, patterns);
  return true;
}

function addHyphenator(key: string, create: HyphenatorFactory, patterns: unknown): void {
  // The library's hyphenators remember every word for ever, so none is kept.
  hyphenators.set(key, (word) => create(patterns)(word));
}

/** Says nothing of the languages that are not written with hyphens. */
function warnOfNoPatterns(lang: string, warn: Warn): void {
  if (/^(ar|fa|he|ja|ko|th|ur|vi|zh)$/.test(patternsKey(lang))) return;
  warn('unsupported-css', `hyphens: auto has no patterns for the language "${lang}".`, {
    hint: 'Write &shy; where a word may break.',
  });
}

/** E-mail addresses, URLs, paths and names with underscores. */
const ADDRESS = /@|:\/\/|^\W*\/|\\|\p{L}\.\p{L}{2}|\w_\w/u;
/** A digit that touches a letter, or stands with capitals as in `INVOICE-2026`. `100-prozentige` is no code. */
const CODE = /\p{L}\d|\d\p{L}|\d.*\p{Lu}{2}|\p{Lu}{2}.*\d/u;

/**
 * Whether an offset of the text is in an address or a code, where a reader would take a hyphen for a part of it.
 * It looks at all the characters between two spaces, since a line may also break after a slash or a dash.
 */
export function isInAddressOrCode(text: string, offset: number): boolean {
  let [start, end] = [offset, offset];
  while (start > 0 && offset - start < LONGEST_WORD && text[start - 1] > ' ') start--;
  while (end < text.length && end - offset < LONGEST_WORD && text[end] > ' ') end++;
  const token = text.slice(start, end);
  return ADDRESS.test(token) || CODE.test(token);
}

/** The offsets in a word at which it may break with a hyphen. The word may have punctuation around it. */
export function hyphenationPoints(word: string, lang: string): number[] {
  const key = patternsKey(lang);
  const hyphenator = hyphenators.get(key);
  // CSS Text §5.4: an author's own soft hyphens are the only places where that word breaks.
  if (!hyphenator || word.includes('\xad')) return [];
  return [...word.matchAll(/[\p{L}\p{M}]+/gu)].flatMap(({ 0: letters, index }) => {
    if (letters.length < SHORTEST_WORD || letters.length > LONGEST_WORD) return [];
    const cacheKey = `${key} ${letters}`;
    const points = knownWords.get(cacheKey) ?? knownWords.set(cacheKey, findPoints(hyphenator, letters));
    return points.map((point) => index + point);
  });
}

function findPoints(hyphenator: Hyphenator, letters: string): number[] {
  return boundariesOf(hyphenator(letters).split('\xad')).filter(
    (point) => point >= SHORTEST_PART && point <= letters.length - SHORTEST_PART,
  );
}
