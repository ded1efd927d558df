// Reads an amount as people write it. Ambiguous text is rejected, never guessed at.

import type { Decimal } from '../../core/decimal.js';
import { type NumberStyle, numberStyles } from './number-style.js';

export interface Amount extends Decimal {
  /** What stands before and after the digits, signs included. */
  readonly before: string;
  readonly after: string;
  readonly hasMinus: boolean;
  readonly style: NumberStyle;
  /** The character between its groups of digits, if it has groups. */
  readonly group: string | undefined;
  /** The size of its groups before the last, if it is long enough to show that. */
  readonly groupSize: number | undefined;
  /** How many digits come before the decimal mark. */
  readonly wholeDigits: number;
}

/** No amount is longer, and the bound keeps the patterns and the arithmetic quick. */
const MAX_LENGTH = 100;
const SIGNS = /[-−–+()]/gu;
const DIRECTION_MARKS = /[\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]/gu;
/** A currency sign, a code or a unit. A dot may end an abbreviation, as in `Fr.`. */
const AFFIX = String.raw`(?:[-\u2212\u2013+()\s\p{Sc}%/\xb2\xb3]|[\p{L}\p{M}]\.?)*`;
const PARTS = new RegExp(String.raw`^(${AFFIX})([.,]?\p{Nd}(?:.*\p{Nd})?)([.,][-\u2013\u2014]{1,2})?(${AFFIX})$`, 'u');

export function withoutSigns(affix: string): string {
  return affix.replace(SIGNS, '');
}

/** `-1234.5`, whatever the language. */
export function readPlainNumber(text: string): Decimal | undefined {
  const match = text.length <= MAX_LENGTH && /^([-+−]?)(?=\.?\d)(\d*)(?:\.(\d+))?$/u.exec(text.trim());
  if (!match) return undefined;
  const [, sign, whole, fraction = ''] = match;
  const units = BigInt(whole + fraction);
  return { units: sign === '' || sign === '+' ? units : -units, scale: fraction.length };
}

export function readAmount(text: string, lang: string): Amount | undefined {
  const tidy = text
    .replace(DIRECTION_MARKS, '')
    .replace(/[ \t\n\r\f]+/g, ' ')
    .trim();
  const parts = tidy.length <= MAX_LENGTH && PARTS.exec(tidy);
  if (!parts) return undefined;
  // A dash for the cents, as in `12,–`, is no minus.
  const [, before, digits, noCents, after] = parts;
  const hasMinus = isNegative(before, after);
  if (hasMinus === undefined) return undefined;
  for (const style of numberStyles(lang)) {
    const number = readDigits(digits, style);
    if (!number || (noCents && number.scale > 0)) continue;
    return { ...number, units: hasMinus ? -number.units : number.units, before, after, hasMinus, style };
  }
  return undefined;
}

/** One sign at most, on either side, or one pair of parentheses round the digits. */
function isNegative(before: string, after: string): boolean | undefined {
  const signs = [before, after].map((affix) => (affix.match(SIGNS) ?? []).join('').replace(/[−–]/gu, '-')).join('0');
  if (signs === '0' || signs === '+0' || signs === '0+') return false;
  // A hyphen that joins a word to the digits, as in `INV-12`, is no sign.
  if (/\p{L}[-–]$/u.test(before) && !isCurrency(withoutSigns(before))) return undefined;
  return signs === '-0' || (signs === '0-' && !/[-–]\p{L}/u.test(after)) || signs === '(0)' ? true : undefined;
}

export function isCurrency(unit: string): boolean {
  return (
    /^[A-Z]{0,3}\p{Sc}$/u.test(unit) || (/^[A-Z]{3}$/.test(unit) && Intl.supportedValuesOf('currency').includes(unit))
  );
}

function readDigits(
  text: string,
  style: NumberStyle,
): Omit<Amount, 'before' | 'after' | 'hasMinus' | 'style'> | undefined {
  const ascii = text.replace(/\p{Nd}/gu, (digit) =>
    style.digits.includes(digit) ? `${style.digits.indexOf(digit)}` : '?',
  );
  const [whole, fraction = '', extra] = ascii.split(style.decimal);
  if (extra !== undefined || !/^\d*$/.test(fraction)) return undefined;
  const group = /\D/.exec(whole)?.[0];
  const groups = group === undefined ? [whole] : whole.split(group);
  if (group !== undefined && !(separatesGroups(group, style) && isWellGrouped(groups, style))) return undefined;
  const digits = groups.join('');
  const groupSize = group && digits.length > 5 ? groups[groups.length - 2].length : undefined;
  return { units: BigInt(digits + fraction), scale: fraction.length, group, groupSize, wholeDigits: digits.length };
}

/** Spaces and apostrophes are never a decimal mark, so any language may use them. */
function separatesGroups(character: string, style: NumberStyle): boolean {
  return character === style.group || /[\s'’]/u.test(character);
}

function isWellGrouped([first, ...rest]: readonly string[], style: NumberStyle): boolean {
  const hasSize = (size: number): boolean =>
    first.length <= size && rest.every((group, index) => group.length === (index === rest.length - 1 ? 3 : size));
  return /^[1-9]\d*$/.test(first) && /^\d+$/.test(rest.join('')) && (hasSize(3) || hasSize(style.groupSize));
}
