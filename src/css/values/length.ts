/** A length that depends on another: `percent` of it plus `px`. `50%` and `calc(50% - 2em)` are both this. */
export interface Percentage {
  readonly percent: number;
  readonly px: number;
  /** Replaces the sum for what is not linear, such as `min(50%, 20em)`. */
  readonly evaluate?: (basis: number) => number;
}

/** A number is CSS pixels. */
export type LengthPercentage = number | Percentage;

export function resolveLength(value: LengthPercentage, basis: number): number {
  if (typeof value === 'number') return value;
  return value.evaluate ? value.evaluate(basis) : (value.percent * basis) / 100 + value.px;
}

/** Returns the length, or undefined for a keyword or for a percentage whose basis is unknown. */
export function resolveDefinite(value: LengthPercentage | string, basis: number | undefined): number | undefined {
  if (typeof value === 'number') return value;
  return typeof value === 'string' || basis === undefined ? undefined : resolveLength(value, basis);
}
