// Reads the values of flags. Each function throws `InvalidValue` with what it expected.
import { PX_PER_MM } from '../../pages/page-geometry.js';

export class InvalidValue extends Error {}

const MM_PER_UNIT: readonly [names: RegExp, millimetres: number][] = [
  [/^(mm|millimeter|)$/, 1],
  [/^(cm|centimeter)$/, 10],
  [/^(m|meter)$/, 1000],
  [/^(in|inch)$/, 25.4],
  [/^(pt|point)$/, 25.4 / 72],
  [/^(pc|pica)$/, 25.4 / 6],
  [/^(px|pixel)$/, 25.4 / 96],
  [/^didot$/, 0.376],
  [/^cicero$/, 4.512],
];

/** Gives pixels. A bare number is millimetres. */
export function length(text: string): number {
  const [, amount, unit] = /^(\d+\.?\d*|\.\d+)([a-z]*)$/.exec(text.toLowerCase()) ?? [];
  const found = amount && MM_PER_UNIT.find(([names]) => names.test(unit));
  if (!found) throw new InvalidValue('a number of millimetres, or a length such as 2cm or 0.75in');
  return Number(amount) * found[1] * PX_PER_MM;
}

export function number(text: string, least = -Infinity, most = Infinity): number {
  const value = text.trim() === '' ? Number.NaN : Number(text);
  if (Number.isFinite(value) && value >= least && value <= most) return value;
  throw new InvalidValue(most < Infinity ? `a number from ${least} to ${most}` : 'a number');
}

export function integer(text: string, least?: number, most?: number): number {
  const value = number(text, least, most);
  if (Number.isInteger(value)) return value;
  throw new InvalidValue('a whole number');
}

export function oneOf<Word extends string>(text: string, words: readonly Word[]): Word {
  const word = words.find((each) => each.toLowerCase() === text.toLowerCase());
  if (word) return word;
  throw new InvalidValue(`one of ${words.join(', ')}`);
}
