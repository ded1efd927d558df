// The business rules of EN 16931 that join several fields. The comments give their numbers in
// https://github.com/ConnectingEurope/eInvoicing-EN16931
import {
  compare,
  type Decimal,
  decimalOf,
  decimalText,
  minus,
  plus,
  rounded,
  sumOfAmounts,
  times,
} from '../core/decimal.js';
import type { Invoice, Taxed } from './invoice.js';

const PER_CENT = decimalOf('0.01');

function isSameTax(a: Taxed, b: Taxed): boolean {
  return a.vatCategory === b.vatCategory && compare(a.vat, b.vat) === 0;
}

/** The standard allows two decimals, and the page shows none for yen. */
function decimalsOf(currency: string): number {
  const format = new Intl.NumberFormat('en', { style: 'currency', currency });
  return Math.min(2, format.resolvedOptions().maximumFractionDigits ?? 2);
}

/** The amounts that do not follow from the others. */
export function wrongSums(invoice: Invoice): string[] {
  const { items, adjustments, taxes, subtotal, total, paid, payable } = invoice;
  const decimals = decimalsOf(invoice.currency);
  const half = { units: 5n, scale: decimals + 1 };
  const faults: string[] = [];
  const checkDecimals = (name: string, given: Decimal): void => {
    if (compare(given, rounded(given, decimals)) === 0) return;
    faults.push(`${name} is ${decimalText(given)}, which has more than ${decimals} decimals`);
  };
  // Books differ in which way they round an exact half, so both ways pass.
  const check = (name: string, given: Decimal, source: string, exact: Decimal): void => {
    checkDecimals(name, given);
    if (compare(given, plus(exact, half)) <= 0 && compare(plus(given, half), exact) >= 0) return;
    faults.push(`${name} is ${decimalText(given)}, but ${source} is ${decimalText(rounded(exact, decimals))}`);
  };
  for (const [index, { amount, quantity, price }] of items.entries()) {
    check(`items[${index}].amount`, amount, 'quantity times price', times(quantity, price));
  }
  // BR-CO-10
  check('subtotal', subtotal, 'the sum of the items', sumOfAmounts(items));
  for (const [index, { amount }] of adjustments.entries()) checkDecimals(`adjustments[${index}].amount`, amount);
  // BR-S-08, BR-CO-17
  for (const [index, tax] of taxes.entries()) {
    const taxed = [...items, ...adjustments].filter((entry) => isSameTax(entry, tax));
    check(`taxes[${index}].base`, tax.base, 'the sum at that rate', sumOfAmounts(taxed));
    const share = times(times(tax.base, tax.vat), PER_CENT);
    check(`taxes[${index}].amount`, tax.amount, `${decimalText(tax.vat)}% of its base`, share);
  }
  // BR-CO-13 to BR-CO-16
  check(
    'total',
    total,
    'the subtotal with adjustments and taxes',
    plus(subtotal, sumOfAmounts([...adjustments, ...taxes])),
  );
  checkDecimals('paid', paid);
  // Without a part that is paid, `payable` is the very object `total`, which has been checked.
  if (payable !== total) check('payable', payable, 'the total less what is paid', minus(total, paid));
  return faults;
}

/** What the invoice lacks, given its other fields. */
export function missingParts(invoice: Invoice): string[] {
  const { items, adjustments, taxes, seller, customer } = invoice;
  const faults = new Set<string>();
  const need = (isMet: unknown, fault: string): void => void (isMet || faults.add(fault));
  const has = (category: string): boolean => taxes.some(({ vatCategory }) => vatCategory === category);
  // BR-16
  need(items.length > 0, 'items must have at least one entry');
  // BR-S-01 and its like
  for (const entry of [...items, ...adjustments, ...taxes]) {
    const count = taxes.filter((tax) => isSameTax(tax, entry)).length;
    need(count === 1, `taxes must have one entry for ${decimalText(entry.vat)}% in the category ${entry.vatCategory}`);
  }
  // BR-CO-25, BR-CO-26, BR-S-02
  need(invoice.payable.units <= 0n || invoice.due || invoice.terms, 'due or terms is missing');
  need(seller.vatId || (seller.taxId && seller.companyId), 'seller needs a vatId, or a taxId and a companyId');
  // BR-AE-02, BR-G-02, BR-IC-02, BR-IC-11, BR-IC-12
  need(!has('AE') || customer.vatId || customer.companyId, 'the category AE needs customer.vatId or companyId');
  need(!has('G') || seller.vatId, 'the category G needs seller.vatId');
  need(
    !has('K') || (seller.vatId && customer.vatId && invoice.supplied && invoice.deliveryCountry),
    'the category K needs seller.vatId, customer.vatId, supplied and deliveryCountry',
  );
  return [...faults];
}
