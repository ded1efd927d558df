import type { SourcePlace } from './diagnostics.js';

/** A longer text is read at once, so that it need not be kept. */
const LONGEST_KEPT = 2 ** 20;

/** Turns offsets in a text into lines and columns, which count from 1. Most texts are never asked, and so never read. */
export class Lines {
  #textOrStarts: string | readonly number[];

  constructor(text: string) {
    this.#textOrStarts = text.length > LONGEST_KEPT ? lineStarts(text) : text;
  }

  placeOf(offset: number): Required<Omit<SourcePlace, 'file'>> {
    const starts = this.#starts();
    const line = lastUpTo(starts, offset);
    return { line: line + 1, column: offset - starts[line] + 1 };
  }

  /** Returns undefined for a line past the end. */
  startOf(line: number): number | undefined {
    return this.#starts().at(line - 1);
  }

  #starts(): readonly number[] {
    if (typeof this.#textOrStarts === 'string') this.#textOrStarts = lineStarts(this.#textOrStarts);
    return this.#textOrStarts;
  }
}

function lineStarts(text: string): number[] {
  const starts = [0];
  for (const lineEnd = /\r\n?|\n/g; lineEnd.test(text); ) starts.push(lineEnd.lastIndex);
  return starts;
}

/** The index of the last of the ascending numbers that is no greater than `limit`. */
export function lastUpTo(ascending: readonly number[], limit: number): number {
  let [low, high] = [0, ascending.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (ascending[middle] <= limit) low = middle;
    else high = middle - 1;
  }
  return low;
}
