import { BLACK, type Color } from '../../graphics/color.js';
import type { ValueContext } from './reader.js';
import type { RelativeUnit } from './units.js';

/** The context for reading a value without an element. It returns dummy answers, and records that it was asked. */
export class ProbeContext implements ValueContext {
  wasAsked = false;
  unsupported = false;

  #answer<T>(standIn: T): T {
    this.wasAsked = true;
    return standIn;
  }

  pixelsPer(_unit: RelativeUnit): number {
    return this.#answer(16);
  }

  currentColor(): Color {
    return this.#answer(BLACK);
  }

  direction(): 'ltr' {
    return this.#answer('ltr');
  }

  parent(): undefined {
    return this.#answer(undefined);
  }

  markUnsupported(): void {
    this.unsupported = true;
  }
}
