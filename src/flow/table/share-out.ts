// Sharing a length out among some of a table's columns or rows.
import { sum } from '../../core/numbers.js';

/** Adds `excess` to the chosen sizes, in proportion to their weights, or evenly if they have none. */
export function grow(
  sizes: number[],
  chosen: readonly number[],
  excess: number,
  weigh: (index: number) => number,
): void {
  const weights = chosen.map(weigh);
  const total = sum(weights);
  chosen.forEach((index, at) => {
    sizes[index] += total > 0 ? (excess * weights[at]) / total : excess / chosen.length;
  });
}

export function indicesWhere<Value>(
  values: readonly Value[],
  test: (value: Value, index: number) => boolean,
): number[] {
  const indices: number[] = [];
  values.forEach((value, index) => {
    if (test(value, index)) indices.push(index);
  });
  return indices;
}
