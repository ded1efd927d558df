// Keeps a conversion from exhausting the heap, which would end the process.
// One element takes fifty times the memory of another, so no count alone is both safe and fair. The counts here
// take the least that elements and text cost, and refuse early what cannot fit. Watching the heap catches the rest.
import { ScampiError } from '../../core/diagnostics.js';
import type { StyledDocument } from '../../css/styled-document.js';

/** The JavaScript heap of this thread, in bytes. */
export interface Heap {
  size(): number;
  used(): number;
  /** Whether what is alive, with `bytesAhead` more, leaves too little room to go on. */
  isFull(bytesAhead: number): boolean;
}

// test/robustness/heap.test.ts fails if elements come to cost less than this.
export const LEAST_ELEMENT_BYTES = 75;
/** In a paragraph that is being laid out. */
const LEAST_CHARACTER_BYTES = 12;

/** A conversion that has taken less than this is not why the heap is full, and is left to finish. */
const HARMLESS_BYTES = 2 * 2 ** 20;

export class MemoryGuard {
  readonly #heap: Heap;
  #leastUsed = Infinity;

  constructor(heap: Heap) {
    this.#heap = heap;
  }

  /** The default of the limit `elements`. */
  mostElements(): number {
    return Math.floor(this.#heap.size() / LEAST_ELEMENT_BYTES);
  }

  /** Throws if the heap is nearly full, or would be with `bytesAhead` more. */
  check(bytesAhead: number): void {
    const used = this.#heap.used();
    this.#leastUsed = Math.min(this.#leastUsed, used);
    if (used + bytesAhead - this.#leastUsed >= HARMLESS_BYTES && this.#heap.isFull(bytesAhead)) {
      throw this.#error();
    }
  }

  /** Refuses, before its boxes are built, a document whose text cannot fit. */
  foresee(styled: StyledDocument): void {
    // The text is in the heap already, so it is no longer than what is used.
    if (this.#heap.used() * (2 + LEAST_CHARACTER_BYTES) < this.#heap.size() / 2) return;
    let textLength = 0;
    let longestText = 0;
    for (const element of styled.document.elements) {
      const display = styled.stylesOf(element)?.style.display ?? 'none';
      if (display === 'none' || element.namespace !== 'html') continue;
      for (const child of element.children) {
        if (typeof child !== 'string') continue;
        textLength += child.length;
        longestText = Math.max(longestText, child.length);
      }
    }
    // All text is joined to choose its fonts, and the longest run is cut into words in one step.
    this.check(textLength + longestText * LEAST_CHARACTER_BYTES);
  }

  #error(): ScampiError {
    const heap = `a heap of ${Math.round(this.#heap.size() / 2 ** 20)} MB`;
    const remedy = "Split it, or raise the heap, and with it the limit elements, by Node's --max-old-space-size.";
    return new ScampiError(
      'limit-exceeded',
      `The document has more elements, text or rules than ${heap} holds. ${remedy}`,
    );
  }
}
