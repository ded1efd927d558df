// The fonts that no document names: the machine's, and those of npm packages.
import type { Warn } from '../../core/diagnostics.js';
import type { Platform } from '../../core/platform.js';
import type { FontStyle } from '../../css/computed-style.js';
import { languageSystem } from '../shaping/scripts.js';
import { InstalledFonts, type SystemFontSource } from './installed-fonts.js';
import { type FamilyMember, matchFaces } from './matching.js';
import { type FontPackageSource, PackagedFonts } from './packaged-fonts.js';

export interface LastResortOptions {
  readonly platform: Platform;
  readonly warn: Warn;
  readonly systemFontSource?: SystemFontSource | undefined;
  readonly fontPackageSource?: FontPackageSource | undefined;
}

interface Family {
  /** In lower case. */
  readonly name: string;
  readonly isColor: boolean;
  membersFor(style: FontStyle, codePoint: number): Iterable<FamilyMember>;
}

const TRADITIONAL = /\btc\b|jhenghei/;
const HONG_KONG = /\bhk\b|jhenghei/;
/** By language, the words in a CJK family's name that show it has that region's forms of Han characters, best first. */
const REGIONAL_NAMES: Readonly<Record<string, readonly RegExp[]>> = {
  'JAN ': [/\bjp\b|hiragino (sans|kaku)|yu gothic|meiryo/],
  'KOR ': [/\bkr\b|apple sd gothic|malgun/],
  'ZHS ': [/\bsc\b|yahei/],
  'ZHT ': [TRADITIONAL, HONG_KONG],
  'ZHH ': [HONG_KONG, TRADITIONAL],
};

/** The last resorts of one conversion. */
export class LastResorts {
  readonly #options: LastResortOptions;
  readonly #packaged: PackagedFonts;
  readonly #orders = new Map<string | undefined, readonly Family[]>();

  constructor(options: LastResortOptions) {
    this.#options = options;
    this.#packaged = new PackagedFonts(options.platform, (message, hint) =>
      options.warn('invalid-font', message, { hint }),
    );
  }

  /** The faces that may have the character, best first: those in colour, or the others. */
  *membersFor(style: FontStyle, codePoint: number, inColor: boolean): Generator<FamilyMember> {
    // What an icon font keeps in a private use area means something else in any other font.
    if (isPrivateUse(codePoint)) return;
    for (const family of this.#order(languageSystem(style.lang))) {
      if (family.isColor === inColor) yield* family.membersFor(style, codePoint);
    }
  }

  /** Of two equally good families a package comes first, since it is the same on every machine. */
  #order(language: string | undefined): readonly Family[] {
    let order = this.#orders.get(language);
    if (!order) {
      const regional = REGIONAL_NAMES[language ?? ''] ?? [];
      order = [...this.#packagedFamilies(), ...this.#installedFamilies()]
        .map((family) => ({ family, rank: rankOf(family, regional) }))
        .sort((a, b) => a.rank - b.rank)
        .map(({ family }) => family);
      this.#orders.set(language, order);
    }
    return order;
  }

  #packagedFamilies(): Family[] {
    return (this.#options.fontPackageSource?.() ?? []).map((fontPackage) => ({
      name: fontPackage.name.replaceAll('-', ' '),
      isColor: fontPackage.isColor,
      membersFor: (style, codePoint) => this.#packaged.membersFor(fontPackage, style, codePoint),
    }));
  }

  #installedFamilies(): Family[] {
    const { systemFontSource, platform } = this.#options;
    if (!systemFontSource) return [];
    return InstalledFonts.of(systemFontSource, platform).families.map(([name, members]) => {
      const best = new Map<FontStyle, (typeof members)[number]>();
      return {
        name,
        isColor: members[0].source.isColor,
        membersFor(style, codePoint) {
          const member = best.get(style) ?? matchFaces(members, style)[0];
          best.set(style, member);
          return member.source.has(codePoint) ? [member] : [];
        },
      };
    });
  }
}

/** The plainest family has the lowest rank. */
function rankOf({ name, isColor }: Family, regional: readonly RegExp[]): number {
  if (isColor) return /emoji/.test(name) ? 0 : 1;
  const special = /mono\b|display|looped|nastaliq|rashi|kufi|unifont|last ?resort|^\./.test(name);
  const plain = /sans|gothic|hei|pingfang|segoe|nirmala|leelawadee|thonburi|arial/.test(name);
  const region = regional.findIndex((pattern) => pattern.test(name));
  const foreignness = region >= 0 ? region : 2 + Number(/\bhk\b/.test(name));
  return (special ? 8 : 0) + (plain ? 0 : 4) + foreignness;
}

function isPrivateUse(codePoint: number): boolean {
  return (codePoint >= 0xe000 && codePoint <= 0xf8ff) || codePoint >= 0xf0000;
}
