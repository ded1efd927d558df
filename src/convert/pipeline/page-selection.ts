import { ScampiError } from '../../core/diagnostics.js';
import type { Overlay, Page } from '../../pages/page.js';
import type { PageRanges } from '../options/page-ranges.js';

/** Follows the pages of a document, and tells which of them are written. All are laid out, so their numbers hold. */
export class PageSelection {
  readonly #ranges: PageRanges | undefined;
  /** For each page so far, its index in the PDF. */
  readonly #places: (number | undefined)[] = [];
  #written = 0;

  constructor(ranges: PageRanges | undefined) {
    this.#ranges = ranges;
  }

  /** Of the pages so far, written or not. */
  get pageCount(): number {
    return this.#places.length;
  }

  /** Takes each part once, in order. Returns the index of its page in the PDF, or undefined if that is left out. */
  place(part: Page | Overlay): number | undefined {
    if (part.kind === 'overlay') return this.#places[part.pageIndex];
    const number = this.pageCount + 1;
    const isWritten = this.#ranges?.some(([first, last]) => first <= number && number <= last) ?? true;
    this.#places.push(isWritten ? this.#written++ : undefined);
    return this.#places.at(-1);
  }

  /** As in Chromium, a range may reach past the end, as long as some page is left. */
  finish(): void {
    if (this.#written > 0 || !this.#ranges) return;
    const message = `The option pageRanges names no page of the document, which ends with page ${this.pageCount}.`;
    throw new ScampiError('invalid-input', message);
  }
}
