// https://learn.microsoft.com/en-us/typography/opentype/spec/gsub
// https://learn.microsoft.com/en-us/typography/opentype/spec/gpos
// For simple text this gives the same glyphs as fontkit, many times as fast and without loading it.
// docs/performance.md has the figures.
import { BoundedCache } from '../../core/bounded-cache.js';
import { fractionSlots, integerSlots, objectSlots } from '../../core/memory.js';
import { glyphClass, type LayoutTable, type Lookup, type Subtable } from '../sfnt/layout-table.js';
import { ANY_GLYPH, chainedContextMatches } from './contexts.js';
import type { ShapedGlyphs, ShapingOptions } from './shaper.js';

/** What the simple shaper reads of a typeface. */
export interface SimpleFace {
  readonly substitutions: LayoutTable | undefined;
  readonly positions: LayoutTable | undefined;
  /** Whether it has the `kern` table that came before `GPOS`. */
  readonly hasLegacyKerning: boolean;
  glyphFor(codePoint: number): number;
  unitsOf(glyph: number): number;
  isMark(glyph: number): boolean;
}

export interface SimpleResult extends ShapedGlyphs {
  /** False if the font has a rule for this text that only the full shaper follows. */
  exact: boolean;
}

const DEFAULT_FEATURES = new Set(
  'rvrn ltra ltrm ccmp locl rlig rclt calt clig liga kern dist curs mark mkmk abvm blwm'.split(' '),
);
const SUBSTITUTION = { single: 1, ligature: 4 };
const POSITIONING = { pair: 2, markToBase: 4, markToMark: 6 };
const SKIPS_BASES_OR_LIGATURES = 0x6;
const X_ADVANCE = 0x4;
/** As long as the longest context that HarfBuzz follows. */
const ANY_TEXT: readonly number[] = new Array(64).fill(ANY_GLYPH);
/** Flags for the kinds of rule that may start at a glyph. `known` says that they have been looked up. */
const ROLE = { known: 1, substituted: 2, kerned: 4, positioned: 8, mark: 16 };

/**
 * Shapes left-to-right text without marks, which is nearly all of an invoice, straight from the font's tables.
 * It applies single substitutions, ligatures and pair kerning, and notices when any other rule would apply.
 */
export class SimpleShaper {
  readonly #face: SimpleFace;
  readonly #substitutions: readonly Lookup[];
  readonly #pairs: readonly Lookup[];
  readonly #otherPositioning: readonly Lookup[];
  readonly #exact: boolean;
  readonly #kerning = new BoundedCache<number, number>(8192);
  /** Each glyph's `ROLE` flags. Most glyphs start no rule, so most words can skip the lookups. */
  readonly #roles = new Uint8Array(0x10000);

  constructor(face: SimpleFace, script: string, { features, language }: ShapingOptions) {
    const isOn = (tag: string): boolean => tag === '' || (features[tag] ?? Number(DEFAULT_FEATURES.has(tag))) !== 0;
    const lookupsOf = (layout: LayoutTable | undefined): Lookup[] => {
      if (!layout) return [];
      const numbers = layout.features(script, language).flatMap(([tag, lookups]) => (isOn(tag) ? lookups : []));
      return [...new Set(numbers)].sort((a, b) => a - b).map((number) => layout.lookup(number));
    };
    const positioning = lookupsOf(face.positions).filter(
      ({ type }) => type < POSITIONING.markToBase || type > POSITIONING.markToMark,
    );
    this.#face = face;
    this.#substitutions = lookupsOf(face.substitutions);
    this.#pairs = positioning.filter(({ type }) => type === POSITIONING.pair);
    this.#otherPositioning = positioning.filter(({ type }) => type !== POSITIONING.pair);
    this.#exact =
      !(face.hasLegacyKerning && isOn('kern') && this.#pairs.length === 0) &&
      ![...this.#substitutions, ...positioning].some(({ flags }) => flags & SKIPS_BASES_OR_LIGATURES);
  }

  shape(text: string): SimpleResult {
    const face = this.#face;
    const { substitutions, positions } = face;
    const result = mapCharacters(face, text);
    const { glyphs, advances } = result;
    result.exact = this.#exact;
    if (substitutions && this.#rolesAmong(glyphs) & ROLE.substituted) {
      for (const lookup of this.#substitutions) substitute(substitutions, lookup, result);
    }
    if (advances.length > glyphs.length) advances.length = glyphs.length;
    const roles = this.#rolesAmong(glyphs);
    for (let index = 0; index < glyphs.length; index++) {
      const glyph = glyphs[index];
      const isKerned = positions && this.#roles[glyph] & ROLE.kerned && index + 1 < glyphs.length;
      const kerning = isKerned ? this.#kern(positions, glyph, glyphs[index + 1]) : 0;
      if (Number.isNaN(kerning)) result.exact = false;
      advances[index] = face.unitsOf(glyph) + (kerning || 0);
    }
    if (roles & ROLE.mark) result.exact = false;
    if (positions && roles & ROLE.positioned) {
      for (const lookup of this.#otherPositioning) if (mayApply(positions, lookup, glyphs)) result.exact = false;
    }
    return result;
  }

  /** The advance of `glyph` before `next`, or NaN if a rule other than kerning might start at it in some text. */
  pairAdvance(glyph: number, next: number | undefined): number {
    const { substitutions, positions } = this.#face;
    const roles = this.#rolesAmong([glyph]);
    if (!this.#exact || roles & ROLE.mark) return Number.NaN;
    if (roles & (ROLE.substituted | ROLE.positioned)) {
      const around = [...ANY_TEXT, glyph, ...(next === undefined ? [] : [next, ...ANY_TEXT])];
      const at = ANY_TEXT.length;
      const maySubstitute = (layout: LayoutTable, lookup: Lookup): boolean =>
        lookup.type === SUBSTITUTION.ligature
          ? findLigature(layout, lookup.subtablesFor(glyph), around, at) !== undefined
          : mayApplyAt(layout, lookup, around, at);
      if (substitutions && this.#substitutions.some((lookup) => maySubstitute(substitutions, lookup)))
        return Number.NaN;
      if (positions && this.#otherPositioning.some((lookup) => mayApplyAt(positions, lookup, around, at)))
        return Number.NaN;
    }
    const isKerned = positions && roles & ROLE.kerned && next !== undefined;
    return this.#face.unitsOf(glyph) + (isKerned ? this.#kern(positions, glyph, next) : 0);
  }

  #rolesAmong(glyphs: readonly number[]): number {
    let roles = 0;
    for (const glyph of glyphs) {
      this.#roles[glyph] ||= this.#findRoles(glyph);
      roles |= this.#roles[glyph];
    }
    return roles;
  }

  #findRoles(glyph: number): number {
    const starts = (lookups: readonly Lookup[]): boolean => lookups.some((each) => each.subtablesFor(glyph).length > 0);
    return (
      ROLE.known |
      (starts(this.#substitutions) ? ROLE.substituted : 0) |
      (starts(this.#pairs) ? ROLE.kerned : 0) |
      (starts(this.#otherPositioning) ? ROLE.positioned : 0) |
      (this.#face.isMark(glyph) ? ROLE.mark : 0)
    );
  }

  #kern(layout: LayoutTable, left: number, right: number): number {
    const key = (left << 16) | right;
    const known = this.#kerning.get(key);
    if (known !== undefined) return known;
    let sum = 0;
    for (const lookup of this.#pairs) sum += pairAdjustment(layout, lookup.subtablesFor(left), left, right);
    return this.#kerning.set(key, sum);
  }
}

/** A glyph for each character, before any rule is applied. The advances are left to be filled in. */
export function mapCharacters(face: SimpleFace, text: string): SimpleResult {
  const glyphs = integerSlots(text.length);
  const characters = objectSlots<string>(text.length);
  let count = 0;
  for (let at = 0; at < text.length; count++) {
    const codePoint = text.codePointAt(at) ?? 0;
    glyphs[count] = face.glyphFor(codePoint);
    characters[count] = codePoint > 0xffff ? text.slice(at, at + 2) : text[at];
    at += codePoint > 0xffff ? 2 : 1;
  }
  if (count < text.length) glyphs.length = characters.length = count;
  return { glyphs, advances: fractionSlots(count), displacements: undefined, characters, exact: false };
}

function substitute(layout: LayoutTable, lookup: Lookup, result: SimpleResult): void {
  const { glyphs, characters } = result;
  if (lookup.type !== SUBSTITUTION.single && lookup.type !== SUBSTITUTION.ligature) {
    if (mayApply(layout, lookup, glyphs)) result.exact = false;
    return;
  }
  let written = 0;
  for (let position = 0; position < glyphs.length; written++) {
    const subtables = lookup.subtablesFor(glyphs[position]);
    let glyph = glyphs[position];
    let end = position + 1;
    if (subtables.length > 0 && lookup.type === SUBSTITUTION.single) {
      glyph = singleSubstitute(layout, subtables[0], glyph);
    } else if (subtables.length > 0) {
      const ligature = findLigature(layout, subtables, glyphs, position);
      if (ligature !== undefined) {
        glyph = layout.table.u16(ligature);
        end = position + Math.max(1, layout.table.u16(ligature + 2));
      }
    }
    glyphs[written] = glyph;
    characters[written] = end === position + 1 ? characters[position] : characters.slice(position, end).join('');
    position = end;
  }
  if (written < glyphs.length) glyphs.length = characters.length = written;
}

function singleSubstitute({ table }: LayoutTable, { start, index }: Subtable, glyph: number): number {
  return table.u16(start) === 1 ? (glyph + table.i16(start + 4)) & 0xffff : table.u16(start + 6 + 2 * index);
}

/** The offset of the first ligature whose components stand at `position`. */
function findLigature(
  { table }: LayoutTable,
  subtables: readonly Subtable[],
  glyphs: readonly number[],
  position: number,
): number | undefined {
  for (const { start, index } of subtables) {
    const set = start + table.u16(start + 6 + 2 * index);
    for (let entry = 1; entry <= table.u16(set); entry++) {
      const ligature = set + table.u16(set + 2 * entry);
      const count = table.u16(ligature + 2);
      let matched = 1;
      for (; matched < count; matched++) {
        const glyph = glyphs[position + matched];
        if (glyph !== ANY_GLYPH && glyph !== table.u16(ligature + 2 + 2 * matched)) break;
      }
      if (matched >= count) return ligature;
    }
  }
  return undefined;
}

function mayApply(layout: LayoutTable, lookup: Lookup, glyphs: readonly number[]): boolean {
  for (let position = 0; position < glyphs.length; position++)
    if (mayApplyAt(layout, lookup, glyphs, position)) return true;
  return false;
}

function mayApplyAt(layout: LayoutTable, lookup: Lookup, glyphs: readonly number[], position: number): boolean {
  const subtables = lookup.subtablesFor(glyphs[position]);
  if (subtables.length === 0) return false;
  if (lookup.type === layout.types.chainedContext)
    return subtables.some((subtable) => chainedContextMatches(layout, subtable, glyphs, position));
  return true;
}

/** What a pair adds to the left glyph's advance; NaN if the font adjusts more than that. */
function pairAdjustment({ table }: LayoutTable, subtables: readonly Subtable[], left: number, right: number): number {
  for (const { start, index } of subtables) {
    if (table.u16(start + 4) !== X_ADVANCE || table.u16(start + 6) !== 0) return Number.NaN;
    if (table.u16(start) === 1) {
      const set = start + table.u16(start + 10 + 2 * index);
      const entry = table.search(set + 2, table.u16(set), 4, right);
      if (entry < table.u16(set) && table.u16(set + 2 + 4 * entry) === right) return table.i16(set + 4 + 4 * entry);
    } else {
      const row = glyphClass(table, start, start + 8, left);
      const column = glyphClass(table, start, start + 10, right);
      const columns = table.u16(start + 14);
      if (row < table.u16(start + 12) && column < columns) return table.i16(start + 16 + 2 * (row * columns + column));
    }
  }
  return 0;
}
