// CSS Grid §8.3: from `grid-row` and `grid-column` to lines, counted from 0 at the explicit grid's start.
// https://drafts.csswg.org/css-grid-2/#line-placement
import { clamp } from '../../core/geometry.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import type { GridLine } from '../../css/values/types.js';
import { type ExplicitGrid, type GridAxis, MOST_LINES } from './explicit-grid.js';

/** Without a start, auto-placement finds one. */
export interface LineSpan {
  readonly start: number | undefined;
  readonly span: number;
}

export function linesOf(style: ComputedStyle, axis: GridAxis): readonly [GridLine, GridLine] {
  return axis === 'columns' ? [style.gridColumnStart, style.gridColumnEnd] : [style.gridRowStart, style.gridRowEnd];
}

/** The `count`th line of a name after `from`, or before it if negative. Every implicit line has every name. */
function nthLine(grid: ExplicitGrid, name: string | undefined, from: number, count: number): number {
  const steps = clamp(count, -MOST_LINES, MOST_LINES);
  if (name === undefined) return from + steps;
  const ahead = (grid.lines.get(name) ?? []).filter((line) => (steps > 0 ? line > from : line < from));
  if (Math.abs(steps) <= ahead.length) return ahead.at(steps > 0 ? steps - 1 : steps) as number;
  return steps > 0 ? Math.max(from, grid.trackCount) + steps - ahead.length : Math.min(from, 0) + steps + ahead.length;
}

export function definiteLine(line: GridLine, side: 'start' | 'end', grid: ExplicitGrid): number | undefined {
  if (line === 'auto' || line.span) return undefined;
  const { name, number } = line;
  const areaEdge = number === undefined ? grid.lines.get(`${name}-${side}`)?.[0] : undefined;
  return areaEdge ?? nthLine(grid, name, (number ?? 1) > 0 ? -1 : grid.trackCount + 1, number ?? 1);
}

export function resolveSpan([first, last]: readonly [GridLine, GridLine], grid: ExplicitGrid): LineSpan {
  const start = definiteLine(first, 'start', grid);
  const end = definiteLine(last, 'end', grid);
  const reach = (line: GridLine, from: number, sign: number): number =>
    line === 'auto' ? from + sign : nthLine(grid, line.name, from, sign * (line.number ?? 1));
  if (start !== undefined && end !== undefined)
    return { start: Math.min(start, end), span: Math.max(1, Math.abs(end - start)) };
  if (start !== undefined) return { start, span: reach(last, start, 1) - start };
  if (end !== undefined) return { start: reach(first, end, -1), span: end - reach(first, end, -1) };
  const given = first === 'auto' ? last : first;
  return {
    start: undefined,
    span: given === 'auto' || given.name !== undefined ? 1 : Math.min(MOST_LINES, given.number ?? 1),
  };
}
