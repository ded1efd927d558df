// Where lines may break: https://www.unicode.org/reports/tr14/ as tailored by
// https://www.w3.org/TR/css-text-3/#line-breaking
// Common text has rules of our own, since linebreak follows Unicode where browsers do not (after a slash, for one) and
// is slow to load. All other text goes to linebreak. docs/performance.md has the figures.
import * as libraries from '../core/libraries.cjs';
import type { ComputedStyle } from '../css/computed-style.js';
import { boundariesOf, graphemes, segment } from './graphemes.js';

type WordBreak = ComputedStyle['wordBreak'];
type LineBreak = ComputedStyle['lineBreak'];

const HYPHEN = 0x2d;
const IDEOGRAPH = '一';
/** Thai, Lao, Myanmar and Khmer put no spaces between words: a dictionary finds them. */
const UNSPACED_SCRIPTS = /[\u0e01-\u0e3a\u0e40-\u0eff\u1000-\u109f\u1780-\u17d3]{2,}/g;
/** Unicode keeps small kana and the long vowel mark off the start of a line; browsers only when asked to be strict. */
const SMALL_KANA = /[ぁぃぅぇぉっゃゅょゎゕゖァィゥェォッャュョヮヵヶーㇰ-ㇿｧ-ｰ]/g;
/** Under `line-break: loose`, a line may also start with an iteration mark or with centred punctuation. */
const LOOSE_STARTERS = /[々〻ゝゞヽヾ・：；･‼⁇⁈⁉！？]/g;
/** A character that `breaksInCommonText` does not know: any but Latin, Greek, Cyrillic and the usual punctuation. */
const UNCOMMON = /[^\0-\u02af\u0388-\u0481\u1e00-\u1eff\u200b\u202f\u20a0-\u20c0\u2212\ufffc–—‘’‚“”„•…№™]/;
const NEVER_STARTS_A_LINE = `!"'),./:;?]}«»‘’“”\u200b`;
const SIGNED_CURRENCY = /^[(\u200e\u200f]*[-+\u2212](?=[A-Z]{0,3}[$\xa0\xa2-\xa5\u20a0-\u20c0])/;
const SWISS_NEGATIVE = /^[A-Z]{3}-\d[\d'’]*\.\d\d/;

/** The offsets, strictly inside the text, before which a line may break. Spaces stay with what they follow. */
export function breakOpportunities(text: string, wordBreak: WordBreak, lineBreak: LineBreak = 'auto'): number[] {
  if (lineBreak === 'anywhere') return graphemeBoundaries(text);
  const offsets: number[] = [];
  for (let start = 0; start < text.length; ) {
    let end = start;
    let isAscii = true;
    for (; end < text.length; end++) {
      const unit = text.charCodeAt(end);
      if (unit <= 0x20 && isSpace(unit)) break;
      if (unit >= 0x80) isAscii = false;
    }
    if (isAscii && wordBreak !== 'break-all') addAsciiBreaks(text, start, end, offsets);
    else for (const offset of breaksInWord(text.slice(start, end), wordBreak, lineBreak)) offsets.push(start + offset);
    for (start = end; start < text.length && isSpace(text.charCodeAt(start)); ) start++;
    if (start < text.length) offsets.push(start);
  }
  return offsets;
}

/** The offsets between grapheme clusters, strictly inside the text. */
export function graphemeBoundaries(text: string): number[] {
  return boundariesOf(graphemes(text));
}

function isSpace(unit: number): boolean {
  return unit === 0x20 || unit === 0x09 || unit === 0x0a;
}

/** By ASCII character. Most are letters and digits, after which no line ends. */
const MAY_END_LINE = Uint8Array.from({ length: 0x80 }, (_, unit) => Number(!isAlphanumeric(unit)));

function addAsciiBreaks(text: string, start: number, end: number, offsets: number[]): void {
  for (let offset = start + 1; offset < end; offset++) {
    if (MAY_END_LINE[text.charCodeAt(offset - 1)] && breaksInAscii(text, offset) && !followsSign(text, start, offset))
      offsets.push(offset);
  }
}

/** Between ASCII characters, browsers break less often than Unicode's rules allow: not after a slash, for one. */
function breaksInAscii(text: string, offset: number): boolean {
  const before = text.charCodeAt(offset - 1);
  if (isAlphanumeric(before)) return false;
  const after = text[offset];
  if (before === HYPHEN) {
    // A hyphen before a digit is a minus sign, unless it is inside something like "AB-1234".
    if (after >= '0' && after <= '9') return isAlphanumeric(text.charCodeAt(offset - 2));
    return !'!$),./:;?]}'.includes(after);
  }
  if (text[offset - 1] === '?') return !`!"'),./:;?]}`.includes(after);
  return '(<[{'.includes(after) && '!"#%&)*+,.:;=>\\]|}~'.includes(text[offset - 1]);
}

/** UAX #14's rules for a pair of characters that are not both ASCII, in text with no `UNCOMMON` character. */
function breaksInCommonText(word: string, offset: number): boolean {
  const before = word[offset - 1];
  const after = word[offset];
  if (before === '\u200b') return after !== '\u200b';
  if (NEVER_STARTS_A_LINE.includes(after) || '-–…\xad'.includes(after)) return false;
  if (before === '-' || before === '\xad') return offset > 1 || !/\p{L}/u.test(after);
  if (after === '\xa0' || after === '\u202f') return false;
  if (after === '—') return !'—\xa0\u202f([{"\'«»‘’“”‚„¡¿'.includes(before);
  return '–—…/?!}|'.includes(before);
}

function isAlphanumeric(unit: number): boolean {
  return (unit >= 0x30 && unit <= 0x39) || ((unit | 0x20) >= 0x61 && (unit | 0x20) <= 0x7a);
}

/** Whether the offset is just after an amount's sign, as in "−€5", "-R$ 5" or "CHF-5.00". */
function followsSign(text: string, wordStart: number, offset: number): boolean {
  if (offset - wordStart === 4) return SWISS_NEGATIVE.test(text.slice(wordStart, offset + 24));
  return (
    offset - wordStart < 4 && SIGNED_CURRENCY.exec(text.slice(wordStart, offset + 4))?.[0].length === offset - wordStart
  );
}

/** UAX #14, tailored as browsers do, for text without spaces. */
function breaksInWord(word: string, wordBreak: WordBreak, lineBreak: LineBreak): number[] {
  if (word.length < 2) return [];
  const allowed = new Uint8Array(word.length + 1);
  const lenient = lineBreak === 'strict' ? word : word.replace(SMALL_KANA, IDEOGRAPH);
  markBreaks(lineBreak === 'loose' ? lenient.replace(LOOSE_STARTERS, IDEOGRAPH) : lenient, allowed);
  for (let offset = 1; offset < word.length; offset++) {
    const inAscii = word.charCodeAt(offset - 1) < 0x80 && word.charCodeAt(offset) < 0x80;
    if (inAscii) allowed[offset] = Number(breaksInAscii(word, offset));
    // CSS Text §5.1: a line may break on both sides of an atomic inline, even beside punctuation.
    else if (word[offset - 1] === '\ufffc' || word[offset] === '\ufffc') {
      allowed[offset] = Number(!/[\u200d\u202f\u2060\ufeff]/.test(word.slice(offset - 1, offset + 1)));
    }
  }
  if (wordBreak === 'keep-all') keepLettersTogether(word, allowed);
  if (wordBreak === 'break-all') markBreaksBetweenLetters(word, allowed);
  for (const { 0: phrase, index } of word.matchAll(UNSPACED_SCRIPTS)) {
    for (const offset of boundariesOf(segment(phrase, 'word'))) allowed[index + offset] = 1;
  }
  const offsets: number[] = [];
  for (let offset = 1; offset < word.length; offset++) {
    if (allowed[offset] && !followsSign(word, 0, offset)) offsets.push(offset);
  }
  return offsets;
}

function markBreaks(text: string, allowed: Uint8Array): void {
  if (!UNCOMMON.test(text)) {
    for (let offset = 1; offset < text.length; offset++) if (breaksInCommonText(text, offset)) allowed[offset] = 1;
    return;
  }
  const { LineBreaker } = libraries.linebreak();
  const breaker = new LineBreaker(text);
  for (let next = breaker.nextBreak(); next; next = breaker.nextBreak()) allowed[next.position] = 1;
}

function keepLettersTogether(word: string, allowed: Uint8Array): void {
  for (const { 0: letters, index } of word.matchAll(/[\p{L}\p{N}\p{M}]+/gu)) {
    allowed.fill(0, index + 1, index + letters.length);
  }
}

/** CSS Text §5.2: under `break-all`, letters and digits break as ideographs do. */
function markBreaksBetweenLetters(word: string, allowed: Uint8Array): void {
  const asIdeographs = graphemes(word).map((cluster) =>
    /^[\p{L}\p{N}#&*=@^_`~<>]/u.test(cluster) ? IDEOGRAPH.padEnd(cluster.length, '\u0301') : cluster,
  );
  markBreaks(asIdeographs.join(''), allowed);
}
