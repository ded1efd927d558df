import { sharedCache } from '../core/caches.js';
import { messageOf, ScampiError } from '../core/diagnostics.js';
import { plainText, quoted } from './data/cells.js';
import { currencyOf, mayMean } from './data/currencies.js';
import { readDate } from './data/dates.js';
import { type Amount, readAmount } from './data/numbers.js';

/** A helper's named arguments, which are those of `Intl`, over the document's defaults. */
export type FormatOptions = Readonly<Record<string, unknown>> & { readonly locale: string };
type Format = (value: unknown, argument: unknown, options: FormatOptions) => string;

// Making a format takes a hundred times as long as using one. Its memory is ICU's, so the size is a guess.
const formats = sharedCache<string, Intl.NumberFormat | Intl.DateTimeFormat>('formatters', () => 20_000);

function intl<Made extends Intl.NumberFormat | Intl.DateTimeFormat>(
  Kind: { new (locale: string[], options: object): Made; name: string },
  options: FormatOptions,
): Made {
  const key = Kind.name + JSON.stringify(options);
  try {
    // Without the second locale, an unknown one would fall back to the machine's.
    return (formats.get(key) ??
      formats.set(key, new Kind([options.locale.replaceAll('_', '-'), 'en'], options))) as Made;
  } catch (cause) {
    const message = `Cannot format with ${JSON.stringify(options)}: ${messageOf(cause)}.`;
    throw new ScampiError('invalid-template', message, { cause });
  }
}

export function amountOf(value: unknown, { locale, decimal }: FormatOptions): Amount {
  return readAmount(value, () => intl(Intl.NumberFormat, { locale }).format(1e6).includes('.'), decimal);
}

function formatAmount({ exact }: Amount, options: FormatOptions): string {
  return intl(Intl.NumberFormat, options).format(exact as Intl.StringNumericLiteral);
}

/** The decimals that `money` prints: 2 for euros, 0 for yen. */
export function decimalsOfCurrency({ currency }: FormatOptions): number {
  const format = intl(Intl.NumberFormat, {
    locale: 'en',
    style: 'currency',
    currency: currencyNamed(currency) || 'EUR',
  });
  return format.resolvedOptions().maximumFractionDigits ?? 2;
}

function currencyNamed(name: unknown): string {
  return plainText(name || '').replace(/\.$/, '');
}

/** Dollars must not be printed as euros. */
function checkUnit(value: unknown, unit: string, currency: string, { locale }: FormatOptions): void {
  const symbolOf = (options: FormatOptions): string =>
    intl(Intl.NumberFormat, { ...options, style: 'currency', currency })
      .formatToParts(0)
      .find(({ type }) => type === 'currency')?.value ?? '';
  const symbols = [symbolOf({ locale }), symbolOf({ locale: 'en', currencyDisplay: 'narrowSymbol' })];
  if (mayMean(unit, currency.toUpperCase(), symbols)) return;
  const message = `${quoted(value)} is not an amount in ${currency}. Correct it, or the currency that money is given.`;
  throw new ScampiError('invalid-amount', message);
}

const money: Format = (value, argument, options) => {
  const amount = amountOf(value, options);
  const named = currencyNamed(argument ?? options.currency);
  const currency = named || currencyOf(amount.unit);
  if (!currency) {
    const message = 'money needs a currency: write {{money total "EUR"}}, or give the data a field named currency.';
    throw new ScampiError('invalid-template', message);
  }
  if (amount.unit !== '') checkUnit(value, amount.unit, currency, options);
  return formatAmount(amount, { ...options, style: 'currency', currency });
};

const number: Format = (value, decimals, given) => {
  // Intl checks the data's currency even where it prints none.
  const options = {
    ...given,
    currency: given.style === 'currency' ? currencyNamed(given.currency) : undefined,
  } as FormatOptions;
  const amount = amountOf(value, options);
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  if (amount.unit !== '%') return formatAmount(amount, { ...digits, ...options });
  // A percentage stays one, with its decimals, which Intl would round away.
  const most = decimals ?? Math.max(3, Number(options.minimumFractionDigits ?? 0));
  return formatAmount(amount, { ...digits, style: 'percent', maximumFractionDigits: most, ...options });
};

const DATE_PARTS = ['weekday', 'year', 'month', 'day', 'hour', 'minute', 'second'];

const date: Format = (value, style, options) => {
  const { date, timeZone } = readDate(value, options.timeZone as string | undefined, options.from);
  const dateStyle = style ?? (DATE_PARTS.some((part) => part in options) ? undefined : 'medium');
  return intl(Intl.DateTimeFormat, { dateStyle, ...options, timeZone }).format(date);
};

/** The helpers that templates may call, beside Handlebars' own. */
export const FORMATS: Readonly<Record<string, Format>> = { money, number, date };
