import { expect, test } from 'vitest';
import { fillTemplate } from '../support/fill-template.js';
import { convert, read } from '../support/read.js';

const fill = (source: string, data: object) =>
  fillTemplate(source, data, (_, message) => expect.unreachable(message)).html.replace(/[\u00a0\u202f]/g, ' ');

test('values are escaped, and loops run', async () => {
  const data = { name: '<b>Ann</b> & Co', items: [{ name: 'Tea' }, { name: 'Milk' }] };
  const [page] = await read(Buffer.from('<p>{{name}}{{#each items}}<p>{{@index}} {{name}}{{/each}}'), { data });
  expect(page.text).toBe('<b>Ann</b> & Co\n0 Tea\n1 Milk');
});

test('without data, braces are text', async () => {
  expect((await read('{{name}}', { warnings: ['mistaken-input'] }))[0].text).toBe('{{name}}');
});

test('each missing field is a warning that names it', async () => {
  const { warnings } = await convert('{{nmae}}\n{{a.b}} {{money total "EUR"}} {{#each rows}}{{/each}} {{customer}}', {
    data: { name: 1, customer: {} },
  });
  expect(warnings.map(({ message }) => /field (\S+?)\.?( |$)/.exec(message)?.[1])).toEqual([
    'nmae',
    'a.b',
    'total',
    'rows',
    'customer',
  ]);
  expect(warnings[0]).toMatchObject({ code: 'missing-field', line: 1, column: 1, hint: 'Did you mean name?' });
});

test('a warning about the filled document has its place in the template', async () => {
  const source = '{{#each rows}}\n<p>{{this}}\n{{/each}}\n<p>{{long}} <img src="a.png">';
  const { warnings } = await convert(source, { data: { rows: [1, 2, 3, 4, 5], long: 'one\ntwo three' } });
  expect(warnings).toMatchObject([{ line: 4, column: 13 }]);
});

test.each<[string, object, string]>([
  ['{{#if a}}{{a}}{{else if b}}b{{/if}}{{#each c}}{{else}}none{{/each}}{{d}}', { d: null }, 'none'],
  [
    '{{date}} {{number}} {{[Due date]}} {{{raw}}}',
    { date: 'today', number: 0, 'Due date': false, raw: '<i>' },
    'today 0 false <i>',
  ],
  ['{{#each a as |item|}}{{item}}{{../b}}{{@root.b}}{{/each}}', { a: [1], b: 2 }, '122'],
  ['{{number a}} {{number b}}', { a: '(7.25)', b: '7,5-' }, '-7.25 -7.5'],
  ['{{money a "USD"}}', { a: 1234.5 }, '$1,234.50'],
  ['{{money a}}', { a: '1234.5', currency: 'EUR', locale: 'de-DE' }, '1.234,50 €'],
  ['<html lang="fr">{{money a currency="EUR"}}', { a: '1.234,50' }, '<html lang="fr">1 234,50 €'],
  ['{{money a "INR" locale="en-IN"}}', { a: '12,34,567.10' }, '₹12,34,567.10'],
  ['{{money a "USD"}}', { a: '12345678901234567.89' }, '$12,345,678,901,234,567.89'],
  ['{{number a 2}} {{number b style="percent"}} {{number c}}', { a: '12,5', b: 0.19, c: '1.234' }, '12.50 19% 1.234'],
  ['{{date a}} {{date a "long" locale="de"}}', { a: '2026-01-31' }, 'Jan 31, 2026 31. Januar 2026'],
  ['{{date a}} {{date a timeZone="UTC"}}', { a: '2026-01-31T23:30:00-05:00' }, 'Jan 31, 2026 Feb 1, 2026'],
  ['{{date a month="long"}} {{date b}}', { a: new Date(0), b: '1.2.2026' }, 'January Feb 1, 2026'],
])('%s with %j is %j', (source, data, text) => {
  expect(fill(source, data)).toBe(text);
});

test.each<[string, object, string, string]>([
  ['{{money a "EUR"}}', { a: '1,234' }, 'invalid-amount', 'two readings'],
  ['{{money a "EUR" locale="de"}}', { a: '1.234' }, 'invalid-amount', 'two readings'],
  ['{{number a}}', { a: 'many' }, 'invalid-amount', "'many' is not a number"],
  ['{{number a}}', { a: Number.NaN }, 'invalid-amount', 'not a number'],
  ['{{date a}}', { a: '01/02/2026' }, 'invalid-input', 'not a clear date'],
  ['{{date a}}', { a: '2026-02-30' }, 'invalid-input', 'not a clear date'],
  ['{{money a}}', { a: 1 }, 'invalid-template', 'needs a currency'],
  ['{{money a "EURO"}}', { a: 1 }, 'invalid-template', 'EURO'],
  ['{{mony a}}', { a: 1 }, 'invalid-template', 'Did you mean money?'],
  ['{{#if a}}', {}, 'invalid-template', 'never closed'],
  ['{{#if a}}\n{{#if b}}{{^}}{{/if}}\n{{!-- {{/if}} --}}\n', {}, 'invalid-template', 'never closed'],
  ['{{#if a}}{{/each}}', {}, 'invalid-template', "if doesn't match each"],
])('%s with %j is an error with its line', (source, data, code, message) => {
  expect(() => fill(`\n${source}`, data)).toThrow(
    expect.objectContaining({ code, line: 2, message: expect.stringContaining(message) }),
  );
});
