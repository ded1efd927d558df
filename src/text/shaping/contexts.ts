import { glyphClass, type LayoutTable, type Subtable } from '../sfnt/layout-table.js';

type Matcher = (value: number, glyph: number) => boolean;
type Matchers = readonly [backtrack: Matcher, input: Matcher, lookahead: Matcher];

const sameGlyph: Matcher = (value, glyph) => value === glyph;

/** Whether a chained contexts subtable has a rule for the glyphs around `position`. No glyph is skipped. */
export function chainedContextMatches(
  layout: LayoutTable,
  { start, index }: Subtable,
  glyphs: readonly number[],
  position: number,
): boolean {
  const { table } = layout;
  const format = table.u16(start);
  if (format === 3) {
    const covered: Matcher = (offset, glyph) => layout.coverageIndex(start + offset, glyph) >= 0;
    return ruleMatches(layout, start + 2, [covered, covered, covered], glyphs, position, true);
  }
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
  return layout.numbers(set).some((rule) => ruleMatches(layout, set + rule, matchers, glyphs, position, false));
}

function ruleMatches(
  { table }: LayoutTable,
  rule: number,
  [backtrack, input, lookahead]: Matchers,
  glyphs: readonly number[],
  position: number,
  listsFirstGlyph: boolean,
): boolean {
  let at = rule;
  const sequenceMatches = (matches: Matcher, from: number, step: number, unlisted: number): boolean => {
    const count = table.u16(at) - unlisted;
    for (let index = 0; index < count; index++) {
      const glyph = glyphs[from + step * index];
      if (glyph === undefined || !matches(table.u16(at + 2 + 2 * index), glyph)) return false;
    }
    at += 2 + 2 * count;
    return true;
  };
  if (!sequenceMatches(backtrack, position - 1, -1, 0)) return false;
  const end = position + table.u16(at);
  const unlisted = listsFirstGlyph ? 0 : 1;
  return sequenceMatches(input, position + unlisted, 1, unlisted) && sequenceMatches(lookahead, end, 1, 0);
}
