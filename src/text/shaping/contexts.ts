// Chained sequence contexts: https://learn.microsoft.com/en-us/typography/opentype/spec/chapter2
import { glyphClass, type LayoutTable, type Subtable } from '../sfnt/layout-table.js';

type Matcher = (value: number, glyph: number) => boolean;
type Matchers = readonly [backtrack: Matcher, input: Matcher, lookahead: Matcher];

/** Stands for a glyph that is not known, and so matches any. */
export const ANY_GLYPH = -1;

const sameGlyph: Matcher = (value, glyph) => value === glyph;

/** Whether a chained contexts subtable has a rule for the glyphs around `position`. No glyph is skipped. */
export function chainedContextMatches(
  layout: LayoutTable,
  { start, index }: Subtable,
  glyphs: readonly number[],
  position: number,
): boolean {
  return layout.table.u16(start) === 3
    ? coveragesMatch(layout, start, glyphs, position)
    : someRuleMatches(layout, start, index, glyphs, position);
}

/** Format 3 has one coverage table for each glyph: those before the input, those in it, and those after it. */
function coveragesMatch(layout: LayoutTable, start: number, glyphs: readonly number[], position: number): boolean {
  const { table } = layout;
  let at = start + 2;
  let ahead = position;
  for (let sequence = 0; sequence < 3; sequence++) {
    const count = table.u16(at);
    for (let index = 0; index < count; index++) {
      const place = sequence === 0 ? position - 1 - index : ahead++;
      if (place < 0 || place >= glyphs.length) return false;
      if (glyphs[place] === ANY_GLYPH) continue;
      if (layout.coverageIndex(start + table.u16(at + 2 + 2 * index), glyphs[place]) < 0) return false;
    }
    at += 2 + 2 * count;
  }
  return true;
}

/** Formats 1 and 2: sets of rules, by glyph or by class. */
function someRuleMatches(
  layout: LayoutTable,
  start: number,
  index: number,
  glyphs: readonly number[],
  position: number,
): boolean {
  const { table } = layout;
  const format = table.u16(start);
  const inClass =
    (offsetAt: number): Matcher =>
    (value, glyph) =>
      glyphClass(table, start, offsetAt, glyph) === value;
  const matchers: Matchers =
    format === 1 ? [sameGlyph, sameGlyph, sameGlyph] : [inClass(start + 4), inClass(start + 6), inClass(start + 8)];
  const setCountAt = start + (format === 1 ? 4 : 10);
  const setIndex = format === 1 ? index : glyphClass(table, start, start + 6, glyphs[position]);
  const set = start + (setIndex < table.u16(setCountAt) ? table.u16(setCountAt + 2 + 2 * setIndex) : 0);
  if (set === start) return false;
  return layout.numbers(set).some((rule) => ruleMatches(layout, set + rule, matchers, glyphs, position));
}

function ruleMatches(
  { table }: LayoutTable,
  rule: number,
  [backtrack, input, lookahead]: Matchers,
  glyphs: readonly number[],
  position: number,
): boolean {
  let at = rule;
  const sequenceMatches = (matches: Matcher, from: number, step: number, unlisted: number): boolean => {
    const count = table.u16(at) - unlisted;
    for (let index = 0; index < count; index++) {
      const glyph = glyphs[from + step * index];
      if (glyph === undefined || (glyph !== ANY_GLYPH && !matches(table.u16(at + 2 + 2 * index), glyph))) return false;
    }
    at += 2 + 2 * count;
    return true;
  };
  if (!sequenceMatches(backtrack, position - 1, -1, 0)) return false;
  const end = position + table.u16(at);
  // The input's first glyph is not listed.
  return sequenceMatches(input, position + 1, 1, 1) && sequenceMatches(lookahead, end, 1, 0);
}
