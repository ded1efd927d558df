// Cell styles follow prawn-table's manual: https://prawnpdf.org/prawn-table-manual.pdf

import * as is from '../../convert/options/checks.js';
import type { Draft } from '../../core/draft.js';
import { type FontStyle, fontStyle } from '../font-families.js';
import { IMAGE_CHECKS, type ImageOptions } from '../images.js';
import { TEXT_BOX_CHECKS, type TextBoxOptions } from '../text/text-options.js';
import {
  asGiven,
  type ChecksFor,
  type ColorValue,
  colorValue,
  length,
  optionsOf,
  type Sides,
  sides,
} from '../values.js';

export type Side = (typeof SIDES)[number];
export type BorderLine = 'solid' | 'dashed' | 'dotted';

const TEXT_KEYS = [
  'font',
  'size',
  'align',
  'valign',
  'kerning',
  'leading',
  'characterSpacing',
  'wordSpacing',
  'fontFeatures',
  'lang',
  'hyphens',
  'direction',
  'inlineFormat',
  'rotate',
  'rotateAround',
  'singleLine',
  'overflow',
  'minFontSize',
] as const;
const IMAGE_KEYS = ['scale', 'fit', 'position', 'vposition', 'alt'] as const;

type BySide<Prefix extends string, Suffix extends string, Value> = {
  readonly [Each in Side as `${Prefix}${Capitalize<Each>}${Suffix}`]?: Value;
};

export interface CellStyle
  extends Pick<TextBoxOptions, (typeof TEXT_KEYS)[number]>,
    Pick<ImageOptions, (typeof IMAGE_KEYS)[number]>,
    BySide<'padding', '', number>,
    BySide<'border', 'Width', number>,
    BySide<'border', 'Color', ColorValue>,
    BySide<'border', 'Line', BorderLine> {
  /** With the padding. */
  readonly width?: number;
  readonly height?: number;
  readonly minWidth?: number;
  readonly maxWidth?: number;
  /** 5 by default, and none round a subtable. */
  readonly padding?: Sides<number>;
  /** The sides that are drawn: all by default. A border is centred on the edge, and takes no room. */
  readonly borders?: readonly Side[];
  readonly borderWidth?: Sides<number>;
  readonly borderColor?: Sides<ColorValue>;
  readonly borderLines?: Sides<BorderLine>;
  readonly borderLine?: Sides<BorderLine>;
  readonly borderWidths?: Sides<number>;
  readonly borderColors?: Sides<ColorValue>;
  readonly backgroundColor?: ColorValue;
  readonly textColor?: ColorValue;
  readonly fontStyle?: FontStyle;
  readonly imageWidth?: number;
  readonly imageHeight?: number;
}

/** A style that can be read and assigned key by key. */
export type StyleProperties = Draft<CellStyle>;

export const SIDES = ['top', 'right', 'bottom', 'left'] as const;

const borderLine = is.oneOf('solid', 'dashed', 'dotted');

function bySide(prefix: string, suffix: string): (keyof CellStyle)[] {
  return ['Top', 'Right', 'Bottom', 'Left'].map((side) => `${prefix}${side}${suffix}` as keyof CellStyle);
}

/** Each key that stands for four, with those in the order of `SIDES`, and the check of one side. */
export const SHORTHANDS = {
  padding: { keys: bySide('padding', ''), check: length },
  borderWidth: { keys: bySide('border', 'Width'), check: length },
  borderWidths: { keys: bySide('border', 'Width'), check: length },
  borderColor: { keys: bySide('border', 'Color'), check: colorValue },
  borderColors: { keys: bySide('border', 'Color'), check: colorValue },
  borderLine: { keys: bySide('border', 'Line'), check: borderLine },
  borderLines: { keys: bySide('border', 'Line'), check: borderLine },
};

const CELL_CHECKS = {
  ...Object.fromEntries(TEXT_KEYS.map((key) => [key, TEXT_BOX_CHECKS[key]])),
  ...Object.fromEntries(IMAGE_KEYS.map((key) => [key, IMAGE_CHECKS[key]])),
  ...Object.fromEntries(
    Object.entries(SHORTHANDS).flatMap(([name, { keys, check }]) => [
      [name, asGiven(sides<unknown>(check))],
      ...keys.map((key) => [key, check]),
    ]),
  ),
  width: length,
  height: length,
  minWidth: length,
  maxWidth: length,
  borders: is.listOf(is.oneOf(...SIDES)),
  backgroundColor: colorValue,
  textColor: colorValue,
  fontStyle,
  imageWidth: IMAGE_CHECKS.width,
  imageHeight: IMAGE_CHECKS.height,
} as ChecksFor<CellStyle>;

const styleEntries = optionsOf(CELL_CHECKS, { color: 'textColor', fontSize: 'size', style: 'fontStyle' });

/** Checks a style, and adds the sides that its shorthands stand for. */
export function cellStyle(value: unknown, name: string): CellStyle {
  const style: Record<string, unknown> = {};
  for (const [key, entry] of Object.entries(styleEntries(value, name))) {
    style[key] = entry;
    if (!Object.hasOwn(SHORTHANDS, key)) continue;
    const { keys, check } = SHORTHANDS[key as keyof typeof SHORTHANDS];
    for (const [index, side] of sides<unknown>(check)(entry, key).entries()) style[keys[index]] = side;
  }
  return style;
}

const textOptionsByStyle = new WeakMap<CellStyle, TextBoxOptions>();

export function textOptionsOf(style: CellStyle): TextBoxOptions {
  const known = textOptionsByStyle.get(style);
  if (known) return known;
  const options: Record<string, unknown> = { style: style.fontStyle, color: style.textColor };
  for (const key of TEXT_KEYS) if (style[key] !== undefined) options[key] = style[key];
  textOptionsByStyle.set(style, options);
  return options;
}

export function imageOptionsOf(style: CellStyle): ImageOptions {
  const { scale, fit, position, vposition, alt, imageWidth: width, imageHeight: height } = style;
  return { scale, fit, position, vposition, alt, width, height };
}

/** Colours and borders take no room. */
export function affectsSize(changes: CellStyle): boolean {
  return Object.keys(changes).some((key) => !/^border|Color$/.test(key));
}

/** Gives a class a property for each key of a style. Assigning one is short for a call of `style`. */
export function defineStyleProperties<Stylable extends { style(style: CellStyle): unknown }>(
  prototype: Stylable,
  read: (stylable: Stylable, key: keyof CellStyle) => unknown,
): void {
  for (const key of Object.keys(CELL_CHECKS) as (keyof CellStyle)[]) {
    Object.defineProperty(prototype, key, {
      get(this: Stylable) {
        return read(this, key);
      },
      set(this: Stylable, value: unknown) {
        this.style({ [key]: value });
      },
    });
  }
}
