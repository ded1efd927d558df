// Fonts that are installed as npm packages. Each is cut into subsets, and only those that a text needs are read.
import { sharedCache } from '../../core/caches.js';
import { DEFAULT_LIMITS } from '../../core/limits.js';
import type { Platform } from '../../core/platform.js';
import type { FontStyle } from '../../css/computed-style.js';
import type { FaceTraits, Range } from '../sfnt/description.js';
import { type Unpacking, unpackFontSync } from '../sfnt/woff.js';
import type { Face } from './face.js';
import { whyUnreadable } from './font-file.js';
import { type FamilyMember, inUnicodeRange, matchFaces } from './matching.js';
import { OpenTypeFace } from './opentype-face.js';

export interface FontPackage {
  /** Its name on npm. */
  readonly name: string;
  readonly isColor: boolean;
  readonly faces: readonly PackagedFace[];
}

/** One weight and style of a package. */
export interface PackagedFace extends FaceTraits {
  /** Always the same array, with the subset that is to be tried first at its start. */
  subsets(): readonly PackagedSubset[];
}

export interface PackagedSubset {
  readonly unicodeRange: readonly Range[] | undefined;
  /** A TTF, OTF or WOFF file. */
  readFile(): Uint8Array;
}

/** Lists the installed packages, always as the same array. It is called only when a document needs one. */
export type FontPackageSource = () => readonly FontPackage[];

const openFaces = sharedCache<PackagedSubset, { face: Face; size: number }>(
  'packagedFonts',
  ({ size }) => size + 100_000,
);

/** The subsets that one conversion uses. */
export class PackagedFonts {
  readonly #unpacking: Unpacking;
  readonly #broken: (message: string, hint: string) => void;
  readonly #members = new Map<PackagedSubset, FamilyMember>();

  constructor(platform: Platform, broken: (message: string, hint: string) => void) {
    // The caller installed these files, so the limits on what a document brings do not apply.
    this.#unpacking = { platform, limits: DEFAULT_LIMITS, subject: 'A font package' };
    this.#broken = broken;
  }

  /** The package's subsets that may have the character. None is read until its face is asked for. */
  *membersFor(fontPackage: FontPackage, style: FontStyle, codePoint: number): Generator<FamilyMember> {
    const [{ weight, stretch, style: slant, subsets }] = matchFaces(fontPackage.faces, style);
    for (const subset of subsets()) {
      if (!inUnicodeRange(subset.unicodeRange, codePoint)) continue;
      const member = this.#members.get(subset) ?? {
        weight,
        stretch,
        style: slant,
        face: () => this.#faceOf(subset, fontPackage),
      };
      this.#members.set(subset, member);
      yield member;
    }
  }

  #faceOf(subset: PackagedSubset, { name }: FontPackage): Face | undefined {
    const known = openFaces.get(subset);
    if (known) return known.face;
    try {
      const file = unpackFontSync(subset.readFile(), this.#unpacking);
      const face = new OpenTypeFace(file, 0, this.#unpacking.platform);
      return openFaces.set(subset, { face, size: file.length }).face;
    } catch (error) {
      this.#broken(
        `The font package ${name} cannot be used: ${whyUnreadable(error)}.`,
        `Install it again: npm install ${name}`,
      );
      return undefined;
    }
  }
}
