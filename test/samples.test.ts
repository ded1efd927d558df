import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { scan } from './barcodes/scan.js';
import { fillTemplate } from './support/fill-template.js';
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
  const options = {
    baseDir: dirname(path),
    allow: [resolve('stylesheets')],
    data,
    css,
    tailwind: name.startsWith('tailwind'),
  };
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

test("Tailwind's classes are laid out and coloured", async () => {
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
    expect(pages[0].line('Packaging design').text).toBe('Packaging design 4 £560.00 10% 20% £2,016.00');
    const labels = [
      'Subtotal',
      'Discount of 2.5%',
      'Net total',
      'VAT at 20% on £9,053.85',
      'VAT at 0% on £248.62',
      'Total',
    ];
    const amounts = labels.map((label) => pages[0].line(label).words.at(-1)?.text);
    expect(amounts).toEqual(['£9,541.00', '-£238.53', '£9,302.47', '£1,810.77', '£0.00', '£11,113.24']);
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
    const absent = ['subject', 'supplied', 'order', 'terms', 'due', 'discount', 'note'].map((field) => [
      field,
      undefined,
    ]);
    const changes = { ...Object.fromEntries(absent), items: itemsOf(1), payment: undefined };
    const { pages } = await sample('templates/invoice', { ...changes, seller: { name: 'Ann', address: 'Hull' } });
    expect(pages[0].text).not.toMatch(/SUPPLIED|ORDER|TERMS|VAT|DISCOUNT|Scan/);
  });

  test('makes room for long names and a large amount', async () => {
    const customer = { name: 'W'.repeat(80), address: 'Zürich' };
    const { pages } = await sample('templates/invoice', { customer, currency: 'CHF', total: 12345678.9 });
    const panel = pages[0].rects.find(({ color, width }) => color === '#0f5c4d' && width > 58 * MM);
    expect(pages[0].word('12,345,678.90').right).toBeLessThan(panel ? panel.x + panel.width : 0);
  });

  test('prints data with no labels in English, and its amounts as they are given', async () => {
    const taxes = [{ name: 'Sales tax', amount: 0.99 }];
    const books = {
      items: [{ name: 'Tea', quantity: 3, price: 3.333, amount: 9.99 }],
      subtotal: 9.99,
      taxes,
      total: 11,
    };
    const { pages } = await sample('templates/invoice', { ...books, labels: undefined, discount: undefined });
    expect(pages[0].text).toMatch(/Tea 3 £3.333 £9.99\n.*Subtotal £9.99\n.*Sales tax £0.99\n.*Total £11.00/s);
  });

  test('is a credit note that names its invoice, and asks for no payment', async () => {
    const { pages } = await sample('templates/invoice', dataOf('templates/credit-note'));
    expect(pages[0].text).toContain('Credit note CN-0017\nCorrects invoice 2026-0142 of 16 March 2026');
    expect(pages[0].text).toContain('Total £631.12');
    expect(pages[0].text).not.toMatch(/IBAN|DUE|15 April/);
  });

  test('takes its colours from custom properties, and its formats from the data', async () => {
    const changes = { locale: 'de-DE', currency: 'EUR' };
    const { pages } = await sample('templates/invoice', changes, [':root { --accent: #aa0000 }']);
    expect(pages[0].line('Gesamtbetrag')).toMatchObject({
      color: '#aa0000',
      text: expect.stringMatching(/11\.113,24\s€/),
    });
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

test('the delivery note shows what is still to come, and has its tracking number as a code', async () => {
  const { pdf, pages, data } = await sample('templates/delivery-note', { locale: 'fr-FR' });
  expect(pages.map(footOf)).toEqual(['Bon de livraison DN-58213 Page 1 sur 1']);
  const rows = ['CU-180', 'CU-080', 'DR-002'].map((code) => pages[0].line(code).text);
  expect(rows).toEqual(['CU-180 Flat white cup 48 48', 'CU-080 Espresso cup 36 24 12', 'DR-002 Coffee dripper 6 0 6']);
  expect(await scan(pdf, 3)).toMatchObject([{ format: 'Code128', text: data.tracking }]);
});

test.each([
  { stock: 'L7163', columns: 2, rows: 7, left: 4.65, top: 15.15, across: 101.6, down: 38.1 },
  { stock: 'L7160', columns: 3, rows: 7, left: 7.25, top: 15.15, across: 66, down: 38.1 },
  { stock: 5160, columns: 3, rows: 10, left: 4.7625, top: 12.7, across: 69.85, down: 25.4 },
])('labels stand where $stock has them, on each sheet', async ({ stock, columns, rows, left, top, across, down }) => {
  const [skip, perSheet] = [5, columns * rows];
  const changes = { stock, skip, rows: Array(perSheet).fill({ name: 'Ann', address: 'Hull' }) };
  const { pages } = await sample('templates/labels', changes, ['.label { background: #ff0000; border-radius: 0 }']);
  const boxes = pages.map(({ rects }) => rects.filter(({ color }) => color === '#ff0000'));
  expect(boxes.map(({ length }) => length)).toEqual([perSheet - skip, skip]);
  for (const [index, { x, y }] of boxes.flat().entries()) {
    const place = (index + skip) % perSheet;
    expect(Math.abs(x / MM - left - across * (place % columns))).toBeLessThan(0.3);
    expect(Math.abs(y / MM - top - down * Math.floor(place / columns))).toBeLessThan(0.3);
  }
});

describe('the report', () => {
  test('lists each heading with its page', async () => {
    const { pages } = await sample('templates/report', { locale: 'es-ES' });
    expect(pages[0].text).toContain('ÍNDICE');
    for (const title of ['The year in brief', 'Our sites', 'Repairs', 'Money', 'The year ahead']) {
      const number = Number(/\d+$/.exec(pages[0].line(title).text)?.[0]);
      expect(pages.findLastIndex(({ text }) => text.includes(title)) + 1).toBe(number);
    }
    expect(footOf(pages[1])).toBe('A brighter year Página 2 de 3');
  });

  test.each([
    ['columns', 'height', 'y'],
    ['bars', 'width', 'x'],
  ] as const)('draws %s to scale, on both sides of zero', async (kind, length, start) => {
    const points = ['1,500.00', 750, -375].map((value) => ({ name: 'Q', value }));
    const sections = [{ title: 'Sales', chart: { title: 'Units', bars: kind === 'bars', points } }];
    const { pages } = await sample('templates/report', { sections }, ['.bar { background: #ff0000 }']);
    const [whole, half, negative] = pages[1].rects.filter(({ color }) => color === '#ff0000');
    expect(half[length] / whole[length]).toBeCloseTo(0.5, 1);
    expect(negative[length] / whole[length]).toBeCloseTo(0.25, 1);
    const [before, after] = kind === 'bars' ? [negative, whole] : [whole, negative];
    expect(Math.abs(before[start] + before[length] - after[start])).toBeLessThanOrEqual(1);
  });
});

const templates = readdirSync('samples/templates').flatMap((file) => file.match(/.*(?=\.html$)/) ?? []);

test.each(templates)('%s has all its labels in each language, and no others', (name) => {
  const source = readFileSync(`samples/templates/${name}.html`, 'utf8');
  const used = new Set([...source.matchAll(/\{\{label (["'])(.+?)\1/g)].map((match) => match[2]));
  const data = dataOf(`templates/${name}`);
  const placeholders = (text: string) => text.match(/\{\w+\}/g)?.sort();
  for (const locale of ['de', 'fr', 'es']) {
    expect(new Set(Object.keys(data.labels[locale]))).toEqual(used);
    for (const text of used) expect(placeholders(data.labels[locale][text])).toEqual(placeholders(text));
    expect(fillTemplate(source, { ...data, locale }, expect.unreachable).html).toContain(`<html lang="${locale}">`);
  }
});
