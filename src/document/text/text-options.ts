// What the text calls take.
// The options follow Prawn's manual: https://prawnpdf.org/manual.pdf
import * as is from '../../convert/options/checks.js';
import { type FontStyle, fontStyle } from '../font-families.js';
import type { DocumentSettings } from '../options.js';
import {
  type ChecksFor,
  type ColorValue,
  colorValue,
  extent,
  length,
  number,
  optionsOf,
  type Point,
  point,
} from '../values.js';

export type TextContent = string | number;
export type TextRenderingMode = (typeof MODES)[number];
export type FragmentStyle = (typeof FRAGMENT_STYLES)[number];

/** A piece of text as it stands on its line, in the bounds' coordinates. */
export interface PlacedFragment {
  readonly text: string;
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
  readonly baseline: number;
  readonly width: number;
  readonly height: number;
  readonly ascender: number;
  readonly descender: number;
  readonly topLeft: Point;
  readonly topRight: Point;
  readonly bottomLeft: Point;
  readonly bottomRight: Point;
}

export interface FragmentCallback {
  renderBehind?(fragment: PlacedFragment): void;
  renderInFront?(fragment: PlacedFragment): void;
}

/** Draws a piece of text in place of the document, with its font and size set. */
export type DrawTextCallback = (text: string, options: { at: Point; kerning: boolean }) => void;

/** OpenType features: the tags to turn on, or a value for each, as in `{ liga: false, salt: 2 }`. */
export type FontFeatures = readonly string[] | Readonly<Record<string, boolean | number>>;

/** What a call and a single fragment can both set. */
export interface Typography {
  readonly characterSpacing?: number;
  /** Extra width for each space. */
  readonly wordSpacing?: number;
  readonly fontFeatures?: FontFeatures;
  /** A language tag such as `'de'` or `'en-GB'`. It chooses hyphenation patterns and local forms of letters. */
  readonly lang?: string;
  /** `'manual'`, the default, breaks words only at soft hyphens. */
  readonly hyphens?: 'none' | 'manual' | 'auto';
  /** A fragment with a direction is ordered on its own, and stands in its line as one unit. */
  readonly direction?: 'ltr' | 'rtl';
}

export interface FragmentFormat extends Typography {
  readonly styles?: readonly FragmentStyle[];
  readonly size?: number;
  readonly font?: string;
  readonly color?: ColorValue;
  /** A URL. */
  readonly link?: string;
  /** A name that `addDest` gives. */
  readonly anchor?: string;
  /** A file to launch. The document must have `allowLocalLinks`. */
  readonly local?: string;
  readonly callback?: FragmentCallback | readonly FragmentCallback[];
  readonly drawTextCallback?: DrawTextCallback;
}

export interface TextFragment extends FragmentFormat {
  readonly text: TextContent;
}

/** What a tag or a class of inline markup stands for: a fragment's keys, or these of CSS's. */
export interface MarkupStyle extends FragmentFormat {
  readonly fontFamily?: string;
  readonly fontSize?: number;
  readonly fontWeight?: 'normal' | 'bold';
  readonly fontStyle?: 'normal' | 'italic';
  readonly textDecoration?: 'none' | 'underline' | 'lineThrough';
  readonly verticalAlign?: 'sub' | 'super';
}

export type MarkupStyles = Readonly<Record<string, MarkupStyle>>;

/** Takes the place of the parser of inline markup. Further arguments are those that `inlineFormat` lists. */
export type TextFormatter = Format | { readonly format: Format };
type Format = (text: string, ...args: never[]) => readonly TextFragment[];

export interface FontOptions extends Typography {
  readonly font?: string;
  readonly size?: number;
  readonly style?: FontStyle;
  readonly color?: ColorValue;
  readonly kerning?: boolean;
  readonly mode?: TextRenderingMode;
  readonly fallbackFonts?: readonly string[];
  /** Reads the text as markup. A list is passed on to a `textFormatter`. */
  readonly inlineFormat?: boolean | readonly unknown[];
  /** Further tags and classes for the markup. With any, an unknown or unclosed tag is an error. */
  readonly tags?: MarkupStyles;
  readonly styles?: MarkupStyles;
  /** What the text is, in a tagged PDF: a paragraph by default. */
  readonly role?: 'P' | `H${1 | 2 | 3 | 4 | 5 | 6}` | 'Caption' | 'BlockQuote';
}

export interface DrawTextOptions extends FontOptions {
  /** The left end of the baseline. */
  readonly at: Point;
  readonly rotate?: number;
}

export interface LineOptions extends FontOptions {
  readonly align?: 'left' | 'center' | 'right' | 'justify';
  readonly valign?: 'top' | 'center' | 'bottom';
  /** Extra space between lines. */
  readonly leading?: number;
  readonly indentParagraphs?: number;
  /** A word too long for a line is then an error, and is not cut. */
  readonly disableWrapByChar?: boolean;
  /** In degrees, counterclockwise. */
  readonly rotate?: number;
  readonly rotateAround?: 'center' | 'upperLeft' | 'upperRight' | 'lowerLeft' | 'lowerRight';
  readonly drawTextCallback?: DrawTextCallback;
  /** Flowing text heeds only `'shrinkToFit'`, with which it stays in what is left of the bounds. */
  readonly overflow?: 'truncate' | 'shrinkToFit' | 'expand';
  /** Where shrinking stops: 5 by default. */
  readonly minFontSize?: number;
}

export interface TextOptions extends LineOptions {
  /** With `false` the cursor stops at the last line's descender. */
  readonly finalGap?: boolean;
}

export interface TextBoxOptions extends LineOptions {
  /** The top left corner: by default, that of the bounds. */
  readonly at?: Point;
  readonly width?: number;
  readonly height?: number;
  readonly singleLine?: boolean;
  /** Gives each line its width, from the height of the lines above it. */
  readonly availableWidth?: (height: number) => number;
}

/** What the document has set for text that does not say otherwise. */
export type TextSettings = Required<
  Typography &
    Pick<LineOptions, 'font' | 'style' | 'size' | 'kerning' | 'leading' | 'mode' | 'fallbackFonts' | 'tags' | 'styles'>
>;

export function defaultTextSettings({ tags = {}, styles = {} }: DocumentSettings): TextSettings {
  return {
    font: 'Helvetica',
    style: 'normal',
    size: 12,
    kerning: true,
    characterSpacing: 0,
    wordSpacing: 0,
    fontFeatures: [],
    lang: '',
    hyphens: 'manual',
    leading: 0,
    mode: 'fill',
    direction: 'ltr',
    fallbackFonts: [],
    tags,
    styles,
  };
}

const MODES = [
  'fill',
  'stroke',
  'fillStroke',
  'invisible',
  'fillClip',
  'strokeClip',
  'fillStrokeClip',
  'clip',
] as const;
const FRAGMENT_STYLES = ['bold', 'italic', 'underline', 'strikethrough', 'subscript', 'superscript'] as const;

export const textContent = is.satisfying<TextContent>(
  'a string or a number',
  (value) => typeof value === 'string' || typeof value === 'number',
);

const featureTag = is.satisfying<string>(
  "an OpenType tag of four characters, such as 'tnum'",
  (value) => typeof value === 'string' && /^[ -~]{4}$/.test(value),
);
const featureValue = is.satisfying<boolean | number>(
  'true, false or a whole number that is not negative',
  (value) => typeof value === 'boolean' || (Number.isInteger(value) && Number(value) >= 0),
);

function fontFeatures(value: unknown, name: string): FontFeatures {
  if (!is.isRecord(value)) return is.listOf(featureTag)(value, name);
  const entries = Object.entries(value);
  return Object.fromEntries(entries.map(([tag, on]) => [featureTag(tag, name), featureValue(on, `${name}.${tag}`)]));
}

const TYPOGRAPHY_CHECKS = {
  characterSpacing: number,
  wordSpacing: number,
  fontFeatures,
  lang: is.satisfying<string>(
    "a language tag such as 'de' or 'en-GB'",
    (value) => typeof value === 'string' && /^([a-z]{2,3}(-[a-z\d]{1,8})*)?$/i.test(value),
  ),
  hyphens: is.oneOf('none', 'manual', 'auto'),
  direction: is.oneOf('ltr', 'rtl'),
} satisfies ChecksFor<Typography>;

const FORMAT_CHECKS = {
  ...TYPOGRAPHY_CHECKS,
  styles: is.listOf(is.oneOf(...FRAGMENT_STYLES)),
  size: extent,
  font: is.filledText,
  color: colorValue,
  link: is.text,
  anchor: is.text,
  local: is.text,
  callback: is.listOf(is.satisfying<FragmentCallback>('an object with renderBehind or renderInFront', is.isRecord)),
  drawTextCallback: is.callback<DrawTextCallback>(),
} satisfies ChecksFor<FragmentFormat>;

const fragmentEntries = optionsOf({ ...FORMAT_CHECKS, text: textContent });

export function checkFragments(fragments: unknown, name = 'fragments'): TextFragment[] {
  if (!Array.isArray(fragments)) is.reject(name, "a list such as [{ text: 'Total' }]", fragments);
  return fragments.map((fragment, index) => {
    const { text, ...format } = fragmentEntries(fragment, `${name}[${index}]`);
    return { ...format, text: textContent(text, `${name}[${index}].text`) };
  });
}

const markupStyle = optionsOf({
  ...FORMAT_CHECKS,
  fontFamily: is.filledText,
  fontSize: extent,
  fontWeight: is.oneOf('normal', 'bold'),
  fontStyle: is.oneOf('normal', 'italic'),
  textDecoration: is.oneOf('none', 'underline', 'lineThrough'),
  verticalAlign: is.oneOf('sub', 'super'),
} satisfies ChecksFor<MarkupStyle>);

export function markupStyles(value: unknown, name: string): MarkupStyles {
  const entries = Object.entries(is.record(value, name));
  return Object.fromEntries(entries.map(([key, style]) => [key, markupStyle(style, `${name}.${key}`)]));
}

const FONT_CHECKS = {
  ...TYPOGRAPHY_CHECKS,
  font: is.filledText,
  size: extent,
  style: fontStyle,
  color: colorValue,
  kerning: is.boolean,
  mode: is.oneOf(...MODES),
  fallbackFonts: is.listOf(is.filledText),
  inlineFormat: (value, name): FontOptions['inlineFormat'] => (Array.isArray(value) ? value : is.boolean(value, name)),
  tags: markupStyles,
  styles: markupStyles,
  role: is.oneOf('P', 'H1', 'H2', 'H3', 'H4', 'H5', 'H6', 'Caption', 'BlockQuote'),
} satisfies ChecksFor<FontOptions>;

const LINE_CHECKS = {
  ...FONT_CHECKS,
  align: is.oneOf('left', 'center', 'right', 'justify'),
  valign: is.oneOf('top', 'center', 'bottom'),
  leading: number,
  indentParagraphs: number,
  disableWrapByChar: is.boolean,
  rotate: number,
  rotateAround: is.oneOf('center', 'upperLeft', 'upperRight', 'lowerLeft', 'lowerRight'),
  drawTextCallback: is.callback<DrawTextCallback>(),
  overflow: is.oneOf('truncate', 'shrinkToFit', 'expand'),
  minFontSize: extent,
} satisfies ChecksFor<LineOptions>;

export const TEXT_CHECKS = { ...LINE_CHECKS, finalGap: is.boolean } satisfies ChecksFor<TextOptions>;

export const TEXT_BOX_CHECKS = {
  ...LINE_CHECKS,
  at: point,
  width: length,
  height: length,
  singleLine: is.boolean,
  availableWidth: is.callback<(height: number) => number>(),
} satisfies ChecksFor<TextBoxOptions>;

const SYNONYMS = {
  fontSize: 'size',
  fontStyle: 'style',
  textColor: 'color',
  features: 'fontFeatures',
  language: 'lang',
  hyphenate: 'hyphens',
} as const;

export const fontOptions = optionsOf(FONT_CHECKS, SYNONYMS);
export const drawTextOptions = optionsOf({ ...FONT_CHECKS, at: point, rotate: number }, SYNONYMS);
export const textOptions = optionsOf(TEXT_CHECKS, SYNONYMS);
export const textBoxOptions = optionsOf(TEXT_BOX_CHECKS, SYNONYMS);
export const heightOptions = optionsOf({ ...TEXT_CHECKS, ...TEXT_BOX_CHECKS }, SYNONYMS);
