// https://learn.microsoft.com/en-us/typography/opentype/spec/
// Ordinary fonts are read by our own code in ../sfnt/, since loading fontkit takes far longer than converting an
// invoice, and fontkit gives up on damage in parts of a font that the text does not use.
// docs/performance.md has the figures.

import { attempt } from '../../core/attempt.js';
import { BoundedCache } from '../../core/bounded-cache.js';
import { clamp } from '../../core/geometry.js';
import type { Platform } from '../../core/platform.js';
import type { Path } from '../../graphics/canvas.js';
import type { ColorGlyph, FontSubset, Typeface } from '../../graphics/glyphs.js';
import { transformPath } from '../../graphics/paths.js';
import { type Point, polygonPath } from '../../graphics/shapes.js';
import { type CharacterMap, readCharacterMap } from '../sfnt/character-map.js';
import { describeFace, type FaceDescription, forbidsEmbedding } from '../sfnt/description.js';
import { glyphContours } from '../sfnt/glyph-contours.js';
import { GlyphTables } from '../sfnt/glyph-tables.js';
import { glyphClass, LayoutTable } from '../sfnt/layout-table.js';
import { type FaceMetrics, readMetrics } from '../sfnt/metrics.js';
import { FontTables, Table } from '../sfnt/tables.js';
import { isComplex, needsHarfBuzz, simpleScript } from '../shaping/scripts.js';
import type { PairAdvance, ShapedGlyphs, Shaper, ShapingOptions } from '../shaping/shaper.js';
import { mapCharacters, type SimpleFace, type SimpleResult, SimpleShaper } from '../shaping/simple-shaper.js';
import { writeCff } from '../subset/cff.js';
import { subsetTrueType } from '../subset/truetype.js';
import { EngineGlyphs, warningOf } from './engine-glyphs.js';
import type { Face } from './face.js';
import { FaceEngines } from './face-engines.js';

const MARK_CLASS = 3;
/** Characters below this, which take in Latin, Greek and Cyrillic, are looked up only once. */
const REMEMBERED_CHARACTERS = 0x530;

/** A face of a TrueType or OpenType file. Once it is open, damage never throws: shaped text tells of it. */
export class OpenTypeFace implements Face, SimpleFace {
  readonly description: FaceDescription;
  readonly metrics: FaceMetrics;
  readonly unitsPerEm: number;
  readonly postscriptName: string;
  readonly ascent: number;
  readonly descent: number;
  readonly capHeight: number;
  readonly italicAngle: number;
  readonly boundingBox: Typeface['boundingBox'];
  readonly substitutions: LayoutTable | undefined;
  readonly positions: LayoutTable | undefined;
  readonly hasLegacyKerning: boolean;
  readonly hasColor: boolean;
  readonly isSvgOnly: boolean;
  readonly forbidsEmbedding: boolean;
  readonly #platform: Platform | undefined;
  readonly #file: Uint8Array;
  readonly #index: number;
  readonly #isInstance: boolean;
  readonly #tables: FontTables;
  readonly #glyphs: GlyphTables;
  readonly #characterMap: CharacterMap;
  readonly #definitions: Table | undefined;
  readonly #knownGlyphs = new Int32Array(REMEMBERED_CHARACTERS).fill(-1);
  readonly #instances = new BoundedCache<string, Face>(12);
  readonly #shapers = new BoundedCache<string, Shaper>(16);
  readonly #contours = new BoundedCache<number, Point[][]>(128);
  readonly #engines: FaceEngines;
  readonly #engineGlyphs: EngineGlyphs;

  /** Throws an error whose message says what is wrong with the file. `platform` unpacks bitmap glyphs. */
  constructor(file: Uint8Array, index = 0, platform?: Platform, variation: Readonly<Record<string, number>> = {}) {
    const tables = tablesOf(file)[index];
    if (!tables.hasOutlines && !tables.hasColor) throw new Error('it has neither outlines nor colour bitmaps');
    this.#file = file;
    this.#index = index;
    this.#platform = platform;
    this.hasColor = tables.hasColor;
    this.isSvgOnly = tables.isSvgOnly;
    this.#engines = new FaceEngines(this, tables, { file, index, variation });
    this.#isInstance = Object.keys(variation).length > 0;
    this.#tables = tables;
    this.#glyphs = new GlyphTables(tables);
    this.#characterMap = readCharacterMap(tables.required('cmap'));
    this.#definitions = tables.optional('GDEF');
    this.substitutions = layoutTable(tables, 'GSUB');
    this.positions = layoutTable(tables, 'GPOS');
    this.hasLegacyKerning = tables.has('kern');
    this.unitsPerEm = tables.required('head').u16(18);
    this.description = describeFace(tables);
    const font = { tables, glyphs: this.#glyphs, unitsPerEm: this.unitsPerEm, platform };
    this.#engineGlyphs = new EngineGlyphs(this.description.postscriptName, font, this.#engines);
    this.forbidsEmbedding = forbidsEmbedding(tables);
    this.postscriptName = [this.description.postscriptName, ...Object.entries(variation).flat()]
      .join('_')
      .replace(/[^\w.+-]/g, '');
    this.metrics = readMetrics(tables, (letter) => this.#topOf(letter));
    this.ascent = this.metrics.ascent;
    this.descent = this.metrics.descent;
    this.capHeight = this.metrics.capHeight;
    this.italicAngle = this.metrics.italicAngle;
    this.boundingBox = this.metrics.boundingBox;
  }

  /** Whether the face is embedded from the outlines that fontkit reads. */
  get needsEngine(): boolean {
    return !this.#tables.hasPlainTrueType;
  }

  glyphFor(codePoint: number): number {
    if (codePoint >= REMEMBERED_CHARACTERS) return this.#lookUp(codePoint);
    if (this.#knownGlyphs[codePoint] < 0) this.#knownGlyphs[codePoint] = this.#lookUp(codePoint);
    return this.#knownGlyphs[codePoint];
  }

  spareGlyphFor(codePoint: number): number {
    const glyph = this.hasColor ? 0 : this.glyphFor(codePoint);
    return (this.needsEngine || this.#isInstance) && this.#engineGlyphs.faultOf(glyph) ? 0 : glyph;
  }

  unitsOf(glyph: number): number {
    const varied = this.#isInstance ? this.#engines.withFontkit((face) => face.advance(glyph)) : undefined;
    return varied ?? this.#glyphs.advance(glyph);
  }

  advanceOf(glyph: number): number {
    return this.unitsOf(glyph) / this.unitsPerEm;
  }

  contoursOf(glyph: number): Point[][] {
    const known = this.#contours.get(glyph);
    if (known) return known;
    const contours = attempt(() => glyphContours(this.#glyphs, glyph)) ?? [];
    const toEms = ([x, y]: Point): Point => [x / this.unitsPerEm, y / this.unitsPerEm];
    return this.#contours.set(
      glyph,
      contours.map((contour) => contour.map(toEms)),
    );
  }

  outlineOf(glyph: number): Path | undefined {
    if (!this.needsEngine) return this.contoursOf(glyph).flatMap(polygonPath);
    const outline = this.#engineGlyphs.outline(glyph);
    return outline && transformPath(outline, [1 / this.unitsPerEm, 0, 0, 1 / this.unitsPerEm, 0, 0]);
  }

  colorGlyph(glyph: number): ColorGlyph | undefined {
    return this.#engineGlyphs.colorGlyph(glyph);
  }

  isMark(glyph: number): boolean {
    return this.#definitions !== undefined && glyphClass(this.#definitions, 0, 4, glyph) === MARK_CLASS;
  }

  hasFeature(tag: string): boolean {
    return hasFeature(this.substitutions, tag);
  }

  varied(settings: Readonly<Record<string, number>>): Face {
    const changes = this.description.axes.flatMap(({ tag, range, initial }): [string, number][] => {
      const value = clamp(settings[tag] ?? initial, ...range);
      return value === initial ? [] : [[tag, value]];
    });
    if (changes.length === 0) return this;
    const key = changes.join();
    return (
      this.#instances.get(key) ??
      this.#instances.set(key, new OpenTypeFace(this.#file, this.#index, this.#platform, Object.fromEntries(changes)))
    );
  }

  shaper(options: ShapingOptions): Shaper {
    const key = JSON.stringify(options);
    return this.#shapers.get(key) ?? this.#shapers.set(key, this.#createShaper(options));
  }

  pairAdvance(options: ShapingOptions): PairAdvance | undefined {
    if (this.#isInstance || this.hasColor || this.#tables.has('morx')) return undefined;
    const shaper = attempt(() => new SimpleShaper(this, 'latn', options));
    if (!shaper) return undefined;
    return (codePoint, next) => {
      const glyph = this.glyphFor(codePoint);
      if (this.needsEngine && this.#engineGlyphs.faultOf(glyph)) return Number.NaN;
      return (
        attempt(() => shaper.pairAdvance(glyph, next === undefined ? undefined : this.glyphFor(next))) ?? Number.NaN
      );
    };
  }

  subset(glyphs: readonly number[]): FontSubset {
    if (this.needsEngine) {
      const outlined = glyphs.map((glyph) => ({
        outline: this.#engineGlyphs.outline(glyph) ?? [],
        advance: this.unitsOf(glyph),
      }));
      return { format: 'cff', bytes: writeCff(this, outlined, this.unitsPerEm) };
    }
    const instance = this.#isInstance ? this.#engines.withFontkit((face) => face.instantiate(glyphs)) : undefined;
    return { format: 'truetype', bytes: instance ?? subsetTrueType(this.#tables, this.#glyphs, glyphs) };
  }

  #createShaper(options: ShapingOptions): Shaper {
    const simpleShapers: Record<string, SimpleShaper> = {};
    const shapeSimply = (text: string): SimpleResult | undefined => {
      const script = simpleScript(text);
      try {
        simpleShapers[script] ??= new SimpleShaper(this, script, options);
        return simpleShapers[script].shape(text);
      } catch {
        return undefined;
      }
    };
    // The build of HarfBuzz in harfbuzzjs reads neither Apple's `morx` table nor the old `kern` table.
    const hasAppleRules = this.#tables.has('morx');
    const kernsTheOldWay = this.hasLegacyKerning && !hasFeature(this.positions, 'kern');
    const shape: Shaper = (text, rightToLeft) => {
      const complex = isComplex(text);
      // Simple text has no direction of its own, so from right to left it is the same glyphs in reverse.
      const visual = rightToLeft ? [...text].reverse().join('') : text;
      const simple = complex || this.#isInstance || hasAppleRules ? undefined : shapeSimply(visual);
      if (simple?.exact) return simple;
      const call = [complex ? text : visual, complex && rightToLeft, options] as const;
      const needsFontkit = hasAppleRules || (kernsTheOldWay && !needsHarfBuzz(text));
      const full = needsFontkit ? this.#engines.shapeWithFontkit(...call) : this.#engines.shape(...call);
      if (full) return full;
      const warning = warningOf('unshaped', this.description.postscriptName);
      return { ...(simple ?? this.#unshaped(visual)), trouble: { warning } };
    };
    return this.needsEngine || this.#isInstance ? (...call) => this.#engineGlyphs.checked(shape(...call)) : shape;
  }

  #unshaped(text: string): ShapedGlyphs {
    const mapped = mapCharacters(this, text);
    return { ...mapped, advances: mapped.glyphs.map((glyph) => this.unitsOf(glyph)) };
  }

  #lookUp(codePoint: number): number {
    const glyph = this.#characterMap(codePoint);
    return glyph < this.#glyphs.count ? glyph : 0;
  }

  #topOf(letter: string): number | undefined {
    const glyph = this.glyphFor(letter.charCodeAt(0));
    const outline = this.#glyphs.outline(glyph);
    return glyph !== 0 && outline.length > 0 ? new Table(outline).i16(8) : undefined;
  }
}

/** The tables of each face of a file in memory. */
export function tablesOf(file: Uint8Array): FontTables[] {
  const whole = new Table(file);
  return FontTables.facesOf((offset, length) => whole.slice(offset, length));
}

function hasFeature(table: LayoutTable | undefined, tag: string): boolean {
  return attempt(() => table?.features('latn', undefined).some(([name]) => name === tag)) ?? false;
}

function layoutTable(tables: FontTables, tag: 'GSUB' | 'GPOS'): LayoutTable | undefined {
  const table = tables.optional(tag);
  return table && new LayoutTable(table, tag);
}
