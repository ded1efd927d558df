// The text of a QR code for a SEPA credit transfer: EPC069-12, version 002.
// https://www.europeanpaymentscouncil.eu/document-library/guidance-documents/quick-response-code-guidelines-enable-data-capture-initiation
import { utf8 } from '../../core/bytes.js';
import { compare, decimalOf, decimalText, rounded } from '../../core/decimal.js';
import { ScampiError } from '../../core/diagnostics.js';
import { compact, isBic, isCreditorReference, isIban } from '../data/bank-codes.js';
import { plainText, quoted } from '../data/cells.js';
import { isBlank } from '../data/values.js';
import { amountOf } from '../formats.js';
import { type BuiltInHelper, type HelperCall, needs } from './helper.js';

const LONGEST = { name: 70, reference: 140, bytes: 331 };

function refuse(reason: string): never {
  throw new ScampiError('invalid-barcode', `epcPayment cannot make a code: ${reason}.`);
}

/** A line break in a value would move all later values to other fields. */
function singleLine(value: unknown): string {
  return isBlank(value) ? '' : plainText(value);
}

function euros(value: unknown, { options }: HelperCall): string {
  const { exact, unit } = amountOf(value, options);
  const other = [unit, singleLine(options.currency)].find((currency) => !/^(?:€|EUR|)$/i.test(currency));
  if (other) refuse(`it can ask only for euros, not ${other}`);
  const amount = decimalOf(exact);
  const cents = rounded(amount, 2);
  if (compare(amount, cents) !== 0 || cents.units < 1n || cents.units > 99_999_999_999n) {
    refuse(`the amount must be from 0.01 to 999999999.99 in whole cents, not ${quoted(value)}`);
  }
  return `EUR${decimalText(cents)}`;
}

export const epcPayment: BuiltInHelper = (values, call) => {
  if (values.length < 3 || values.length > 4) {
    throw needs(call, 'a name, an IBAN, an amount and perhaps a reference', 'seller.name iban total number');
  }
  const [name, account, , reference = ''] = values.map(singleLine);
  const [iban, bic] = [compact(account), compact(singleLine(call.options.bic))];
  if (name === '' || [...name].length > LONGEST.name) refuse(`the name must have 1 to ${LONGEST.name} characters`);
  if ([...reference].length > LONGEST.reference) refuse(`the reference has over ${LONGEST.reference} characters`);
  if (!isIban(iban)) refuse(`${quoted(account)} is not an IBAN, or has a wrong digit`);
  if (bic !== '' && !isBic(bic)) refuse(`${quoted(bic)} is not a BIC`);
  const amount = isBlank(values[2]) ? '' : euros(values[2], call);
  const remittance = isCreditorReference(compact(reference)) ? [compact(reference)] : ['', reference];
  const [isUtf8, purpose] = ['1', ''];
  const text = ['BCD', '002', isUtf8, 'SCT', bic, name, iban, amount, purpose, ...remittance].join('\n').trimEnd();
  if (utf8(text).length > LONGEST.bytes) refuse(`it would have over ${LONGEST.bytes} bytes. Shorten the reference`);
  return text;
};
