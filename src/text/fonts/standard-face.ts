// The 14 fonts that every PDF reader has (ISO 32000-1 §9.6.2.2). We carry their metrics, and no outlines.
import { fixedTable } from '../../core/caches.js';
import type { Platform } from '../../core/platform.js';
import type { FontSubset, Typeface } from '../../graphics/glyphs.js';
import type { FaceDescription } from '../sfnt/description.js';
import type { FaceMetrics } from '../sfnt/metrics.js';
import type { Shaper, ShapingOptions } from '../shaping/shaper.js';
import type { Face } from './face.js';

/** What the build keeps of a font's AFM file, in thousandths of an em. A glyph's number is its code in the PDF. */
interface MetricsFile {
  readonly box: [minX: number, minY: number, maxX: number, maxY: number];
  readonly ascender: number;
  readonly descender: number;
  readonly capHeight: number;
  readonly xHeight: number;
  readonly italicAngle: number;
  readonly glyphs: readonly [codePoint: number, code: number, width: number][];
  /** For each left code, right codes and their kerning in turn. */
  readonly kerning: Readonly<Record<number, readonly number[]>>;
}

const faces = fixedTable<string, Face>('standardFaces');

/** `name` is one of the 14, such as `Times-Bold`. */
export function standardFace(name: string, platform: Platform): Face {
  const read = (): MetricsFile => JSON.parse(new TextDecoder().decode(platform.readBundledFont(`${name}.json`)));
  const face = faces.get(name) ?? new StandardFace(name, read());
  faces.set(name, face);
  return face;
}

class StandardFace implements Face {
  readonly unitsPerEm = 1000;
  readonly isStandard = true;
  readonly postscriptName: string;
  readonly description: FaceDescription;
  readonly metrics: FaceMetrics;
  readonly ascent: number;
  readonly descent: number;
  readonly capHeight: number;
  readonly italicAngle: number;
  readonly boundingBox: Typeface['boundingBox'];
  readonly #codes = new Map<number, number>();
  readonly #widths = new Uint16Array(256);
  readonly #kerning: MetricsFile['kerning'];

  constructor(name: string, file: MetricsFile) {
    const [minX, minY, maxX, maxY] = file.box;
    const weight = name.includes('Bold') ? 700 : 400;
    this.postscriptName = name;
    this.description = {
      postscriptName: name,
      families: [],
      localNames: [],
      axes: [],
      weight: [weight, weight],
      stretch: [100, 100],
      style: file.italicAngle === 0 ? 'normal' : 'italic',
    };
    this.ascent = file.ascender / 1000;
    this.descent = -file.descender / 1000;
    this.capHeight = file.capHeight / 1000;
    this.italicAngle = file.italicAngle;
    this.boundingBox = [minX / 1000, minY / 1000, maxX / 1000, maxY / 1000];
    const { ascent, descent, capHeight, italicAngle, boundingBox } = this;
    this.metrics = {
      ascent,
      descent,
      capHeight,
      italicAngle,
      boundingBox,
      // An AFM file states no line gap: a line is as tall as the box round all the glyphs.
      lineGap: (maxY - minY) / 1000 - ascent - descent,
      xHeight: file.xHeight / 1000,
      underlineOffset: 0.1,
      underlineThickness: 0.05,
    };
    for (const [codePoint, code, width] of file.glyphs) {
      this.#codes.set(codePoint, code);
      this.#widths[code] = width;
    }
    this.#kerning = file.kerning;
  }

  glyphFor(codePoint: number): number {
    return this.#codes.get(codePoint) ?? 0;
  }

  advanceOf(glyph: number): number {
    return this.#widths[glyph] / 1000;
  }

  hasFeature(): boolean {
    return false;
  }

  varied(): Face {
    return this;
  }

  shaper({ features }: ShapingOptions): Shaper {
    return (text, rightToLeft) => {
      const characters = rightToLeft ? [...text].reverse() : [...text];
      const glyphs = characters.map((character) => this.glyphFor(character.codePointAt(0) ?? 0));
      const advances = glyphs.map(
        (glyph, index) => this.#widths[glyph] + (features.kern === 0 ? 0 : this.#kern(glyph, glyphs[index + 1])),
      );
      return { glyphs, advances, characters, displacements: undefined };
    };
  }

  subset(): FontSubset {
    throw new Error(`${this.postscriptName} is named in a PDF, and never embedded.`);
  }

  #kern(left: number, right: number | undefined): number {
    const pairs = this.#kerning[left] ?? [];
    for (let index = 0; index < pairs.length; index += 2) if (pairs[index] === right) return pairs[index + 1];
    return 0;
  }
}
