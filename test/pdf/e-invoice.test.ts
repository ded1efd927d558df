import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { SaxesParser } from 'saxes';
import { expect, test, vi } from 'vitest';
import { nodeHost } from '../../src/node/host.js';
import { scan } from '../barcodes/scan.js';
import { convert, openPdf, readPdf } from '../support/read.js';

vi.setConfig({ testTimeout: 60_000 });

const TEMPLATE = readFileSync('samples/templates/e-invoice.html');
const SAMPLE = JSON.parse(readFileSync('samples/templates/e-invoice.json', 'utf8'));
const facturX = { fromData: true } as const;
const fromTemplate = async (changes: object) => {
  const files = { baseDir: resolve('samples/templates'), allow: [resolve('stylesheets')] };
  return (await convert(TEMPLATE, { ...files, data: { ...SAMPLE, ...changes }, facturX, pdfua: true, strict: true }))
    .pdf;
};
const bare = (changes: object) => convert('Invoice', { data: { ...SAMPLE, ...changes }, facturX });

/** The texts of the attached XML, by the names of their elements. */
async function textsOf(pdf: Uint8Array) {
  const { content } = (await (await openPdf(pdf)).getAttachments())['factur-x.xml'];
  const texts: Record<string, string[]> = {};
  const parser = new SaxesParser({ xmlns: true });
  let name = '';
  parser.on('opentag', (tag) => {
    name = tag.local;
  });
  parser.on('text', (text) => {
    if (text.trim()) texts[name] = [...(texts[name] ?? []), text];
  });
  parser.write(Buffer.from(content).toString()).close();
  return texts;
}

test('the page, the XML and the payment code of the sample agree', async () => {
  const pdf = await fromTemplate({});
  const [page, ...more] = await readPdf(pdf);
  expect(more).toEqual([]);
  expect(page.text).toContain('Total €5,765.29');
  expect(await textsOf(pdf)).toMatchObject({
    Name: expect.arrayContaining(['Fitting', 'Müller & Haddad Kaffee KG']),
    BilledQuantity: ['6', '1', '7.5', '2'],
    DateTimeString: ['20260316', '20260313', '20260415'],
    IBANID: ['DE89370400440532013000'],
    CalculatedAmount: ['912.00', '3.49'],
    ActualAmount: ['175.00'],
    TaxBasisTotalAmount: ['4849.80'],
    TaxTotalAmount: ['915.49'],
    DuePayableAmount: ['5765.29'],
  });
  expect(pdf.toString('latin1')).toContain('>EN 16931<');
  expect(await scan(pdf, 3)).toMatchObject([
    {
      ecLevel: 'M',
      text: 'BCD\n002\n1\nSCT\nCOBADEFFXXX\nLindgrün Werkstatt GmbH\nDE89370400440532013000\nEUR5765.29\n\n\n2026-0217',
    },
  ]);
});

test('a paid invoice with reverse charge, and with no optional field, has no payment code', async () => {
  const name = 'R&D; <b> &amp; &#38; "$&"';
  const untaxed = { vat: 0, vatCategory: 'AE' };
  const pdf = await fromTemplate({
    ...Object.fromEntries(['subject', 'supplied', 'due', 'order', 'terms', 'note', 'adjustments'].map((key) => [key])),
    customer: { name, country: 'FR', vatId: 'FR12345678901' },
    items: [{ name: 'Screws', quantity: 3, price: '0.335', amount: 1.01, ...untaxed }],
    taxes: [{ base: 1.01, amount: 0, reason: 'Reverse charge', ...untaxed }],
    ...{ subtotal: 1.01, total: 1.01, paid: 1.01, payable: 0 },
  });
  const [{ text }] = await readPdf(pdf);
  for (const shown of ['€0.335', 'Reverse charge', 'Left to pay €0.00']) expect(text).toContain(shown);
  expect(text).not.toContain('Scan to pay');
  expect(await textsOf(pdf)).toMatchObject({
    Name: expect.arrayContaining([name]),
    ChargeAmount: ['0.335'],
    ExemptionReason: ['Reverse charge'],
    DuePayableAmount: ['0.00'],
  });
});

const withItem = (changes: object) => ({ items: SAMPLE.items.with(0, { ...SAMPLE.items[0], ...changes }) });
const withTax = (changes: object) => ({ taxes: SAMPLE.taxes.with(1, { ...SAMPLE.taxes[1], ...changes }) });

test.each([
  [{ total: 5765.3 }, 'total is 5765.3, but the subtotal with adjustments and taxes is 5765.29'],
  [{ total: 5765.291 }, 'more than 2 decimals'],
  [{ subtotal: 5000 }, 'the sum of the items is 5024.80'],
  [{ paid: 1000, payable: 4765 }, 'the total less what is paid is 4765.29'],
  [withItem({ quantity: 5 }), 'items[0].amount is 1110, but quantity times price is 925.00'],
  [withItem({ vat: 7 }), 'taxes[0].base is 4800, but the sum at that rate is 3690.00'],
  [withTax({ amount: 3.48 }), '7% of its base is 3.49'],
])('amounts that do not add up are an error (%#)', async (changes, message) => {
  await expect(bare(changes)).rejects.toMatchObject({
    code: 'invalid-amount',
    message: expect.stringContaining(message),
  });
});

test.each([
  [
    { number: ' ', customer: { name: 'A', country: 'Germany' } },
    'number is missing; customer.country must be a country',
  ],
  [{ issued: 'soon' }, 'issued cannot be read'],
  [{ note: 'a\vb' }, 'note has a control character'],
  [{ due: '', terms: '' }, 'due or terms is missing'],
  [{ seller: { name: 'A', country: 'DE' } }, 'seller needs a vatId'],
  [{ payment: { iban: 'DE89 3704 0044 0532 0130 01' } }, 'payment.iban is not an IBAN'],
  [withItem({ unit: 'hours' }), 'items[0].unitCode is missing'],
  [withItem({ vat: 0 }), 'unless vatCategory'],
  [withItem({ vat: 20 }), 'taxes must have one entry for 20%'],
  [withTax({ vat: 0, vatCategory: 'E' }), 'taxes[1].reason is missing'],
])('data that is no e-invoice is an error (%#)', async (changes, message) => {
  await expect(bare(changes)).rejects.toMatchObject({
    code: 'invalid-input',
    message: expect.stringContaining(message),
  });
});

test('the error says what else an e-invoice needs', async () => {
  await expect(convert('a', { facturX })).rejects.toThrow('needs the option data');
  await expect(convert('a', { facturX: { ...facturX, xml: '<a/>' } })).rejects.toThrow('only one of');
  vi.spyOn(nodeHost, 'importPeer').mockRejectedValueOnce(new Error('not found'));
  await expect(bare({})).rejects.toThrow('Run: npm install @e-invoice-eu/core');
});

const payment = (changes: object) =>
  convert('<img data-barcode="qr" data-value="{{epcPayment name iban amount reference}}">', {
    data: { name: 'A\n"B"', iban: 'de89 3704 0044 0532 0130 00', amount: '12.5', reference: '', ...changes },
  });

test('a payment code has a field for a creditor reference, and no value can add a line', async () => {
  const [{ text }] = await scan((await payment({ reference: 'RF18 5390 0754 7034' })).pdf);
  expect(text).toBe('BCD\n002\n1\nSCT\n\nA "B"\nDE89370400440532013000\nEUR12.50\n\nRF18539007547034');
});

test.each([
  [{ iban: 'DE88370400440532013000' }, 'wrong digit'],
  [{ currency: 'CHF' }, 'only for euros'],
  [{ amount: 0 }, 'from 0.01'],
  [{ amount: 1.005 }, 'whole cents'],
  [{ name: 'a'.repeat(71) }, '1 to 70'],
  [{ reference: '€'.repeat(140) }, '331 bytes'],
])('a payment code is refused for %j', async (changes, message) => {
  await expect(payment(changes)).rejects.toThrow(message);
});
