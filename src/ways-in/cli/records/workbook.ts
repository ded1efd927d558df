// Opens an .xlsx file, and picks its sheet.
import { getHeapStatistics } from 'node:v8';
import type { WorkBook } from '@e965/xlsx';
import sheetjs from '@e965/xlsx/dist/xlsx.mini.min.js';
import { ScampiError } from '../../../core/diagnostics.js';
import { didYouMean } from '../../../core/did-you-mean.js';
import { type SheetRow, sheetRows } from './sheet.js';
import {
  type Cells,
  findHeader,
  type Header,
  headersAmong,
  isUsed,
  ROWS_ABOVE_HEADER,
  type Row,
  type Wanted,
} from './table.js';
import { unzip } from './zip.js';

const SAVE_AS = 'Save it as .xlsx or CSV.';
const DAMAGED = 'The workbook is damaged or cut short. Save it again.';
/** A file that marks each other kind of archive. */
const OTHER_KINDS = {
  'content.xml': 'an OpenDocument file, such as .ods',
  'xl/workbook.bin': 'a binary workbook (.xlsb)',
  'Index/Document.iwa': 'a Numbers file',
};

/** A workbook cannot be streamed, and takes many times the size of its XML in memory. */
function largestWorkbook(): number {
  return Math.floor(Math.min(2 ** 28, getHeapStatistics().heap_size_limit / 16));
}

export async function readWorkbook(
  chunks: AsyncIterable<Buffer>,
  wanted: Wanted,
  sheetName: string | undefined,
): Promise<{ header: Header & Cells; rows: Row[] }> {
  const refuse = (message: string): never => {
    throw new ScampiError('invalid-input', message, { place: { file: wanted.file } });
  };
  const book = await open(chunks, refuse);
  const names = book.SheetNames;
  const visible = names.filter((_, at) => !book.Workbook?.Sheets?.[at]?.Hidden);
  const named = (name: string): string =>
    names.find((other) => other.toLowerCase() === name.toLowerCase()) ??
    refuse(`There is no sheet ${name}.${didYouMean(name, names) || ` The workbook has ${names.join(', ')}.`}`);
  const sheets = (sheetName === undefined ? visible : [named(sheetName)]).map((name) => {
    const rows = sheetRows(book, book.Sheets[name] ?? refuse(DAMAGED));
    const top = rows.slice(0, ROWS_ABOVE_HEADER).map((row) => ({ ...row, lastLine: row.line }));
    return { name, rows, top };
  });

  const fitting = sheets.filter(({ top }) => headersAmong(top, wanted).length > 0);
  if (fitting.length > 1) {
    const list = fitting.map(({ name }) => name).join(', ');
    refuse(`Several sheets could hold the records: ${list}. Name one with --data-sheet.`);
  }
  const header = findHeader(fitting[0]?.top ?? sheets.flatMap(({ top }) => top), wanted);
  const below = fitting[0].rows.filter(({ line }) => line > header.line);
  return { header, rows: below.map((row) => underHeader(row, header, wanted)) };
}

async function open(chunks: AsyncIterable<Buffer>, refuse: (message: string) => never): Promise<WorkBook> {
  const limit = largestWorkbook();
  const tooLarge = `The workbook unpacks to over ${Math.floor(limit / 2 ** 20)} MB. Save it as CSV, which may have any size.`;
  const parts: Buffer[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    parts.push(chunk);
    length += chunk.length;
    if (length > limit) refuse(tooLarge);
  }
  const archive = Buffer.concat(parts);
  if (archive[0] === 0xd0) refuse(`The data is an old workbook (.xls), or has a password. ${SAVE_AS} Set no password.`);
  const files = unzip(archive, limit);
  if (typeof files === 'string') return refuse(files === 'damaged' ? DAMAGED : tooLarge);
  for (const [name, kind] of Object.entries(OTHER_KINDS))
    if (files.has(name)) refuse(`The data is ${kind}. ${SAVE_AS}`);
  if (![...files.keys()].some((name) => /workbook[^/]*\.xml$/i.test(name)))
    refuse('The data is an archive, but not a workbook. Unpack it, and name the file that holds the records.');
  try {
    return sheetjs.read(archive, { dense: true, cellNF: true, cellHTML: false, sheetStubs: true });
  } catch {
    return refuse(DAMAGED);
  }
}

/** Notes beside the table are left out, and a cell with no value spoils its row only if its column is in use. */
function underHeader({ line, cells, exact, faults }: SheetRow, { names }: Header, { fields }: Wanted): Row {
  const fault = faults.find(({ column }) => column < names.length && isUsed(names[column], fields));
  if (fault === undefined) return { line, exact, cells: names.map((_, at) => cells[at] ?? '') };
  const address = `${sheetjs.utils.encode_col(fault.column)}${line}`;
  return { line, problem: `The cell ${address}, in the column ${names[fault.column]}, ${fault.why}` };
}
