// Draws the collapsed borders of the rows on one page.
// https://drafts.csswg.org/css2/#collapsing-borders

import type { Steps } from '../../core/steps.js';
import { isSameColor } from '../../graphics/color.js';
import type { RuleItem } from '../frames/frame.js';
import { type Border, type CollapsedBorders, drawnWidth, type EdgeLine, stronger } from './collapsed-borders.js';
import type { PlacedRow } from './place-rows.js';
import type { TableGrid } from './table-grid.js';

/** The edges that run one way. `lines[line][segment]` lies at `across[line]`, from `along[segment]` to the next. */
interface Lattice {
  readonly axis: RuleItem['axis'];
  readonly lines: readonly EdgeLine[];
  readonly across: readonly number[];
  readonly along: readonly number[];
}

export function* borderRules(
  borders: CollapsedBorders,
  grid: TableGrid,
  rows: readonly PlacedRow[],
): Steps<RuleItem[]> {
  const last = rows.at(-1);
  if (!last) return [];
  yield;
  const ys = [...rows.map((row) => row.y), last.y + last.height];
  const xs = grid.columnEdges;
  const byRow = rows.map(({ measured }) => borders.edgesOf(measured.section).vertical[measured.index]);
  const columnLines = xs.map((_, column) => byRow.map((line) => visible(line[column])));
  const vertical: Lattice = { axis: 'vertical', lines: columnLines, across: xs, along: ys };
  const horizontal: Lattice = { axis: 'horizontal', lines: rowLines(borders, rows), across: ys, along: xs };
  yield;
  return rulesOf(vertical, horizontal).concat(rulesOf(horizontal, vertical));
}

function visible(border: Border | undefined): Border | undefined {
  return drawnWidth(border) > 0 ? border : undefined;
}

/** One line between each two rows, and one at each end, which closes the table even where a page cuts it. */
function rowLines(borders: CollapsedBorders, rows: readonly PlacedRow[]): EdgeLine[] {
  const lineOf = ({ measured }: PlacedRow, offset: 0 | 1): EdgeLine =>
    borders.edgesOf(measured.section).horizontal[measured.index + offset];
  const closed = (line: EdgeLine, fallback?: Border): EdgeLine =>
    line.map((border) => {
      if (!border?.insideCell) return border ?? fallback;
      return border.style === 'none' ? fallback : { ...border, insideCell: false };
    });
  const lines = rows.map((row, index) => {
    if (index === 0) return closed(lineOf(row, 0), borders.frame.top);
    const previous = rows[index - 1];
    if (previous.measured.section === row.measured.section) return lineOf(row, 0);
    const below = closed(lineOf(row, 0));
    return closed(lineOf(previous, 1)).map((border, column) => stronger(border, below[column]));
  });
  lines.push(closed(lineOf(rows[rows.length - 1], 1), borders.frame.bottom));
  return lines.map((line) => line.map(visible));
}

function looksSame(a: Border, b: Border | undefined): boolean {
  if (a === b) return true;
  return b !== undefined && a.width === b.width && a.style === b.style && isSameColor(a.color, b.color);
}

function covers(border: Border): boolean {
  return border.style === 'solid' && border.color.alpha === 1;
}

/** The strongest of the four edges at a joint fills it, and the others stop short. Horizontal ones win ties. */
function rulesOf({ axis, lines, across, along }: Lattice, crossing: Lattice): RuleItem[] {
  const rules: RuleItem[] = [];
  const isHorizontal = axis === 'horizontal';
  const forwards = along[along.length - 1] >= along[0] ? 1 : -1;
  lines.forEach((line, index) => {
    let start = 0;
    for (let joint = 0; joint < along.length; joint++) {
      const before = joint > 0 ? line[joint - 1] : undefined;
      const after = joint < along.length - 1 ? line[joint] : undefined;
      const own = stronger(before, after);
      if (!own) continue;
      const crossBefore = index > 0 ? crossing.lines[joint][index - 1] : undefined;
      const crossAfter = index < lines.length - 1 ? crossing.lines[joint][index] : undefined;
      const cross = stronger(crossBefore, crossAfter);
      const wins = !cross || (isHorizontal ? own.strength >= cross.strength : own.strength > cross.strength);
      // Vertical rules are painted first, so they may run on under a line that hides them.
      const runsOn = wins || (covers(cross) && (!isHorizontal || looksSame(cross, own)));
      if (before && runsOn && looksSame(before, after)) continue;
      const reach = (forwards * drawnWidth(cross)) / 2;
      const end = along[joint] + (wins && own === before ? reach : -reach);
      if (before && before.color.alpha > 0) rules.push(rule(axis, before, across[index], start, end));
      start = along[joint] + (wins && own !== before ? -reach : reach);
    }
  });
  return rules;
}

function rule(axis: RuleItem['axis'], border: Border, centre: number, start: number, end: number): RuleItem {
  const { style: lineStyle, color, width: thickness } = border;
  const from = Math.min(start, end);
  const length = Math.abs(end - start);
  const side = centre - thickness / 2;
  return axis === 'horizontal'
    ? { kind: 'rule', x: from, y: side, width: length, height: thickness, axis, lineStyle, color }
    : { kind: 'rule', x: side, y: from, width: thickness, height: length, axis, lineStyle, color };
}
