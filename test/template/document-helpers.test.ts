// The helpers that the templates of `init` rest on: `label`, `totals` and `axis`.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fieldNamesIn } from '../../src/ways-in/cli/records/field-names.js';
import { fillTemplate } from '../support/fill-template.js';

function fill(source: string, data: object) {
  const warnings: string[] = [];
  const { html } = fillTemplate(source, data, (_, message) => warnings.push(message));
  return warnings.length > 0 ? [html, ...warnings] : html;
}

describe('label', () => {
  const labels = { de: { Total: 'Summe', 'by {day}': 'bis {day}' }, 'de-CH': { Total: 'Total CH' }, en: {} };

  test.each([
    ['de', 'Summe'],
    ['de-AT', 'Summe'],
    ['de_CH', 'Total CH'],
    ['en-GB', 'Total'],
    ['it', 'Total'],
  ])('in %s is %s, also inside a block', (locale, text) => {
    expect(fill('{{#each list}}{{label "Total"}}{{/each}}', { labels, locale, list: [1] })).toBe(text);
  });

  test('that stands directly in labels wins, and is escaped', () => {
    expect(fill('{{label "Total"}}', { locale: 'de', labels: { ...labels, Total: '<b>' } })).toBe('&lt;b&gt;');
  });

  test('puts its named arguments in the braces, once', () => {
    expect(fill('{{label "by {day}" day=day}}', { labels, locale: 'de', day: '{day} $&' })).toBe('bis {day} $&amp;');
  });

  test('warns of a label or a name in braces that is missing', () => {
    expect(fill('{{label "constructor"}} {{label "by {day}"}}', { labels, locale: 'de' })).toEqual([
      'constructor bis {day}',
      'The data has no label "constructor" in the language de.',
      'The label "bis {day}" is given no day.',
    ]);
  });

  test('leaves fields of its name, and labels of another kind, alone', () => {
    expect(fill('{{label}} {{totals}} {{label "0"}}', { label: 'a', totals: 'b', labels: 'c' })).toBe('a b 0');
  });
});

describe('totals', () => {
  const SUMS = `{{#with (totals this)}}{{#each items}}{{amount}} {{/each}}= {{subtotal}} - {{or discountAmount 0}}
    {{~#each taxes}} + {{amount}} on {{base}}{{/each}} = {{total}}{{/with}}`;
  const sumsOf = ({ items, ...data }) =>
    fill(SUMS, { ...data, items: Array.isArray(items) ? items.map((item) => ({ quantity: 1, ...item })) : items });

  test.each([
    [
      'rounds a half away from zero',
      { items: [{ price: 1.005 }, { price: -2.675 }] },
      '1.01 -2.68 = -1.67 - 0 = -1.67',
    ],
    [
      'rounds tax once for each rate, however the rate is written',
      { items: [{ price: 0.02, vat: '19%' }, { price: 0.02, vat: '19.0' }, { price: 0.02 }], vat: 19 },
      '0.02 0.02 0.02 = 0.06 - 0 + 0.01 on 0.06 = 0.07',
    ],
    [
      'takes a discount as a share or an amount, with either sign',
      { items: ['12,5 %', '-12.5%', 3, -3].map((discount) => ({ quantity: 2, price: '9,99 €', discount })) },
      '17.48 17.48 16.98 16.98 = 68.92 - 0 = 68.92',
    ],
    ['makes a refund smaller by its discount', { items: [{ price: -10, discount: 1 }] }, '-9.00 = -9.00 - 0 = -9.00'],
    [
      'shares a discount among the rates and the untaxed lines',
      { items: [7, 19, null].map((vat) => ({ price: 100, vat })), discount: 10 },
      '100.00 100.00 100.00 = 300.00 - 10.00 + 18.37 on 96.67 + 6.77 on 96.66 = 315.14',
    ],
    ['has no cents in yen', { currency: 'JPY', items: [{ price: 105, vat: 10 }] }, '105 = 105 - 0 + 11 on 105 = 116'],
    [
      'keeps the amounts that are given',
      { items: [{ price: 1, amount: 2, vat: 20 }], taxes: [{ base: 2, amount: 0.5 }] },
      '2 = 2.00 - 0 + 0.5 on 2 = 2.50',
    ],
    ['takes an empty invoice', { items: [], discount: '5%' }, '= 0 - 0 = 0.00'],
  ])('%s', (_, data, sums) => {
    expect(sumsOf(data)).toBe(sums);
  });

  test('warns of a line that lacks its price, its quantity, or the rate that others have', () => {
    const items = [
      { price: 1, tax: 20 },
      { cost: 1 },
      { price: 1, quantity: null, vat: 20 },
      { price: null, quantity: null },
    ];
    const [, ...warnings] = sumsOf({ items });
    expect(warnings).toEqual(['The data has no field vat.', 'Item 2 has no price.', 'Item 3 has no quantity.']);
  });

  test.each([
    [{ items: [{ price: '$1' }, { price: '1 €' }] }, "'1 €' cannot be added to $."],
    [{ items: [{ price: 1, discount: '110%' }] }, "The discount '110%' is over 100%."],
    [{ items: [{ price: 'free' }] }, "Item 1: 'free' is not a number."],
    [{ items: 'Tea' }, 'The field items must be a list.'],
  ])('refuses %j', (data, message) => {
    expect(() => sumsOf(data)).toThrow(message);
  });

  test('gives figures that add up to the cent', () => {
    const discount = fc.constantFrom(undefined, '3.3%', '100%', 0.07);
    const price = fc.integer({ min: -5000, max: 99_999 }).map((thousandths) => thousandths / 1000);
    const item = fc.record({
      price,
      discount,
      quantity: fc.constantFrom(1, 0.25, 7),
      vat: fc.constantFrom(0, 5.5, 20),
    });
    const sum = (text: string, pattern: RegExp) =>
      (text.match(pattern) ?? []).reduce((cents, figure) => cents + Math.round(100 * Number(figure)), 0);
    const property = fc.property(fc.record({ items: fc.array(item, { minLength: 1 }), discount }), (data) => {
      const [lines, steps, total] = (sumsOf(data) as string).split('= ');
      const net = sum(steps, /^\S+/g) - sum(steps, /(?<= - )\S+/g);
      expect(sum(lines, /\S+/g)).toBe(sum(steps, /^\S+/g));
      expect(sum(steps, /(?<=on )\S+/g)).toBe(net);
      expect(sum(total, /\S+/g)).toBe(net + sum(steps, /(?<=\+ )\S+/g));
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

test.each([
  [[3, 118], '0 50 100 150'],
  [[0.3, 0.1], '0 0.1 0.2 0.3'],
  [[-375, '1,500.00', null], '-500 0 500 1000 1500'],
  [[-4], '-4 -3 -2 -1 0'],
  [[], '0 0.2 0.4 0.6 0.8 1'],
])('the axis of %j is %s', (values, ticks) => {
  const source = '{{#with (axis points "value")}}{{#each ticks}}{{this}} {{/each}}{{min}}…{{max}}{{/with}}';
  const ends = `${ticks.split(' ')[0]}…${ticks.split(' ').at(-1)}`;
  expect(fill(source, { points: values.map((value) => ({ value })) })).toBe(`${ticks} ${ends}`);
});

test("a label's words are not matched with a table's columns, but its arguments are", () => {
  const names = fieldNamesIn(Buffer.from('{{label "Address"}} {{address}} {{label "by {day}" day=due}}'));
  expect(names).toEqual(expect.arrayContaining(['address', 'due']));
  expect(names).not.toContain('Address');
});
