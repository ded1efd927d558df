export function sum(values: readonly number[]): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

export function sumOf<Item>(items: readonly Item[], measure: (item: Item) => number): number {
  let total = 0;
  for (const item of items) total += measure(item);
  return total;
}

/** Returns the largest value, or 0 if none is positive. */
export function largest(values: readonly number[]): number {
  let most = 0;
  for (const value of values) most = Math.max(most, value);
  return most;
}

/** Returns the largest value, or 0 if none is positive. */
export function largestOf<Item>(items: readonly Item[], measure: (item: Item) => number): number {
  let most = 0;
  for (const item of items) most = Math.max(most, measure(item));
  return most;
}

/** The remainder from 0 up to `period`, also for a negative value. */
export function modulo(value: number, period: number): number {
  return ((value % period) + period) % period;
}
