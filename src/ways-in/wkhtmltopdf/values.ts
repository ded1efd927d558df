// Reads the values of flags. Each function throws `InvalidValue` with what it expected.
import type { Size } from '../../core/geometry.js';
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

/** ISO 216: each size is half of the one before, rounded down to a millimetre. */
function series(letter: string, width: number, height: number, last: number): [string, [number, number]][] {
  return Array.from({ length: last + 1 }, (_, index) => {
    const [across, down] = index % 2 === 0 ? [width, height] : [height / 2, width];
    const divisor = 2 ** Math.floor(index / 2);
    return [letter + index, [Math.floor(across / divisor), Math.floor(down / divisor)]];
  });
}

/** Qt's papers, in millimetres. */
const PAPERS: Readonly<Record<string, readonly [width: number, height: number]>> = {
  ...Object.fromEntries([...series('A', 841, 1189, 9), ...series('B', 1000, 1414, 10)]),
  C5E: [163, 229],
  Comm10E: [105, 241],
  DLE: [110, 220],
  Executive: [190.5, 254],
  Folio: [210, 330],
  Ledger: [431.8, 279.4],
  Legal: [215.9, 355.6],
  Letter: [215.9, 279.4],
  Tabloid: [279.4, 431.8],
};

export function paperNamed(name: string): Size {
  const [width, height] = PAPERS[oneOf(name, Object.keys(PAPERS))];
  return { width: width * PX_PER_MM, height: height * PX_PER_MM };
}
