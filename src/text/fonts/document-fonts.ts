// https://www.w3.org/TR/css-fonts-4/#font-face-rule
import { ScampiError, type Warn } from '../../core/diagnostics.js';
import type { Limits } from '../../core/limits.js';
import type { Platform } from '../../core/platform.js';
import type { FontStyle } from '../../css/computed-style.js';
import type { FontFaceRule } from '../../css/sheets/font-face-rule.js';
import type { ResourceLoader } from '../../resources/resource.js';
import type { FaceTraits, Range } from '../sfnt/description.js';
import type { Face } from './face.js';
import { openFontFile, whyUnreadable } from './font-file.js';
import { type FamilyMember, inUnicodeRange, matchFaces } from './matching.js';

/** A font that the caller supplies. What it leaves out is read from the file. */
export interface SuppliedFont {
  readonly family: string;
  readonly bytes: Uint8Array;
  readonly weight?: number | Range;
  readonly style?: FaceTraits['style'];
}

interface Environment {
  readonly platform: Platform;
  readonly limits: Limits;
  readonly warn: Warn;
  /** The installed face that `local()` names. */
  findLocal(name: string): Face | undefined;
}

interface DocumentFace extends FamilyMember {
  /** Resolves to true if a face was loaded. */
  load?(): Promise<boolean>;
  loading?: Promise<boolean>;
}

const UNREADABLE_FORMATS = new Set(['embedded-opentype', 'svg']);

/** The families that one conversion defines, by `@font-face` and by the `fonts` option. */
export class DocumentFonts {
  /** The families of the `fonts` option, which also serve any text that no other font can draw. */
  readonly suppliedFamilies = new Set<readonly FamilyMember[]>();
  readonly #environment: Environment;
  readonly #families = new Map<string, DocumentFace[]>();
  readonly #declared = new Set<FontFaceRule>();

  constructor(environment: Environment) {
    this.#environment = environment;
  }

  /** Returns undefined if the family is not defined here. */
  family(name: string): readonly FamilyMember[] | undefined {
    return this.#families.get(name);
  }

  get hasRules(): boolean {
    return this.#declared.size > 0;
  }

  async add({ family, bytes, weight, style }: SuppliedFont): Promise<void> {
    // Files may finish opening in any order, but the order of the calls must decide between equal faces.
    const members = this.#members(family.toLowerCase());
    const placeholder: DocumentFace = { weight: [0, 0], stretch: [0, 0], style: 'normal', face: () => undefined };
    members.push(placeholder);
    this.suppliedFamilies.add(members);
    const faces = await this.#open(bytes, `The font "${family}"`);
    const named = faces.filter(({ description }) => description.families.includes(family.toLowerCase()));
    const added = (named.length > 0 ? named : faces).toReversed().map(
      (face): DocumentFace => ({
        weight: typeof weight === 'number' ? [weight, weight] : (weight ?? face.description.weight),
        stretch: face.description.stretch,
        style: style ?? face.description.style,
        face: () => face,
      }),
    );
    members.splice(members.indexOf(placeholder), 1, ...added);
  }

  addFace(family: string, member: FamilyMember): void {
    this.#members(family).push(member);
  }

  /** Makes the rules' faces known to font matching. Nothing is loaded yet. */
  declare(rules: readonly FontFaceRule[], loader: ResourceLoader): void {
    for (const rule of rules) {
      if (this.#declared.has(rule)) continue;
      this.#declared.add(rule);
      let face: Face | undefined;
      this.#members(rule.family).push({
        weight: rule.weight === 'auto' ? [400, 400] : rule.weight,
        stretch: rule.stretch === 'auto' ? [100, 100] : rule.stretch,
        style: rule.style,
        unicodeRange: rule.unicodeRange,
        autoWeight: rule.weight === 'auto',
        autoStretch: rule.stretch === 'auto',
        face: () => face,
        load: async () => {
          face = await this.#loadRule(rule, loader);
          return face !== undefined;
        },
      });
    }
  }

  /** Loads the faces that the styles select for any of the characters, and says whether there was a new one. */
  async load(styles: readonly FontStyle[], codePoints: readonly number[]): Promise<boolean> {
    const selected = new Set(
      styles.flatMap((style) => style.fontFamily.flatMap((name) => matchFaces(this.#families.get(name) ?? [], style))),
    );
    const needed = [...selected].filter(
      (member) => !member.face() && codePoints.some((codePoint) => inUnicodeRange(member.unicodeRange, codePoint)),
    );
    const results = await Promise.all(needed.map((member) => (member.loading ??= member.load?.())));
    return results.includes(true);
  }

  #members(family: string): DocumentFace[] {
    const members = this.#families.get(family) ?? [];
    this.#families.set(family, members);
    return members;
  }

  async #loadRule(rule: FontFaceRule, loader: ResourceLoader): Promise<Face | undefined> {
    let svgOnly: Face | undefined;
    for (const source of rule.sources) {
      const face =
        'local' in source ? this.#environment.findLocal(source.local) : await this.#fetch(source, rule, loader);
      if (face && !face.isSvgOnly) return face;
      svgOnly ??= face;
    }
    // It is kept for its metrics, and so that text in it gives a warning.
    return svgOnly;
  }

  async #fetch(
    { url, format }: { url: string; format?: string },
    { origin }: FontFaceRule,
    loader: ResourceLoader,
  ): Promise<Face | undefined> {
    if (format ? UNREADABLE_FORMATS.has(format) : /\.(eot|svg)([?#]|$)/i.test(url)) return undefined;
    const resource = await loader.load(url, 'font', origin);
    if (!resource) return undefined;
    const faces = await this.#open(resource.bytes, `The font ${resource.name}`, origin);
    // CSS Fonts §4.3: a fragment picks a face of a collection by its PostScript name.
    const fragment = faces.length > 1 ? url.slice(url.lastIndexOf('#') + 1) : undefined;
    return faces.find(({ postscriptName }) => postscriptName === fragment) ?? faces[0];
  }

  async #open(bytes: Uint8Array, subject: string, origin?: FontFaceRule['origin']): Promise<readonly Face[]> {
    const { platform, limits, warn } = this.#environment;
    try {
      return await openFontFile(bytes, { platform, limits, subject });
    } catch (error) {
      if (error instanceof ScampiError) throw error;
      warn('invalid-font', `${subject} cannot be used: ${whyUnreadable(error)}.`, {
        origin,
        hint: 'The next font of the list stands in. Use a font with outlines, such as a TTF or OTF file.',
      });
      return [];
    }
  }
}
