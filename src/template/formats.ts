import { sharedCache } from '../core/caches.js';
import { ScampiError } from '../core/diagnostics.js';
import { readDate } from './dates.js';
import { readNumber } from './numbers.js';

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
    const message = `Cannot format with ${JSON.stringify(options)}: ${(cause as Error).message.replace(/\.$/, '')}.`;
    throw new ScampiError('invalid-template', message, { cause });
  }
}

function formatNumber(value: unknown, options: FormatOptions): string {
  const groupsWithPoint = (): boolean => intl(Intl.NumberFormat, { locale: options.locale }).format(1e6).includes('.');
  return intl(Intl.NumberFormat, options).format(readNumber(value, groupsWithPoint) as Intl.StringNumericLiteral);
}

const money: Format = (value, argument, options) => {
  const currency = argument ?? options.currency;
  if (currency) return formatNumber(value, { ...options, style: 'currency', currency });
  const message = 'money needs a currency: write {{money total "EUR"}}, or give the data a field named currency.';
  throw new ScampiError('invalid-template', message);
};

const number: Format = (value, decimals, options) =>
  formatNumber(value, { minimumFractionDigits: decimals, maximumFractionDigits: decimals, ...options });

const DATE_PARTS = ['weekday', 'year', 'month', 'day', 'hour', 'minute', 'second'];

const date: Format = (value, style, options) => {
  const { date, timeZone } = readDate(value, options.timeZone as string | undefined);
  const dateStyle = style ?? (DATE_PARTS.some((part) => part in options) ? undefined : 'medium');
  return intl(Intl.DateTimeFormat, { dateStyle, ...options, timeZone }).format(date);
};

/** The helpers that templates may call, beside Handlebars' own. */
export const FORMATS: Readonly<Record<string, Format>> = { money, number, date };
