// A table's options follow prawn-table's manual: https://prawnpdf.org/prawn-table-manual.pdf
import * as is from '../../convert/options/checks.js';
import { TEXT_CHECKS, type TextOptions } from '../text/text-options.js';
import * as values from '../values.js';
import type { CellData, HtmlCellData } from './cell.js';
import { type CellStyle, cellStyle, type Side } from './cell-style.js';
import type { Cells } from './cells.js';

/** One value for all columns, a list, or values by their columns' indexes. */
export type ByColumn<Value> = Value | readonly (Value | undefined)[] | Readonly<Record<number, Value>>;
export type BorderPreset = 'grid' | 'columns' | 'underlineHeader' | 'none';
type Align = NonNullable<TextOptions['align']>;

export interface TableOptions<Data extends HtmlCellData = CellData> {
  /** Repeats the first row on every page, or that many rows. */
  readonly header?: boolean | number;
  /** A header row to go before the data. */
  readonly headers?: readonly Data[];
  /** Repeats the last row at the foot of the table on every page, or that many rows. */
  readonly footer?: boolean | number;
  /** A footer row to go after the data. */
  readonly footers?: readonly Data[];
  readonly width?: number;
  readonly columnWidths?: ByColumn<number>;
  readonly position?: values.Position;
  /** Backgrounds that the rows take in turn, afresh on each page. `'pdfWriter'` is white and grey. */
  readonly rowColors?: readonly values.ColorValue[] | 'pdfWriter';
  readonly cellStyle?: CellStyle;
  /** Which borders are drawn. `'columns'` leaves out those between rows. */
  readonly borderStyle?: BorderPreset;
  /** Gets the cells of each page, placed and sized, to change their colours and borders. */
  readonly beforeRenderingPage?: (page: Cells) => void;
  readonly align?: ByColumn<Align>;
  readonly alignHeaders?: ByColumn<Align>;
  readonly headerColor?: values.ColorValue;
  readonly headerTextColor?: values.ColorValue;
  readonly footerColor?: values.ColorValue;
  readonly footerTextColor?: values.ColorValue;
  /** These are short for keys of `cellStyle`. */
  readonly fontSize?: number;
  readonly padding?: number;
  readonly horizontalPadding?: number;
  readonly verticalPadding?: number;
  readonly borderWidth?: number;
  readonly borderColor?: values.ColorValue;
}

/** Gives each column's value. */
function byColumn<Value>(check: is.Check<Value>): is.Check<(column: number) => Value | undefined> {
  return (value, name) => {
    if (typeof value !== 'object' || value === null) {
      const all = check(value, name);
      return () => all;
    }
    const entries = Object.entries(value).map(([key, each]) => {
      if (!/^\d+$/.test(key)) is.reject(name, 'keyed by the indexes of columns', key);
      return [Number(key), is.optional(check)(each ?? undefined, `${name}[${key}]`)] as const;
    });
    const byIndex = new Map(entries);
    return (column) => byIndex.get(column);
  };
}

function rowCount(value: unknown, name: string): number {
  return typeof value === 'boolean' || value === 0 ? Number(value) : is.count(value, name);
}

const row = is.satisfying<readonly CellData[]>('a list of cells', Array.isArray);

export const TABLE_CHECKS = {
  header: rowCount,
  headers: row,
  footer: rowCount,
  footers: row,
  width: values.extent,
  columnWidths: byColumn(values.length),
  position: values.position,
  rowColors: (value, name): readonly values.ColorValue[] =>
    value === 'pdfWriter' ? ['ffffff', 'cccccc'] : is.listOf(values.colorValue)(value, name),
  cellStyle,
  borderStyle: is.oneOf('grid', 'columns', 'underlineHeader', 'none'),
  beforeRenderingPage: is.callback<(page: Cells) => void>(),
  align: byColumn(TEXT_CHECKS.align),
  alignHeaders: byColumn(TEXT_CHECKS.align),
  headerColor: values.colorValue,
  headerTextColor: values.colorValue,
  footerColor: values.colorValue,
  footerTextColor: values.colorValue,
  fontSize: values.extent,
  padding: values.length,
  horizontalPadding: values.length,
  verticalPadding: values.length,
  borderWidth: values.length,
  borderColor: values.colorValue,
} satisfies values.ChecksFor<TableOptions>;

export const tableOptions = values.optionsOf(TABLE_CHECKS, { size: 'fontSize', widths: 'columnWidths' });
export type TableSettings = ReturnType<typeof tableOptions>;

const PRESET_SIDES: Readonly<Record<BorderPreset, readonly Side[]>> = {
  grid: ['top', 'right', 'bottom', 'left'],
  columns: ['right', 'left'],
  underlineHeader: [],
  none: [],
};

/** Styles the cells as the options say. The footer starts at the row `footerStart`. */
export function applyOptions(cells: Cells, headerRows: number, footerStart: number, settings: TableSettings): void {
  const { fontSize: size, padding, borderWidth, borderColor, borderStyle } = settings;
  const { horizontalPadding: across = padding, verticalPadding: down = padding } = settings;
  const paddings = { paddingTop: down, paddingRight: across, paddingBottom: down, paddingLeft: across };
  const borders = borderStyle && PRESET_SIDES[borderStyle];
  cells.style({ size, ...paddings, borderWidth, borderColor, borders }).style(settings.cellStyle ?? {});
  const head = cells.filter(({ row }) => row < headerRows);
  head.style({ backgroundColor: settings.headerColor, textColor: settings.headerTextColor });
  if (borderStyle === 'columns') head.borders = PRESET_SIDES.grid;
  if (borderStyle === 'underlineHeader')
    head.filter((cell) => cell.row + cell.rowspan === headerRows).borders = ['bottom'];
  const foot = cells.filter(({ row }) => row >= footerStart);
  foot.style({ backgroundColor: settings.footerColor, textColor: settings.footerTextColor });
  if (borderStyle === 'columns') foot.borders = PRESET_SIDES.grid;
  if (borderStyle === 'underlineHeader') foot.filter(({ row }) => row === footerStart).borders = ['top'];
  if (settings.alignHeaders) alignColumns(head, settings.alignHeaders);
  if (settings.align) alignColumns(cells, settings.align);
}

/** A cell's own alignment wins. */
function alignColumns(cells: Cells, alignOf: (column: number) => Align | undefined): void {
  for (const align of ['left', 'center', 'right', 'justify'] as const) {
    cells.filter((cell) => cell.align === undefined && alignOf(cell.column) === align).style({ align });
  }
}
