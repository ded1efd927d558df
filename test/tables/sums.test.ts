// A page is 300px high, and holds 15 lines.
import { expect, test } from 'vitest';
import { lines, readTable, repeat, texts } from './support.js';

const ledger = (body: string, attributes = '') => `<style>td { padding-right: 9px }</style><table ${attributes}>
  <thead><tr><td>Item<td>Amount<tr data-pages=not-first><td>Brought<td data-show-sum=net></thead>
  ${body}
  <tfoot><tr data-pages=not-last><td>Carried<td data-show-sum=net>
    <tr data-pages=last><td>Total<td><b data-show-sum=net>0</b><tr data-pages=last><td>Thanks</table>`;
const entries = (...amounts: string[]) => amounts.map((amount) => `<tr><td>x<td data-sum=net>${amount}`).join('');
const many = (count: number, amount: string) => entries(amount).repeat(count);
const summary = async (html: string) =>
  (await readTable(html)).map((page) => texts(page).filter((text) => /^(Brought|Carried|Total)/.test(text)));

test('what one page carries forward, the next brings forward', async () => {
  expect(await summary(ledger(many(30, '$100.10')))).toEqual([
    ['Carried $1,301.30'],
    ['Brought $1,301.30', 'Carried $2,502.50'],
    ['Brought $2,502.50', 'Total $3,003.00'],
  ]);
});

test('a table on one page shows only its total', async () => {
  expect(await summary(ledger(entries('0.1', '0.2', '(1.00)')))).toEqual([['Total (0.70)']]);
});

test('a last row goes along when the last foot is too tall for its page', async () => {
  expect(await summary(ledger(many(13, '1')))).toEqual([['Carried 12'], ['Brought 12', 'Total 13']]);
});

test('amounts are read and written in the language of the table', async () => {
  expect(await summary(ledger(entries('1.234,50 €', '−3 €'), 'lang=de'))).toEqual([['Total 1.231,50 €']]);
});

test('data-value wins over the text', async () => {
  const body = `${entries('2,00 €')}<tr><td>x<td data-sum=net data-value="1000.5">auf Anfrage`;
  expect(await summary(ledger(body, 'lang=de'))).toEqual([['Total 1.002,50 €']]);
});

test('sums run through all bodies, and leave out hidden rows and nested tables', async () => {
  const body = `<tbody>${entries('1')}<tr hidden><td data-sum=net>10<tbody><tr><td><table>${entries('100')}</table>${entries('2')}`;
  expect(await summary(ledger(body))).toEqual([['Total 3']]);
});

test('a split row counts on the page where it starts', async () => {
  const body = `${entries('1')}<tr><td>${lines(20, 'a')}<td data-sum=net>10${entries('100')}`;
  expect(await summary(ledger(body))).toEqual([['Carried 11'], ['Brought 11', 'Total 111']]);
});

test('a column is wide enough for a sum that only a middle page shows', async () => {
  const body = `${repeat(13, () => '<tr><td data-sum=a>900,000<td>x')}${repeat(13, () => '<tr><td data-sum=a>-900,000<td>x')}`;
  const [page] = await readTable(
    `<table>${body}<tfoot><td data-show-sum=a><td style="padding-left: 9px">after</table>`,
  );
  expect(page.word('10,800,000').right).toBeLessThanOrEqual(page.word('after').x - 8.99);
});

test('a table that is laid out in one piece has its total too', async () => {
  expect(await summary(ledger(entries('1', '2'), 'style="display: inline-table"'))).toEqual([['Total 3']]);
});

test.each([
  [entries('12,50'), /holds "12,50"/],
  [entries(''), /is empty/],
  [entries('12<sup>50</sup>'), /holds "12 50"/],
  [entries('1<br>2'), /holds "1 2"/],
  [entries('$1', '€1'), /"€".*"\$"/],
  [entries('1 CR', '1'), /no unit.*"CR"/],
  ['<tr><td data-sum=net data-value="1,5">', /data-value="1,5"/],
])('%s is an error that names the cell', async (body, message) => {
  await expect(readTable(ledger(body))).rejects.toMatchObject({
    code: 'invalid-amount',
    message: expect.stringMatching(message),
    line: 4,
  });
});

test.each([
  ['a sum that no cell adds to', ledger('<tr><td data-sum=nett>1'), 'Total 0'],
  ['a sum shown outside a head or foot', '<p data-show-sum=net>kept', 'kept'],
  ['an unknown kind of page', '<table><thead><tr data-pages=odd><td>kept</table>', 'kept'],
])('%s gets a warning', async (_, html, line) => {
  const [page] = await readTable(html, { warnings: ['unsupported-html'] });
  expect(texts(page)).toContain(line);
});
