// The values that many calls take, and their checks.
import * as is from '../convert/options/checks.js';
import { ScampiError } from '../core/diagnostics.js';
import { hexOfColorName } from '../css/values/color-names.js';
import { type Color, cmykColor } from '../graphics/color.js';

/** In points, from the bottom left corner of the bounds. */
export type Point = readonly [x: number, y: number];
/** `'336699'`, `'#369'`, a CSS colour name, or cyan, magenta, yellow and black from 0 to 100. */
export type ColorValue = string | readonly [c: number, m: number, y: number, k: number];
/** One value for all sides, or one to four in the order of CSS's `margin`. */
export type Sides<Value> = Value | readonly Value[];
/** `'left'`, `'center'`, `'right'`, or the distance from the left edge. */
export type Position = 'left' | 'center' | 'right' | number;

/** A rectangle to draw in, in the page's coordinates. */
export interface Area {
  readonly x: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** A table with a check for each key of `Options`, and for no other. */
export type ChecksFor<Options> = Record<keyof Options, is.Check<unknown>>;

/** Lengths that differ by less than this are equal. */
export const TOLERANCE = 0.001;

export const number = is.satisfying<number>('a number', Number.isFinite);
export const integer = is.satisfying<number>('a whole number', Number.isInteger);
export const length = is.satisfying<number>(
  'a number that is not negative',
  (value) => Number.isFinite(value) && Number(value) >= 0,
);
export const extent = is.satisfying<number>('a number above 0', (value) => Number.isFinite(value) && Number(value) > 0);
export const fraction = is.satisfying<number>(
  'a number from 0 to 1',
  (value) => typeof value === 'number' && value >= 0 && value <= 1,
);
export const point = is.satisfying<Point>(
  'two numbers, as in [72, 700]',
  (value) => Array.isArray(value) && value.length === 2 && value.every(Number.isFinite),
);

/** One of these words, or a number. */
export function wordOrNumber<const Words extends readonly string[]>(...words: Words): is.Check<Words[number] | number> {
  const word = is.oneOf(...words);
  return (value, name) => (typeof value === 'number' ? number(value, name) : word(value, name));
}

export const position = wordOrNumber('left', 'center', 'right');

/** The offset from the left for something that is `free` points narrower than its bounds. */
export function offsetFor(place: Position, free: number): number {
  return typeof place === 'number' ? place : free * { left: 0, center: 0.5, right: 1 }[place];
}

/** The offset from the top for something that is `free` points shorter than its bounds. */
export function dropFor(place: 'top' | 'center' | 'bottom' | number, free: number): number {
  return typeof place === 'number' ? place : free * { top: 0, center: 0.5, bottom: 1 }[place];
}

function isInks(value: unknown): value is [number, number, number, number] {
  return (
    Array.isArray(value) &&
    value.length === 4 &&
    value.every((ink) => typeof ink === 'number' && ink >= 0 && ink <= 100)
  );
}

export function color(value: unknown, name: string): Color {
  if (isInks(value)) return cmykColor(value[0] / 100, value[1] / 100, value[2] / 100, value[3] / 100);
  const text = typeof value === 'string' ? value.toLowerCase() : '';
  const digits = /^#?([\da-f]{6}|[\da-f]{3})$/.exec(text)?.[1] ?? hexOfColorName(text);
  if (!digits) return is.reject(name, "a colour such as '336699', or four inks from 0 to 100", value);
  const rgb = Number.parseInt(digits.length === 3 ? digits.replace(/./g, '$&$&') : digits, 16);
  return { r: rgb >> 16, g: (rgb >> 8) & 255, b: rgb & 255, alpha: 1 };
}

/** Passes a value on as it was given, once `check` has let it through. */
export function asGiven<Value>(check: is.Check<unknown>): is.Check<Value> {
  return (value, name) => {
    check(value, name);
    return value as Value;
  };
}

export const colorValue = asGiven<ColorValue>(color);

/** Gives top, right, bottom and left. */
export function sides<Value>(check: is.Check<Value>): is.Check<readonly [Value, Value, Value, Value]> {
  return (value, name) => {
    const isOne = !Array.isArray(value) || ((check as unknown) === colorValue && isInks(value));
    const values = isOne ? [check(value, name)] : is.listOf(check)(value, name);
    if (values.length === 0 || values.length > 4) is.reject(name, 'one to four values', value);
    const [top, right = top, bottom = top, left = right] = values;
    return [top, right, bottom, left];
  };
}

/** Checks a call's options. All are optional, and one that is not given is absent from the result. */
export function optionsOf<Table extends Record<string, is.Check<unknown>>>(
  table: Table,
  synonyms?: Readonly<Record<string, keyof Table>>,
): is.Check<Partial<is.Checked<Table>>> {
  const refuseUnknown = is.shape(table, synonyms);
  return (value, name) => {
    const checked: Record<string, unknown> = {};
    for (const [key, entry] of Object.entries(value === undefined ? {} : is.record(value, name))) {
      if (!Object.hasOwn(table, key)) refuseUnknown(value, name);
      if (entry !== undefined) checked[key] = table[key](entry, name === '' ? key : `${name}.${key}`);
    }
    return checked as Partial<is.Checked<Table>>;
  };
}

const POINTS_PER_UNIT = {
  pt: 1,
  px: 0.75,
  mm: 72 / 25.4,
  cm: 72 / 2.54,
  dm: 720 / 2.54,
  m: 7200 / 2.54,
  in: 72,
  ft: 864,
  yd: 2592,
};
type Unit = keyof typeof POINTS_PER_UNIT;

/** A length in the points that `Document` takes: `toPoints(5, 'mm')` is Prawn's `5.mm`. */
export function toPoints(amount: number, unit: Unit): number {
  return (
    number(amount, 'amount') * POINTS_PER_UNIT[is.oneOf(...(Object.keys(POINTS_PER_UNIT) as Unit[]))(unit, 'unit')]
  );
}

export function misuse(message: string): ScampiError {
  return new ScampiError('invalid-option', message);
}

export function cannotFit(message: string): ScampiError {
  return new ScampiError('cannot-fit', message);
}

/** A length for a message. */
export function points(amount: number): string {
  return `${Number(amount.toFixed(2))}pt`;
}
