// Prawn's widths: each column's natural one, moved towards its least or its most until they fill the table.
// Where that would cut a word, which Prawn does, the other columns give way.

import { sum, sumOf } from '../../core/numbers.js';
import { cannotFit, points, TOLERANCE } from '../values.js';

/** Prawn gives a cell's content this much extra width and height. We do too, so that lines break in the same places. */
export const SLACK = 1;

export interface WidthRange {
  min: number;
  natural: number;
  max: number;
}

/** What a cell asks of the columns that it spans. */
export interface WidthDemand extends Readonly<WidthRange> {
  readonly column: number;
  readonly span: number;
}

function total(columns: readonly WidthRange[], key: keyof WidthRange): number {
  return sumOf(columns, (column) => column[key]);
}

/** `fixed` has each column's own width, if it has one. */
export function columnRanges(demands: readonly WidthDemand[], fixed: readonly (number | undefined)[]): WidthRange[] {
  const columns = fixed.map((width = 0) => ({ min: width, natural: width, max: width }));
  for (const demand of demands.toSorted((a, b) => a.span - b.span)) {
    const spanned = columns.slice(demand.column, demand.column + demand.span);
    const free = spanned.filter((_, index) => fixed[demand.column + index] === undefined);
    const taken = total(spanned, 'natural') - total(free, 'natural');
    for (const key of ['min', 'natural', 'max'] as const) {
      if (key !== 'max' && demand[key] <= total(spanned, key)) continue;
      for (const column of free) column[key] = Math.max(column[key], (demand[key] - taken) / free.length);
    }
  }
  return columns;
}

/** Without a `wanted` width, the table is as wide as its content, up to what is `available`. */
export function columnWidths(columns: readonly WidthRange[], wanted: number | undefined, available: number): number[] {
  const natural = total(columns, 'natural');
  const width = wanted ?? Math.min(natural, available);
  if (Math.abs(width - natural) < TOLERANCE) return columns.map((column) => column.natural);
  const limit = width < natural ? 'min' : 'max';
  const reach = total(columns, limit);
  if (limit === 'min' && width < reach - TOLERANCE) {
    const remedy = 'Make its columns, their padding or their text smaller, or give it a larger width.';
    throw cannotFit(`The table's columns need ${points(reach)}, and it has ${points(width)}. ${remedy}`);
  }
  if (limit === 'max' && width > reach + TOLERANCE) {
    const remedy = 'Leave out width, or leave one column without a width of its own.';
    throw cannotFit(`The table's columns come to ${points(reach)} at most, not ${points(width)}. ${remedy}`);
  }
  const share = (width - natural) / (reach - natural);
  return columns.map((column) => column.natural + share * (column[limit] - column.natural));
}

/** Widens each column that is too narrow for its longest word, at the cost of those that can wrap. */
export function keepWordsWhole(columns: readonly WidthRange[], widths: number[], words: readonly number[]): number[] {
  const width = sum(widths);
  const floors = affordable(columns, words, width);
  const ranges = [...columns];
  for (let result = widths; ; result = columnWidths(ranges, width, width)) {
    const narrow = [...result.keys()].filter((index) => result[index] + SLACK < floors[index] - TOLERANCE);
    if (narrow.length === 0) return result;
    for (const index of narrow) ranges[index] = { min: floors[index], natural: floors[index], max: floors[index] };
  }
}

/** The width that each column may claim for its words. If the table cannot hold them all, the longest are cut. */
function affordable(columns: readonly WidthRange[], words: readonly number[], width: number): number[] {
  const upTo = (cap: number): number[] =>
    columns.map(({ min, natural }, index) => Math.max(min, Math.min(words[index], natural, cap)));
  if (sum(upTo(width)) <= width) return upTo(width);
  let [fitting, tooWide] = [0, width];
  while (tooWide - fitting > TOLERANCE) {
    const cap = (fitting + tooWide) / 2;
    if (sum(upTo(cap)) <= width) fitting = cap;
    else tooWide = cap;
  }
  return upTo(fitting);
}
