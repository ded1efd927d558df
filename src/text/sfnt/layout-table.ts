// https://learn.microsoft.com/en-us/typography/opentype/spec/chapter2
import type { Table } from './tables.js';

/** One step of a feature: the first of its subtables that applies to a glyph is the one that counts. */
export interface Lookup {
  readonly type: number;
  readonly flags: number;
  /** Those whose coverage holds the glyph. */
  subtablesFor(glyph: number): readonly Subtable[];
}

export interface Subtable {
  readonly start: number;
  /** The glyph's place in the subtable's coverage. */
  readonly index: number;
}

const NO_SUBTABLES: readonly Subtable[] = [];
const NO_REQUIRED_FEATURE = 0xffff;
const LOOKUP_TYPES = {
  GSUB: { context: 5, chainedContext: 6, extension: 7 },
  GPOS: { context: 7, chainedContext: 8, extension: 9 },
};

/** The structures that `GSUB` and `GPOS` share (OpenType, "Common Table Formats"), read in place. */
export class LayoutTable {
  readonly table: Table;
  readonly types: (typeof LOOKUP_TYPES)['GSUB'];
  readonly #lookups = new Map<number, Lookup>();

  constructor(table: Table, tag: 'GSUB' | 'GPOS') {
    this.table = table;
    this.types = LOOKUP_TYPES[tag];
  }

  /** The features of a script and language, each with its lookups' numbers. A required feature has the tag ''. */
  features(script: string, language: string | undefined): [tag: string, lookups: number[]][] {
    const { table } = this;
    const system = this.#languageSystem(script, language);
    if (system === undefined) return [];
    const required = table.u16(system + 2);
    const list = table.u16(6);
    return [...this.numbers(system + 4), ...(required === NO_REQUIRED_FEATURE ? [] : [required])].map((index) => {
      const record = list + 2 + 6 * index;
      return [index === required ? '' : table.tag(record), this.numbers(list + table.u16(record + 4) + 2)];
    });
  }

  lookup(number: number): Lookup {
    let lookup = this.#lookups.get(number);
    if (!lookup) {
      const list = this.table.u16(8);
      lookup = this.#readLookup(list + this.table.u16(list + 2 + 2 * number));
      this.#lookups.set(number, lookup);
    }
    return lookup;
  }

  /** Reads a count, and then that many 16-bit numbers, less `uncounted`. */
  numbers(countAt: number, uncounted = 0): number[] {
    const numbers: number[] = [];
    const count = this.table.u16(countAt) - uncounted;
    for (let index = 1; index <= count; index++) numbers.push(this.table.u16(countAt + 2 * index));
    return numbers;
  }

  /** The glyph's place in a coverage table, or -1. */
  coverageIndex(start: number, glyph: number): number {
    const { table } = this;
    const count = table.u16(start + 2);
    if (table.u16(start) === 1) {
      const index = table.search(start + 4, count, 2, glyph);
      return index < count && table.u16(start + 4 + 2 * index) === glyph ? index : -1;
    }
    const range = rangeHolding(table, start, glyph);
    return range === undefined ? -1 : table.u16(range + 4) + glyph - table.u16(range);
  }

  #languageSystem(script: string, language: string | undefined): number | undefined {
    const list = this.table.u16(4);
    if (list === 0) return undefined;
    const [start] = [script, 'DFLT', 'dflt', 'latn'].flatMap((tag) => this.#tagged(list, list, tag) ?? []);
    if (start === undefined) return undefined;
    const standard = this.table.u16(start);
    return this.#tagged(start, start + 2, language) ?? (standard ? start + standard : undefined);
  }

  #tagged(base: number, countAt: number, tag: string | undefined): number | undefined {
    for (let record = countAt + 2; record < countAt + 2 + 6 * this.table.u16(countAt); record += 6) {
      if (this.table.tag(record) === tag) return base + this.table.u16(record + 4);
    }
    return undefined;
  }

  #readLookup(at: number): Lookup {
    const { table } = this;
    let type = table.u16(at);
    let starts = this.numbers(at + 4).map((offset) => at + offset);
    if (type === this.types.extension && starts.length > 0) {
      type = table.u16(starts[0] + 2);
      starts = starts.map((start) => start + table.u32(start + 4));
    }
    const byGlyph = new Map<number, readonly Subtable[]>();
    const find = (glyph: number): readonly Subtable[] => {
      const found = starts
        .map((start) => ({ start, index: this.coverageIndex(this.#firstCoverage(type, start), glyph) }))
        .filter(({ index }) => index >= 0);
      byGlyph.set(glyph, found.length > 0 ? found : NO_SUBTABLES);
      return found;
    };
    const subtablesFor = (glyph: number): readonly Subtable[] => byGlyph.get(glyph) ?? find(glyph);
    return { type, flags: table.u16(at + 2), subtablesFor };
  }

  #firstCoverage(type: number, start: number): number {
    const { table, types } = this;
    if (table.u16(start) !== 3) return start + table.u16(start + 2);
    return start + table.u16(start + 6 + (type === types.chainedContext ? 2 * table.u16(start + 2) : 0));
  }
}

/** The glyph's class in the class definition whose offset from `base` stands at `offsetAt`. */
export function glyphClass(table: Table, base: number, offsetAt: number, glyph: number): number {
  const start = base + table.u16(offsetAt);
  if (start === base) return 0;
  if (table.u16(start) === 1) {
    const index = glyph - table.u16(start + 2);
    return index >= 0 && index < table.u16(start + 4) ? table.u16(start + 6 + 2 * index) : 0;
  }
  const range = rangeHolding(table, start, glyph);
  return range === undefined ? 0 : table.u16(range + 4);
}

function rangeHolding(table: Table, start: number, glyph: number): number | undefined {
  const count = table.u16(start + 2);
  const index = table.search(start + 6, count, 6, glyph);
  const range = start + 4 + 6 * index;
  return index < count && table.u16(range) <= glyph ? range : undefined;
}
