// Finds fonts by the names that `font` takes, and makes the styles that the line breaker sets text in.
import * as is from '../convert/options/checks.js';
import type { FontOption } from '../convert/options/options.js';
import type { Conversion } from '../convert/pipeline/conversion.js';
import { ScampiError } from '../core/diagnostics.js';
import { didYouMean } from '../core/did-you-mean.js';
import { deriveStyle, INITIAL_STYLE } from '../css/compute-style.js';
import type { ComputedStyle } from '../css/computed-style.js';
import type { Face } from '../text/fonts/face.js';
import { openFontFileSync, whyUnreadable } from '../text/fonts/font-file.js';
import { standardFace } from '../text/fonts/standard-face.js';
import { fontsOfDfont } from '../text/sfnt/dfont.js';
import {
  type FontFamily,
  type FontSource,
  type FontStyle,
  fileOf,
  isBold,
  isItalic,
  isUsual,
  type Members,
  membersOf,
  STANDARD_FAMILIES,
  STANDARD_NAMES,
  STYLES,
  traitsOf,
  type UsualStyle,
} from './font-families.js';
import type { FontFeatures } from './text/text-options.js';
import { misuse } from './values.js';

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
  readonly wordSpacing: number;
  readonly kerning: boolean;
  readonly fontFeatures: FontFeatures;
  readonly lang: string;
  readonly hyphens: ComputedStyle['hyphens'];
  readonly direction: 'ltr' | 'rtl';
  /** Its direction is its own, and not the paragraph's. */
  readonly isIsolated: boolean;
  readonly align: 'left' | 'center' | 'right' | 'justify';
  readonly wrapsByChar: boolean;
}

const FONT_PATH = /\.(ttf|otf|ttc|otc|dfont|woff2?)$|[\\/]/i;

/** With each feature's value as a number. */
export function featureValues(features: FontFeatures): Record<string, number> {
  const entries = Array.isArray(features) ? features.map((tag) => [tag, 1]) : Object.entries(features);
  return Object.fromEntries(entries.map(([tag, value]) => [tag, Number(value)]));
}

/** The metrics are truncated to thousandths of an em, as in Prawn. */
export function lineMetricsOf({ metrics }: Face, size: number): LineMetrics {
  const { ascent, descent, lineGap } = metrics.typographic ?? metrics;
  const cut = (ems: number): number => (Math.floor(ems * 1000 + 1e-6) * size) / 1000;
  return { ascender: cut(ascent), descender: cut(descent), lineGap: cut(lineGap) };
}

function isNamed({ description }: Face, name: string): boolean {
  return description.localNames.includes(name.toLowerCase());
}

export class Fonts {
  readonly #conversion: Conversion;
  readonly #families = new Map<string, ReadonlyMap<FontStyle, FontSource>>();
  readonly #found = new Map<string, DocumentFont>();
  readonly #styles = new Map<string, ComputedStyle>();
  #faceCount = 0;

  constructor(conversion: Conversion) {
    this.#conversion = conversion;
    for (const names of STANDARD_FAMILIES) {
      this.#families.set(names[0], new Map(names.map((name, index) => [STYLES[index], name])));
    }
  }

  addFamilies(families: Readonly<Record<string, FontFamily>>): void {
    for (const [name, family] of Object.entries(is.record(families, 'fontFamilies'))) {
      this.#families.set(name, membersOf(family, `fontFamilies.${name}`));
    }
    this.#found.clear();
  }

  /** `name` is a family, one of the 14 fonts, or a path. */
  find(name: string, style?: FontStyle): DocumentFont {
    const key = `${style}\n${name}`;
    const font = this.#found.get(key) ?? this.#resolve(name, style);
    this.#found.set(key, font);
    return font;
  }

  /** A font in this style if its family has it, and otherwise as it is. */
  nearest(name: string, style: FontStyle): DocumentFont {
    return this.find(name, this.#families.get(name)?.has(style) ? style : undefined);
  }

  /** The font with bold or italic added. The italic of a style such as `light` is `lightItalic`, if the family has it. */
  emphasized(font: DocumentFont, addsBold: boolean, addsItalic: boolean): DocumentFont {
    const { family, style } = font;
    if (!addsBold && !addsItalic) return font;
    if (!addsBold && this.#families.get(family)?.has(`${style}Italic`)) return this.find(family, `${style}Italic`);
    const [bold, italic] = [addsBold || isBold(style), addsItalic || isItalic(style)];
    const wanted = STYLES[Number(bold) + 2 * Number(italic)];
    return wanted === style ? font : this.find(family, wanted);
  }

  styleFor(look: TextLook): ComputedStyle {
    const { font, fallbacks, size, characterSpacing, wordSpacing, kerning, fontFeatures } = look;
    const { lang, hyphens, direction, isIsolated, align, wrapsByChar } = look;
    const fontFamily = [font.key, ...fallbacks.map(({ key }) => key), font.standIn];
    const glyphs = `${fontFamily} ${size} ${characterSpacing} ${wordSpacing} ${kerning} ${JSON.stringify(fontFeatures)}`;
    const key = `${glyphs} ${lang} ${hyphens} ${direction} ${isIsolated} ${align} ${wrapsByChar}`;
    const known = this.#styles.get(key);
    if (known) return known;
    if (hyphens === 'auto') this.#loadHyphenation(lang);
    const traits = traitsOf(font.style);
    const style = deriveStyle(INITIAL_STYLE, {
      fontFamily,
      fontSize: size,
      fontWeight: traits.weight,
      fontStyle: traits.style,
      fontFeatures: { ...(!kerning && { kern: 0 }), ...featureValues(fontFeatures) },
      letterSpacing: characterSpacing,
      wordSpacing,
      lang,
      hyphens,
      direction,
      unicodeBidi: isIsolated ? 'isolate' : 'normal',
      textAlign: align,
      overflowWrap: wrapsByChar ? 'anywhere' : 'normal',
    });
    this.#styles.set(key, style);
    return style;
  }

  /** The name that HTML knows a font by. CSS has no word for a style such as `light`, so that is a family of its own. */
  htmlFamilyOf({ family, style, face, standIn }: DocumentFont): string {
    if (face.isStandard) return standIn;
    return isUsual(style) ? family : `${family} ${style}`;
  }

  /** The families that are made of files, as a conversion's `fonts` option takes them. */
  forHtml(): FontOption[] {
    return [...this.#families].flatMap(([family, members]) => {
      const usual = STYLES.flatMap((style) => this.#htmlFace(family, style, members.get(style)));
      const others = [...members.keys()].filter((style) => !isUsual(style));
      const named = others.flatMap((own) => {
        const replaced: Members = { normal: members.get(own), italic: members.get(`${own}Italic`) };
        return STYLES.flatMap((style) =>
          this.#htmlFace(`${family} ${own}`, style, replaced[style] ?? members.get(style)),
        );
      });
      return [...usual, ...named];
    });
  }

  #htmlFace(family: string, style: UsualStyle, member: FontSource | undefined): FontOption[] {
    const file = member && fileOf(member).file;
    if (!file || STANDARD_NAMES.includes(file as string)) return [];
    const bytes = this.#conversion.bytesOf(file);
    const inDfont = fontsOfDfont(bytes)?.find((each, index) => this.#isChosen(each, index, member));
    return [{ family, src: inDfont ?? file, ...traitsOf(style) }];
  }

  /** Whether this font of a dfont is the one that a family's member names. */
  #isChosen(bytes: Uint8Array, index: number, member: FontSource): boolean {
    const { font = 0 } = fileOf(member);
    return typeof font === 'number'
      ? font === index
      : this.#facesOf(bytes, 'A font').some((face) => isNamed(face, font));
  }

  #facesOf(bytes: Uint8Array, subject: string): Face[] {
    const { host, settings } = this.#conversion;
    const context = { platform: host.platform, limits: settings.limits, subject };
    return (fontsOfDfont(bytes) ?? [bytes]).flatMap((each) => openFontFileSync(each, context));
  }

  #loadHyphenation(lang: string): void {
    if (lang === '') throw misuse("hyphens: 'auto' needs the text's language. Give it one, as in lang: 'en'.");
    this.#conversion.fonts.hyphenateSync(lang, this.#conversion.host.requirePackage);
  }

  #resolve(name: string, wanted: FontStyle | undefined): DocumentFont {
    if (!this.#families.has(name) && FONT_PATH.test(name)) this.#families.set(name, new Map([['normal', name]]));
    const names = this.#families.has(name) ? [name] : STANDARD_FAMILIES.find((each) => each.includes(name));
    if (!names) {
      const advice = didYouMean(name, [...this.#families.keys(), ...STANDARD_NAMES]);
      const remedy = 'Name one of the 14 PDF fonts or a font file, or add the family with fontFamilies.';
      throw new ScampiError('invalid-font', `There is no font '${name}'.${advice} ${remedy}`);
    }
    const [family] = names;
    const style = wanted ?? STYLES[names.indexOf(name)];
    const members = this.#families.get(family);
    const member = members?.get(style);
    if (!member) {
      const styles = [...(members?.keys() ?? [])];
      const advice = didYouMean(style, styles) || ` It has ${styles.join(', ') || 'none'}.`;
      const message = `The font '${family}' has no ${style} style. Give it one with fontFamilies.${advice}`;
      throw new ScampiError(isUsual(style) ? 'invalid-font' : 'invalid-option', message);
    }
    return this.#register(family, style, this.#open(member, family));
  }

  #register(family: string, style: FontStyle, face: Face): DocumentFont {
    const { fonts, settings } = this.#conversion;
    const key = `document font ${++this.#faceCount}`;
    const { weight, style: slant } = traitsOf(style);
    // PDF/A and PDF/UA embed every font, so there the bundled families, which are as wide, stand in for the 14.
    if (!face.isStandard || !(settings.pdfa || settings.facturX || settings.pdfua)) {
      fonts.addFace(key, face, { weight: [weight, weight], stretch: [100, 100], style: slant });
    }
    const standIn = /^(Times|Courier)\b/.exec(face.postscriptName)?.[0].toLowerCase() ?? 'helvetica';
    return { family, style, face, key, standIn };
  }

  #open(member: FontSource, family: string): Face {
    const { host } = this.#conversion;
    const { file, font = 0 } = fileOf(member);
    if (typeof file === 'string' && STANDARD_NAMES.includes(file)) return standardFace(file, host.platform);
    const bytes = this.#conversion.bytesOf(file);
    const subject = `The font ${typeof file === 'string' ? file : `'${family}'`}`;
    try {
      const faces = this.#facesOf(bytes, subject);
      const face = typeof font === 'number' ? faces[font] : faces.find((each) => isNamed(each, font));
      if (!face) throw new Error(`it has no face ${font}`);
      return face;
    } catch (cause) {
      if (cause instanceof ScampiError) throw cause;
      const message = `${subject} cannot be used: ${whyUnreadable(cause)}. Use a TTF, OTF, TTC or WOFF file.`;
      throw new ScampiError('invalid-font', message, { cause });
    }
  }
}
