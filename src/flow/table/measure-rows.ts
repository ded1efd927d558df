// CSS Tables 3 §3.10: the heights and baselines of rows.
// https://drafts.csswg.org/css-tables-3/#row-layout

import type { TableCell, TableRow, TableSection } from '../../boxes/box.js';
import { changedBox } from '../../boxes/text-cell.js';
import type { Edges } from '../../core/geometry.js';
import { sum } from '../../core/numbers.js';
import type { Steps } from '../../core/steps.js';
import { deriveStyle, sharedDerivation } from '../../css/compute-style.js';
import { containsLayout } from '../../css/containment.js';
import { containsFixed } from '../../css/predicates.js';
import { measureBox } from '../dispatch/layout-box.js';
import { type Frame, makeFrame } from '../frames/frame.js';
import type { Room, Space } from '../model/space.js';
import { bordersOf, vertical } from '../sizing/edges.js';
import { type RowTrack, stretchRows, stretchSections, stretchSpannedRows } from './distribute-height.js';
import { outerSize, percentOf } from './measure-cells.js';
import { endsStep, onAllRows } from './pauses.js';
import { sectionsOf } from './sections.js';
import type { TableGrid } from './table-grid.js';

export interface MeasuredCell {
  readonly cell: TableCell;
  /** Unbroken, and as tall as its content. */
  readonly frame: Frame;
  /** How many rows it spans, collapsed ones aside. */
  readonly span: number;
}

export interface MeasuredRow extends RowTrack {
  readonly section: TableSection;
  readonly row: TableRow;
  /** In its section. */
  readonly index: number;
  readonly cells: readonly MeasuredCell[];
  /** The height that its content alone would give it. */
  readonly contentHeight: number;
  /** Undefined if no cell is aligned to it. */
  readonly baseline: number | undefined;
}

export function isCollapsed(section: TableSection, row: TableRow): boolean {
  return row.style.visibility === 'collapse' || section.style.visibility === 'collapse';
}

export function decorationOf(grid: TableGrid, cell: TableCell): Frame['decoration'] {
  if (grid.measures.collapsed) return 'background';
  return cell.style.emptyCells === 'hide' && cell.children.length === 0 ? 'none' : 'all';
}

export function cellSpace(grid: TableGrid, cell: TableCell, border: Edges, height?: number, room?: Room): Space {
  const width = grid.widthOf(cell.column, cell.colSpan);
  return {
    context: grid.context,
    containingWidth: grid.rowWidth,
    containingHeight: undefined,
    availableWidth: width,
    width,
    height: height ?? 'auto',
    heightIsDefinite: true,
    heightIsMinimum: false,
    border,
    decoration: decorationOf(grid, cell),
    room,
  };
}

const staticStyle = sharedDerivation((style) =>
  deriveStyle(style, { position: 'static', transforms: [], containment: 0, effectsContainFixed: 'none' }),
);

/** Lays a cell out whole. Positioned boxes in it stay placeholders, since its final height is not known yet. */
export function cellContent(grid: TableGrid, cell: TableCell, border: Edges, height?: number): Frame {
  const space = cellSpace(grid, cell, border, height);
  if (cell.style.position === 'static' && !containsFixed(cell.style)) return measureBox(cell, space);
  const style = staticStyle(cell.style);
  return makeFrame({ ...measureBox(changedBox(cell, { style }), space), box: cell });
}

/** Where a cell meets its row's baseline: at its first line, or else at the foot of its content. */
export function alignedBaseline({ cell, frame }: Pick<MeasuredCell, 'cell' | 'frame'>): number | undefined {
  const align = cell.style.verticalAlign;
  if (align === 'top' || align === 'middle' || align === 'bottom' || containsLayout(cell.style)) return undefined;
  if (frame.items.every((item) => item.kind === 'placeholder')) return undefined;
  return frame.firstBaseline ?? frame.height - frame.border.bottom - frame.padding.bottom;
}

/**
 * Measures the band that begins at `start`: that row, and those that spanning cells tie to it. No row outside a band
 * bears on its heights, so a page need measure only its own.
 */
export function measureBand(grid: TableGrid, section: TableSection, start: number): MeasuredRow[] {
  const band: MeasuredRow[] = [];
  for (let index = start, end = start + 1; index < end; index++) {
    for (const cell of section.rows[index].cells) end = Math.max(end, index + cell.rowSpan);
    band.push(measureRow(grid, section, index));
  }
  if (band.length > 1) fitSpanningCells(grid, band);
  if (grid.stretchedRows.size > 0)
    for (const each of band) each.height = grid.stretchedRows.get(each.row) ?? each.height;
  return band;
}

function measureRow(grid: TableGrid, section: TableSection, index: number): MeasuredRow {
  const row = section.rows[index];
  const cells: MeasuredCell[] = [];
  let specified = typeof row.style.height === 'number' ? row.style.height : undefined;
  let percent = percentOf(row.style.height);
  let contentHeight = 0;
  let baseline: number | undefined;
  let descent = 0;
  let startsSpan = false;
  for (const cell of row.cells) {
    if (grid.hides(cell)) continue;
    const measured = measureCell(grid, section, index, cell);
    cells.push(measured);
    const ascent = alignedBaseline(measured);
    if (ascent !== undefined) baseline = Math.max(baseline ?? 0, ascent);
    startsSpan ||= cell.rowSpan > 1;
    if (cell.rowSpan > 1) continue;
    contentHeight = Math.max(contentHeight, measured.frame.height);
    if (ascent !== undefined) descent = Math.max(descent, measured.frame.height - ascent);
    if (cell.style.height === 'auto') continue;
    const own = specifiedHeight(grid, measured);
    if (own !== undefined) specified = Math.max(specified ?? 0, own);
    const ownPercent = percentOf(cell.style.height);
    if (ownPercent !== undefined) percent = Math.max(percent ?? 0, ownPercent);
  }
  contentHeight = Math.max(contentHeight, (baseline ?? 0) + descent);
  const height = Math.max(contentHeight, specified ?? 0);
  const constrained = specified !== undefined;
  return { section, row, index, cells, contentHeight, baseline, height, percent, constrained, startsSpan };
}

function measureCell(grid: TableGrid, section: TableSection, index: number, cell: TableCell): MeasuredCell {
  const shared = grid.measures.collapsed?.cellBorder(section, index, cell);
  const { text } = cell;
  let frame = text === undefined ? undefined : grid.textCells.likeOneAbove(cell, text, shared);
  if (!frame) {
    const border = shared ?? bordersOf(cell.style);
    if (text !== undefined) frame = grid.textCells.asModel(cell, text, shared, cellSpace(grid, cell, border));
    frame ??= cellContent(grid, cell, border);
  }
  let span = 1;
  for (let below = 1; below < cell.rowSpan; below++) if (!isCollapsed(section, section.rows[index + below])) span++;
  return { cell, frame, span };
}

/** In quirks mode a cell's height takes in its borders and padding. */
function specifiedHeight(grid: TableGrid, { cell, frame }: MeasuredCell): number | undefined {
  const edges = grid.context.quirks ? 0 : vertical(frame.border) + vertical(frame.padding);
  return outerSize(cell.style.height, cell.style, edges);
}

/** Inner spans are served before those that enclose them, and otherwise the upper first. */
function fitSpanningCells(grid: TableGrid, band: readonly MeasuredRow[]): void {
  const spans = band.flatMap(({ cells, baseline = 0 }, start) =>
    cells
      .filter(({ cell }) => cell.rowSpan > 1)
      .map((measured) => {
        const content = measured.frame.height + baseline - (alignedBaseline(measured) ?? baseline);
        const height = Math.max(content, specifiedHeight(grid, measured) ?? 0);
        return { start, end: start + measured.cell.rowSpan, height };
      }),
  );
  spans.sort((a, b) => a.end - b.end || b.start - a.start || b.height - a.height);
  for (const { start, end, height } of spans) {
    stretchSpannedRows(band.slice(start, end), height - grid.measures.spacing.y * (end - start - 1));
  }
}

/** Gives the rows what the heights of the table and its sections leave over. Only this has to measure all rows. */
export function stretchToHeights(grid: TableGrid, contentHeight: number | undefined): void {
  const sections = sectionsOf(grid.measures.table).filter(
    ({ style, rows }) => rows.length > 0 && (contentHeight !== undefined || typeof style.height === 'number'),
  );
  if (sections.length === 0) return;
  grid.stretchedRows = onAllRows(
    grid,
    `stretched to ${contentHeight}`,
    stretchedHeights(grid, sections, contentHeight),
  );
}

function* stretchedHeights(
  grid: TableGrid,
  sections: readonly TableSection[],
  contentHeight: number | undefined,
): Steps<Map<TableRow, number>> {
  const { table, spacing } = grid.measures;
  const gapsIn = (rows: readonly unknown[]): number => spacing.y * Math.max(0, rows.length - 1);
  const tracks = [];
  for (const section of sections) {
    const rows: MeasuredRow[] = [];
    while (rows.length < section.rows.length) {
      for (const row of measureBand(grid, section, rows.length)) rows.push(row);
      if (endsStep(grid, rows.length - 1)) yield;
    }
    const { height } = section.style;
    const constrained = typeof height === 'number';
    tracks.push({
      rows,
      height: Math.max(sum(rows.map((row) => row.height)) + gapsIn(rows), constrained ? height : 0),
      percent: percentOf(height),
      constrained,
      isBody: section !== table.head && section !== table.foot,
    });
  }
  if (contentHeight !== undefined) stretchSections(tracks, contentHeight - spacing.y * (tracks.length + 1));
  const heights = new Map<TableRow, number>();
  for (const { rows, height } of tracks) {
    stretchRows(rows, height - gapsIn(rows), height);
    for (const each of rows) heights.set(each.row, each.height);
  }
  return heights;
}
