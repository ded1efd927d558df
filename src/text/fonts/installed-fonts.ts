import { sharedCache } from '../../core/caches.js';
import type { FontStyle } from '../../css/computed-style.js';
import type { FaceDescription } from '../sfnt/description.js';
import { languageSystem } from '../shaping/scripts.js';
import type { Face } from './face.js';
import { type FamilyMember, matchFaces } from './matching.js';
import { OpenTypeFace } from './opentype-face.js';

/** A face installed on the machine. */
export interface SystemFace extends FaceDescription {
  /** Its place in its file, if that is a collection. */
  readonly index: number;
  has(codePoint: number): boolean;
  readFile(): Uint8Array;
}

/** Lists the machine's faces, always as the same array. It is called only when a document needs one. */
export type SystemFontSource = () => readonly SystemFace[];

interface InstalledMember extends FamilyMember {
  readonly source: SystemFace;
}

/** By language, the words in a CJK family's name that show it has that region's forms of Han characters. */
const REGIONAL_NAMES: Readonly<Record<string, RegExp>> = {
  'JAN ': /\bjp\b|hiragino (sans|kaku)|yu gothic|meiryo/,
  'KOR ': /\bkr\b|apple sd gothic|malgun/,
  'ZHS ': /\bsc\b|yahei/,
  'ZHT ': /\btc\b|jhenghei/,
  'ZHH ': /\bhk\b|jhenghei/,
};

const openFaces = sharedCache<SystemFace, { face: Face; size: number }>('installedFonts', ({ size }) => size + 100_000);
const catalogues = new WeakMap<readonly SystemFace[], InstalledFonts>();

/** The machine's fonts by family, by name and by character. */
export class InstalledFonts {
  readonly #families = new Map<string, InstalledMember[]>();
  readonly #byLocalName = new Map<string, InstalledMember>();
  readonly #fallbackOrders = new Map<string | undefined, readonly InstalledMember[][]>();

  static of(source: SystemFontSource): InstalledFonts {
    const faces = source();
    const catalogue = catalogues.get(faces) ?? new InstalledFonts(faces);
    catalogues.set(faces, catalogue);
    return catalogue;
  }

  private constructor(faces: readonly SystemFace[]) {
    for (const source of faces) {
      const { weight, stretch, style } = source;
      const member = { weight, stretch, style, source, face: () => open(source) };
      for (const name of source.localNames) this.#byLocalName.set(name, member);
      for (const name of source.families) this.#families.set(name, [...(this.#families.get(name) ?? []), member]);
    }
  }

  family(name: string): readonly FamilyMember[] | undefined {
    return this.#families.get(name);
  }

  local(name: string): Face | undefined {
    return this.#byLocalName.get(name.toLowerCase())?.face();
  }

  /** For each family, the plainest first, its best face for the style. */
  fallbacks(style: FontStyle): (FamilyMember & { readonly source: SystemFace })[] {
    return this.#fallbackOrder(languageSystem(style.lang)).map((family) => matchFaces(family, style)[0]);
  }

  #fallbackOrder(language: string | undefined): readonly InstalledMember[][] {
    let order = this.#fallbackOrders.get(language);
    if (!order) {
      const regional = REGIONAL_NAMES[language ?? ''];
      order = [...this.#families]
        .filter(([name, members]) => members.some(({ source }) => source.families[0] === name))
        .map(([name, members]) => ({ name, members, rank: fallbackRank(name, regional) }))
        .sort((a, b) => a.rank - b.rank || (a.name < b.name ? -1 : 1))
        .map(({ members }) => members);
      this.#fallbackOrders.set(language, order);
    }
    return order;
  }
}

function fallbackRank(family: string, regional: RegExp | undefined): number {
  const special = /mono|display|looped|nastaliq|rashi|kufi|unifont|last ?resort|^\./.test(family);
  const plain = /sans|gothic|hei|pingfang|segoe|nirmala|leelawadee|thonburi|arial/.test(family);
  return (special ? 8 : 0) + (plain ? 0 : 4) + (regional?.test(family) ? 0 : 2) + (/\bhk\b/.test(family) ? 1 : 0);
}

function open(source: SystemFace): Face | undefined {
  const known = openFaces.get(source);
  if (known) return known.face;
  try {
    const file = source.readFile();
    const face = new OpenTypeFace(file, source.index);
    return openFaces.set(source, { face, size: file.length }).face;
  } catch {
    // A broken font on the machine is not the document's fault. If no other has its characters, they are reported.
    return undefined;
  }
}
