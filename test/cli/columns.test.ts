import { expect, test } from 'vitest';
import { Spool } from '../../src/ways-in/cli/records/spool.js';
import { batchOf, error, singleOf } from './read-data.js';

const column = (cells: string[], name = 'x') =>
  `id;${name}\n${cells.map((cell, at) => `${at + 1};${cell}\n`).join('')}`;

test.each([
  [
    ['1.234', '1.234,50'],
    ['1,234', '1,234.5'],
  ],
  [
    ['1,234', '12,5'],
    ['1.234', '12.5'],
  ],
  [
    ['1,234', '12.50'],
    ['1,234', '12.5'],
  ],
  [
    ['1.234 €', '1.234.567 €'],
    ['1,234', '1,234,567'],
  ],
  [
    ['1.234', '7'],
    ['1.234', '7'],
  ],
  [
    ['1,234', '7'],
    [error(2, "'1,234' in the column x has two readings"), '7'],
  ],
  [
    ['1.234', '12,5', '12.5'],
    [error(2, 'two readings'), '12.5', '12.5'],
  ],
  [
    ['1.234', '1,234'],
    [error(2, 'two readings'), error(3, 'two readings')],
  ],
])('the numbers %j are read by their column', async (cells, shown) => {
  expect(await batchOf('{{number x}}', column(cells))).toEqual(shown);
});

test('each column has its own notation, which wins over the locale, and cells print as written', async () => {
  const csv = 'id;a;b\n1;1.234;1.234\n2;0,5;0.5';
  const [page] = await batchOf('{{a}} {{b}} {{number a locale="de"}} {{number b 4 locale="de"}}', csv);
  expect(page).toBe('1.234 1.234 1.234 1,2340');
});

test('decimal commas in another column forbid a guess, and the template can settle it', async () => {
  const csv = 'id;count;price\n1;1.234;9,50';
  expect(await batchOf('{{number count}}', csv)).toEqual([error(2, 'in the column count has two readings')]);
  expect(await batchOf('{{number count decimal=","}}', csv)).toEqual(['1,234']);
});

test.each([
  [
    ['01/02/2026', '31/01/2026'],
    ['Feb 1, 2026', 'Jan 31, 2026'],
  ],
  [
    ['01/02/2026 9:30', '1/31/2026 9:30'],
    ['Jan 2, 2026', 'Jan 31, 2026'],
  ],
  [
    ['01/02/2026', '03/03/2026'],
    [error(2, 'in the column x .*from="dmy"'), 'Mar 3, 2026'],
  ],
  [
    ['01/02/2026', '31/01/2026', '01/31/2026'],
    [error(2, 'both orders'), 'Jan 31, 2026', 'Jan 31, 2026'],
  ],
])('the dates %j are read by their column', async (cells, shown) => {
  expect(await batchOf('{{date x}}', column(cells))).toEqual(shown);
});

test.each([
  ['paid', 'TRUE FALSE false FALSCH NULL', '+----'],
  ['paid', '1 0 0.00 0,00 $0.00 0% 0.01', '+-----+'],
  ['paid', 'yes no No NO partly', '+---+'],
  ['paid', 'NO NO', '--'],
  ['paid', 'Y N', '+-'],
  ['paid', 't f', '+-'],
  ['bezahlt', 'ja nein', '+-'],
  ['postcode', '00000 00 0150', '+++'],
  ['to', 'NO SE', '++'],
  ['country', 'NO NO', '++'],
  ['lang', 'ja no', '++'],
  ['surname', 'No Smith', '++'],
  ['x', 'F M', '++'],
])('in the column %s, if takes %s as %s', async (name, cells, truths) => {
  const pages = await batchOf(`{{#if ${name}}}+{{else}}-{{/if}}{{${name}}}`, column(cells.split(' '), name));
  expect(pages).toEqual(cells.split(' ').map((cell, at) => truths[at] + cell));
});

test('JSON has columns too, but its text is never false', async () => {
  const rows = [
    { day: '01/02/2026', sum: '1.234', paid: '0' },
    { day: '31/01/2026', sum: '2,50', paid: 'false' },
  ];
  const template = '{{date day}} {{number sum}} {{#if paid}}+{{/if}}';
  const shown = ['Feb 1, 2026 1,234 +', 'Jan 31, 2026 2.5 +'];
  expect(await batchOf(template, JSON.stringify(rows), 'a.json')).toEqual(shown);
  expect((await singleOf(`{{#each a}}${template}{{/each}}`, JSON.stringify({ a: rows }))).page).toBe(shown.join(''));
  expect((await singleOf(`{{#each this}}${template}{{/each}}`, JSON.stringify(rows))).page).toBe(shown.join(''));
});

test('a nested column is read by itself, and its readings are no field', async () => {
  const csv = 'id;to.sum\n1;1.234\n2;2,50';
  expect((await batchOf('{{number to.sum}} {{#each this}}{{@key}},{{/each}}', csv))[0]).toBe('1,234 id,to,');
});

test('the last row of a long file decides the first', async () => {
  const pages = await batchOf('{{number x}}', column(['1.234', ...Array(6000).fill('12345'), '0,5']));
  expect([pages[0], pages.length]).toEqual(['1,234', 6002]);
});

test('what does not fit in memory comes back from the disk, whole and in order', () => {
  const items = Array.from({ length: 95 }, (_, at) => `${at}\né`.padEnd(100_000, '.'));
  const spool = new Spool<string>();
  for (const item of items) spool.add(item);
  expect([...spool].join() === items.join()).toBe(true);
  spool.close();
});
