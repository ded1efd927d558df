// Leads from a place in a filled template back to its place in the template, or in a partial.
import type { SourcePlace } from '../core/diagnostics.js';

export type Place = SourcePlace & { readonly line: number; readonly column: number };

/** More stretches than any document has that can be laid out. It bounds the memory of a loop that runs away. */
const MOST_STRETCHES = 4_000_000;

export function placeAfter(place: Place, text: string): Place {
  const lines = text.split('\n');
  const column = (lines.length > 1 ? 1 : place.column) + lines[lines.length - 1].length;
  return { ...place, line: place.line + lines.length - 1, column };
}

export class SourceMap {
  readonly #offsets: number[] = [0];
  readonly #sources: Place[] = [{ line: 1, column: 1 }];
  #lineStarts: number[] | undefined;

  /** Notes that the template's text at `source` is written at `offset`. */
  mark(offset: number, source: Place): void {
    if (this.#offsets.length === MOST_STRETCHES) return;
    this.#offsets.push(offset);
    this.#sources.push(source);
  }

  trace(html: string, { line = 1, column = 1 }: SourcePlace): SourcePlace {
    this.#lineStarts ??= lineStartsOf(html);
    const lineStarts = this.#lineStarts;
    const offset = (lineStarts[line - 1] ?? html.length) + column - 1;
    const stretch = lastUpTo(this.#offsets, offset);
    if (stretch === MOST_STRETCHES - 1) return {};
    const [start, source] = [this.#offsets[stretch], this.#sources[stretch]];
    const linesBelow = line - 1 - lastUpTo(lineStarts, start);
    if (linesBelow > 0) return { ...source, line: source.line + linesBelow, column };
    return { ...source, column: source.column + offset - start };
  }
}

function lineStartsOf(text: string): number[] {
  const starts = [0];
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  return starts;
}

/** The index of the last of the ascending numbers that is no greater than `limit`. */
function lastUpTo(ascending: readonly number[], limit: number): number {
  let [low, high] = [0, ascending.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (ascending[middle] <= limit) low = middle;
    else high = middle - 1;
  }
  return low;
}
