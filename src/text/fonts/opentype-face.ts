// https://learn.microsoft.com/en-us/typography/opentype/spec/
// Ordinary fonts are read by our own code in ../sfnt/, since loading fontkit takes far longer than converting an
// invoice, and fontkit gives up on damage in parts of a font that the text does not use.
// docs/performance.md has the figures.
import { BoundedCache } from '../../core/bounded-cache.js';
import { clamp } from '../../core/geometry.js';
import type { Platform } from '../../core/platform.js';
import type { Path } from '../../graphics/canvas.js';
import type { ColorGlyph, FontSubset, Typeface } from '../../graphics/glyphs.js';
import { transformPath } from '../../graphics/paths.js';
import { type Point, polygonPath } from '../../graphics/shapes.js';
import { readColorGlyph } from '../color/color-glyphs.js';
import { type CharacterMap, readCharacterMap } from '../sfnt/character-map.js';
import { describeFace, type FaceDescription } from '../sfnt/description.js';
import { glyphContours } from '../sfnt/glyph-contours.js';
import { GlyphTables } from '../sfnt/glyph-tables.js';
import { glyphClass, LayoutTable } from '../sfnt/layout-table.js';
import { type FaceMetrics, readMetrics } from '../sfnt/metrics.js';
import { attempt, COLOR_TABLES, FontTables, Table } from '../sfnt/tables.js';
import { TRUETYPE_SIGNATURE, writeFont } from '../sfnt/write-font.js';
import { isComplex, needsHarfBuzz, simpleScript } from '../shaping/scripts.js';
import type { FontWarning, ShapedGlyphs, Shaper, ShapingOptions } from '../shaping/shaper.js';
import { mapCharacters, type SimpleFace, type SimpleResult, SimpleShaper } from '../shaping/simple-shaper.js';
import { writeCff } from '../subset/cff.js';
import { subsetTrueType } from '../subset/truetype.js';
import type { Face } from './face.js';
import { FaceEngines } from './face-engines.js';

const MARK_CLASS = 3;
/** Characters below this, which take in Latin, Greek and Cyrillic, are looked up only once. */
const REMEMBERED_CHARACTERS = 0x530;

/** Less than this in `glyf` is no more than the missing glyph. */
const PLACEHOLDER_GLYF_BYTES = 200;

/** Why a glyph cannot be drawn as it should. Many colour fonts have `blank` digits or letters, for ligatures to start from. */
type GlyphFault = keyof typeof FAULTS | 'blank';

const FAULTS = {
  damaged: 'has glyphs that cannot be read, so the next font stands in for them',
  svg: 'has its glyphs in an SVG table, which cannot be drawn, so the next font stands in',
  unvaried: 'cannot be varied, so it is drawn at its default weight, width and slant',
  unshaped: 'has rules that cannot be read, so its letters are not joined, reordered or kerned',
};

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
  readonly #colorGlyphs = new Map<number, ColorGlyph | 'damaged' | undefined>();
  readonly #faults = new Map<number, GlyphFault | undefined>();
  readonly #engines: FaceEngines;
  #canBeVaried: boolean | undefined;

  /** Throws an error whose message says what is wrong with the file. `platform` unpacks bitmap glyphs. */
  constructor(file: Uint8Array, index = 0, platform?: Platform, variation: Readonly<Record<string, number>> = {}) {
    const tables = tablesOf(file)[index];
    if (!tables.hasOutlines && !tables.hasColor) throw new Error('it has neither outlines nor colour bitmaps');
    this.#file = file;
    this.#index = index;
    this.#platform = platform;
    this.hasColor = tables.hasColor;
    this.isSvgOnly =
      COLOR_TABLES.every((tag) => tables.has(tag) === (tag === 'SVG ')) &&
      (tables.optional('glyf') ?? tables.optional('CFF ') ?? { bytes: [] }).bytes.length < PLACEHOLDER_GLYF_BYTES;
    this.#engines = new FaceEngines(this, () =>
      this.hasColor ? { file: withoutColor(tables), index: 0, variation } : { file, index, variation },
    );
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

  /** Whether the face is embedded from the outlines that fontkit reads. */
  get needsEngine(): boolean {
    return this.hasColor || !this.#tables.has('glyf');
  }

  glyphFor(codePoint: number): number {
    if (codePoint >= REMEMBERED_CHARACTERS) return this.#lookUp(codePoint);
    if (this.#knownGlyphs[codePoint] < 0) this.#knownGlyphs[codePoint] = this.#lookUp(codePoint);
    return this.#knownGlyphs[codePoint];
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
    const outline = this.#plainOutline(glyph);
    return outline && transformPath(outline, [1 / this.unitsPerEm, 0, 0, 1 / this.unitsPerEm, 0, 0]);
  }

  colorGlyph(glyph: number): ColorGlyph | undefined {
    const known = this.hasColor ? this.#readColors(glyph) : undefined;
    return known === 'damaged' ? undefined : known;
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

  subset(glyphs: readonly number[]): FontSubset {
    if (this.needsEngine) {
      const outlined = glyphs.map((glyph) => ({
        outline: this.#plainOutline(glyph) ?? [],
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
      const full = needsFontkit
        ? this.#engines.withFontkit((face) => face.shape(...call))
        : this.#engines.shape(...call);
      return full ?? { ...(simple ?? this.#unshaped(visual)), trouble: { warning: this.#warningOf('unshaped') } };
    };
    return this.needsEngine || this.#isInstance ? (...call) => this.#checked(shape(...call)) : shape;
  }

  #unshaped(text: string): ShapedGlyphs {
    const mapped = mapCharacters(this, text);
    return { ...mapped, advances: mapped.glyphs.map((glyph) => this.unitsOf(glyph)) };
  }

  /** Tries the glyphs now, while another font can still stand in. When the font is embedded it is too late. */
  #checked(shaped: ShapedGlyphs): ShapedGlyphs {
    const undrawn: string[] = [];
    let warning = shaped.trouble?.warning;
    for (const [index, glyph] of shaped.glyphs.entries()) {
      if (!this.#faults.has(glyph)) this.#faults.set(glyph, this.#faultOf(glyph));
      const fault = this.#faults.get(glyph);
      const text = shaped.characters[index];
      const mayBeBlank = (fault === 'blank' || fault === 'svg') && !/[\p{L}\p{N}\p{P}\p{S}\p{Co}]/u.test(text);
      if (fault === undefined || mayBeBlank) continue;
      if (fault !== 'unvaried') undrawn.push(text);
      if (fault !== 'blank') warning ??= this.#warningOf(fault);
    }
    return warning || undrawn.length > 0 ? { ...shaped, trouble: { undrawn, warning } } : shaped;
  }

  #faultOf(glyph: number): GlyphFault | undefined {
    const colors = this.hasColor ? this.#readColors(glyph) : undefined;
    if (colors) return colors === 'damaged' ? colors : undefined;
    const outline = this.#plainOutline(glyph);
    if (!this.needsEngine) {
      this.#canBeVaried ??= this.#engines.withFontkit((face) => face.instantiate([0])) !== undefined;
      return outline && this.#canBeVaried ? undefined : 'unvaried';
    }
    if (!outline) return 'damaged';
    if (outline.length > 0 || !this.hasColor || glyph === 0) return undefined;
    return this.#tables.has('SVG ') && !this.#tables.has('COLR') ? 'svg' : 'blank';
  }

  #warningOf(fault: keyof typeof FAULTS): FontWarning {
    const message = `The font ${this.description.postscriptName} ${FAULTS[fault]}.`;
    const remedy = { svg: 'one with a COLR table', unvaried: 'a static one for each weight' }[fault as string];
    return {
      code: 'invalid-font',
      message,
      hint: `Use another file of this font${remedy ? `, such as ${remedy}` : ''}.`,
    };
  }

  /** In font units. A colour glyph has none, since it is drawn apart from its text. Undefined if it is damaged. */
  #plainOutline(glyph: number): Path | undefined {
    if (!this.#tables.hasOutlines || this.colorGlyph(glyph)) return [];
    return this.#engines.withFontkit((face) => face.outline(glyph));
  }

  #readColors(glyph: number): ColorGlyph | 'damaged' | undefined {
    if (this.#colorGlyphs.has(glyph)) return this.#colorGlyphs.get(glyph);
    const outlineOf = (layer: number): Path => {
      const outline = this.#engines.withFontkit((face) => face.outline(layer));
      if (!outline) throw new Error('a layer is damaged');
      return outline;
    };
    const font = {
      tables: this.#tables,
      glyphs: this.#glyphs,
      unitsPerEm: this.unitsPerEm,
      platform: this.#platform,
      outlineOf,
    };
    const [colors] = attempt(() => [readColorGlyph(font, glyph)]) ?? ['damaged' as const];
    this.#colorGlyphs.set(glyph, colors);
    return colors;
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

/** The face as the libraries are to see it: fontkit gives no outlines in a colour font, and HarfBuzz would copy its pictures. */
function withoutColor(tables: FontTables): Uint8Array {
  const kept = tables.tags.filter((tag) => !COLOR_TABLES.includes(tag));
  return writeFont(
    TRUETYPE_SIGNATURE,
    kept.map((tag) => [tag, tables.required(tag).bytes]),
  );
}
