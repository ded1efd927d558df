import { sharedCache } from '../../core/caches.js';
import type { Platform } from '../../core/platform.js';
import type { FaceDescription } from '../sfnt/description.js';
import type { Face } from './face.js';
import type { FamilyMember } from './matching.js';
import { OpenTypeFace } from './opentype-face.js';

/** A face installed on the machine. */
export interface SystemFace extends FaceDescription {
  /** Its place in its file, if that is a collection. */
  readonly index: number;
  readonly isColor: boolean;
  has(codePoint: number): boolean;
  readFile(): Uint8Array;
}

/** Lists the machine's faces, always as the same array. It is called only when a document needs one. */
export type SystemFontSource = () => readonly SystemFace[];

interface InstalledMember extends FamilyMember {
  readonly source: SystemFace;
}

const openFaces = sharedCache<SystemFace, { face: Face; size: number }>('installedFonts', ({ size }) => size + 100_000);
const catalogues = new WeakMap<readonly SystemFace[], InstalledFonts>();

/** The machine's fonts by family and by name. */
export class InstalledFonts {
  /** Each family once, in alphabetical order. */
  readonly families: readonly (readonly [name: string, members: readonly InstalledMember[]])[];
  readonly #families = new Map<string, InstalledMember[]>();
  readonly #byLocalName = new Map<string, InstalledMember>();

  static of(source: SystemFontSource, platform: Platform): InstalledFonts {
    const faces = source();
    const catalogue = catalogues.get(faces) ?? new InstalledFonts(faces, platform);
    catalogues.set(faces, catalogue);
    return catalogue;
  }

  private constructor(faces: readonly SystemFace[], platform: Platform) {
    for (const source of faces) {
      const { weight, stretch, style } = source;
      const member = { weight, stretch, style, source, face: () => open(source, platform) };
      for (const name of source.localNames) this.#byLocalName.set(name, member);
      for (const name of source.families) this.#families.set(name, [...(this.#families.get(name) ?? []), member]);
    }
    this.families = [...this.#families]
      .filter(([name, members]) => members.some(({ source }) => source.families[0] === name))
      .sort(([a], [b]) => (a < b ? -1 : 1));
  }

  family(name: string): readonly FamilyMember[] | undefined {
    return this.#families.get(name);
  }

  local(name: string): Face | undefined {
    return this.#byLocalName.get(name.toLowerCase())?.face();
  }
}

function open(source: SystemFace, platform: Platform): Face | undefined {
  const known = openFaces.get(source);
  if (known) return known.face;
  try {
    const file = source.readFile();
    const face = new OpenTypeFace(file, source.index, platform);
    return openFaces.set(source, { face, size: file.length }).face;
  } catch {
    // A broken font on the machine is not the document's fault. If no other has its characters, they are reported.
    return undefined;
  }
}
