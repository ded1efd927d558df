// The signs that stand beside an amount, and the currencies that they may mean.

/** Abbreviations in letters, in lower case and without their point. */
const ABBREVIATIONS: Readonly<Record<string, readonly string[]>> = {
  euro: ['EUR'],
  fr: ['CHF'],
  ft: ['HUF'],
  kr: ['DKK', 'ISK', 'NOK', 'SEK'],
  kč: ['CZK'],
  lei: ['RON', 'MDL'],
  r: ['ZAR'],
  rm: ['MYR'],
  rp: ['IDR'],
  rs: ['INR', 'LKR', 'MUR', 'NPR', 'PKR'],
  sfr: ['CHF'],
  tl: ['TRY'],
  zł: ['PLN'],
  грн: ['UAH'],
  руб: ['RUB', 'BYN'],
  元: ['CNY', 'TWD'],
  円: ['JPY'],
};

let codes: readonly string[] | undefined;

function allCodes(): readonly string[] {
  codes ??= Intl.supportedValuesOf('currency');
  return codes;
}

function abbreviated(sign: string): readonly string[] | undefined {
  const key = sign.toLowerCase().replace(/\.$/, '');
  return Object.hasOwn(ABBREVIATIONS, key) ? ABBREVIATIONS[key] : undefined;
}

/** True of `€`, `US$`, `CHF` and `zł`, but not of `kg` or `CR`. */
export function isCurrencySign(sign: string): boolean {
  if (/^([A-Z]{0,3}\p{Sc}|\p{Sc}[A-Z]{2})$/u.test(sign)) return sign !== '¢';
  return abbreviated(sign) !== undefined || allCodes().includes(sign);
}

/** Whether `sign` may stand for the currency `code`, of which `symbols` are the usual signs. */
export function mayMean(sign: string, code: string, symbols: readonly string[]): boolean {
  const symbol = /\p{Sc}/u.exec(sign)?.[0].replace('\uffe5', '¥');
  const country = sign.replace(/\p{Sc}/u, '');
  if (symbol === undefined) return (abbreviated(sign) ?? [sign]).includes(code);
  return symbols.includes(sign) || (code.startsWith(country) && symbols.some((usual) => usual.endsWith(symbol)));
}

/** The currency of a sign that has only one. `$`, `£`, `¥` and `kr` have several. */
export function currencyOf(sign: string): string | undefined {
  const meanings = abbreviated(sign) ?? [{ '€': 'EUR', '₹': 'INR', US$: 'USD', R$: 'BRL' }[sign] ?? sign];
  return meanings.length === 1 && allCodes().includes(meanings[0]) ? meanings[0] : undefined;
}
