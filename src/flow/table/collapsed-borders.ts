// CSS 2 §17.6.2: which border wins on each edge of the grid.
// https://drafts.csswg.org/css2/#border-conflict-resolution
import type { TableBox, TableCell, TableRow, TableSection } from '../../boxes/box.js';
import type { Edges } from '../../core/geometry.js';
import { largestOf } from '../../core/numbers.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import type { LineStyle } from '../../css/values/types.js';
import { type Color, isSameColor } from '../../graphics/color.js';
import { sectionsOf } from './sections.js';

export interface Border {
  readonly width: number;
  readonly style: LineStyle;
  readonly color: Color;
  /** The greater wins a conflict. */
  readonly strength: number;
  /** The edge lies inside a spanning cell. This is the cell's own border, which shows only if a page ends here. */
  readonly insideCell: boolean;
}

/** The edges along one row, in column order. */
export type EdgeLine = (Border | undefined)[];

export interface SectionEdges {
  /** The line above each row, and the one below the last. */
  readonly horizontal: readonly EdgeLine[];
  /** For each row, the edge before each column and the one after the last. */
  readonly vertical: readonly EdgeLine[];
}

interface ResolvedSection extends SectionEdges {
  /** For each row, what `cellBorder` has given its cells, by column. Rows that share their lines share these. */
  readonly halves: readonly (Edges | undefined)[][];
  /** `vertical` without the lines that repeat. */
  readonly distinctVertical: readonly EdgeLine[];
}

type Sides = Readonly<Record<'top' | 'bottom' | 'start' | 'end', Border | undefined>> & { readonly inside: Border };
type Source = (typeof SOURCES)[number];

// Both lists go from the weakest to the strongest.
const SOURCES = ['table', 'column-group', 'column', 'section', 'row', 'cell'] as const;
const STYLES: readonly LineStyle[] = ['inset', 'groove', 'outset', 'ridge', 'dotted', 'dashed', 'solid', 'double'];

function borderOf(style: ComputedStyle, side: 'Top' | 'Right' | 'Bottom' | 'Left', source: Source): Border | undefined {
  const lineStyle = style[`border${side}Style`];
  if (lineStyle === 'none') return undefined;
  const width = style[`border${side}Width`];
  const rank = (width * STYLES.length + STYLES.indexOf(lineStyle)) * SOURCES.length + SOURCES.indexOf(source);
  return {
    width,
    style: lineStyle === 'inset' ? 'ridge' : lineStyle === 'outset' ? 'groove' : lineStyle,
    color: style[`border${side}Color`],
    strength: lineStyle === 'hidden' ? Infinity : rank,
    insideCell: false,
  };
}

/** Of equals, the first wins: the one nearer to the top and the start. */
export function stronger(first: Border | undefined, second: Border | undefined): Border | undefined {
  return first === undefined || (second !== undefined && second.strength > first.strength) ? second : first;
}

function isSame(a: Border | undefined, b: Border | undefined): boolean {
  return a && b
    ? a.strength === b.strength && a.style === b.style && isSameColor(a.color, b.color) && a.color.cmyk === b.color.cmyk
    : a === b;
}

export function drawnWidth(border: Border | undefined): number {
  return border === undefined || border.insideCell ? 0 : border.width;
}

function offer(line: EdgeLine, index: number, border: Border | undefined): void {
  if (!line[index]?.insideCell) line[index] = stronger(line[index], border);
}

function widestAlong(line: EdgeLine | undefined, start: number, end: number): number {
  let widest = 0;
  if (line) for (let column = start; column < end; column++) widest = Math.max(widest, drawnWidth(line[column]));
  return widest;
}

function widestDown(lines: readonly EdgeLine[], column: number, start: number, end: number): number {
  let widest = 0;
  for (let row = start; row < end; row++) widest = Math.max(widest, drawnWidth(lines[row][column]));
  return widest;
}

/** Each section is resolved on its own, since a repeated head or foot meets other rows on each page. */
export class CollapsedBorders {
  /** Half of the widest edge on each side. */
  readonly tableBorder: Edges;
  /** The table's own top and bottom borders, which close it at a page break. */
  readonly frame: Sides;
  readonly #table: TableBox;
  readonly #sections: readonly TableSection[];
  readonly #indices: ReadonlyMap<TableSection, number>;
  readonly #edges = new WeakMap<TableSection, ResolvedSection>();
  readonly #sides = new Map<Source, Map<ComputedStyle, Sides>>(SOURCES.map((source) => [source, new Map()]));
  #lastHalves: Edges | undefined;
  #lastSection: TableSection | undefined;
  #lastEdges: ResolvedSection | undefined;

  constructor(table: TableBox) {
    this.#table = table;
    this.#sections = sectionsOf(table).filter((section) => section.rows.length > 0);
    this.#indices = new Map(this.#sections.map((section, index) => [section, index]));
    this.frame = this.#sidesOf(table.style, 'table');
    const all = this.#sections.map((section) => this.edgesOf(section));
    const widestAt = (column: number): number =>
      largestOf(all, ({ distinctVertical: lines }) => widestDown(lines, column, 0, lines.length));
    this.tableBorder = this.#halves(
      widestAlong(all.at(0)?.horizontal[0], 0, table.columnCount),
      widestAlong(all.at(-1)?.horizontal.at(-1), 0, table.columnCount),
      widestAt(0),
      widestAt(table.columnCount),
    );
  }

  edgesOf(section: TableSection): ResolvedSection {
    if (section === this.#lastSection && this.#lastEdges) return this.#lastEdges;
    let edges = this.#edges.get(section);
    if (!edges) {
      edges = this.#resolveSection(section);
      this.#edges.set(section, edges);
    }
    this.#lastSection = section;
    this.#lastEdges = edges;
    return edges;
  }

  /** The halves of the edges round a cell that lie within it. */
  cellBorder(section: TableSection, row: number, cell: TableCell): Edges {
    const known = this.edgesOf(section).halves[row];
    known[cell.column] ??= this.#findCellBorder(section, row, cell);
    return known[cell.column] as Edges;
  }

  #findCellBorder(section: TableSection, row: number, cell: TableCell): Edges {
    const { horizontal, vertical } = this.edgesOf(section);
    const { column } = cell;
    const endColumn = column + cell.colSpan;
    const endRow = row + cell.rowSpan;
    const above = row === 0 ? this.#neighbour(section, -1)?.horizontal.at(-1) : undefined;
    const below = endRow === section.rows.length ? this.#neighbour(section, 1)?.horizontal[0] : undefined;
    return this.#halves(
      widestShared(horizontal[row], above, column, endColumn),
      widestShared(horizontal[endRow], below, column, endColumn),
      widestDown(vertical, column, row, endRow),
      widestDown(vertical, endColumn, row, endRow),
    );
  }

  /** Cells in a run share one object. */
  #halves(above: number, below: number, start: number, end: number): Edges {
    const rtl = this.#table.style.direction === 'rtl';
    const top = above / 2;
    const bottom = below / 2;
    const left = (rtl ? end : start) / 2;
    const right = (rtl ? start : end) / 2;
    const last = this.#lastHalves;
    if (last?.top === top && last.bottom === bottom && last.left === left && last.right === right) return last;
    this.#lastHalves = { top, right, bottom, left };
    return this.#lastHalves;
  }

  /** A head or foot that was made for one page stands where the table's own does. */
  #indexOf(section: TableSection): number {
    const isHead = section.treeOrder === this.#table.head?.treeOrder;
    return this.#indices.get(section) ?? (isHead ? 0 : this.#sections.length - 1);
  }

  #neighbour(section: TableSection, step: 1 | -1): SectionEdges | undefined {
    const neighbour: TableSection | undefined = this.#sections[this.#indexOf(section) + step];
    return neighbour && this.edgesOf(neighbour);
  }

  #sidesOf(style: ComputedStyle, source: Source): Sides {
    const known = this.#sides.get(source);
    let sides = known?.get(style);
    if (!sides) {
      const rtl = this.#table.style.direction === 'rtl';
      const bottom = borderOf(style, 'Bottom', source);
      sides = {
        top: borderOf(style, 'Top', source),
        bottom,
        start: borderOf(style, rtl ? 'Right' : 'Left', source),
        end: borderOf(style, rtl ? 'Left' : 'Right', source),
        inside: { width: 0, style: 'none', color: style.color, strength: 0, ...bottom, insideCell: true },
      };
      known?.set(style, sides);
    }
    return sides;
  }

  /** A long table has few kinds of row. Of a run of rows that are alike, only the first, second and last are resolved. */
  #resolveSection(section: TableSection): ResolvedSection {
    const { rows } = section;
    const kept: TableRow[] = [];
    const places = new Int32Array(rows.length);
    // How many rows in a row are alike, up to the one after `index`, and the row below the last spanning cell.
    let alike = 1;
    let spanEnd = 0;
    for (let index = 0; index < rows.length; index++) {
      const row = rows[index];
      if (alike === 1)
        for (const { rowSpan } of row.cells) if (rowSpan > 1) spanEnd = Math.max(spanEnd, index + rowSpan);
      alike = index >= spanEnd && index + 1 < rows.length && this.#areAlike(row, rows[index + 1]) ? alike + 1 : 1;
      if (alike <= 3) kept.push(row);
      places[index] = kept.length - 1;
    }
    const { horizontal, vertical } = this.#resolve(section, kept);
    const halves = kept.map(() => new Array<Edges | undefined>(this.#table.columnCount).fill(undefined));
    const byRow = <Item>(items: readonly Item[]): Item[] => rows.map((_, index) => items[places[index]]);
    return {
      horizontal: [...byRow(horizontal), horizontal[kept.length]],
      vertical: byRow(vertical),
      halves: byRow(halves),
      distinctVertical: vertical,
    };
  }

  /** Whether two rows bring the same borders to the same slots. No cell of the first spans rows. */
  #areAlike(first: TableRow, second: TableRow): boolean {
    if (first.cells.length !== second.cells.length || !this.#haveSameSides(first, second, 'row')) return false;
    for (let index = 0; index < first.cells.length; index++) {
      const above = first.cells[index];
      const below = second.cells[index];
      if (below.rowSpan > 1 || above.column !== below.column || above.colSpan !== below.colSpan) return false;
      if (above.style !== below.style && !this.#haveSameSides(above, below, 'cell')) return false;
    }
    return true;
  }

  #haveSameSides(first: TableRow | TableCell, second: TableRow | TableCell, source: Source): boolean {
    if (first.style === second.style) return true;
    const [a, b] = [this.#sidesOf(first.style, source), this.#sidesOf(second.style, source)];
    return isSame(a.top, b.top) && isSame(a.bottom, b.bottom) && isSame(a.start, b.start) && isSame(a.end, b.end);
  }

  /** Resolves a section as if it had only these rows. */
  #resolve(section: TableSection, rows: readonly TableRow[]): SectionEdges {
    const { columnCount } = this.#table;
    const emptyLine = (): EdgeLine => new Array(columnCount + 1).fill(undefined);
    const edges = { horizontal: [emptyLine(), ...rows.map(emptyLine)], vertical: rows.map(emptyLine) };
    rows.forEach(({ cells, style }, row) => {
      for (const cell of cells) {
        const sides = this.#sidesOf(cell.style, 'cell');
        const [endRow, endColumn] = [row + cell.rowSpan, cell.column + cell.colSpan];
        if (cell.rowSpan > 1 || cell.colSpan > 1) fillInside(edges, sides.inside, row, endRow, cell.column, endColumn);
        outline(edges, sides, row, endRow, cell.column, endColumn);
      }
      outline(edges, this.#sidesOf(style, 'row'), row, row + 1, 0, columnCount);
    });
    outline(edges, this.#sidesOf(section.style, 'section'), 0, rows.length, 0, columnCount);

    this.#outlineColumns(section, edges);
    return edges;
  }

  /** Columns, their groups and the table reach through all sections, so only the outer ones get their ends. */
  #outlineColumns(section: TableSection, edges: SectionEdges): void {
    const { columnCount, columns } = this.#table;
    const index = this.#indexOf(section);
    const outlineRange = (sides: Sides, start: number, end: number): void => {
      const top = index === 0 ? sides.top : undefined;
      const bottom = index === this.#sections.length - 1 ? sides.bottom : undefined;
      outline(edges, { ...sides, top, bottom }, 0, edges.vertical.length, start, end);
    };
    let groupStart = 0;
    columns.slice(0, columnCount).forEach(({ column, group }, at, all) => {
      if (column) outlineRange(this.#sidesOf(column.style, 'column'), at, at + 1);
      if (group && group === all[at + 1]?.group) return;
      if (group) outlineRange(this.#sidesOf(group.style, 'column-group'), groupStart, at + 1);
      groupStart = at + 1;
    });
    outlineRange(this.frame, 0, columnCount);
  }
}

/** Where two sections meet, each brings its own line. */
function widestShared(line: EdgeLine, other: EdgeLine | undefined, start: number, end: number): number {
  let widest = 0;
  for (let column = start; column < end; column++) {
    widest = Math.max(widest, drawnWidth(stronger(line[column], other?.[column])));
  }
  return widest;
}

function outline(edges: SectionEdges, sides: Sides, top: number, bottom: number, start: number, end: number): void {
  const { horizontal, vertical } = edges;
  if (sides.top) for (let column = start; column < end; column++) offer(horizontal[top], column, sides.top);
  if (sides.bottom) for (let column = start; column < end; column++) offer(horizontal[bottom], column, sides.bottom);
  if (sides.start) for (let row = top; row < bottom; row++) offer(vertical[row], start, sides.start);
  if (sides.end) for (let row = top; row < bottom; row++) offer(vertical[row], end, sides.end);
}

function fillInside(
  edges: SectionEdges,
  inside: Border,
  top: number,
  bottom: number,
  start: number,
  end: number,
): void {
  for (let row = top; row < bottom; row++) {
    edges.vertical[row].fill(inside, start + 1, end);
    if (row > top) edges.horizontal[row].fill(inside, start, end);
  }
}
