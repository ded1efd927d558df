import { existsSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { scan } from './barcodes/scan.js';
import { convert, type ReadPage, readPdf } from './support/read.js';

vi.setConfig({ testTimeout: 30_000 });

const MM = 96 / 25.4;
const dataOf = (name: string) => JSON.parse(readFileSync(`samples/${name}.json`, 'utf8'));
const cents = (amount: number | string) => Math.round(Number(String(amount).replace(/[^\d.-]/g, '')) * 100);
const sumOf = (rows: Record<string, number>[], field: string) =>
  rows.reduce((sum, row) => sum + cents(row[field] ?? 0), 0);
const footOf = (page: ReadPage) => page.lines.at(-1)?.text;

/** Converts a sample as the command does, with its example data but for `changes`. Any warning fails. */
async function sample(name: string, changes: object = {}, css: string[] = []) {
  const path = resolve(`samples/${name}.html`);
  const data = existsSync(`samples/${name}.json`) ? { ...dataOf(name), ...changes } : undefined;
  const options = { baseDir: dirname(path), allow: [resolve('stylesheets')], data, css };
  const { pdf, warnings } = await convert(readFileSync(path), options);
  expect(warnings).toEqual([]);
  return { pdf, data, pages: await readPdf(pdf) };
}

test('the plain invoice needs no other file, and its sums add up', async () => {
  const { pdf, warnings } = await convert(readFileSync('samples/invoice.html'));
  const [page, ...more] = await readPdf(pdf);
  expect([warnings, more]).toEqual([[], []]);
  const amounts = page.lines.flatMap(({ text }) => /(−?)\$[\d,.]+$/.exec(text)?.[0].replace('−', '-') ?? []).map(cents);
  const [subtotal, tax, deposit, due] = amounts.splice(-4);
  expect(amounts.reduce((sum, amount) => sum + amount)).toBe(subtotal);
  expect(subtotal + tax + deposit).toBe(due);
  expect(footOf(page)).toBe('Invoice 1047 · Page 1 of 1');
});

test('the letter indents each level of its list further', async () => {
  const { pages } = await sample('letter');
  expect(pages).toHaveLength(1);
  const lines = ['1. Survey', 'b. We check', '– contrast'].map((text) => pages[0].line(text));
  expect(lines[1].x).toBeGreaterThan(lines[0].x);
  expect(lines[2].x).toBeGreaterThan(lines[1].x);
});

test("Tailwind's output is laid out and coloured", async () => {
  const { pages } = await sample('tailwind/invoice');
  expect(pages).toHaveLength(1);
  const [page] = pages;
  expect(page.line('From').text).toBe('From Billed to Issued April 1, 2026');
  expect(page.word('Paid').color).toBe('#007a55');
  expect(page.word('$768.00').right).toBeCloseTo(page.word('Amount').right, 0);
});

test('each invoice of the run has its own page numbers and total', async () => {
  const { pages, data } = await sample('run/invoices');
  expect(pages.map(footOf)).toEqual([
    'Invoice R-311 Page 1 of 1',
    'Invoice R-312 Page 1 of 2',
    'Invoice R-312 Page 2 of 2',
    'Invoice R-313 Page 1 of 1',
  ]);
  const totals = pages.flatMap(({ text }) => /^Total (.+)/m.exec(text)?.[1] ?? []);
  expect(totals.map(cents)).toEqual(data.invoices.map(({ total }: { total: number }) => cents(total)));
});

describe('the invoice template', () => {
  const itemsOf = (length: number) =>
    Array.from({ length }, (_, index) => ({ name: `Item ${index + 1}`, quantity: 1, price: 5, amount: 5 }));

  test('has sums that add up, and a code that leads to payment', async () => {
    const { pdf, pages, data } = await sample('templates/invoice');
    expect(pages).toHaveLength(1);
    for (const { quantity, price, amount } of data.items) expect(cents(quantity * price)).toBe(cents(amount));
    expect(sumOf(data.items, 'amount')).toBe(cents(data.subtotal));
    expect(cents(data.subtotal) + sumOf(data.taxes, 'amount')).toBe(cents(data.total));
    expect(pages[0].text).toContain('Total £11,718.00');
    expect(await scan(pdf, 3)).toMatchObject([{ text: data.payment.link }]);
  });

  test.each([3, 300])('with %i lines repeats its head, and pins the bank details to the last page', async (count) => {
    const { pages } = await sample('templates/invoice', { items: itemsOf(count) });
    const names = pages.flatMap(({ text }) => text.match(/^Item \d+/gm) ?? []);
    expect(names).toEqual(itemsOf(count).map(({ name }) => name));
    for (const [index, page] of pages.entries()) {
      if (page.text.includes('Item')) expect(page.text).toContain('DESCRIPTION QUANTITY PRICE AMOUNT');
      expect(page.text.includes('IBAN')).toBe(page === pages.at(-1));
      expect(footOf(page)).toBe(`Invoice 2026-0142 Page ${index + 1} of ${pages.length}`);
    }
    const panel = pages[pages.length - 1].rect('#edf4f0');
    expect(Math.abs(panel.y + panel.height - 277 * MM)).toBeLessThan(1);
  });

  test('never leaves its totals alone on a page', async () => {
    for (let count = 15; count <= 22; count++) {
      const { pages } = await sample('templates/invoice', { items: itemsOf(count) });
      expect(pages.find(({ text }) => text.includes('Subtotal'))?.text).toMatch(/Item \d+.*\bTotal/s);
    }
  });

  test('needs none of its optional fields', async () => {
    const absent = ['subject', 'supplied', 'order', 'terms', 'taxes', 'note'].map((field) => [field, undefined]);
    const changes = { ...Object.fromEntries(absent), items: itemsOf(1), payment: { details: {} } };
    const { pages } = await sample('templates/invoice', { ...changes, seller: { name: 'Ann', address: 'Hull' } });
    expect(pages[0].text).not.toMatch(/SUPPLIED|ORDER|TERMS|VAT|Scan/);
  });

  test('makes room for long names and a large amount', async () => {
    const customer = { name: 'W'.repeat(80), address: 'Zürich' };
    const { pages } = await sample('templates/invoice', { customer, currency: 'CHF', total: 12345678.9 });
    const panel = pages[0].rects.find(({ color, width }) => color === '#0f5c4d' && width > 58 * MM);
    expect(pages[0].word('12,345,678.90').right).toBeLessThan(panel ? panel.x + panel.width : 0);
  });

  test('takes its colours from custom properties, and its formats from the data', async () => {
    const changes = { locale: 'de-DE', currency: 'EUR' };
    const { pages } = await sample('templates/invoice', changes, [':root { --accent: #aa0000 }']);
    expect(pages[0].line('Total')).toMatchObject({ color: '#aa0000', text: expect.stringMatching(/11\.718,00\s€/) });
  });
});

test('the receipt is one page of roll, as long as its lines', async () => {
  const { pdf, pages, data } = await sample('templates/receipt');
  expect(pages[0].width).toBeCloseTo(80 * MM, 1);
  expect(pages[0].text).toContain('Total £32.30');
  expect([sumOf(data.items, 'amount'), sumOf(data.taxes, 'gross')]).toEqual([3230, 3230]);
  expect(await scan(pdf)).toMatchObject([{ format: 'Code128', text: data.number }]);
  const long = await sample('templates/receipt', { items: Array(300).fill(data.items[1]) });
  expect([pages.length, long.pages.length]).toEqual([1, 1]);
  expect(long.pages[0].height).toBeGreaterThan(pages[0].height + 4000);
});

test('the statement carries its sums from page to page, to the balance in its data', async () => {
  const { pages, data } = await sample('templates/statement');
  const sums = (page: ReadPage, label: string) => page.line(label).text.split(' ').slice(-3).map(cents);
  expect(pages).toHaveLength(3);
  for (const index of [0, 1]) {
    const carried = sums(pages[index], 'Carried forward');
    expect(sums(pages[index + 1], 'Brought forward')).toEqual(carried);
    const lastEntry = pages[index].lines.findLast(({ text }) => /(INV|PAY|CRN)-/.test(text));
    expect(cents(lastEntry?.words.at(-1)?.text ?? '')).toBe(carried[2]);
  }
  expect(sums(pages[2], 'Closing balance')).toEqual([data.charges, data.credits, data.closing].map(cents));
});

test('a statement with no entries closes as it opened', async () => {
  const { pages } = await sample('templates/statement', { entries: [] });
  expect(pages[0].line('Closing balance').text).toBe('Closing balance 0.00 0.00 1,284.60');
});

test('the e-ticket has Cyrillic text, on the page and in its codes', async () => {
  const { pdf, pages, data } = await sample('templates/ticket');
  expect(pages).toHaveLength(1);
  expect(pages[0].text).toContain('София Варна');
  expect(pages[0].copiedText).toContain('Елена Петрова');
  const codes = (await scan(pdf)).map(({ text }) => text);
  expect(codes.sort()).toEqual(data.tickets.map(({ code }: { code: string }) => code));
});
