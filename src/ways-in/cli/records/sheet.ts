// Turns a worksheet's cells into text, and keeps the numbers behind it.
import type { CellObject, WorkBook, WorkSheet } from '@e965/xlsx';
import sheetjs from '@e965/xlsx/dist/xlsx.mini.min.js';
import { fromSerial } from '../../../template/data/dates.js';
import type { Cells } from './table.js';

/** The days from 1900 to 1904, where old Macs start to count. */
const DAYS_TO_1904 = 1462;
const LAST_DAY = 2_958_465;
const NOT_COMPUTED = 'has a formula that was never computed. Open the workbook in a spreadsheet, and save it.';

export interface SheetRow extends Cells {
  /** The cells that have no value, each with the end of a sentence that says why. */
  readonly faults: readonly { readonly column: number; readonly why: string }[];
}

interface Shown {
  readonly text: string;
  readonly exact?: string;
  readonly fault?: string;
}

/** The rows that are not empty. */
export function sheetRows(book: WorkBook, sheet: WorkSheet): SheetRow[] {
  const grid: CellObject[][] = sheet['!data'] ?? [];
  const firstDay = book.Workbook?.WBProps?.date1904 ? DAYS_TO_1904 : 0;
  const hasResults = !hasOnlyPlaceholders(book, grid);
  // A cell that is merged downwards belongs to each of its rows.
  for (const { s: start, e: end } of sheet['!merges'] ?? [])
    for (let row = start.r + 1; row <= Math.min(end.r, grid.length - 1); row++)
      if (grid[row] && grid[start.r]?.[start.c]) grid[row][start.c] = grid[start.r][start.c];

  // The arrays are sparse, and these methods skip their holes.
  return grid.flatMap((row, index) => {
    const [cells, exact]: [string[], (string | undefined)[]] = [[], []];
    const faults: SheetRow['faults'][number][] = [];
    row.forEach((cell, column) => {
      const isUncomputed = cell.f !== undefined && (cell.v === undefined || cell.t === 'z' || !hasResults);
      const shown = isUncomputed ? { text: '#N/A', fault: NOT_COMPUTED } : show(cell, firstDay);
      if (shown.text === '' && shown.exact === undefined) return;
      [cells[column], exact[column]] = [shown.text, shown.exact];
      if (shown.fault !== undefined) faults.push({ column, why: shown.fault });
    });
    return cells.length === 0 ? [] : { line: index + 1, cells: Array.from(cells, (cell) => cell ?? ''), exact, faults };
  });
}

/** Some libraries write 0 for every formula, and ask the spreadsheet to compute them when it opens the file. */
function hasOnlyPlaceholders(book: WorkBook, grid: readonly CellObject[][]): boolean {
  const { CalcPr } = (book.Workbook ?? {}) as { CalcPr?: { fullCalcOnLoad?: unknown } };
  if (!/^(1|true)$/.test(String(CalcPr?.fullCalcOnLoad))) return false;
  return grid.every((row) => row.every((cell) => cell.f === undefined || cell.v === 0));
}

function show(cell: CellObject, firstDay: number): Shown {
  if (cell.t === 'e') {
    const text = sheetjs.utils.format_cell(cell);
    return { text, fault: `holds the error ${text}. Correct its formula.` };
  }
  if (cell.t === 'b') return { text: cell.v ? 'TRUE' : 'FALSE' };
  if (typeof cell.v !== 'number' || cell.t === 'z')
    return {
      text: String(cell.v ?? '')
        .replace(/\r\n?/g, '\n')
        .trim(),
    };
  const shown = cell.w?.replace(/ +/g, ' ').trim();
  // East Asian dates have built-in formats that the library applies, as 1/31/26, but does not name.
  const format = String(cell.z ?? (/^\d+\/\d+\/\d+$/.test(shown ?? '') ? 'm/d/yy' : 'General'));
  return sheetjs.SSF.is_date(format) ? showDate(cell.v, format, shown, firstDay) : showNumber(cell.v, format, shown);
}

/** Spreadsheets show 15 digits. Those beyond are the noise of binary fractions, as in 0.30000000000000004. */
function showNumber(value: number, format: string, shown: string | undefined): Shown {
  const number = Number.isSafeInteger(value) ? value : Number(value.toPrecision(15));
  const exact = String(number);
  const text = /^(General|@)$|E[+-]0/i.test(format) ? exact : (shown ?? exact);
  return text === exact && Number.isInteger(number) ? { text } : { text, exact };
}

/** How a date shows depends on the machine that opens the workbook, so it is given in ISO 8601. */
function showDate(days: number, format: string, shown: string | undefined, firstDay: number): Shown {
  const codes = format.replace(/"[^"]*"|\\.|\[(?![hms]+\])[^\]]*\]|AM\/PM/gi, '');
  const isTime = /[hs]/i.test(codes) && !/[dy]/i.test(codes);
  if (isTime && (days < 1 || codes.includes('['))) return { text: shown ?? String(days) };
  if (days + firstDay < 1 || days + firstDay > LAST_DAY)
    return { text: String(days), fault: `is formatted as a date, but holds ${days}. Correct it, or clear it.` };
  const [day, time] = new Date(fromSerial(days + firstDay)).toISOString().split(/[T.]/);
  return { text: time === '00:00:00' ? day : `${day} ${time}` };
}
