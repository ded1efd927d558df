import { ScampiError } from '../core/diagnostics.js';

const PLAIN = /^-?(\d+(\.\d*)?|\.\d+)(e[+-]?\d{1,2})?$/i;
/** Digits grouped in thousands or India's lakhs, then any decimals after a different separator. */
const GROUPED = /^(-?[1-9]\d{0,2}([.,'’\s])(?:\d{2,3}\2)*\d{3})(?:(?!\2)[.,](\d+))?$/;
const DECIMAL_COMMA = /^-?\d+,\d+$/;
const EITHER = /^-?[1-9]\d{0,2}[.,]\d{3}$/;

/**
 * A field's number, as exact decimal text. Spreadsheets save `1.234,50` as well as `1234.50`; where the text has two
 * readings, it is an error. `groupsWithPoint` says whether the document's locale writes a thousand as `1.000`.
 * Data may come from any locale, so we cannot go by the page's language as carried sums do.
 */
export function readNumber(value: unknown, groupsWithPoint: () => boolean): string {
  if (typeof value === 'bigint' || Number.isFinite(value)) return String(value);
  const text = String(value)
    .trim()
    .replace(/^\u2212/, '-')
    .replace(/^\((.+)\)$|^(.+)-$/, '-$1$2')
    .replace(/^\+/, '');
  if (EITHER.test(text) && (text.includes(',') || groupsWithPoint())) {
    const readings = `${text.replace(/[.,]/, '')} or ${text.replace(',', '.')}0`;
    throw new ScampiError('invalid-amount', `The number '${text}' has two readings. Write ${readings}.`);
  }
  if (PLAIN.test(text) && !Array.isArray(value)) return text;
  const grouped = typeof value === 'string' && GROUPED.exec(text);
  if (grouped) return `${grouped[1].replaceAll(grouped[2], '')}.${grouped[3] ?? 0}`;
  if (typeof value === 'string' && DECIMAL_COMMA.test(text)) return text.replace(',', '.');
  throw new ScampiError('invalid-amount', `'${text}' is not a number. Write it as in 1234.50.`);
}
