import { componentsOf } from '../syntax/components.js';
import { length } from './numeric.js';
import { ProbeContext } from './probe-context.js';
import { ValueReader } from './reader.js';
import type { RelativeUnit } from './units.js';

const INITIAL_FONT_UNITS: Partial<Record<RelativeUnit, number>> = { em: 16, rem: 16, ex: 8, rex: 8, ch: 8, rch: 8 };

class InitialFontContext extends ProbeContext {
  override pixelsPer(unit: RelativeUnit): number {
    return INITIAL_FONT_UNITS[unit] ?? super.pixelsPer(unit);
  }
}

/**
 * Returns the pixels of a length outside any element, or undefined if the text is not a length. Font units refer to the
 * initial font.
 */
export function parseAbsoluteLength(text: string): number | undefined {
  const context = new InitialFontContext();
  const pixels = new ValueReader(componentsOf(text), context, undefined).readAll(length);
  return context.wasAsked ? undefined : pixels;
}
