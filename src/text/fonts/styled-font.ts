import { sharedWeakCache } from '../../core/caches.js';
import { clamp } from '../../core/geometry.js';
import { detached } from '../../core/memory.js';
import { sumOf } from '../../core/numbers.js';
import type { FontStyle } from '../../css/computed-style.js';
import type { Font } from '../../graphics/glyphs.js';
import type { ShapedText } from '../font-stack.js';
import type { Range } from '../sfnt/description.js';
import { clusterRun, type RunStyle, type ShapedRun } from '../shaping/glyph-run.js';
import { PAIR_TABLE_BYTES, PairTable, SizedAlphabet } from '../shaping/pair-table.js';
import { isComplex, languageSystem } from '../shaping/scripts.js';
import type { ShapedGlyphs, Shaper, ShapingOptions } from '../shaping/shaper.js';
import { isModifier, standInFor } from '../shaping/special-characters.js';
import type { Face } from './face.js';
import { type FamilyMember, inUnicodeRange } from './matching.js';

const BOLD = 600;
const SMALL_CAPS_SCALE = 0.7;
const OBLIQUE_ANGLE = 14;
/** CSS Text §7.2: letter spacing turns the optional ligatures off. */
const NO_LIGATURES = { liga: 0, clig: 0, calt: 0 };
/** What a face may remember, counted in characters. */
const FACE_BUDGET = 300_000;
const BYTES_PER_CHARACTER = 40;
const WORD_OVERHEAD = 14;
const FONT_OVERHEAD = 200;
const LONGEST_REMEMBERED_WORD = 64;
/** Past this many cached words, a word is cached only when seen again. Most amounts and references never are. */
const FREELY_REMEMBERED_WORDS = 1000;
const SIGHTINGS = 8192;

/** The styled fonts of one face, which share its budget. When that is spent they all start afresh. */
class FaceMemory {
  readonly fonts = new Map<string, StyledFont>();
  /** By their features, language and range. A face may have none. */
  readonly pairTables = new Map<string, PairTable | undefined>();
  #spent = 0;
  /** The hashes of recent words that were not kept. */
  #sightings: Int32Array | undefined;

  get bytes(): number {
    return this.#spent * BYTES_PER_CHARACTER + (this.#sightings?.byteLength ?? 0);
  }

  /** Notes a word, and says whether it was noted lately. A wrong answer costs only time. */
  hasSeen(text: string): boolean {
    let hash = 1;
    for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
    const slot = (hash >>> 8) % SIGHTINGS;
    this.#sightings ??= new Int32Array(SIGHTINGS);
    const isKnown = this.#sightings[slot] === hash;
    this.#sightings[slot] = hash;
    return isKnown;
  }

  spend(amount: number, spender?: StyledFont): void {
    this.#spent += amount;
    memories.addWeight(amount * BYTES_PER_CHARACTER);
    if (this.#spent <= FACE_BUDGET) return;
    for (const font of this.fonts.values()) font.forget();
    spender?.forget();
    this.fonts.clear();
    this.pairTables.clear();
    this.#spent = 0;
  }
}

const memories = sharedWeakCache<Face, FaceMemory>('shapedWords', (memory) => memory.bytes);

interface Settings extends ShapingOptions {
  readonly size: number;
  readonly syntheticBold: boolean;
  readonly syntheticItalic: boolean;
  readonly letterSpacing: number;
  readonly wordSpacing: number;
  readonly unicodeRange: readonly Range[] | undefined;
}

/** A face as one style uses it, with the words that it has shaped. Shared between conversions. */
export class StyledFont implements RunStyle {
  readonly face: Face;
  readonly font: Font;
  readonly shaper: Shaper;
  readonly letterSpacing: number;
  readonly wordSpacing: number;
  /** Which letters become smaller capitals, where small caps are wanted of a face that has none. */
  readonly syntheticCaps: 'lower' | 'all' | undefined;
  /** For the text that needs no shaping. */
  readonly alphabet: SizedAlphabet | undefined;
  /** Other left-to-right words that needed no other font. */
  readonly words = new Map<string, ShapedText>();
  readonly #runs = new Map<string, ShapedRun>();
  readonly #kerning = new Map<number, number>();
  readonly #settings: Settings;
  readonly #memory: FaceMemory;

  /** CSS Fonts §7.2: sets the variation axes, and synthesises what the face still lacks. */
  static of(member: FamilyMember, original: Face, style: FontStyle): StyledFont {
    const { description } = original;
    const weights = member.autoWeight ? description.weight : member.weight;
    const slanted = style.fontStyle !== 'normal';
    const slantAxis = description.axes.find(({ tag }) => tag === 'ital' || tag === 'slnt')?.tag;
    const face = original.varied({
      wght: clamp(style.fontWeight, ...weights),
      wdth: clamp(style.fontStretch, ...(member.autoStretch ? description.stretch : member.stretch)),
      opsz: style.fontSize,
      ...(slanted && (slantAxis === 'ital' ? { ital: 1 } : { slnt: -OBLIQUE_ANGLE })),
      ...style.fontVariationSettings,
    });
    const isBold = weights[1] >= BOLD || description.weight[0] >= BOLD;
    const isSlanted = member.style !== 'normal' || description.style !== 'normal' || slantAxis !== undefined;
    return StyledFont.#shared(face, {
      size: style.fontSize,
      syntheticBold: style.fontWeight >= BOLD && !isBold,
      syntheticItalic: slanted && !isSlanted,
      features: style.letterSpacing === 0 ? style.fontFeatures : { ...NO_LIGATURES, ...style.fontFeatures },
      language: style.lang ? languageSystem(style.lang) : undefined,
      letterSpacing: style.letterSpacing,
      wordSpacing: style.wordSpacing,
      unicodeRange: member.unicodeRange,
    });
  }

  static #shared(face: Face, settings: Settings): StyledFont {
    const memory = memories.get(face) ?? memories.set(face, new FaceMemory());
    const key = JSON.stringify(settings);
    let font = memory.fonts.get(key);
    if (!font) {
      memory.spend(FONT_OVERHEAD + key.length);
      font = new StyledFont(face, settings, memory);
      memory.fonts.set(key, font);
    }
    return font;
  }

  private constructor(face: Face, settings: Settings, memory: FaceMemory) {
    const { features, language } = settings;
    this.face = face;
    this.font = sizedFont(face, settings);
    this.shaper = face.shaper({ features, language });
    this.letterSpacing = settings.letterSpacing;
    this.wordSpacing = settings.wordSpacing;
    this.syntheticCaps = features.smcp && !face.hasFeature('smcp') ? (features.c2sc ? 'all' : 'lower') : undefined;
    this.#settings = settings;
    this.#memory = memory;
    const table = this.syntheticCaps || face.forbidsEmbedding ? undefined : pairTableOf(face, settings, memory);
    this.alphabet = table && new SizedAlphabet(table, this);
  }

  /** The font that draws synthetic small capitals. */
  get smaller(): StyledFont {
    const size = Math.round(this.font.size * SMALL_CAPS_SCALE);
    return StyledFont.#shared(this.face, { ...this.#settings, size });
  }

  has(codePoint: number): boolean {
    return this.face.glyphFor(codePoint) !== 0 && inUnicodeRange(this.#settings.unicodeRange, codePoint);
  }

  /** Whether the font can draw all of a cluster, if need be with stand-ins for spaces. */
  draws(cluster: string): boolean {
    for (const character of cluster) {
      const codePoint = character.codePointAt(0) ?? 0;
      if (this.has(codePoint) || isModifier(codePoint)) continue;
      if (!standInFor(this.face, codePoint) || !inUnicodeRange(this.#settings.unicodeRange, codePoint)) return false;
    }
    return true;
  }

  /** Whether the font has one glyph for the whole of a cluster. */
  joins(cluster: string): boolean {
    return (
      this.shapeClusters([cluster], [cluster], false).glyphs.filter((glyph) => this.face.advanceOf(glyph) > 0)
        .length === 1
    );
  }

  remember(text: string, shaped: ShapedText): void {
    if (text.length > LONGEST_REMEMBERED_WORD) return;
    if (this.words.size >= FREELY_REMEMBERED_WORDS && !this.#memory.hasSeen(text)) return;
    this.#memory.spend(text.length + WORD_OVERHEAD, this);
    this.words.set(detached(text), shaped);
  }

  /** As `clusterRun`, but remembered: Arabic or Thai takes many times as long to shape as Latin. */
  shapeClusters(typed: readonly string[], drawn: readonly string[], rightToLeft: boolean): ShapedRun {
    if (typed.length > LONGEST_REMEMBERED_WORD) return clusterRun(this, typed, drawn, rightToLeft);
    const key = JSON.stringify([typed, drawn, rightToLeft]);
    let run = this.#runs.get(key);
    if (!run) {
      run = clusterRun(this, typed.map(detached), drawn.map(detached), rightToLeft);
      this.#memory.spend(key.length / 2 + WORD_OVERHEAD, this);
      this.#runs.set(key, run);
    }
    return run;
  }

  /** The kerning between two characters: their width together, less their widths apart. */
  kerning(left: number, right: number): number {
    const key = (left << 16) | right;
    let kerning = this.#kerning.get(key);
    if (kerning === undefined) {
      kerning = this.has(left) && this.has(right) ? this.#measureKerning(left, right) : 0;
      this.#memory.spend(2, this);
      this.#kerning.set(key, kerning);
    }
    return kerning;
  }

  forget(): void {
    this.words.clear();
    this.#runs.clear();
    this.#kerning.clear();
  }

  #measureKerning(left: number, right: number): number {
    const pair = String.fromCharCode(left, right);
    const hasSmallCapital = this.syntheticCaps && (this.syntheticCaps === 'all' || pair !== pair.toUpperCase());
    if (isComplex(pair) || hasSmallCapital) return 0;
    const together = this.shaper(pair, false);
    if (together.glyphs.length !== 2) return 0;
    // A feature such as `palt` adjusts a glyph also when it stands alone, and that is already in its word's width.
    const apart = this.#adjustment(this.shaper(pair[0], false)) + this.#adjustment(this.shaper(pair[1], false));
    return (Math.round(this.#adjustment(together) - apart) * this.font.size) / this.face.unitsPerEm || 0;
  }

  /** What shaping has added to the glyphs' own advances, in font units. */
  #adjustment({ glyphs, advances }: ShapedGlyphs): number {
    const { face } = this;
    return sumOf(advances, (advance) => advance) - sumOf(glyphs, (glyph) => face.advanceOf(glyph)) * face.unitsPerEm;
  }
}

function pairTableOf(
  face: Face,
  { features, language, unicodeRange }: Settings,
  memory: FaceMemory,
): PairTable | undefined {
  const key = JSON.stringify([features, language, unicodeRange]);
  if (!memory.pairTables.has(key)) {
    const pairAdvance = face.pairAdvance?.({ features, language });
    const has = (unit: number): boolean => face.glyphFor(unit) !== 0 && inUnicodeRange(unicodeRange, unit);
    memory.spend(pairAdvance ? PAIR_TABLE_BYTES / BYTES_PER_CHARACTER : key.length);
    memory.pairTables.set(key, pairAdvance && new PairTable(pairAdvance, has));
  }
  return memory.pairTables.get(key);
}

function sizedFont(face: Face, { size, syntheticBold, syntheticItalic }: Settings): Font {
  const { metrics } = face;
  return {
    typeface: face,
    size,
    syntheticBold,
    syntheticItalic,
    ascent: Math.round(metrics.ascent * size),
    descent: Math.round(metrics.descent * size),
    lineGap: Math.round(metrics.lineGap * size),
    xHeight: metrics.xHeight * size,
    underlineOffset: metrics.underlineOffset * size,
    underlineThickness: metrics.underlineThickness * size,
  };
}
