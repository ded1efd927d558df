import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readAmount } from '../../src/template/data/numbers.js';
import { FORMATS } from '../../src/template/formats.js';

const format = (helper: string, value: unknown, options: object = {}) =>
  FORMATS[helper](value, undefined, { locale: 'en', ...options }).replace(/\s/g, ' ');

test.each([
  ['$1,234.50', 1234.5],
  ['1.234,56 €', 1234.56],
  ['1\u202f234,56\u00a0€', 1234.56],
  ['19%', 0.19],
  ['7,5 %', 0.075],
  ['(12.00)', -12],
  ['($12.00)', -12],
  ['$ (12.00)', -12],
  ['12.00-', -12],
  ['12,00- €', -12],
  ['-$.50', -0.5],
  ['€-5', -5],
  ['\u221212.5', -12.5],
  ["1'234.50", 1234.5],
  ['CHF 1’234.–', 1234],
  ['12,-', 12],
  ['Fr. 12.50', 12.5],
  ['Rs.12.50', 12.5],
  ['₹12,34,567.10', 1234567.1],
  ['R$ 1.234,50', 1234.5],
  ['1 234 kr', 1234],
  ['12.50EUR', 12.5],
  ['$1,234', 1234],
  ['１２３円', 123],
  ['1.5E+03', 1500],
])('%s is %d', (text, number) => {
  expect(Number(readAmount(text, () => false).exact)).toBe(number);
});

test.each([
  ...['1,234', '1.234 €', '$1.234', '1,234 $', '1,234%'].map((text) => [text, 'two readings']),
  ...['12 kg', '12.00 CR', '--5', '(-5)', '$5%', '1,23,4', '1.2.3', 'R12', '5-7', '$', '50¢', '1e999'].map((text) => [
    text,
    'is not a number',
  ]),
])('%s is refused: %s', (text, message) => {
  expect(() => readAmount(text, () => false).exact).toThrow(message);
});

test('an amount that Intl wrote in any of these locales is read back', () => {
  const locales = ['en-US', 'en-IN', 'de-DE', 'de-CH', 'de-AT', 'fr-FR', 'sv-SE', 'nl-NL', 'pt-BR', 'pl-PL', 'he-IL'];
  const written = fc.record({
    locale: fc.constantFrom(...locales),
    currency: fc.constantFrom('USD', 'EUR', 'CHF', 'SEK', 'INR', 'PLN'),
    currencySign: fc.constantFrom('standard' as const, 'accounting' as const),
  });
  fc.assert(
    fc.property(written, fc.integer(), ({ locale, ...options }, cents) => {
      const text = new Intl.NumberFormat(locale, { style: 'currency', ...options }).format(cents / 100);
      expect(Number(readAmount(text, () => false).exact)).toBe(cents / 100);
    }),
    { seed: 1, numRuns: 400 },
  );
});

test.each<[string, string, object, string]>([
  ['number', '7.5%', {}, '7.5%'],
  ['number', '19%', { style: 'decimal' }, '0.19'],
  ['number', '1.234', { decimal: ',' }, '1,234'],
  ['number', '1,234', { decimal: ',' }, '1.234'],
  ['money', '1.234,56 €', {}, '€1,234.56'],
  ['money', '5', { currency: ' ＧＢＰ. ' }, '£5.00'],
  ['number', '5', { currency: ' GBP. ' }, '5'],
  ['number', '5', { currency: ' GBP. ', style: 'currency' }, '£5.00'],
  ['money', '$5', { currency: 'CAD' }, 'CA$5.00'],
  ['money', '5 kr', { currency: 'nok' }, 'NOK 5.00'],
])('%s shows %s with %j as %s', (helper, text, options, shown) => {
  expect(format(helper, text, options)).toBe(shown);
});

test.each([
  ['$5', 'EUR'],
  ['US$5', 'CAD'],
  ['CHF 5', 'EUR'],
  ['5%', 'EUR'],
])('%s is not printed as %s', (text, currency) => {
  expect(() => format('money', text, { currency })).toThrow(`is not an amount in ${currency}`);
});

test.each([
  '31/01/2026',
  '1/31/2026',
  '31/1/26',
  '31-01-2026',
  '31.01.26',
  '31. 1. 2026',
  '2026.01.31',
  '31 Jan 2026',
  '31-Jan-26',
  '31JAN2026',
  'January 31st, 2026',
  'Jan. 31, 2026',
  'Saturday, 31 January 2026',
  'Sat 31/01/2026',
  '31. Januar 2026',
  'samedi 31 janvier 2026',
  '31 de enero de 2026',
  '2026年1月31日',
  '2026-01-31+01:00',
  '2026-01-31 14:30:00+01',
  '1/31/2026 11:30 PM',
  '31.01.2026, 23:30 CET',
])('%s is 31 January 2026', (text) => {
  expect(format('date', text)).toBe('Jan 31, 2026');
});

test('every month is known by its names in each language', () => {
  for (const locale of ['en-GB', 'de', 'fr', 'es', 'it', 'pt', 'nl', 'sv', 'da', 'nb', 'pl', 'tr', 'ru'])
    for (const month of ['long', 'short'] as const) {
      const writer = new Intl.DateTimeFormat(locale, { day: 'numeric', month, year: 'numeric', timeZone: 'UTC' });
      for (let at = 0; at < 12; at++) {
        const text = writer.format(Date.UTC(2026, at, 15));
        if (/\p{L}/u.test(text)) expect(format('date', text, { month: 'numeric' }), text).toBe(String(at + 1));
      }
    }
});

test.each([
  '2026-01-31 14:30:00+01',
  '2026-01-31T14:30:00.123456+0100',
  '2026-01-31 19:00 +05:30',
  '2026-01-31 13:30:00 UTC',
  '20260131T133000Z',
  'Sat, 31 Jan 2026 13:30:00 GMT',
  'Sat Jan 31 2026 14:30:00 GMT+0100 (Central European Standard Time)',
  '1/31/2026 1:30 PM',
])('%s is 13:30 in UTC', (text) => {
  expect(format('date', text, { timeZone: 'UTC', hour: 'numeric', minute: 'numeric', hour12: false })).toBe('13:30');
});

test.each([
  [46053, 'excel'],
  [46053.75, 'excel'],
  [20260131, 'yyyymmdd'],
  [20260131143000, 'yyyymmdd'],
  [1769817600, 'seconds'],
])('%d is refused, and the advice from="%s" works', (count, from) => {
  for (const value of [count, String(count)]) {
    expect(() => format('date', value)).toThrow(`from="${from}"`);
    expect(format('date', value, { from })).toBe('Jan 31, 2026');
  }
});

test('a number that is far from 1970 is milliseconds', () => {
  const dates = [1769817600000, Date.UTC(1971, 4, 5), Date.UTC(1950, 0, 2), 0].map((time) => format('date', time));
  expect(dates).toEqual(['Jan 31, 2026', 'May 5, 1971', 'Jan 2, 1950', 'Jan 1, 1970']);
});

test('from names the order', () => {
  const dates = ['dmy', 'mdy', 'ymd'].map((from) => format('date', '01/02/03', { from }));
  expect(dates).toEqual(['Feb 1, 2003', 'Jan 2, 2003', 'Feb 3, 2001']);
});

test.each<[unknown, object, string]>([
  ['01/02/2026', {}, 'from="dmy"'],
  ['26-01-28', {}, 'its year may be the first number or the last'],
  ['31.01.55', {}, '1955 or 2055'],
  ['31/02/2026', {}, 'no such day'],
  ['31/01/2026', { from: 'mdy' }, 'no such day'],
  ['3 jui 2026', {}, 'not a clear date'],
  ['before 31 Jan 2026', {}, 'not a clear date'],
  ['2026-01-31 25:00', {}, 'not a clear date'],
  ['2026-01-31 14:30 IST', { timeZone: 'UTC' }, 'Write its offset'],
  [1769817600000000, {}, 'not a clear date'],
  [1, { from: 'unix' }, 'from must be one of'],
])('the date %j with %j is refused: %s', (value, options, message) => {
  expect(() => format('date', value, options)).toThrow(message);
});
