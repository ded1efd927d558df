// Keeps a conversion from exhausting the heap, which would end the process.
// An element takes from 140 bytes, if it is hidden, to 4,000, so no count alone is both safe and fair. The counts here
// take the least that elements cost, and refuse early what cannot fit. Watching the heap catches the rest.
import { ScampiError } from '../../core/diagnostics.js';
import type { StyledDocument } from '../../css/styled-document.js';
import type { Element } from '../../html/element.js';

/** The JavaScript heap of this thread, in bytes. */
export interface Heap {
  size(): number;
  used(): number;
  /** Whether what is alive, with `bytesAhead` more, leaves too little room to go on. */
  isFull(bytesAhead: number): boolean;
}

// test/robustness/heap.test.ts fails if elements come to cost less than these.
export const LEAST_ELEMENT_BYTES = 120;
/** With their boxes and their slots in the table. A row costs as much as an empty cell. */
export const LEAST_EMPTY_CELL_BYTES = 290;
export const LEAST_FILLED_CELL_BYTES = 500;
/** In a paragraph that is being laid out. */
const LEAST_CHARACTER_BYTES = 12;

/** A look at the heap costs as much as a few small steps of work. */
const STEPS_PER_CHECK = 256;
/** A conversion that has taken less than this is not why the heap is full, and is left to finish. */
const HARMLESS_BYTES = 2 * 2 ** 20;

export class MemoryGuard {
  readonly #heap: Heap;
  #steps = 0;
  #leastUsed = Infinity;

  constructor(heap: Heap) {
    this.#heap = heap;
  }

  /** The default of the limit `elements`. */
  mostElements(): number {
    return Math.floor(this.#heap.size() / LEAST_ELEMENT_BYTES);
  }

  poll(bytesAhead = 0): void {
    if (++this.#steps % STEPS_PER_CHECK !== 0 && bytesAhead < HARMLESS_BYTES) return;
    const used = this.#heap.used();
    this.#leastUsed = Math.min(this.#leastUsed, used);
    if (used + bytesAhead - this.#leastUsed >= HARMLESS_BYTES && this.#heap.isFull(bytesAhead)) {
      throw this.#error('The document has more elements, text or rules');
    }
  }

  /** Refuses, before its boxes are built, a document whose tables or text cannot fit. */
  foresee(styled: StyledDocument): void {
    const { elements } = styled.document;
    let elementBytes = 0;
    let textLength = 0;
    let longestText = 0;
    for (const element of elements) {
      const display = styled.stylesOf(element)?.style.display ?? 'none';
      elementBytes += leastBytes(element, display);
      if (display === 'none' || element.namespace !== 'html') continue;
      for (const child of element.children) {
        if (typeof child !== 'string') continue;
        textLength += child.length;
        longestText = Math.max(longestText, child.length);
      }
    }
    if (elementBytes > this.#heap.size()) throw this.#error(`The document has ${elements.length} elements, more`);
    // All text is joined to choose its fonts, and the longest run is cut into words in one step.
    this.poll(textLength + longestText * LEAST_CHARACTER_BYTES);
  }

  #error(subject: string): ScampiError {
    const heap = `a heap of ${Math.round(this.#heap.size() / 2 ** 20)} MB`;
    const remedy = "Split it, or raise the heap, and with it the limit elements, by Node's --max-old-space-size.";
    return new ScampiError('limit-exceeded', `${subject} than ${heap} holds. ${remedy}`);
  }
}

function leastBytes({ children }: Element, display: string): number {
  if (display !== 'table-cell') return display === 'table-row' ? LEAST_EMPTY_CELL_BYTES : LEAST_ELEMENT_BYTES;
  const hasText = children.some((child) => typeof child === 'string' && child.trim() !== '');
  return hasText ? LEAST_FILLED_CELL_BYTES : LEAST_EMPTY_CELL_BYTES;
}
