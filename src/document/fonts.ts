// Finds fonts by the names that `font` takes, and makes the styles that the line breaker sets text in.
import * as is from '../convert/options/checks.js';
import type { FontOption } from '../convert/options/options.js';
import type { Conversion } from '../convert/pipeline/conversion.js';
import { ScampiError } from '../core/diagnostics.js';
import { didYouMean } from '../core/did-you-mean.js';
import { deriveStyle, INITIAL_STYLE } from '../css/compute-style.js';
import type { ComputedStyle } from '../css/computed-style.js';
import type { Face } from '../text/fonts/face.js';
import { openFontFileNow, reasonOf } from '../text/fonts/font-file.js';
import { standardFace } from '../text/fonts/standard-face.js';
import { type ChecksFor, optionsOf } from './values.js';

export type FontStyle = 'normal' | 'bold' | 'italic' | 'boldItalic';
/** A path, a file's bytes or one of the 14 PDF fonts. `font` picks a face of a collection, by name or index. */
export type FontSource = string | Uint8Array | { readonly file: string | Uint8Array; readonly font?: string | number };
export type FontFamily = { readonly [Style in FontStyle]?: FontSource };

/** How a font spaces its lines, in points. */
export interface LineMetrics {
  readonly ascender: number;
  readonly descender: number;
  readonly lineGap: number;
}

/** One style of one family. */
export interface DocumentFont {
  readonly family: string;
  readonly style: FontStyle;
  readonly face: Face;
  /** Its name in the font set. */
  readonly key: string;
  /** The bundled family that supplies the characters that it lacks. */
  readonly standIn: string;
}

export interface TextLook {
  readonly font: DocumentFont;
  readonly fallbacks: readonly DocumentFont[];
  readonly size: number;
  readonly characterSpacing: number;
  readonly kerning: boolean;
  readonly direction: 'ltr' | 'rtl';
  readonly align: 'left' | 'center' | 'right' | 'justify';
  readonly wrapsByChar: boolean;
}

const STYLES = ['normal', 'bold', 'italic', 'boldItalic'] as const;
export const fontStyle = is.oneOf(...STYLES);

/** The 14 fonts by family, in the order of `STYLES`. */
const STANDARD_FAMILIES = [
  ['Helvetica', 'Helvetica-Bold', 'Helvetica-Oblique', 'Helvetica-BoldOblique'],
  ['Times-Roman', 'Times-Bold', 'Times-Italic', 'Times-BoldItalic'],
  ['Courier', 'Courier-Bold', 'Courier-Oblique', 'Courier-BoldOblique'],
  ['Symbol'],
  ['ZapfDingbats'],
];
export const STANDARD_NAMES = STANDARD_FAMILIES.flat();
const FONT_PATH = /\.(ttf|otf|ttc|otc|woff2?)$|[\\/]/i;

const fileEntries = is.shape({
  file: is.pathOrBytes,
  font: is.optional(
    is.satisfying('a name or an index', (value) => typeof value === 'string' || Number.isInteger(value)),
  ),
});
const source: is.Check<FontSource> = (value, name) =>
  (is.isRecord(value) && !ArrayBuffer.isView(value) ? fileEntries : is.pathOrBytes)(value, name) as FontSource;
const familyEntries = optionsOf(
  { normal: source, bold: source, italic: source, boldItalic: source } satisfies ChecksFor<FontFamily>,
  { regular: 'normal' },
);

export function isBold(style: FontStyle): boolean {
  return style === 'bold' || style === 'boldItalic';
}

export function isItalic(style: FontStyle): boolean {
  return style === 'italic' || style === 'boldItalic';
}

export function traitsOf(style: FontStyle): { weight: number; style: 'normal' | 'italic' } {
  return { weight: isBold(style) ? 700 : 400, style: isItalic(style) ? 'italic' : 'normal' };
}

/** The metrics are truncated to thousandths of an em, as in Prawn. */
export function lineMetricsOf({ metrics }: Face, size: number): LineMetrics {
  const { ascent, descent, lineGap } = metrics.typographic ?? metrics;
  const cut = (ems: number): number => (Math.floor(ems * 1000 + 1e-6) * size) / 1000;
  return { ascender: cut(ascent), descender: cut(descent), lineGap: cut(lineGap) };
}

function fileOf(font: FontSource): Exclude<FontSource, string | Uint8Array> {
  return typeof font === 'string' || font instanceof Uint8Array ? { file: font } : font;
}

export class Fonts {
  readonly #conversion: Conversion;
  readonly #families = new Map<string, FontFamily>();
  readonly #found = new Map<string, DocumentFont>();
  readonly #styles = new Map<string, ComputedStyle>();
  #faceCount = 0;

  constructor(conversion: Conversion) {
    this.#conversion = conversion;
    for (const names of STANDARD_FAMILIES) {
      this.#families.set(names[0], Object.fromEntries(names.map((name, index) => [STYLES[index], name])));
    }
  }

  addFamilies(families: Readonly<Record<string, FontFamily>>): void {
    for (const [name, family] of Object.entries(is.record(families, 'fontFamilies'))) {
      this.#families.set(name, familyEntries(family, `fontFamilies.${name}`));
    }
    this.#found.clear();
  }

  /** `name` is a family, one of the 14 fonts, or a path. */
  find(name: string, style?: FontStyle): DocumentFont {
    const key = `${style} ${name}`;
    const font = this.#found.get(key) ?? this.#resolve(name, style);
    this.#found.set(key, font);
    return font;
  }

  /** A font in this style if its family has it, and otherwise as it is. */
  nearest(name: string, style: FontStyle): DocumentFont {
    return this.find(name, this.#families.get(name)?.[style] ? style : undefined);
  }

  styleFor(look: TextLook): ComputedStyle {
    const { font, fallbacks, size, characterSpacing, kerning, direction, align, wrapsByChar } = look;
    const fontFamily = [font.key, ...fallbacks.map(({ key }) => key), font.standIn];
    const key = `${fontFamily} ${size} ${characterSpacing} ${kerning} ${direction} ${align} ${wrapsByChar}`;
    const traits = traitsOf(font.style);
    const style =
      this.#styles.get(key) ??
      deriveStyle(INITIAL_STYLE, {
        fontFamily,
        fontSize: size,
        fontWeight: traits.weight,
        fontStyle: traits.style,
        fontFeatures: kerning ? {} : { kern: 0 },
        letterSpacing: characterSpacing,
        direction,
        textAlign: align,
        overflowWrap: wrapsByChar ? 'anywhere' : 'normal',
      });
    this.#styles.set(key, style);
    return style;
  }

  /** The families that are made of files, as a conversion's `fonts` option takes them. */
  forHtml(): FontOption[] {
    return [...this.#families].flatMap(([family, members]) =>
      STYLES.flatMap((style) => {
        const src = members[style] && fileOf(members[style]).file;
        return !src || STANDARD_NAMES.includes(src as string) ? [] : [{ family, src, ...traitsOf(style) }];
      }),
    );
  }

  #resolve(name: string, wanted: FontStyle | undefined): DocumentFont {
    if (!this.#families.has(name) && FONT_PATH.test(name)) this.#families.set(name, { normal: name });
    const names = this.#families.has(name) ? [name] : STANDARD_FAMILIES.find((each) => each.includes(name));
    if (!names) {
      const advice = didYouMean(name, [...this.#families.keys(), ...STANDARD_NAMES]);
      const remedy = 'Name one of the 14 PDF fonts or a font file, or add the family with fontFamilies.';
      throw new ScampiError('invalid-font', `There is no font '${name}'.${advice} ${remedy}`);
    }
    const [family] = names;
    const style = wanted ?? STYLES[names.indexOf(name)];
    const member = this.#families.get(family)?.[style];
    if (!member) {
      const message = `The font '${family}' has no ${style} style. Give it one with fontFamilies.`;
      throw new ScampiError('invalid-font', message);
    }
    return this.#register(family, style, this.#open(member, family));
  }

  #register(family: string, style: FontStyle, face: Face): DocumentFont {
    const { fonts, settings } = this.#conversion;
    const key = `document font ${++this.#faceCount}`;
    const { weight, style: slant } = traitsOf(style);
    // PDF/A embeds every font, so there the bundled families, which are as wide, stand in for the 14.
    if (!face.isStandard || !(settings.pdfa || settings.facturX)) {
      fonts.addFace(key, face, { weight: [weight, weight], stretch: [100, 100], style: slant });
    }
    const standIn = /^(Times|Courier)\b/.exec(face.postscriptName)?.[0].toLowerCase() ?? 'helvetica';
    return { family, style, face, key, standIn };
  }

  #open(member: FontSource, family: string): Face {
    const { host, settings } = this.#conversion;
    const { file, font = 0 } = fileOf(member);
    if (typeof file === 'string' && STANDARD_NAMES.includes(file)) return standardFace(file, host.platform);
    const bytes = this.#conversion.bytesOf(file);
    const subject = `The font ${typeof file === 'string' ? file : `'${family}'`}`;
    try {
      const faces = openFontFileNow(bytes, { platform: host.platform, limits: settings.limits, subject });
      const isNamed = ({ description }: Face): boolean => description.localNames.includes(String(font).toLowerCase());
      const face = typeof font === 'number' ? faces[font] : faces.find(isNamed);
      if (!face) throw new Error(`it has no face ${font}`);
      return face;
    } catch (cause) {
      if (cause instanceof ScampiError) throw cause;
      const message = `${subject} cannot be used: ${reasonOf(cause)}. Use a TTF, OTF, TTC or WOFF file.`;
      throw new ScampiError('invalid-font', message, { cause });
    }
  }
}
