// The library takes an invoice as JSON with UBL's names, whichever syntax it writes:
// https://docs.peppol.eu/poacc/billing/3.0/syntax/ubl-invoice/tree/
import { type Decimal, decimalText, negated, plus, rounded, sumOfAmounts } from '../core/decimal.js';
import type { Invoice, Party, Taxed } from './invoice.js';

const EN_16931 = 'urn:cen.eu:en16931:2017';
const VAT_SCHEME = { 'cac:TaxScheme': { 'cbc:ID': 'VAT' } };
const CREDIT_TRANSFER = '30';
const SEPA_CREDIT_TRANSFER = '58';

/** An entry that is undefined is to be left out. */
export function asUbl(invoice: Invoice): object {
  const { currency, payment, adjustments, supplied, deliveryCountry } = invoice;
  const money = (name: string, amount: Decimal, text = decimalText(rounded(amount, 2))): object => ({
    [`cbc:${name}`]: text,
    [`cbc:${name}@currencyID`]: currency,
  });
  const allowances = adjustments.filter(({ amount }) => amount.units < 0n);
  const charges = adjustments.filter(({ amount }) => amount.units >= 0n);
  return {
    'cbc:CustomizationID': EN_16931,
    'cbc:ID': invoice.number,
    'cbc:IssueDate': invoice.issued,
    'cbc:DueDate': invoice.due,
    'cbc:InvoiceTypeCode': invoice.typeCode,
    'cbc:Note': invoice.notes,
    'cbc:DocumentCurrencyCode': currency,
    'cbc:BuyerReference': invoice.buyerReference,
    'cac:OrderReference': { 'cbc:ID': invoice.order },
    'cac:AccountingSupplierParty': party(invoice.seller, [
      invoice.seller.vatId && { 'cbc:CompanyID': invoice.seller.vatId, ...VAT_SCHEME },
      invoice.seller.taxId && { 'cbc:CompanyID': invoice.seller.taxId, 'cac:TaxScheme': { 'cbc:ID': 'FC' } },
    ]),
    'cac:AccountingCustomerParty': party(
      invoice.customer,
      invoice.customer.vatId && { 'cbc:CompanyID': invoice.customer.vatId, ...VAT_SCHEME },
    ),
    'cac:Delivery': {
      'cbc:ActualDeliveryDate': supplied,
      'cac:DeliveryLocation': { 'cac:Address': { 'cac:Country': { 'cbc:IdentificationCode': deliveryCountry } } },
    },
    'cac:PaymentMeans': payment && [
      {
        'cbc:PaymentMeansCode': currency === 'EUR' ? SEPA_CREDIT_TRANSFER : CREDIT_TRANSFER,
        'cbc:PaymentID': payment.reference ?? invoice.number,
        'cac:PayeeFinancialAccount': {
          'cbc:ID': payment.iban,
          'cac:FinancialInstitutionBranch': { 'cbc:ID': payment.bic },
        },
      },
    ],
    'cac:PaymentTerms': { 'cbc:Note': invoice.terms },
    'cac:AllowanceCharge': adjustments.map((each) => ({
      'cbc:ChargeIndicator': String(each.amount.units >= 0n),
      'cbc:AllowanceChargeReason': each.name,
      ...money('Amount', each.amount.units < 0n ? negated(each.amount) : each.amount),
      'cac:TaxCategory': category(each),
    })),
    'cac:TaxTotal': [
      {
        ...money('TaxAmount', sumOfAmounts(invoice.taxes)),
        'cac:TaxSubtotal': invoice.taxes.map((tax) => ({
          ...money('TaxableAmount', tax.base),
          ...money('TaxAmount', tax.amount),
          'cac:TaxCategory': { ...category(tax), 'cbc:TaxExemptionReason': tax.reason },
        })),
      },
    ],
    'cac:LegalMonetaryTotal': {
      ...money('LineExtensionAmount', invoice.subtotal),
      ...money('TaxExclusiveAmount', plus(invoice.subtotal, sumOfAmounts(adjustments))),
      ...money('TaxInclusiveAmount', invoice.total),
      ...money('AllowanceTotalAmount', negated(sumOfAmounts(allowances))),
      ...money('ChargeTotalAmount', sumOfAmounts(charges)),
      ...money('PrepaidAmount', invoice.paid),
      ...money('PayableAmount', invoice.payable),
    },
    'cac:InvoiceLine': invoice.items.map((item, index) => ({
      'cbc:ID': String(index + 1),
      'cbc:InvoicedQuantity': decimalText(item.quantity),
      'cbc:InvoicedQuantity@unitCode': item.unitCode,
      ...money('LineExtensionAmount', item.amount),
      'cac:Item': {
        'cbc:Description': item.detail,
        'cbc:Name': item.name,
        'cac:ClassifiedTaxCategory': category(item),
      },
      'cac:Price': money('PriceAmount', item.price, decimalText(item.price)),
    })),
  };
}

function category({ vat, vatCategory }: Taxed): object {
  return { 'cbc:ID': vatCategory, 'cbc:Percent': decimalText(vat), ...VAT_SCHEME };
}

function party({ name, street, postcode, city, country, companyId, email, phone }: Party, taxScheme: unknown): object {
  return {
    'cac:Party': {
      'cbc:EndpointID': email,
      'cbc:EndpointID@schemeID': email && 'EM',
      'cac:PostalAddress': {
        'cbc:StreetName': street,
        'cbc:CityName': city,
        'cbc:PostalZone': postcode,
        'cac:Country': { 'cbc:IdentificationCode': country },
      },
      'cac:PartyTaxScheme': taxScheme,
      'cac:PartyLegalEntity': { 'cbc:RegistrationName': name, 'cbc:CompanyID': companyId },
      'cac:Contact': { 'cbc:Telephone': phone, 'cbc:ElectronicMail': email },
    },
  };
}
