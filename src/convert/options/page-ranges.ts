import { reject } from './checks.js';

/** Pages count from 1, and both ends are included. */
export type PageRanges = readonly (readonly [first: number, last: number])[];

/** Reads `'1-3, 5, 8-'`. Returns undefined for an empty text, which means every page. */
export function pageRanges(value: unknown, name: string): PageRanges | undefined {
  const refuse = (): never => reject(name, "pages that count from 1, as in '1-3, 5, 8-'", value);
  const parts = (typeof value === 'string' ? value : refuse()).split(',').filter((part) => part.trim() !== '');
  const ranges = parts.map((part) => {
    const [from, to = from, excess] = part.split('-').map((end) => end.trim());
    if (excess !== undefined || /\D/.test(from + to)) refuse();
    const [first, last] = [Number(from || 1), Number(to || Infinity)];
    return first >= 1 && first <= last ? ([first, last] as const) : refuse();
  });
  return ranges.length > 0 ? ranges : undefined;
}
