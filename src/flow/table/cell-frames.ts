// Stretches cells to their rows, and aligns their content.
// https://drafts.csswg.org/css2/#height-layout
import type { Box, Paragraph, TableCell } from '../../boxes/box.js';
import { type Frame, makeFrame, Sliced } from '../frames/frame.js';
import { EPSILON } from '../model/space.js';
import { vertical } from '../sizing/edges.js';
import { alignedBaseline, cellContent, decorationOf, type MeasuredCell } from './measure-rows.js';
import type { CellSlice } from './place-rows.js';
import type { TableGrid } from './table-grid.js';

export function wholeCellFrame(grid: TableGrid, measured: MeasuredCell, height: number, baseline?: number): Frame {
  const { cell } = measured;
  let { frame } = measured;
  let contentHeight = frame.height;
  if (needsHeight(grid, measured, height)) {
    frame = cellContent(grid, cell, frame.border, height);
    contentHeight = Math.max(contentHeight, filledHeight(frame));
  }
  const shift = alignmentShift(cell, frame, height - contentHeight, baseline);
  const decoration = decorationOf(grid, cell);
  if (shift === 0 && height === frame.height && decoration === frame.decoration) return frame;
  // Spelled out, since a spread here would be among the dearest steps of a long table.
  const { box, width, border, padding, sliced, originX, items, firstBaseline, lastBaseline } = frame;
  const originY = frame.originY + shift;
  return makeFrame({
    box,
    width,
    height,
    border,
    padding,
    sliced,
    decoration,
    originX,
    originY,
    items,
    firstBaseline,
    lastBaseline,
  });
}

/** As in browsers, only the first slice of a cell is aligned. */
export function cellSliceFrame(
  grid: TableGrid,
  slice: CellSlice,
  height: number,
  isCut: boolean,
  baseline?: number,
): Frame {
  const { open, laid, isContinued } = slice;
  const { cell, border } = open;
  const width = grid.widthOf(cell.column, cell.colSpan);
  const frame = laid?.frame ?? makeFrame({ box: cell, width, height, items: [] });
  const free = height - frame.height;
  const shift = isContinued || laid?.resume ? 0 : Math.min(free, alignmentShift(cell, frame, free, baseline));
  return makeFrame({
    ...frame,
    height,
    originY: frame.originY + shift,
    border: { ...border, top: isContinued ? 0 : border.top, bottom: isCut ? 0 : border.bottom },
    sliced: (isContinued ? Sliced.top : 0) + (isCut ? Sliced.bottom : 0),
    decoration: decorationOf(grid, cell),
  });
}

function alignmentShift(cell: TableCell, frame: Frame, free: number, baseline = 0): number {
  const align = cell.style.verticalAlign;
  if (align === 'middle') return Math.max(0, free / 2);
  if (align === 'bottom') return Math.max(0, free);
  return Math.max(0, baseline - (alignedBaseline({ cell, frame }) ?? baseline));
}

/** Whether something in the cell depends on its final height, so that it must be laid out again. */
function needsHeight(grid: TableGrid, { cell, frame }: MeasuredCell, height: number): boolean {
  const hasGrown = height > frame.height + EPSILON;
  const isDefinite = typeof cell.style.height === 'number' || (hasGrown && grid.measures.table.style.height !== 'auto');
  return isDefinite && cell.children.some(hasPercentageHeight);
}

function hasPercentageHeight(child: Box | Paragraph): boolean {
  if (child.kind === 'paragraph')
    return child.fragments.some((each) => each.kind === 'box' && hasPercentageHeight(each.box));
  const { height, minHeight, maxHeight } = child.style;
  return typeof height === 'object' || typeof minHeight === 'object' || typeof maxHeight === 'object';
}

/** The height that the frame would have if it just held its children. */
function filledHeight({ items, border, padding }: Frame): number {
  let bottom = 0;
  for (const item of items) if (item.kind === 'child') bottom = Math.max(bottom, item.y + item.frame.height);
  return bottom + vertical(border) + vertical(padding);
}
