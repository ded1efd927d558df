// CSS Tables 3 §3.8.2: the widths that cells ask for.
// https://drafts.csswg.org/css-tables-3/#computing-cell-measures
import type { TableCell, TableSection } from '../../boxes/box.js';
import { clamp, type Edges } from '../../core/geometry.js';
import { ITEMS_PER_STEP, type Steps } from '../../core/steps.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import { containsWidth } from '../../css/containment.js';
import type { BoxSize, MaxBoxSize } from '../../css/values/types.js';
import { hasColumns } from '../columns/column-sizes.js';
import { measurerFor, type PlainTextMeasurer } from '../inline/plain-text.js';
import type { FlowContext } from '../model/context.js';
import { bordersOf, horizontal, paddingOf } from '../sizing/edges.js';
import { contentWidths } from '../sizing/intrinsic.js';
import type { WidthConstraint } from './distribute-width.js';
import type { ColumnSetup } from './measure-columns.js';
import { sectionsOf } from './sections.js';

interface SpanningCell {
  readonly cell: TableCell;
  readonly wants: WidthConstraint;
}

/** What a cell's style and borders say of its width, whatever it holds. Most cells of a column have the same. */
interface CellSizing {
  readonly style: ComputedStyle;
  readonly border: Edges | undefined;
  readonly edges: number;
  readonly width: number | undefined;
  readonly least: number;
  readonly most: number;
  readonly percent: number | undefined;
  readonly percentExtra: number;
  /** Set if a plain text is all that decides the widths of its content. */
  readonly measurer: PlainTextMeasurer | undefined;
}

export class CellMeasures {
  /** By column, for all its cells that span no other. */
  readonly single: (WidthConstraint | undefined)[];
  readonly spanning: SpanningCell[] = [];
  readonly #setup: ColumnSetup;
  readonly #context: FlowContext;
  /** By column, for its latest cell in an even row and in an odd one, since rows are often striped. */
  readonly #sizings: (CellSizing | undefined)[];

  constructor(setup: ColumnSetup, context: FlowContext) {
    this.#setup = setup;
    this.#context = context;
    this.single = new Array(setup.table.columnCount).fill(undefined);
    this.#sizings = new Array(2 * setup.table.columnCount).fill(undefined);
  }

  /** Fixed layout looks at the first row alone. */
  *measureAll(): Steps<void> {
    let count = 0;
    for (const section of sectionsOf(this.#setup.table)) {
      for (let row = 0; row < section.rows.length; row++) {
        count += this.#measureRow(section, row);
        if (this.#setup.isFixed) return;
        if (count < ITEMS_PER_STEP) continue;
        count = 0;
        yield;
      }
    }
  }

  /** Returns the number of its cells. */
  #measureRow(section: TableSection, row: number): number {
    const { cells } = section.rows[row];
    for (let index = 0; index < cells.length; index++) {
      const cell = cells[index];
      const border = this.#setup.collapsed?.cellBorder(section, row, cell);
      const slot = 2 * cell.column + (row & 1);
      let sizing = this.#sizings[slot];
      if (sizing?.style !== cell.style || sizing.border !== border) {
        sizing = this.#sizingOf(cell, border);
        this.#sizings[slot] = sizing;
      }
      this.#add(cell, this.#constraintOf(cell, sizing));
    }
    return cells.length;
  }

  #add(cell: TableCell, wants: WidthConstraint): void {
    const known = this.single[cell.column];
    if (cell.colSpan > 1) this.spanning.push({ cell, wants });
    else if (!known) this.single[cell.column] = wants;
    else {
      // A cell's pixel width also overrules the longest lines of the cells above it.
      if (wants.constrained && !known.constrained) known.max = known.min;
      encompass(known, wants);
    }
  }

  #sizingOf({ style, text }: TableCell, border: Edges | undefined): CellSizing {
    const edges = horizontal(border ?? bordersOf(style)) + horizontal(paddingOf(style, 0));
    const percent = percentOf(style.width);
    const isByText = text !== undefined && !containsWidth(style) && !hasColumns(style);
    return {
      style,
      border,
      edges,
      width: outerSize(style.width, style, edges),
      least: outerSize(style.minWidth, style, edges) ?? 0,
      most: outerSize(style.maxWidth, style, edges) ?? Infinity,
      percent: percent === undefined ? undefined : Math.min(percent, percentOf(style.maxWidth) ?? Infinity),
      percentExtra: this.#setup.isFixed && percent !== undefined && style.boxSizing === 'content-box' ? edges : 0,
      measurer: isByText ? measurerFor(style, this.#context) : undefined,
    };
  }

  #constraintOf(cell: TableCell, sizing: CellSizing): WidthConstraint {
    const { edges, width, least, most, percent, percentExtra, measurer } = sizing;
    const plain = cell.text === undefined ? undefined : measurer?.measure(cell.text);
    const content = plain ?? contentWidths(cell, this.#context);
    const min = clamp(this.#setup.isFixed ? 0 : content.min + edges, least, most);
    const max = Math.max(min, clamp(width ?? content.max + edges, least, most));
    return { min, max, percent, percentExtra, constrained: width !== undefined };
  }
}

/** A table takes no notice of a width that mixes a percentage with pixels. */
export function percentOf(size: BoxSize | MaxBoxSize): number | undefined {
  return typeof size === 'object' && size.px === 0 && !size.evaluate ? size.percent : undefined;
}

/** The border-box size that a length in pixels stands for. */
export function outerSize(size: BoxSize | MaxBoxSize, style: ComputedStyle, edges: number): number | undefined {
  if (typeof size !== 'number') return undefined;
  return style.boxSizing === 'content-box' ? size + edges : Math.max(size, edges);
}

/** Once a column has a pixel width, cells without one get no more than they must have. */
export function encompass(column: WidthConstraint, cell: WidthConstraint): void {
  column.min = Math.max(column.min, cell.min);
  column.max = Math.max(column.max, column.min, column.constrained && !cell.constrained ? 0 : cell.max);
  column.constrained ||= cell.constrained;
  if (cell.percent !== undefined && cell.percent > (column.percent ?? -1)) {
    column.percent = cell.percent;
    column.percentExtra = cell.percentExtra;
  }
}
