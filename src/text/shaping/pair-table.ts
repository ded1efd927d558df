// In most Western text each character has one glyph, whose advance depends only on the next character. Such text needs
// no shaping: it is measured and drawn straight from a table. test/text/pair-table.test.ts holds the two equal.
import { objectSlots } from '../../core/memory.js';
import type { Alphabet, Font, GlyphRun } from '../../graphics/glyphs.js';
import type { ShapedText } from '../font-stack.js';
import type { Face } from '../fonts/face.js';
import type { RunStyle } from './glyph-run.js';
import type { PairAdvance } from './shaper.js';

/** The table has Latin-1. These take the places of its controls. */
const OTHERS = '€−–—‘’“”„•…\u202f';
const FIRST_OTHER = 0x80;
const OTHER_SLOTS = new Map(Array.from(OTHERS, (other, index) => [other.charCodeAt(0), FIRST_OTHER + index]));
const SLOTS = 0x100;
/** A character that the table lacks gets that of a control, which no pair has. */
const NO_SLOT = 1;
const NOT_SHOWN = /[^ -~\xa0-\xac\xae-\xff]/;

const [UNKNOWN, NEEDS_SHAPING] = [0, -1];
const LARGEST_ENTRY = 0x7fff;
const [SPACE, NO_BREAK_SPACE] = [0x20, 0xa0];

export const PAIR_TABLE_BYTES = 2 * SLOTS * SLOTS;

function slotOf(unit: number): number {
  if (unit < FIRST_OTHER || (unit >= NO_BREAK_SPACE && unit < SLOTS)) return unit;
  return OTHER_SLOTS.get(unit) ?? NO_SLOT;
}

function isWordSeparator(unit: number): boolean {
  return unit === SPACE || unit === NO_BREAK_SPACE;
}

/** For one face and one set of features. Each pair is looked up when it is first met. */
export class PairTable {
  /** An advance in font units, plus one. */
  readonly #entries = new Int16Array(SLOTS * SLOTS);
  readonly #pairAdvance: PairAdvance;
  readonly #has: (unit: number) => boolean;

  constructor(pairAdvance: PairAdvance, has: (unit: number) => boolean) {
    this.#pairAdvance = pairAdvance;
    this.#has = has;
  }

  /** Returns a negative number if the pair needs shaping. `next` is 0 at the end of the text. */
  unitsOf(unit: number, next: number): number {
    const at = (unit | next) < FIRST_OTHER ? unit * SLOTS + next : slotOf(unit) * SLOTS + slotOf(next);
    if (this.#entries[at] === UNKNOWN) this.#entries[at] = this.#lookUp(unit, next);
    return this.#entries[at] - 1;
  }

  /** The same for a part of a text, as if it stood alone. */
  unitsIn(text: string, start: number, end: number): number {
    let sum = 0;
    for (let at = end - 1, next = 0; at >= start; at--) {
      const unit = text.charCodeAt(at);
      const units = this.unitsOf(unit, next);
      if (units < 0) return units;
      sum += units;
      next = unit;
    }
    return sum;
  }

  #lookUp(unit: number, next: number): number {
    if (!this.#knows(unit) || (next !== 0 && !this.#knows(next))) return NEEDS_SHAPING;
    const units = this.#pairAdvance(unit, next === 0 ? undefined : next);
    return Number.isInteger(units) && units >= 0 && units < LARGEST_ENTRY ? units + 1 : NEEDS_SHAPING;
  }

  #knows(unit: number): boolean {
    const character = String.fromCharCode(unit);
    return (!NOT_SHOWN.test(character) || OTHERS.includes(character)) && this.#has(unit);
  }
}

/** A pair table at one size and spacing. */
export class SizedAlphabet implements Alphabet {
  readonly #table: PairTable;
  readonly #face: Face;
  readonly #font: Font;
  readonly #scale: number;
  readonly #letterSpacing: number;
  readonly #wordSpacing: number;
  /** Every second piece of a paragraph is this one. */
  #space: SpelledRun | undefined;

  constructor(table: PairTable, { face, font, letterSpacing, wordSpacing }: RunStyle) {
    this.#table = table;
    this.#face = face;
    this.#font = font;
    this.#scale = font.size / face.unitsPerEm;
    this.#letterSpacing = letterSpacing;
    this.#wordSpacing = wordSpacing;
  }

  glyphOf(unit: number): number {
    return this.#face.glyphFor(unit);
  }

  /** Returns NaN if the pair needs shaping. */
  advanceOf(unit: number, next: number): number {
    const units = this.#table.unitsOf(unit, next);
    if (units < 0) return Number.NaN;
    const advance = units * this.#scale + this.#letterSpacing;
    return isWordSeparator(unit) ? advance + this.#wordSpacing : advance;
  }

  /** The width of a part of the text, as if it stood alone. Returns NaN if it needs shaping. */
  widthOf(text: string, start: number, end: number): number {
    const units = this.#table.unitsIn(text, start, end);
    if (units < 0) return Number.NaN;
    let width = units * this.#scale + (end - start) * this.#letterSpacing;
    for (let at = start; this.#wordSpacing !== 0 && at < end; at++)
      if (isWordSeparator(text.charCodeAt(at))) width += this.#wordSpacing;
    return width;
  }

  /** Returns undefined if the text needs shaping. */
  spell(text: string): SpelledRun | undefined {
    if (text === ' ' && this.#space) return this.#space;
    const width = this.widthOf(text, 0, text.length);
    if (Number.isNaN(width) || text === '') return undefined;
    const run = new SpelledRun(this.#font, this, text, width);
    if (text === ' ') this.#space = run;
    return run;
  }
}

type GlyphLists = Pick<GlyphRun, 'glyphs' | 'advances' | 'characters'>;

/** A run that is only its text. Few readers need its lists, so they are made on demand. */
export class SpelledRun implements GlyphRun, ShapedText {
  declare readonly font: Font;
  declare readonly alphabet: SizedAlphabet;
  declare readonly text: string;
  declare readonly width: number;
  declare readonly runs: readonly GlyphRun[];
  declare readonly displacements: undefined;
  declare readonly actualText: undefined;
  declare private lists: GlyphLists | undefined;

  constructor(font: Font, alphabet: SizedAlphabet, text: string, width: number) {
    this.font = font;
    this.alphabet = alphabet;
    this.text = text;
    this.width = width;
    const runs = objectSlots<GlyphRun>(1);
    runs[0] = this;
    this.runs = runs;
    this.lists = undefined;
  }

  get glyphs(): readonly number[] {
    return this.spelledOut().glyphs;
  }

  get advances(): readonly number[] {
    return this.spelledOut().advances;
  }

  get characters(): readonly string[] {
    return this.spelledOut().characters;
  }

  private spelledOut(): GlyphLists {
    const { alphabet, text } = this;
    const unitAt = (at: number): number => text.charCodeAt(at) || 0;
    this.lists ??= {
      glyphs: Array.from(text, (_, at) => alphabet.glyphOf(unitAt(at))),
      advances: Array.from(text, (_, at) => alphabet.advanceOf(unitAt(at), unitAt(at + 1))),
      characters: [...text],
    };
    return this.lists;
  }
}
