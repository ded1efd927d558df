// Leads from a place in a filled template back to its place in the template, or in a partial.

import type { SourcePlace } from '../core/diagnostics.js';
import { Lines, lastUpTo } from '../core/lines.js';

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
  #lines: Lines | undefined;

  /** Notes that the template's text at `source` is written at `offset`. */
  mark(offset: number, source: Place): void {
    if (this.#offsets.length === MOST_STRETCHES) return;
    this.#offsets.push(offset);
    this.#sources.push(source);
  }

  trace(html: string, { line = 1, column = 1 }: SourcePlace): SourcePlace {
    this.#lines ??= new Lines(html);
    const offset = (this.#lines.startOf(line) ?? html.length) + column - 1;
    const stretch = lastUpTo(this.#offsets, offset);
    if (stretch === MOST_STRETCHES - 1) return {};
    const [start, source] = [this.#offsets[stretch], this.#sources[stretch]];
    const linesBelow = line - this.#lines.placeOf(start).line;
    if (linesBelow > 0) return { ...source, line: source.line + linesBelow, column };
    return { ...source, column: source.column + offset - start };
  }
}
