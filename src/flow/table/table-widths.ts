// CSS Tables 3 §3.9.1: the width of the table.
// https://drafts.csswg.org/css-tables-3/#computing-the-table-width

import type { TableBox } from '../../boxes/box.js';
import { clamp, type Edges, NO_EDGES } from '../../core/geometry.js';
import { largestOf, sum } from '../../core/numbers.js';
import { atOnce, type Steps } from '../../core/steps.js';
import { resolveLength } from '../../css/values/length.js';
import type { BoxSize, MaxBoxSize } from '../../css/values/types.js';
import { showsPageFields } from '../breaking/page-fields.js';
import { type FlowContext, MemoSlot } from '../model/context.js';
import type { IntrinsicWidths, Space } from '../model/space.js';
import { bordersOf, horizontal, marginsOf, paddingOf } from '../sizing/edges.js';
import { contributions } from '../sizing/intrinsic.js';
import { CollapsedBorders } from './collapsed-borders.js';
import { type Column, type ColumnSetup, measureColumns } from './measure-columns.js';
import { sectionsOf } from './sections.js';

/** What is known of a table whatever space it is given. It takes a pass over all cells, so it is made once. */
export interface TableMeasures extends ColumnSetup {
  readonly columns: readonly Column[];
  readonly border: Edges;
  /** All the spacing across the table. */
  readonly gaps: number;
  readonly captionMin: number;
}

/** Stands for a width without bound, as in browsers. */
const WIDEST = 1_000_000;
const NO_SPACING = { x: 0, y: 0 };
const MEASURES = new MemoSlot<TableBox, TableMeasures>();

export function measureTable(table: TableBox, context: FlowContext): TableMeasures {
  return context.memo(MEASURES).get(table) ?? atOnce(measureInSteps(table, context));
}

/** Measures tables before their first page asks, so that other work can run meanwhile. */
export function* measureAhead(tables: Iterable<TableBox>, context: FlowContext): Steps<void> {
  for (const table of tables) {
    // A page number is as wide as the table's first page finds it.
    if (!context.memo(MEASURES).has(table) && !showsPageFields(table, context)) yield* measureInSteps(table, context);
  }
}

function* measureInSteps(table: TableBox, context: FlowContext): Steps<TableMeasures> {
  context.countEmptySlots(table, emptySlotsOf(table));
  const { style } = table;
  const collapsed = style.borderCollapse === 'collapse' ? new CollapsedBorders(table) : undefined;
  const isFixed = style.tableLayout === 'fixed' && style.width !== 'auto' && style.width !== 'max-content';
  const spacing = collapsed ? NO_SPACING : style.borderSpacing;
  const columns = yield* measureColumns({ table, isFixed, spacing, collapsed }, context);
  const spaced = columns.filter((column) => !column.isVoid).length;
  const measures = {
    table,
    isFixed,
    spacing,
    collapsed,
    columns,
    border: collapsed?.tableBorder ?? bordersOf(style),
    gaps: spaced > 0 ? (spaced + 1) * spacing.x : 0,
    captionMin: largestOf(table.captions, (caption) => contributions(caption, context).min),
  };
  context.memo(MEASURES).set(table, measures);
  return measures;
}

function emptySlotsOf(table: TableBox): number {
  let count = 0;
  for (const { rows } of sectionsOf(table)) for (const { cells } of rows) count += table.columnCount - cells.length;
  return Math.max(count, table.columnCount - 1);
}

export function tablePadding({ table, collapsed }: TableMeasures, containingWidth: number): Edges {
  return collapsed ? NO_EDGES : paddingOf(table.style, containingWidth);
}

/** Of the border box, by content alone. Percentages on columns do not widen what holds the table. */
export function tableWidths(table: TableBox, context: FlowContext): IntrinsicWidths {
  const measures = measureTable(table, context);
  const { min, max } = gridWidths(measures, horizontal(measures.border) + horizontal(tablePadding(measures, 0)));
  const fillsAnyWidth = measures.isFixed && typeof table.style.width === 'object';
  return { min, max: fillsAnyWidth ? WIDEST : max };
}

function gridWidths({ columns, isFixed, gaps, captionMin }: TableMeasures, edges: number): IntrinsicWidths {
  const least = (column: Column): number =>
    isFixed && column.constrained && column.percent === undefined ? column.max : column.min;
  const min = Math.max(captionMin, sum(columns.map(least)) + gaps + edges);
  return { min, max: Math.max(min, sum(columns.map((column) => column.max)) + gaps + edges) };
}

/** The width at which each column has both its percentage and room for its longest line. */
function widthForPercentages(columns: readonly Column[]): number {
  let widest = 0;
  let percentLeft = 100;
  let others = 0;
  for (const { percent, percentExtra, max } of columns) {
    if (percent) {
      widest = Math.max(widest, ((max - percentExtra) * 100) / percent);
      percentLeft -= percent;
    } else others += max;
  }
  if (others === 0) return widest;
  return Math.max(widest, percentLeft > 0 ? Math.min(WIDEST, (others * 100) / percentLeft) : WIDEST);
}

/** The used width of the border box, which is never less than the columns need. */
export function usedTableWidth(measures: TableMeasures, padding: Edges, space: Space): number {
  const { style } = measures.table;
  const edges = horizontal(measures.border) + horizontal(padding);
  const { min, max } = gridWidths(measures, edges);
  if (typeof space.width === 'number') return Math.max(min, space.width);

  const available = space.availableWidth - horizontal(marginsOf(style, space.containingWidth));
  const preferred = Math.max(max, widthForPercentages(measures.columns) + measures.gaps + edges);
  const fitting = clamp(available, min, preferred);
  const resolve = (size: BoxSize | MaxBoxSize, otherwise: number): number => {
    if (typeof size !== 'string') {
      return resolveLength(size, space.containingWidth) + (style.boxSizing === 'content-box' ? edges : 0);
    }
    if (size === 'auto' || size === 'none') return otherwise;
    return { 'min-content': min, 'max-content': max, 'fit-content': fitting, stretch: available }[size];
  };
  const least = Math.max(min, resolve(style.minWidth, 0));
  return clamp(resolve(style.width, fitting), least, resolve(style.maxWidth, Infinity));
}
