// What `fontFamilies` takes: families, their styles and their files.
import * as is from '../convert/options/checks.js';

export type UsualStyle = (typeof STYLES)[number];

/** One of the four usual styles, or any other that a family names, such as `'light'`. */
export type FontStyle = UsualStyle | (string & {});

/** A path, a file's bytes or one of the 14 PDF fonts. `font` picks a face of a collection, by name or index. */
export type FontSource = string | Uint8Array | { readonly file: string | Uint8Array; readonly font?: string | number };

export type FontFamily = { readonly [Style in UsualStyle]?: FontSource } | Members;

export type Members = Readonly<Record<string, FontSource | undefined>>;

export const STYLES = ['normal', 'bold', 'italic', 'boldItalic'] as const;

export const fontStyle: is.Check<FontStyle> = is.filledText;

/** The 14 fonts by family, in the order of `STYLES`. */
export const STANDARD_FAMILIES = [
  ['Helvetica', 'Helvetica-Bold', 'Helvetica-Oblique', 'Helvetica-BoldOblique'],
  ['Times-Roman', 'Times-Bold', 'Times-Italic', 'Times-BoldItalic'],
  ['Courier', 'Courier-Bold', 'Courier-Oblique', 'Courier-BoldOblique'],
  ['Symbol'],
  ['ZapfDingbats'],
];

export const STANDARD_NAMES = STANDARD_FAMILIES.flat();

const fileEntries = is.shape({
  file: is.pathOrBytes,
  font: is.optional(
    is.satisfying('a name or an index', (value) => typeof value === 'string' || Number.isInteger(value)),
  ),
});

const source: is.Check<FontSource> = (value, name) =>
  (is.isRecord(value) && !ArrayBuffer.isView(value) ? fileEntries : is.pathOrBytes)(value, name) as FontSource;

export function membersOf(family: unknown, name: string): Map<FontStyle, FontSource> {
  const given = Object.entries(is.record(family, name)).filter(([, file]) => file !== undefined);
  return new Map(given.map(([style, file]) => [style, source(file, `${name}.${style}`)]));
}

export function isUsual(style: FontStyle): style is UsualStyle {
  return (STYLES as readonly string[]).includes(style);
}

export function isBold(style: FontStyle): boolean {
  return style === 'bold' || style === 'boldItalic';
}

export function isItalic(style: FontStyle): boolean {
  return style === 'italic' || style === 'boldItalic';
}

export function traitsOf(style: FontStyle): { weight: number; style: 'normal' | 'italic' } {
  return { weight: isBold(style) ? 700 : 400, style: isItalic(style) ? 'italic' : 'normal' };
}

export function fileOf(font: FontSource): Exclude<FontSource, string | Uint8Array> {
  return typeof font === 'string' || font instanceof Uint8Array ? { file: font } : font;
}
