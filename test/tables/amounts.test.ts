import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readAmount, readPlainNumber } from '../../src/boxes/sums/read-amount.js';
import { writerLike } from '../../src/boxes/sums/write-amount.js';

test.each([
  ['en', '1,234.50', 123450n, 2],
  ['', '$1,234,567', 1234567n, 0],
  ['en', '(12.00)', -1200n, 2],
  ['en', '$(12.00)', -1200n, 2],
  ['en', '−3', -3n, 0],
  ['en', '-$.50', -50n, 2],
  ['en', '12.50-', -1250n, 2],
  ['en', 'USD 5', 5n, 0],
  ['en', '9007199254740993.01', 900719925474099301n, 2],
  ['de', '1.234,50 €', 123450n, 2],
  ['de', '1.234', 1234n, 0],
  ['de', '12,– €', 12n, 0],
  ['de-CH', "Fr. 1'234.50", 123450n, 2],
  ['fr', '1\u202f234,5\u00a0€', 12345n, 1],
  ['en-IN', 'Rs.12,34,567.00', 123456700n, 2],
  ['ar-EG', '١٬٢٣٤٫٥٠', 123450n, 2],
  ['not a language', '1,000.5', 10005n, 1],
])('in "%s", %s is read exactly', (lang, text, units, scale) => {
  expect(readAmount(text, lang)).toMatchObject({ units, scale });
});

test.each([
  ...['', 'n/a', '12,50', '1.234,50', '0,123', '1,234 567', '1.2.3', '2 x 3', '10-20'].map((text) => ['en', text]),
  ...['1e3', '--3', '(-3)', '(3', 'INV-12', '3-pack', '<5', '1½'].map((text) => ['en', text]),
  ['de', '12.50'],
  ['fr', '1.234'],
])('in "%s", "%s" is no clear amount', (lang, text) => {
  expect(readAmount(text, lang)).toBeUndefined();
});

test('a plain number has a dot and no groups', () => {
  expect(readPlainNumber(' -1234.50 ')).toEqual({ units: -123450n, scale: 2 });
  expect(['', '-', '1,5', '1e3', '1.', '€1'].map(readPlainNumber)).toEqual(Array(6).fill(undefined));
});

test.each([
  ['en', ['$5.00'], 123456789n, '$1,234,567.89'],
  ['en', ['$5.00'], -500n, '-$5.00'],
  ['en', ['$5.00', '($1.00)'], -5n, '($0.05)'],
  ['en', ['($1.00)'], 500n, '$5.00'],
  ['en', ['7.00', '$5.00', '(1.00)'], -500n, '($5.00)'],
  ['en', ['1200.00'], 123456789n, '1234567.89'],
  ['de', ['−5,00 €'], 123450n, '1.234,50 €'],
  ['es', ['1200,00 €'], 1234500n, '12.345,00 €'],
  ['en-IN', ['₹5.00'], 123456789n, '₹12,34,567.89'],
])('in "%s", a sum of %j is written like them', (lang, texts, units, written) => {
  const models = texts.flatMap((text) => readAmount(text, lang) ?? []);
  expect(writerLike(models, lang)({ units, scale: 2 })).toBe(written);
});

const langs = fc.constantFrom(...'en de de-CH de-AT fr fr-CH es pt-BR nl sv pl ru en-IN ja he ar-EG fa'.split(' '));

test('whatever Intl writes is read as its value, and written back the same', () => {
  const options = fc.record({
    currency: fc.constantFrom('EUR', 'USD', 'CHF', 'PLN'),
    currencySign: fc.constantFrom('standard' as const, 'accounting' as const),
  });
  const property = fc.property(langs, options, fc.bigInt(-(10n ** 13n), 10n ** 13n), (lang, money, units) => {
    const text = new Intl.NumberFormat(lang, { style: 'currency', ...money }).format(Number(units) / 100);
    const amount = readAmount(text, lang);
    expect(amount, text).toMatchObject({ units, scale: 2 });
    expect(amount && writerLike([amount], lang)(amount)).toBe(text.replace(/[\u061c\u200e\u200f]/g, '').trim());
  });
  fc.assert(property, { seed: 4, numRuns: 600 });
});

test('any text is either refused or read with all its digits, in order', () => {
  const texts = fc.string({ unit: fc.constantFrom(...'0112359..,, -−()$€k\u00a0'), maxLength: 9 });
  let read = 0;
  const property = fc.property(langs, texts, (lang, text) => {
    const amount = readAmount(text, lang);
    if (!amount) return;
    read++;
    expect(amount.hasMinus ? -amount.units : amount.units).toBe(BigInt(text.replace(/\D/g, '')));
    if (amount.hasMinus) expect(text).toMatch(/[-−(]/);
    if (amount.scale > 0) expect(text).toMatch(new RegExp(`[.,]\\d{${amount.scale}}\\D*$`));
  });
  fc.assert(property, { seed: 4, numRuns: 4000 });
  expect(read).toBeGreaterThan(200);
});
