// CSS Tables 3 §3.8: the widths that each column asks for.
// https://drafts.csswg.org/css-tables-3/#computing-column-measures
import type { TableBox, TableCell, TableColumn } from '../../boxes/box.js';
import { clamp, type Edges } from '../../core/geometry.js';
import { sum } from '../../core/numbers.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import type { BoxSize, MaxBoxSize } from '../../css/values/types.js';
import type { FlowContext } from '../model/context.js';
import { bordersOf, horizontal, paddingOf } from '../sizing/edges.js';
import { contentWidths } from '../sizing/intrinsic.js';
import type { CollapsedBorders } from './collapsed-borders.js';
import { distributeAuto, type WidthConstraint } from './distribute-width.js';
import { sectionsOf } from './sections.js';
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

interface SpanningCell {
  readonly cell: TableCell;
  readonly wants: WidthConstraint;
}

export function measureColumns(setup: ColumnSetup, context: FlowContext): Column[] {
  const { table, isFixed, spacing } = setup;
  const columns = Array.from({ length: table.columnCount }, (_, index) => columnOf(table.columns[index], isFixed));
  const { single, spanning } = measureCells(setup, context);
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

/** A table takes no notice of a width that mixes a percentage with pixels. */
export function percentOf(size: BoxSize | MaxBoxSize): number | undefined {
  return typeof size === 'object' && size.px === 0 && !size.evaluate ? size.percent : undefined;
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

/** Fixed layout looks at the first row alone. */
function measureCells(
  setup: ColumnSetup,
  context: FlowContext,
): { single: (WidthConstraint | undefined)[]; spanning: SpanningCell[] } {
  const single: (WidthConstraint | undefined)[] = new Array(setup.table.columnCount).fill(undefined);
  const spanning: SpanningCell[] = [];
  for (const section of sectionsOf(setup.table)) {
    for (let row = 0; row < section.rows.length; row++) {
      for (const cell of section.rows[row].cells) {
        const wants = cellConstraint(cell, setup.collapsed?.cellBorder(section, row, cell), setup, context);
        const known = single[cell.column];
        if (cell.colSpan > 1) spanning.push({ cell, wants });
        else if (!known) single[cell.column] = wants;
        else {
          // A cell's pixel width also overrules the longest lines of the cells above it.
          if (wants.constrained && !known.constrained) known.max = known.min;
          encompass(known, wants);
        }
      }
      if (setup.isFixed) return { single, spanning };
    }
  }
  return { single, spanning };
}

/** The border-box size that a length in pixels stands for. */
export function outerSize(size: BoxSize | MaxBoxSize, style: ComputedStyle, edges: number): number | undefined {
  if (typeof size !== 'number') return undefined;
  return style.boxSizing === 'content-box' ? size + edges : Math.max(size, edges);
}

function cellConstraint(
  cell: TableCell,
  border: Edges | undefined,
  setup: ColumnSetup,
  context: FlowContext,
): WidthConstraint {
  const { style } = cell;
  const edges = horizontal(border ?? bordersOf(style)) + horizontal(paddingOf(style, 0));
  const width = outerSize(style.width, style, edges);
  const least = outerSize(style.minWidth, style, edges) ?? 0;
  const most = outerSize(style.maxWidth, style, edges) ?? Infinity;
  const content = contentWidths(cell, context);
  const min = clamp(setup.isFixed ? 0 : content.min + edges, least, most);
  const percent = percentOf(style.width);
  return {
    min,
    max: Math.max(min, clamp(width ?? content.max + edges, least, most)),
    percent: percent === undefined ? undefined : Math.min(percent, percentOf(style.maxWidth) ?? Infinity),
    percentExtra: setup.isFixed && percent !== undefined && style.boxSizing === 'content-box' ? edges : 0,
    constrained: width !== undefined,
  };
}

/** Once a column has a pixel width, cells without one get no more than they must have. */
function encompass(column: WidthConstraint, cell: WidthConstraint): void {
  column.min = Math.max(column.min, cell.min);
  column.max = Math.max(column.max, column.min, column.constrained && !cell.constrained ? 0 : cell.max);
  column.constrained ||= cell.constrained;
  if (cell.percent !== undefined && cell.percent > (column.percent ?? -1)) {
    column.percent = cell.percent;
    column.percentExtra = cell.percentExtra;
  }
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
