// CSS Tables 3 §3.9.3: shares a width out among columns.
// https://drafts.csswg.org/css-tables-3/#width-distribution
import { sum } from '../../core/numbers.js';
import { grow, indicesWhere } from './share-out.js';

/** What a cell asks of its columns, or a column of the table. Widths are of the border box. */
export interface WidthConstraint {
  min: number;
  max: number;
  percent: number | undefined;
  /** Borders and padding that come on top of the percentage, in fixed layout. */
  percentExtra: number;
  /** It has a width in pixels. */
  constrained: boolean;
}

const isPercent = (column: WidthConstraint): boolean => column.percent !== undefined;
const isPixel = (column: WidthConstraint): boolean => column.constrained && !isPercent(column);
const isAuto = (column: WidthConstraint): boolean => !column.constrained && !isPercent(column);

function percentWidth({ min, percent = 0, percentExtra }: WidthConstraint, target: number): number {
  return Math.max(min, (percent * target) / 100 + percentExtra);
}

/** Finds the two sizing guesses that the target lies between, and interpolates. */
export function distributeAuto(columns: readonly WidthConstraint[], target: number, widensPixels = true): number[] {
  let sizes = columns.map((column) => column.min);
  if (target <= sum(sizes)) return sizes;
  for (const grows of [isPercent, isPixel, isAuto]) {
    const smaller = sizes;
    const larger = columns.map((column, index) => {
      if (!grows(column)) return smaller[index];
      return isPercent(column) ? percentWidth(column, target) : column.max;
    });
    if (sum(larger) >= target) {
      const share = (target - sum(smaller)) / (sum(larger) - sum(smaller));
      return smaller.map((size, index) => size + (larger[index] - size) * share);
    }
    sizes = larger;
  }
  const excess = target - sum(sizes);
  const taker = (widensPixels ? [isAuto, isPixel, isPercent] : [isAuto, isPercent]).find((kind) => columns.some(kind));
  if (taker) grow(sizes, indicesWhere(columns, taker), excess, (index) => columns[index].percent ?? columns[index].max);
  return sizes;
}

/** Pixel columns are served first, then percentages; columns without a width share the rest evenly. */
export function distributeFixed(columns: readonly WidthConstraint[], target: number): number[] {
  const sizes = columns.map(() => 0);
  const pixels = indicesWhere(columns, (column) => isPixel(column) && column.max > 0);
  const percents = indicesWhere(columns, isPercent);
  const autos = indicesWhere(columns, isAuto);
  const pixelsOf = (index: number): number => columns[index].max;
  const percentOf = (index: number): number => percentWidth(columns[index], target);
  const pixelTotal = sum(pixels.map(pixelsOf));
  const percentTotal = sum(percents.map(percentOf));

  grow(sizes, pixels, autos.length > 0 ? pixelTotal : Math.max(pixelTotal, target - percentTotal), pixelsOf);
  const rest = (): number => Math.max(0, target - sum(sizes));
  grow(sizes, percents, autos.length > 0 ? Math.min(percentTotal, rest()) : rest(), percentOf);
  grow(sizes, autos.length > 0 ? autos : [...sizes.keys()], rest(), () => 1);
  return sizes;
}
