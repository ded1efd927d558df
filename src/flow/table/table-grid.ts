import type { TableCell, TableRow } from '../../boxes/box.js';
import type { Edges } from '../../core/geometry.js';
import type { FlowContext } from '../model/context.js';
import { horizontal } from '../sizing/edges.js';
import { distributeAuto, distributeFixed } from './distribute-width.js';
import type { TableMeasures } from './table-widths.js';
import { TextCellFrames } from './text-cells.js';

/** A table's columns at one width, on one page. Positions count from the left of its content box. */
export class TableGrid {
  readonly measures: TableMeasures;
  readonly context: FlowContext;
  readonly padding: Edges;
  /** Of the border box. Collapsed columns make it less than what was asked for. */
  readonly width: number;
  /** The place and width of each row. */
  readonly rowX: number;
  readonly rowWidth: number;
  /** The rows that the height of the table or of a section has made taller than their content. */
  stretchedRows: ReadonlyMap<TableRow, number>;
  readonly textCells = new TextCellFrames();
  /** From the start side: where each column begins, and where one more would. */
  readonly #offsets: number[] = [0];

  /** `earlier` is the same table at the same width, on the page before. */
  constructor(measures: TableMeasures, context: FlowContext, padding: Edges, width: number, earlier?: TableGrid) {
    const { columns, spacing, gaps } = measures;
    const target = Math.max(0, width - horizontal(measures.border) - horizontal(padding) - gaps);
    const distribute = measures.isFixed ? distributeFixed : distributeAuto;
    const sizes = distribute(
      columns.filter((column) => !column.isVoid),
      target,
    );
    let next = 0;
    let offset = 0;
    let lost = 0;
    for (const { isVoid, isCollapsed } of columns) {
      const step = isVoid ? 0 : sizes[next++] + spacing.x;
      if (isCollapsed) lost += step;
      else offset += step;
      this.#offsets.push(offset);
    }
    this.measures = measures;
    this.context = context;
    this.stretchedRows = earlier?.stretchedRows ?? new Map();
    this.padding = padding;
    this.width = width - lost;
    this.rowX = gaps > 0 ? spacing.x : 0;
    this.rowWidth = gaps > 0 || offset > 0 ? Math.max(0, offset - spacing.x) : target - lost;
  }

  /** The lines before, between and after the columns, when there is no spacing. */
  get columnEdges(): number[] {
    return this.#isRtl ? this.#offsets.map((offset) => this.rowWidth - offset) : this.#offsets;
  }

  get #isRtl(): boolean {
    return this.measures.table.style.direction === 'rtl';
  }

  /** From the left of a row. */
  xOf(column: number, span: number): number {
    const start = this.#offsets[column];
    return this.#isRtl ? this.rowWidth - start - this.widthOf(column, span) : start;
  }

  widthOf(column: number, span: number): number {
    return Math.max(0, this.#offsets[column + span] - this.#offsets[column] - this.measures.spacing.x);
  }

  /** All its columns are collapsed. */
  hides({ column, colSpan }: TableCell): boolean {
    const { columns } = this.measures;
    return columns[column].isCollapsed && columns.slice(column, column + colSpan).every((each) => each.isCollapsed);
  }
}
