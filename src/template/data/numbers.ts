// Reads numbers as people and spreadsheets write them. What has two readings is an error.
import { ScampiError } from '../../core/diagnostics.js';
import { Cell, type DecimalMark, plainText, quoted } from './cells.js';
import { isCurrencySign } from './currencies.js';

const PLAIN = /^(\d+(\.\d*)?|\.\d+)(e[+-]?\d{1,2})?$/i;
/** Digits grouped in thousands or India's lakhs, then any decimals after a different separator. */
const GROUPED = /^([1-9]\d{0,2}([.,'’ ])(?:\d{2,3}\2)*\d{3})(?:(?!\2)([.,])(\d+))?$/;
const DECIMAL_COMMA = /^\d+,\d+$/;
const EITHER = /^[1-9]\d{0,2}[.,]\d{3}$/;
/** The digits with their separators, and what stands before and after. In `12,-` the dash means no cents. */
const PARTS = /^(\D*?)((?:(?<!\p{L})\.)?\d(?:[\d.,'’ ]*\d)?(?:[eE][+-]?\d+)?)(?:[.,]-{1,2}|\.)?(\D*)$/u;
/** Where these lead an amount, a comma before three digits groups thousands. */
const GROUPS_WITH_COMMA = /^(US\$|[$£¥\uffe5₹])$/;

/** A number's text, taken apart. */
export interface WrittenNumber {
  readonly isNegative: boolean;
  /** The digits, with a point before any decimals. With two readings, they are still as written. */
  readonly digits: string;
  readonly hasTwoReadings: boolean;
  /** The decimal mark that the text proves its writer to use. */
  readonly decimal?: DecimalMark;
  /** `%`, a currency's sign, or empty. */
  readonly unit: string;
}

export interface Amount {
  /** Exact decimal text. A percentage is its fraction: `19%` is `0.19`. */
  readonly exact: string;
  /** `%`, a currency's sign, or empty. */
  readonly unit: string;
}

/** Returns undefined if the text is not a number. */
export function parseNumber(written: string): WrittenNumber | undefined {
  const [, before, body, after] = PARTS.exec(plainText(written).replace(/[\u2212\u2013]/g, '-')) ?? [];
  if (body === undefined) return undefined;
  const around = `${before}0${after}`.replaceAll(' ', '');
  const signs = around.replace(/[^-+()0]/g, '');
  const units = around.split(/[-+()0]/).filter(Boolean);
  const [unit = ''] = units;
  if (!['0', '+0', '-0', '0-', '(0)'].includes(signs) || units.length > 1) return undefined;
  // Letters that touch the digits from the left, as in R12 or RM1000, more often make a code than an amount.
  if (unit !== '' && unit !== '%' && (!isCurrencySign(unit) || /^\p{L}{1,2}\d+$/u.test(before + body)))
    return undefined;
  const digits = digitsOf(body);
  return digits && { ...digits, isNegative: /[-(]/.test(signs), unit };
}

function digitsOf(body: string): Pick<WrittenNumber, 'digits' | 'hasTwoReadings' | 'decimal'> | undefined {
  if (EITHER.test(body)) return { digits: body, hasTwoReadings: true };
  const certain = (digits: string, decimal?: string) => ({
    digits,
    hasTwoReadings: false,
    decimal: decimal as DecimalMark | undefined,
  });
  if (PLAIN.test(body)) return certain(body, body.includes('.') ? '.' : undefined);
  const [, whole, group, mark, fraction] = GROUPED.exec(body) ?? [];
  if (whole !== undefined) {
    const digits = whole.replaceAll(group, '') + (fraction === undefined ? '' : `.${fraction}`);
    return certain(digits, mark ?? { '.': ',', ',': '.' }[group]);
  }
  return DECIMAL_COMMA.test(body) ? certain(body.replace(',', '.'), ',') : undefined;
}

/**
 * Reads a field's number.
 * Text such as `1.234` is read by `decimal`, which the template gives, or else by its column. Failing both it is an
 * error, unless it is plain and the document's locale does not write a thousand as `1.000`, as `groupsWithPoint` says.
 * Data may come from any locale, so we cannot go by the page's language as carried sums do.
 */
export function readAmount(value: unknown, groupsWithPoint: () => boolean, decimal?: unknown): Amount {
  if (decimal !== undefined && decimal !== '.' && decimal !== ',')
    throw new ScampiError('invalid-template', `decimal must be "." or ",", not "${String(decimal)}".`);
  if (typeof value === 'bigint' || Number.isFinite(value)) return { exact: String(value), unit: '' };
  const reading = Cell.readingOf(value);
  if (reading?.exact !== undefined) return { exact: reading.exact, unit: String(value).includes('%') ? '%' : '' };
  const number = Array.isArray(value) ? undefined : parseNumber(String(value));
  if (number === undefined)
    throw new ScampiError('invalid-amount', `${quoted(value)} is not a number. Write it as in 1234.50.`);

  let { digits } = number;
  if (number.hasTwoReadings) {
    const mark = decimal ?? reading?.decimal ?? usualMark(number, String(value), groupsWithPoint);
    if (mark !== '.' && mark !== ',') throw twoReadings(value, digits, mark === 'mixed');
    digits = digits.includes(mark) ? digits.replace(',', '.') : digits.replace(/[.,]/, '');
  }
  const { unit, isNegative } = number;
  return { exact: (isNegative ? '-' : '') + (unit === '%' ? hundredth(digits) : digits), unit };
}

function usualMark({ digits, unit }: WrittenNumber, text: string, groupsWithPoint: () => boolean): '.' | undefined {
  if (digits.includes(','))
    return GROUPS_WITH_COMMA.test(unit) && text.indexOf(unit) < text.indexOf(',') ? '.' : undefined;
  return (unit === '' || unit === '%') && !groupsWithPoint() ? '.' : undefined;
}

function twoReadings(value: unknown, digits: string, isMixed: boolean): ScampiError {
  const reason = isMixed ? ', and its column does not tell which is meant' : '';
  const readings = `${digits.replace(/[.,]/, '')} or ${digits.replace(',', '.')}0`;
  const cure = `Write ${readings}, or name the decimal mark in the template, as in {{number x decimal=","}}.`;
  return new ScampiError('invalid-amount', `The number ${quoted(value)} has two readings${reason}. ${cure}`);
}

/** Moves the point, since dividing would round. */
function hundredth(digits: string): string {
  const [, whole, fraction, exponent] = /^(\d*)\.?(\d*)(.*)$/.exec(digits) ?? [];
  const padded = whole.padStart(3, '0');
  return `${padded.slice(0, -2)}.${padded.slice(-2)}${fraction}${exponent}`;
}
