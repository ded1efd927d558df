// Exact decimal numbers, since 0.1 + 0.2 must be 0.3 on an invoice.
import { ScampiError } from './diagnostics.js';

/** The number `units` / 10 ^ `scale`. */
export interface Decimal {
  readonly units: bigint;
  readonly scale: number;
}

export const ZERO: Decimal = { units: 0n, scale: 0 };

/** Far above any amount. The time of a product grows faster than its digits, and cannot be interrupted. */
const MOST_DIGITS = 2000;
const TOO_LARGE = 10n ** BigInt(MOST_DIGITS);

function tooLong(): ScampiError {
  return new ScampiError('invalid-amount', `A number to compute with has more than ${MOST_DIGITS} digits.`);
}

/** Reads text such as `-1234.50`, `.5` or `1e21`. */
export function decimalOf(text: string): Decimal {
  const [, whole, fraction, exponent = 0] = /^(-?\d*)\.?(\d*)(?:e(.+))?$/i.exec(text) as RegExpExecArray;
  if (text.length + Math.abs(Number(exponent)) > MOST_DIGITS) throw tooLong();
  const scale = fraction.length - Number(exponent);
  const units = BigInt(whole + fraction);
  return scale < 0 ? { units: units * 10n ** BigInt(-scale), scale: 0 } : { units, scale };
}

function unitsAt({ units, scale }: Decimal, finerScale: number): bigint {
  return scale === finerScale ? units : units * 10n ** BigInt(finerScale - scale);
}

export function plus(a: Decimal, b: Decimal): Decimal {
  const scale = Math.max(a.scale, b.scale);
  return { units: unitsAt(a, scale) + unitsAt(b, scale), scale };
}

export function minus(a: Decimal, b: Decimal): Decimal {
  return plus(a, negated(b));
}

export function times(a: Decimal, b: Decimal): Decimal {
  const [units, scale] = [a.units * b.units, a.scale + b.scale];
  if (scale > MOST_DIGITS || (units < 0n ? -units : units) >= TOO_LARGE) throw tooLong();
  return { units, scale };
}

/** Negative if `a` is the smaller, and 0 if they are equal. */
export function compare(a: Decimal, b: Decimal): number {
  return Math.sign(Number(minus(a, b).units));
}

/** With exactly this many decimals. A half goes away from zero. */
export function rounded(number: Decimal, scale: number): Decimal {
  if (number.scale <= scale) return { units: unitsAt(number, scale), scale };
  const step = 10n ** BigInt(number.scale - scale);
  return { units: (number.units + (number.units < 0n ? -step : step) / 2n) / step, scale };
}

/** The quotient with exactly this many decimals, rounded likewise. `b` must not be 0. */
export function divided(a: Decimal, b: Decimal, scale: number): Decimal {
  const common = Math.max(a.scale, b.scale);
  return rounded({ units: unitsAt(a, common + scale + 1) / unitsAt(b, common), scale: scale + 1 }, scale);
}

export function decimalText({ units, scale }: Decimal): string {
  const digits = String(units < 0n ? -units : units).padStart(scale + 1, '0');
  const point = digits.length - scale;
  return `${units < 0n ? '-' : ''}${digits.slice(0, point)}${scale > 0 ? '.' : ''}${digits.slice(point)}`;
}

export function negated({ units, scale }: Decimal): Decimal {
  return { units: -units, scale };
}

export function sumOfAmounts(entries: readonly { readonly amount: Decimal }[]): Decimal {
  return entries.reduce((sum, { amount }) => plus(sum, amount), ZERO);
}
