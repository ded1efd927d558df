// An invoice in the terms of EN 16931, read from a template's data. docs/e-invoices.md lists the fields.

import { type Decimal, ZERO } from '../core/decimal.js';
import { compact, isBic, isIban } from '../template/data/bank-codes.js';
import type { Fields } from './fields.js';

/** The standard's lists of codes. */
export type CodeLists = Readonly<Record<'countries' | 'currencies' | 'units' | 'types', readonly string[]>>;

export interface Party {
  readonly name: string;
  readonly street?: string;
  readonly postcode?: string;
  readonly city?: string;
  readonly country: string;
  readonly vatId?: string;
  readonly taxId?: string;
  readonly companyId?: string;
  readonly email?: string;
  readonly phone?: string;
}

export interface Taxed {
  /** Per cent. */
  readonly vat: Decimal;
  readonly vatCategory: string;
}

/** A charge on the whole invoice, or an allowance if its amount is negative. */
export interface Adjustment extends Taxed {
  readonly name: string;
  readonly amount: Decimal;
}

export interface Item extends Adjustment {
  readonly detail?: string;
  readonly quantity: Decimal;
  readonly unitCode: string;
  readonly price: Decimal;
}

export interface Tax extends Taxed {
  readonly base: Decimal;
  readonly amount: Decimal;
  readonly reason?: string;
}

export interface Invoice {
  readonly number: string;
  readonly typeCode: string;
  readonly currency: string;
  readonly issued: string;
  readonly supplied?: string;
  readonly due?: string;
  readonly terms?: string;
  readonly order?: string;
  readonly buyerReference?: string;
  readonly notes: readonly string[];
  readonly seller: Party;
  readonly customer: Party;
  readonly deliveryCountry?: string;
  readonly items: readonly Item[];
  readonly subtotal: Decimal;
  readonly adjustments: readonly Adjustment[];
  readonly taxes: readonly Tax[];
  readonly total: Decimal;
  readonly paid: Decimal;
  readonly payable: Decimal;
  readonly payment?: { readonly iban: string; readonly bic?: string; readonly reference?: string };
}

const COMMERCIAL_INVOICE = '380';
const ONE_PIECE = 'C62';
const VAT_CATEGORIES = ['S', 'Z', 'E', 'AE', 'K', 'G'];
const COUNTRY = 'a country code such as DE';

export function readInvoice(data: Fields, codes: CodeLists): Invoice {
  const isPartlyPaid = data.has('paid') || data.has('payable');
  const total = data.number('total');
  return {
    number: data.text('number'),
    typeCode: data.has('typeCode') ? data.code('typeCode', codes.types, 'a code such as 381') : COMMERCIAL_INVOICE,
    currency: data.code('currency', codes.currencies, 'a currency code such as EUR'),
    issued: data.date('issued'),
    supplied: data.has('supplied') ? data.date('supplied') : undefined,
    due: data.has('due') ? data.date('due') : undefined,
    terms: data.optionalText('terms'),
    order: data.optionalText('order'),
    buyerReference: data.optionalText('buyerReference'),
    notes: ['subject', 'note'].flatMap((name) => data.optionalText(name) ?? []),
    seller: readParty(data.object('seller'), codes),
    customer: readParty(data.object('customer'), codes),
    deliveryCountry: data.has('deliveryCountry') ? data.code('deliveryCountry', codes.countries, COUNTRY) : undefined,
    items: data.list('items').map((item) => readItem(item, codes)),
    subtotal: data.number('subtotal'),
    adjustments: data.list('adjustments').map(readAdjustment),
    taxes: data.list('taxes').map(readTax),
    total,
    paid: isPartlyPaid ? data.number('paid') : ZERO,
    payable: isPartlyPaid ? data.number('payable') : total,
    payment: data.has('payment') ? readPayment(data.object('payment')) : undefined,
  };
}

function readParty(party: Fields, { countries }: CodeLists): Party {
  const vatId = party.optionalText('vatId')?.replace(/\s/g, '');
  // Greece's numbers start with EL.
  if (vatId && ![...countries, 'EL'].includes(vatId.slice(0, 2))) party.fault('vatId', `must start with ${COUNTRY}`);
  const texts = ['street', 'postcode', 'city', 'taxId', 'companyId', 'email', 'phone'];
  return {
    name: party.text('name'),
    country: party.code('country', countries, COUNTRY),
    vatId,
    ...Object.fromEntries(texts.map((name) => [name, party.optionalText(name)])),
  };
}

function readTaxed(fields: Fields): Taxed {
  const vat = fields.number('vat');
  const kind = `one of ${VAT_CATEGORIES.join(', ')}`;
  const vatCategory = fields.has('vatCategory') ? fields.code('vatCategory', VAT_CATEGORIES, kind) : 'S';
  if (fields.has('vat') && vatCategory === 'S' && vat.units <= 0n) {
    fields.fault('vat', 'must be above 0, unless vatCategory says why there is none');
  }
  if (vatCategory !== 'S' && vat.units !== 0n) fields.fault('vat', `must be 0 in the category ${vatCategory}`);
  return { vat, vatCategory };
}

function readAdjustment(fields: Fields): Adjustment {
  return { name: fields.text('name'), amount: fields.number('amount'), ...readTaxed(fields) };
}

function readItem(item: Fields, { units }: CodeLists): Item {
  const price = item.number('price');
  if (price.units < 0n) item.fault('price', 'must not be negative: make the quantity negative, or use adjustments');
  // The page would say hours where the XML said pieces.
  const hasUnit = item.has('unit') || item.has('unitCode');
  return {
    ...readAdjustment(item),
    detail: item.optionalText('detail'),
    quantity: item.number('quantity'),
    unitCode: hasUnit ? item.code('unitCode', units, 'a unit code such as HUR') : ONE_PIECE,
    price,
  };
}

function readTax(tax: Fields): Tax {
  const taxed = readTaxed(tax);
  const isExempt = taxed.vatCategory !== 'S' && taxed.vatCategory !== 'Z';
  if (!isExempt && tax.has('reason')) tax.fault('reason', `is not allowed in the category ${taxed.vatCategory}`);
  const reason = isExempt ? tax.text('reason') : undefined;
  return { ...taxed, base: tax.number('base'), amount: tax.number('amount'), reason };
}

function readPayment(payment: Fields): Invoice['payment'] {
  const [iban, bic] = [payment.text('iban'), payment.optionalText('bic') ?? ''].map(compact);
  if (iban !== '' && !isIban(iban)) payment.fault('iban', 'is not an IBAN, or has a wrong digit');
  if (bic !== '' && !isBic(bic)) payment.fault('bic', 'is not a BIC');
  return { iban, bic: bic || undefined, reference: payment.optionalText('reference') };
}
