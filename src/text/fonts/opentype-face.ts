// https://learn.microsoft.com/en-us/typography/opentype/spec/
// Ordinary fonts are read by our own code in ../sfnt/, since loading fontkit takes far longer than converting an
// invoice, and fontkit gives up on damage in parts of a font that the text does not use.
// docs/performance.md has the figures.
import { BoundedCache } from '../../core/bounded-cache.js';
import { clamp } from '../../core/geometry.js';
import * as libraries from '../../core/libraries.cjs';
import type { Path } from '../../graphics/canvas.js';
import type { FontSubset, Typeface } from '../../graphics/glyphs.js';
import { transformPath } from '../../graphics/paths.js';
import { type Point, polygonPath } from '../../graphics/shapes.js';
import { type CharacterMap, readCharacterMap } from '../sfnt/character-map.js';
import { describeFace, type FaceDescription } from '../sfnt/description.js';
import { glyphContours } from '../sfnt/glyph-contours.js';
import { GlyphTables } from '../sfnt/glyph-tables.js';
import { glyphClass, LayoutTable } from '../sfnt/layout-table.js';
import { type FaceMetrics, readMetrics } from '../sfnt/metrics.js';
import { FontTables, Table } from '../sfnt/tables.js';
import type { EngineFace } from '../shaping/font-engine.js';
import { openWithFontkit } from '../shaping/fontkit.js';
import { isComplex, simpleScript } from '../shaping/scripts.js';
import type { ShapedGlyphs, Shaper, ShapingOptions } from '../shaping/shaper.js';
import { mapCharacters, type SimpleFace, type SimpleResult, SimpleShaper } from '../shaping/simple-shaper.js';
import { writeCff } from '../subset/cff.js';
import { subsetTrueType } from '../subset/truetype.js';
import type { Face } from './face.js';

const MARK_CLASS = 3;
/** Characters below this, which take in Latin, Greek and Cyrillic, are looked up only once. */
const REMEMBERED_CHARACTERS = 0x530;

/** A face of a TrueType or OpenType file. Once it is open, damage may spoil glyphs but never throws. */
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
  readonly #file: Uint8Array;
  readonly #index: number;
  readonly #variation: Readonly<Record<string, number>>;
  readonly #isInstance: boolean;
  readonly #tables: FontTables;
  readonly #glyphs: GlyphTables;
  readonly #characterMap: CharacterMap;
  readonly #definitions: Table | undefined;
  readonly #knownGlyphs = new Int32Array(REMEMBERED_CHARACTERS).fill(-1);
  readonly #instances = new BoundedCache<string, Face>(12);
  readonly #shapers = new BoundedCache<string, Shaper>(16);
  readonly #contours = new BoundedCache<number, Point[][]>(128);
  #engineFace: EngineFace | undefined;

  /** Throws an error whose message says what is wrong with the file. */
  constructor(file: Uint8Array, index = 0, variation: Readonly<Record<string, number>> = {}) {
    const tables = tablesOf(file)[index];
    if (!tables.hasOutlines) throw new Error('it has no outlines, as is usual in colour bitmap fonts');
    this.#file = file;
    this.#index = index;
    this.#variation = variation;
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

  /** Whether the face can be embedded only with the full font engine. */
  get needsEngine(): boolean {
    return !this.#tables.has('glyf');
  }

  glyphFor(codePoint: number): number {
    if (codePoint >= REMEMBERED_CHARACTERS) return this.#lookUp(codePoint);
    if (this.#knownGlyphs[codePoint] < 0) this.#knownGlyphs[codePoint] = this.#lookUp(codePoint);
    return this.#knownGlyphs[codePoint];
  }

  unitsOf(glyph: number): number {
    const varied = this.#isInstance ? this.#withEngine((face) => face.advance(glyph)) : undefined;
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
    const outline = this.#withEngine((face) => face.outline(glyph));
    return outline && transformPath(outline, [1 / this.unitsPerEm, 0, 0, 1 / this.unitsPerEm, 0, 0]);
  }

  isMark(glyph: number): boolean {
    return this.#definitions !== undefined && glyphClass(this.#definitions, 0, 4, glyph) === MARK_CLASS;
  }

  hasFeature(tag: string): boolean {
    return attempt(() => this.substitutions?.features('latn', undefined).some(([name]) => name === tag)) ?? false;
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
      this.#instances.set(key, new OpenTypeFace(this.#file, this.#index, Object.fromEntries(changes)))
    );
  }

  shaper(options: ShapingOptions): Shaper {
    const key = JSON.stringify(options);
    return this.#shapers.get(key) ?? this.#shapers.set(key, this.#createShaper(options));
  }

  subset(glyphs: readonly number[]): FontSubset {
    if (this.needsEngine) {
      const outlined = glyphs.map((glyph) => ({
        outline: this.#withEngine((face) => face.outline(glyph)) ?? [],
        advance: this.unitsOf(glyph),
      }));
      return { format: 'cff', bytes: writeCff(this, outlined, this.unitsPerEm) };
    }
    const instance = this.#isInstance ? this.#withEngine((face) => face.instantiate(glyphs)) : undefined;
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
    const alwaysComplex = this.#isInstance || this.#tables.has('morx');
    return (text, rightToLeft) => {
      const complex = isComplex(text);
      // Simple text has no direction of its own, so from right to left it is the same glyphs in reverse.
      const visual = rightToLeft ? [...text].reverse().join('') : text;
      const simple = complex || alwaysComplex ? undefined : shapeSimply(visual);
      if (simple?.exact) return simple;
      const full = this.#withEngine((face) => face.shape(complex ? text : visual, complex && rightToLeft, options));
      return full ?? simple ?? this.#unshaped(visual);
    };
  }

  #unshaped(text: string): ShapedGlyphs {
    const mapped = mapCharacters(this, text);
    return { ...mapped, advances: mapped.glyphs.map((glyph) => this.unitsOf(glyph)) };
  }

  #withEngine<Result>(use: (face: EngineFace) => Result): Result | undefined {
    // A library that fails to load is an error, and must not pass for a damaged font.
    const fontkit = libraries.fontkit();
    return attempt(() => {
      this.#engineFace ??= openWithFontkit(fontkit, this.#file, this.#index, this.#variation);
      return use(this.#engineFace);
    });
  }

  #lookUp(codePoint: number): number {
    const glyph = this.#characterMap(codePoint);
    if (glyph >= this.#glyphs.count) return 0;
    // A glyph that exists only as colour layers would be invisible: better to take it from another font.
    const onlyInColour =
      this.#tables.has('COLR') &&
      !this.needsEngine &&
      this.#glyphs.outline(glyph).length === 0 &&
      /\S/.test(String.fromCodePoint(codePoint));
    return onlyInColour ? 0 : glyph;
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

function layoutTable(tables: FontTables, tag: 'GSUB' | 'GPOS'): LayoutTable | undefined {
  const table = tables.optional(tag);
  return table && new LayoutTable(table, tag);
}

function attempt<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
