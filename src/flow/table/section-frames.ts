// Makes the frames of sections and rows, and the backgrounds that lie behind their cells.
// https://drafts.csswg.org/css2/#table-layers

import type { TableCell, TablePart } from '../../boxes/box.js';
import type { Rect } from '../../core/geometry.js';
import type { Steps } from '../../core/steps.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import { hasBackground, hasRadii } from '../../css/predicates.js';
import {
  type BackgroundItem,
  type ChildItem,
  childItem,
  type Frame,
  type Item,
  makeFrame,
  Sliced,
} from '../frames/frame.js';
import { EPSILON, spaceIn } from '../model/space.js';
import { relativeOffset, withPositioned } from '../positioned/containing-block.js';
import { cellSliceFrame, wholeCellFrame } from './cell-frames.js';
import { endsStep } from './pauses.js';
import type { PlacedRow, Placement } from './place-rows.js';
import type { TableGrid } from './table-grid.js';

/** A cell's frame, and its place from the left of the rows and the top of the table. */
interface PlacedCell extends Rect {
  readonly cell: TableCell;
  readonly rowStyle: ComputedStyle;
  readonly frame: Frame;
}

/** The items of a table's frame, from the left of its rows. Each placement is a run of rows that cells may span. */
export function* sectionItems(grid: TableGrid, placements: readonly Placement[]): Steps<Item[]> {
  const sections: Item[] = [];
  const allCells: PlacedCell[][] = [];
  for (const placement of placements) {
    const { rows } = placement;
    for (let start = 0, end = 0; start < rows.length; start = end) {
      const { section } = rows[start].measured;
      const cells: PlacedCell[][] = [];
      const rowItems: Item[] = [];
      for (; end < rows.length && rows[end].measured.section === section; end++) {
        const placed = placeCells(grid, placement, end);
        cells.push(placed);
        rowItems.push(rowItem(grid, rows[end], placed));
        if (endsStep(grid, end)) yield;
      }
      sections.push(sectionItem(grid, rows[start], rows[end - 1], cells, rowItems));
      if (grid.measures.table.columns.length > 0) allCells.push(cells.flat());
    }
  }
  return [...columnBackgrounds(grid, allCells.flat()), ...sections];
}

function placeCells(grid: TableGrid, { rows, slices, next }: Placement, index: number): PlacedCell[] {
  const { measured, y, isContinued } = rows[index];
  const placed: PlacedCell[] = [];
  const heightOf = (span: number): number => {
    if (span === 1) return rows[index].height;
    const last = rows[Math.min(index + span, rows.length) - 1];
    return last.y + last.height - y;
  };
  const add = (cell: TableCell, rowStyle: ComputedStyle, frame: Frame): void => {
    const x = grid.xOf(cell.column, cell.colSpan);
    placed.push({ x, y, width: frame.width, height: frame.height, cell, rowStyle, frame });
  };
  // The rows that end on this page.
  const ended = next?.consumed === undefined ? rows.length : rows.length - 1;
  for (const slice of slices.values()) {
    if (slice.first !== index) continue;
    const { cell, row, span } = slice.open;
    add(cell, row.style, cellSliceFrame(grid, slice, heightOf(span), index + span > ended, measured.baseline));
  }
  const hasSlices = placed.length > 0;
  for (const each of isContinued ? [] : measured.cells) {
    if (hasSlices && slices.has(each.cell)) continue;
    add(each.cell, measured.row.style, wholeCellFrame(grid, each, heightOf(each.span), measured.baseline));
  }
  return hasSlices ? placed.sort((a, b) => a.cell.column - b.cell.column) : placed;
}

function sectionItem(
  grid: TableGrid,
  first: PlacedRow,
  last: PlacedRow,
  cells: PlacedCell[][],
  rows: Item[],
): ChildItem {
  const { section, index } = first.measured;
  const area = { x: 0, y: first.y, width: grid.rowWidth, height: last.y + last.height - first.y };
  const items = hasBackground(section.style) ? [background(section.style, area, cells.flat()), ...rows] : rows;
  return partItem(grid, section, area, items, first.isContinued || index > 0);
}

function rowItem(
  grid: TableGrid,
  { measured, y, height, isContinued }: PlacedRow,
  cells: readonly PlacedCell[],
): ChildItem {
  const area = { x: 0, y, width: grid.rowWidth, height };
  const items: Item[] = [];
  // A spanning cell from an earlier page brings the background of the row that it started in.
  let painted: ComputedStyle[] | undefined;
  for (const { rowStyle } of cells) {
    if (!hasBackground(rowStyle) || painted?.includes(rowStyle)) continue;
    painted = [...(painted ?? []), rowStyle];
    const over = cells.filter((cell) => cell.rowStyle === rowStyle);
    items.push(background(rowStyle, { ...area, height: Math.max(...over.map((cell) => cell.height)) }, over));
  }
  for (const { frame, cell, x } of cells) items.push(offsetItem(grid, frame, cell.style, x, y));
  return partItem(grid, measured.row, area, items, isContinued);
}

/** The items of a section or row keep the table's coordinates. */
function partItem(grid: TableGrid, box: TablePart, area: Rect, items: Item[], isContinued: boolean): ChildItem {
  const { y, width, height } = area;
  const sliced = isContinued ? Sliced.top : 0;
  const frame = makeFrame({ box, width, height, items, decoration: 'none', originX: 0, originY: -y, sliced });
  return offsetItem(grid, frame, box.style, 0, y);
}

/** Sections, rows and cells may all be moved, and be containing blocks. */
function offsetItem(grid: TableGrid, frame: Frame, style: ComputedStyle, x: number, y: number): ChildItem {
  const space = frame.hasPlaceholders ? spaceIn(grid.context, grid.rowWidth, undefined) : undefined;
  const offset = relativeOffset(style, grid.rowWidth, undefined);
  return childItem(space ? withPositioned({ frame }, space).frame : frame, x + offset.x, y + offset.y, 'block');
}

/** A background shows behind cells and not between them. Cells that touch share a window, so that no seam shows. */
function background(style: ComputedStyle, area: Rect, cells: readonly PlacedCell[]): BackgroundItem {
  const windows: BackgroundItem['windows'][number][] = [];
  for (const { x, y, width, height, frame, cell } of cells) {
    if (frame.decoration === 'none') continue;
    const last = windows.at(-1);
    const gap = last ? Math.max(x - last.x - last.width, last.x - x - width) : Infinity;
    if (hasRadii(cell.style)) windows.push({ x, y, width, height, rounded: frame });
    else if (last?.y === y && !last.rounded && last.height === height && gap < EPSILON) {
      windows[windows.length - 1] = { x: Math.min(x, last.x), y, width: last.width + width, height };
    } else windows.push({ x, y, width, height });
  }
  return { kind: 'background', x: area.x, y: area.y, width: area.width, height: area.height, style, windows };
}

function columnBackgrounds(grid: TableGrid, cells: readonly PlacedCell[]): BackgroundItem[] {
  if (cells.length === 0) return [];
  const { table } = grid.measures;
  const columns = table.columns.slice(0, table.columnCount);
  const { y } = cells[0];
  const height = cells.reduce((bottom, cell) => Math.max(bottom, cell.y + cell.height), y) - y;
  const items: BackgroundItem[] = [];
  for (const layer of ['group', 'column'] as const) {
    for (let start = 0, end = 0; start < columns.length; start = end) {
      const part = columns[start][layer];
      while (end < columns.length && columns[end][layer] === part) end++;
      if (!part || !hasBackground(part.style)) continue;
      const area = { x: grid.xOf(start, end - start), y, width: grid.widthOf(start, end - start), height };
      const over = cells.filter(({ cell }) => cell.column >= start && cell.column < end);
      items.push(background(part.style, area, over));
    }
  }
  return items;
}
