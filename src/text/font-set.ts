import type { Limits } from '../core/limits.js';
import type { FontStyle } from '../css/computed-style.js';
import type { FontFaceRule } from '../css/sheets/font-face-rule.js';
import type { ResourceLoader } from '../resources/resource.js';
import type { FontStack } from './font-stack.js';
import { bundledFamily, bundledLocalFace, FALLBACK_FAMILIES } from './fonts/bundled-fonts.js';
import { DocumentFonts, type SuppliedFont } from './fonts/document-fonts.js';
import type { Face } from './fonts/face.js';
import { FallbackStack } from './fonts/fallback-stack.js';
import { InstalledFonts, type SystemFontSource } from './fonts/installed-fonts.js';
import { type LastResortOptions, LastResorts } from './fonts/last-resorts.js';
import { type FamilyMember, matchFaces } from './fonts/matching.js';
import { hyphenationPoints, loadHyphenation, loadHyphenationSync, type RequirePackage } from './hyphenation.js';
import { type MissingCharacter, warnOfMissingGlyphs } from './missing-glyphs.js';
import type { FaceTraits } from './sfnt/description.js';

export type { SystemFontSource };

export interface FontSetOptions extends LastResortOptions {
  readonly limits: Limits;
  readonly systemFonts: false | 'fallback' | true;
}

/** Characters that layout itself may add: spaces, digits of counters, hyphens, bullets and the ellipsis. */
const GENERATED_TEXT = ' 0.-•…';

/** The fonts of one conversion. */
export class FontSet {
  readonly #options: FontSetOptions;
  readonly #documentFonts: DocumentFonts;
  readonly #lastResorts: LastResorts | undefined;
  readonly #missing = new Map<string, MissingCharacter>();
  readonly #hyphenatedLanguages = new Set<string>();
  readonly #stacksByStyle = new Map<FontStyle, FallbackStack>();
  readonly #stacksByKey = new Map<string, FallbackStack>();

  constructor(options: FontSetOptions) {
    this.#options = options;
    this.#lastResorts = options.systemFonts === false ? undefined : new LastResorts(options);
    this.#documentFonts = new DocumentFonts({
      ...options,
      findLocal: (name) => this.#installed()?.local(name) ?? bundledLocalFace(name, options.platform),
    });
  }

  async addFont(font: SuppliedFont): Promise<void> {
    await this.#documentFonts.add(font);
    this.#forgetStacks();
  }

  /**
   * Loads the faces that give these styles their metrics, and says whether there was a new one. Faces for other
   * ranges of characters wait for `prepare`, which knows the text.
   */
  async loadFaces(
    rules: readonly FontFaceRule[],
    styles: Iterable<FontStyle>,
    loader: ResourceLoader,
  ): Promise<boolean> {
    if (rules.length === 0) return false;
    this.#documentFonts.declare(rules, loader);
    const loaded = await this.#documentFonts.load([...styles], codePointsOf(' 0'));
    this.#forgetStacks();
    return loaded;
  }

  /** Loads what layout cannot wait for: the faces whose `unicode-range` this text uses, and hyphenation patterns. */
  async prepare(text: () => string, styles: Iterable<FontStyle>): Promise<void> {
    const all = [...styles];
    if (this.#documentFonts.hasRules) {
      const characters = [...new Set(text() + GENERATED_TEXT)].join('');
      // `text-transform` and small caps may change the case.
      const codePoints = codePointsOf(characters + characters.toUpperCase() + characters.toLowerCase());
      if (await this.#documentFonts.load(all, codePoints)) this.#forgetStacks();
    }
    const hyphenated = all.filter((style) => 'hyphens' in style && style.hyphens === 'auto');
    for (const lang of new Set(hyphenated.map((style) => style.lang))) await this.hyphenate(lang);
  }

  /** Loads a language's hyphenation patterns. */
  async hyphenate(lang: string): Promise<void> {
    await loadHyphenation(lang, this.#options.warn);
    this.#hyphenatedLanguages.add(lang);
  }

  /** As `hyphenate`, for code that cannot wait. It warns where the host cannot load them at once. */
  hyphenateSync(lang: string, require: RequirePackage | undefined): void {
    const { warn } = this.#options;
    if (this.#hyphenatedLanguages.has(lang)) return;
    if (loadHyphenationSync(lang, warn, require)) this.#hyphenatedLanguages.add(lang);
    else {
      const hint = `In a browser or a bundle, first call: await doc.loadHyphenation('${lang}')`;
      warn('unsupported-css', `The hyphenation patterns for "${lang}" are not loaded.`, { hint });
    }
  }

  /** Uses only the patterns that this conversion asked for, so that its PDF does not depend on earlier conversions. */
  hyphenationPoints(word: string, lang: string): number[] {
    return this.#hyphenatedLanguages.has(lang) ? hyphenationPoints(word, lang) : [];
  }

  /** Makes a face that is already open the whole of a family, whose name is in lower case. */
  addFace(family: string, face: Face, traits: FaceTraits): void {
    this.#documentFonts.addFace(family, { ...traits, face: () => face });
  }

  /** Whether a name in `font-family` leads to a font. */
  hasFamily(name: string): boolean {
    return this.#family(name) !== undefined;
  }

  stackFor(style: FontStyle): FontStack {
    return this.#stackFor(style);
  }

  /** The lengths of the units `ex` and `ch`, in pixels. */
  fontUnits(style: FontStyle): { ex: number; ch: number } {
    const stack = this.#stackFor({ ...style, letterSpacing: 0 });
    return { ex: stack.primary.xHeight, ch: stack.shape('0', false).width };
  }

  /** Gives one warning for all the characters that no font could draw. */
  reportMissingGlyphs(): void {
    if (this.#missing.size === 0) return;
    const { fontPackageSource, warn } = this.#options;
    const use = this.#lastResorts ? 'used' : 'turned-off';
    warnOfMissingGlyphs(this.#missing, fontPackageSource ? use : 'unavailable', warn);
  }

  #stackFor(style: FontStyle): FallbackStack {
    let stack = this.#stacksByStyle.get(style);
    if (stack) return stack;
    const key = keyOf(style);
    stack = this.#stacksByKey.get(key) ?? this.#createStack(style);
    this.#stacksByKey.set(key, stack);
    this.#stacksByStyle.set(style, stack);
    return stack;
  }

  #createStack(style: FontStyle): FallbackStack {
    return new FallbackStack(style, {
      listed: this.#listedFaces(style),
      lastResorts: (codePoint, inColor) => this.#lastResorts?.membersFor(style, codePoint, inColor) ?? [],
      missing: (character, cluster) => {
        if (!this.#missing.has(character)) this.#missing.set(character, { cluster, lang: style.lang });
      },
      warn: ({ code, message, hint }) => this.#options.warn(code, message, { hint }),
    });
  }

  #family(name: string): readonly FamilyMember[] | undefined {
    const { platform } = this.#options;
    return this.#documentFonts.family(name) ?? this.#installed()?.family(name) ?? bundledFamily(name, platform);
  }

  *#listedFaces(style: FontStyle): Generator<FamilyMember> {
    const { platform } = this.#options;
    for (const name of style.fontFamily) {
      const family = this.#family(name);
      if (family) yield* matchFaces(family, style);
    }
    for (const name of FALLBACK_FAMILIES) {
      for (const member of matchFaces(bundledFamily(name, platform) ?? [], style)) yield { ...member, isDefault: true };
    }
    for (const family of this.#documentFonts.suppliedFamilies) yield* matchFaces(family, style);
  }

  /** The machine's fonts, if the options let a document name them. */
  #installed(): InstalledFonts | undefined {
    const { systemFonts, systemFontSource, platform } = this.#options;
    return systemFonts === true && systemFontSource ? InstalledFonts.of(systemFontSource, platform) : undefined;
  }

  #forgetStacks(): void {
    this.#stacksByStyle.clear();
    this.#stacksByKey.clear();
  }
}

function keyOf(style: FontStyle): string {
  const { fontFamily, fontSize, fontWeight, fontStyle, fontStretch, letterSpacing, wordSpacing, lang } = style;
  const face = `${fontSize} ${fontWeight} ${fontStyle} ${fontStretch}`;
  const settings = `${settingsKey(style.fontFeatures)} ${settingsKey(style.fontVariationSettings)}`;
  return `${face} ${letterSpacing} ${wordSpacing} ${settings} ${lang}\n${fontFamily.join('\n')}`;
}

function settingsKey(settings: Readonly<Record<string, number>>): string {
  let key = '';
  for (const tag in settings) key += `${tag}=${settings[tag]},`;
  return key;
}

function codePointsOf(text: string): number[] {
  return Array.from(new Set(text), (character) => character.codePointAt(0) ?? 0);
}
