// The units of lengths and angles.
// https://drafts.csswg.org/css-values-4/#lengths

export type FontUnit = 'em' | 'ex' | 'ch' | 'cap' | 'ic' | 'lh';
export type RelativeUnit = FontUnit | `r${FontUnit}` | `${'v' | 'cq'}${'w' | 'h' | 'min' | 'max'}`;

export const PIXELS_PER_UNIT: ReadonlyMap<string, number> = new Map([
  ['px', 1],
  ['pt', 96 / 72],
  ['pc', 16],
  ['in', 96],
  ['cm', 96 / 2.54],
  ['mm', 96 / 25.4],
  ['q', 96 / 101.6],
]);

export const DEGREES_PER_UNIT: ReadonlyMap<string, number> = new Map([
  ['deg', 1],
  ['grad', 0.9],
  ['rad', 180 / Math.PI],
  ['turn', 360],
]);

const FONT_UNITS: readonly FontUnit[] = ['em', 'ex', 'ch', 'cap', 'ic', 'lh'];
const AXES = { w: 'w', i: 'w', h: 'h', b: 'h', min: 'min', max: 'max' } as const;

/** Paper has one viewport, so the small, large and dynamic units are the same. */
export const RELATIVE_UNITS: ReadonlyMap<string, RelativeUnit> = new Map([
  ...FONT_UNITS.flatMap((unit) => [unit, `r${unit}` as const]).map((unit) => [unit, unit] as const),
  ...['v', 'sv', 'lv', 'dv', 'cq'].flatMap((prefix) =>
    Object.entries(AXES).map(([name, axis]) => [prefix + name, `${prefix === 'cq' ? 'cq' : 'v'}${axis}`] as const),
  ),
]);
