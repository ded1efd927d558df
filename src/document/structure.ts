// The structure of a tagged PDF, in the order in which a document is drawn.
import type { Role, StructureElement } from '../graphics/structure.js';
import type { Drawing } from './state.js';

export class Structure {
  /** Whether what is drawn now belongs in the structure. */
  readonly isOpen: () => boolean;
  #order = 0;

  constructor(isOpen: () => boolean) {
    this.isOpen = isOpen;
  }

  /** Reserves the next `count` positions in reading order, and returns the first. */
  nextOrder(count = 1): number {
    this.#order += count;
    return this.#order - count;
  }

  /** A new element, if the structure is open. */
  element(role: Role, details: Partial<StructureElement> = {}): StructureElement | undefined {
    return this.isOpen() ? { parent: undefined, order: this.nextOrder(), ...details, role } : undefined;
  }

  /** Makes a drawing the next content of an element, if there is one. */
  tagged(element: StructureElement | undefined, drawing: Drawing): Drawing {
    if (!element) return drawing;
    const content = { element, order: this.nextOrder() };
    return (canvas, rendering) =>
      canvas.tag ? canvas.tag(content, (inner) => drawing(inner, rendering)) : drawing(canvas, rendering);
  }
}
