// The units of lengths and angles.
// https://drafts.csswg.org/css-values-4/#lengths

export type FontUnit = 'em' | 'ex' | 'ch' | 'cap' | 'ic' | 'lh';
export type RelativeUnit = FontUnit | `r${FontUnit}` | 'vw' | 'vh' | 'vmin' | 'vmax';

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
const VIEWPORT_AXES = { w: 'vw', i: 'vw', h: 'vh', b: 'vh', min: 'vmin', max: 'vmax' } as const;

/** Paper has one viewport, and container units without a container refer to it too. */
export const RELATIVE_UNITS: ReadonlyMap<string, RelativeUnit> = new Map([
  ...FONT_UNITS.flatMap((unit) => [unit, `r${unit}` as const]).map((unit) => [unit, unit] as const),
  ...['v', 'sv', 'lv', 'dv', 'cq'].flatMap((prefix) =>
    Object.entries(VIEWPORT_AXES).map(([axis, unit]) => [prefix + axis, unit] as const),
  ),
]);
