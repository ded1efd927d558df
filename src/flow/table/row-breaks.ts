// Where a page may end among rows.
// https://drafts.csswg.org/css-tables-3/#fragmentation

import type { Box, Paragraph, TableBox, TableCell, TablePart } from '../../boxes/box.js';
import { largestOf } from '../../core/numbers.js';
import type { BreakValue } from '../../css/values/types.js';
import { avoidsBreakInside, breakBetween } from '../breaking/breaks.js';
import type { ForcedBreak, Room } from '../model/space.js';
import type { MeasuredRow } from './measure-rows.js';

/** A head keeps with the row below it, and a foot with the row above. Cells pass their breaks on to their row. */
export function breakBetweenRows(
  table: TableBox,
  above: MeasuredRow,
  below: MeasuredRow,
  { kind }: Room,
): ForcedBreak | 'avoid' | 'auto' {
  let rule = breakBetween(above.row, below.row, kind);
  const consider = (before: TablePart | TableCell, after: TablePart | TableCell): void => {
    if (typeof rule === 'object') return;
    const other = breakBetween(before, after, kind);
    if (other !== 'auto') rule = other;
  };
  if (above.section !== below.section) consider(above.section, below.section);
  for (const cell of above.row.cells) if (mayPassOn(cell, cell.style.breakAfter)) consider(cell, below.row);
  for (const cell of below.row.cells) if (mayPassOn(cell, cell.style.breakBefore)) consider(above.row, cell);
  const staysTogether =
    above.section === below.section
      ? avoidsBreakInside(above.section.style, kind)
      : above.section.treeOrder === table.head?.treeOrder || below.section.treeOrder === table.foot?.treeOrder;
  return rule === 'auto' && staysTogether ? 'avoid' : rule;
}

/** How many rows, from this one on, a spanning cell reaches through that it or its row asks to keep whole. */
export function unbrokenSpan({ row, cells }: MeasuredRow, { kind }: Room): number {
  const isKept = avoidsBreakInside(row.style, kind);
  return largestOf(cells, ({ cell, span }) => (isKept || avoidsBreakInside(cell.style, kind) ? span : 1));
}

/** Most cells hold only text, and need no closer look. */
function mayPassOn(cell: TableCell, own: BreakValue): boolean {
  if (own !== 'auto') return true;
  return cell.text === undefined && (cell.children.length > 1 || cell.children[0]?.kind !== 'paragraph');
}

/** A row with a table in it arranges a page, as in e-mail, and is no record that should stay in one piece. */
export function arrangesPage({ row }: MeasuredRow): boolean {
  const holdsTable = (box: Box | Paragraph): boolean =>
    box.kind === 'table' || (box.kind === 'block' && box.children.some(holdsTable));
  return row.cells.some(holdsTable);
}
