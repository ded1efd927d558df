// CSS Syntax §6: the An+B notation.
// https://drafts.csswg.org/css-syntax-3/#anb-microsyntax
import { type Components, sourceOf } from '../syntax/components.js';

export interface Nth {
  readonly step: number;
  readonly offset: number;
}

export function parseNth(components: Components): Nth | undefined {
  const text = sourceOf(components).trim().toLowerCase();
  if (text === 'odd' || text === 'even') return { step: 2, offset: text === 'odd' ? 1 : 0 };
  if (/^[+-]?\d+$/.test(text)) return { step: 0, offset: Number(text) };
  const match = /^([+-]?)(\d*)n(?:\s*([+-])\s*(\d+))?$/.exec(text);
  if (!match) return undefined;
  const [, stepSign, step, offsetSign = '', offset = '0'] = match;
  return { step: Number(stepSign + (step || '1')), offset: Number(offsetSign + offset) };
}

/** `position` counts from 1. */
export function matchesNth({ step, offset }: Nth, position: number): boolean {
  const distance = position - offset;
  return step === 0 ? distance === 0 : distance % step === 0 && distance / step >= 0;
}
