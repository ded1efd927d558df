// CSS Tables 3 §3.8: the widths that each column asks for.
// https://drafts.csswg.org/css-tables-3/#computing-column-measures
import type { TableBox, TableColumn } from '../../boxes/box.js';
import { sum } from '../../core/numbers.js';
import type { Steps } from '../../core/steps.js';
import type { FlowContext } from '../model/context.js';
import type { CollapsedBorders } from './collapsed-borders.js';
import { distributeAuto, type WidthConstraint } from './distribute-width.js';
import { CellMeasures, encompass, outerSize, percentOf } from './measure-cells.js';
import { grow, indicesWhere } from './share-out.js';

export interface Column extends WidthConstraint {
  /** No cell starts in it and nothing gives it a width, so it takes no room and no spacing. */
  isVoid: boolean;
  readonly isCollapsed: boolean;
}

export interface ColumnSetup {
  readonly table: TableBox;
  readonly isFixed: boolean;
  readonly spacing: { readonly x: number; readonly y: number };
  readonly collapsed: CollapsedBorders | undefined;
}

export function* measureColumns(setup: ColumnSetup, context: FlowContext): Steps<Column[]> {
  const { table, isFixed, spacing } = setup;
  const columns = Array.from({ length: table.columnCount }, (_, index) => columnOf(table.columns[index], isFixed));
  const cells = new CellMeasures(setup, context);
  yield* cells.measureAll();
  const { single, spanning } = cells;
  single.forEach((wants, index) => {
    if (wants && !(isFixed && hasWidth(columns[index]))) encompass(columns[index], wants);
    if (wants) columns[index].isVoid = false;
  });
  for (const { cell } of spanning) columns[cell.column].isVoid = false;
  spanning.sort((a, b) => a.cell.colSpan - b.cell.colSpan || a.cell.column - b.cell.column);
  for (const { cell, wants } of spanning) {
    const spanned = columns.slice(cell.column, cell.column + cell.colSpan).filter((column) => !column.isVoid);
    const gaps = spacing.x * (spanned.length - 1);
    const inner = { ...wants, min: Math.max(0, wants.min - gaps), max: Math.max(0, wants.max - gaps) };
    (isFixed ? spreadEvenly : spreadByContent)(spanned, inner);
  }
  if (!isFixed) capPercentages(columns);
  return columns;
}

function hasWidth(column: Column): boolean {
  return column.constrained || column.percent !== undefined;
}

function columnOf(parts: TableColumn | undefined, isFixed: boolean): Column {
  const style = (parts?.column ?? parts?.group)?.style;
  const groupStyle = parts?.group?.style;
  const width = style && outerSize(style.width, style, 0);
  const inherited = groupStyle && !isFixed ? outerSize(groupStyle.width, groupStyle, 0) : undefined;
  const min = (style && outerSize(style.minWidth, style, 0)) ?? 0;
  const max = Math.max(min, width ?? inherited ?? 0);
  const percent = (style && percentOf(style.width)) || undefined;
  return {
    min,
    max,
    percent,
    percentExtra: 0,
    constrained: width !== undefined,
    isVoid: !isFixed && max === 0 && percent === undefined,
    isCollapsed: style?.visibility === 'collapse' || groupStyle?.visibility === 'collapse',
  };
}

function spreadEvenly(columns: readonly Column[], cell: WidthConstraint): void {
  for (const column of columns) {
    if (hasWidth(column)) continue;
    if (cell.percent !== undefined) column.percent = cell.percent / columns.length;
    if (cell.constrained) column.max = cell.max / columns.length;
    column.constrained = cell.constrained;
  }
}

function spreadByContent(columns: readonly Column[], cell: WidthConstraint): void {
  const percents = columns.map((column) => column.percent ?? 0);
  const surplus = (cell.percent ?? 0) - sum(percents);
  if (surplus > 0) {
    const others = indicesWhere(columns, (column) => column.percent === undefined);
    grow(percents, others, surplus, (index) => columns[index].max);
    for (const index of others) columns[index].percent = percents[index];
  }
  distributeAuto(columns, cell.min).forEach((min, index) => {
    columns[index].min = Math.max(columns[index].min, min);
    columns[index].max = Math.max(columns[index].max, min);
  });
  distributeAuto(columns, cell.max, cell.constrained).forEach((max, index) => {
    columns[index].max = Math.max(columns[index].max, max);
  });
}

function capPercentages(columns: readonly Column[]): void {
  let left = 100;
  for (const column of columns) {
    if (column.percent === undefined) continue;
    column.percent = Math.min(column.percent, left);
    left -= column.percent;
  }
}
