// What CSV and workbooks share: finding the header, and making records of the rows below it.
import { isRecord } from '../../../convert/options/checks.js';
import { ScampiError, type Warning } from '../../../core/diagnostics.js';
import { didYouMean } from '../../../core/did-you-mean.js';
import { READINGS, type Reading } from '../../../template/data/cells.js';
import type { DataRecord } from './records.js';

export const ROWS_ABOVE_HEADER = 50;
/** Data that was copied from Markdown. */
const CODE_FENCE = /^```\w*$/;
const TOTAL = /^((grand |sub)?totals?|sum(me)?|gesamt):?$/i;

/** What the header row is recognised by. */
export interface Wanted {
  readonly file: string;
  /** The names that the template and `--out` use. */
  readonly fields: readonly string[];
  /** The field that names each PDF of a batch. The header must have it. */
  readonly key?: string;
}

export interface Header {
  readonly names: readonly string[];
  readonly line: number;
  /** A quoted name may hold line ends. */
  readonly lastLine: number;
  /** The index of the column that names each record. */
  readonly key: number;
}

export interface Cells {
  readonly line: number;
  readonly cells: readonly string[];
  /** By column, the numbers that a workbook holds behind its text. */
  readonly exact?: readonly (string | undefined)[];
}

export type Row = Cells | { readonly line: number; readonly problem: string };
type Candidate = Cells & { readonly lastLine: number };

/** Returns the rows that may be the header, the likeliest first. */
export function headersAmong<Found extends Candidate>(rows: readonly Found[], wanted: Wanted): (Found & Header)[] {
  const { fields, key } = wanted;
  // A column that differs from a field only in letter case, or in its kind of space, gets the field's name.
  const folded = (name: string): string => name.normalize().toLowerCase().replace(/\s+/g, ' ');
  const spellings = new Map(fields.toReversed().map((field) => [folded(field), field]));
  const respell = (cell: string, _: number, cells: readonly string[]): string => {
    const field = spellings.get(folded(cell));
    return field === undefined || fields.includes(cell) || cells.includes(field) ? cell : field;
  };
  const used = ({ names }: Header): number => Math.min(2, names.filter((name) => isUsed(name, fields)).length);
  const headers = rows.map((row) => {
    const names = row.cells.map(respell);
    return { ...row, names, key: key === undefined ? 0 : names.indexOf(key) };
  });
  // A title such as "Invoice" may be a field's name too, so a row with two fields comes before it.
  return headers
    .filter((header) => header.key >= 0 && used(header) > 0)
    .sort((a, b) => used(b) - used(a) || a.line - b.line || b.names.length - a.names.length);
}

/** Whether a template with these fields may show the column, whose name may be nested. */
export function isUsed(name: string, fields: readonly string[]): boolean {
  return fields.includes(name) || fields.includes(keysOfColumn(name)[0]);
}

export function findHeader<Found extends Candidate>(rows: readonly Found[], wanted: Wanted): Found & Header {
  const { file, key } = wanted;
  const [header] = headersAmong(rows, wanted);
  if (header === undefined) {
    const cells = rows.flatMap((row) => row.cells);
    const message =
      key === undefined
        ? 'The data is not valid JSON, nor a table whose header names a field of the template.'
        : `No header row has the column ${key}, which --out names.${didYouMean(key, cells)}`;
    throw new ScampiError('invalid-input', message, { place: { file } });
  }
  const { names, line } = header;
  const twice = names.find(
    (name, at) => name !== '' && names.some((other, index) => index !== at && `${other}.`.startsWith(`${name}.`)),
  );
  if (twice === undefined) return header;
  throw new ScampiError('invalid-input', `Two columns are named ${twice}. Rename one.`, { place: { file, line } });
}

export async function* tableRecords(
  rows: AsyncIterable<Row> | Iterable<Row>,
  header: Header & Cells & { readonly delimiter?: string },
  warn: (warning: Warning) => void,
): AsyncGenerator<DataRecord> {
  const paths = header.names.map(keysOfColumn);
  for await (const row of rows) {
    if ('problem' in row) {
      yield row;
      continue;
    }
    const { cells, line } = row;
    const isRepeat = (names: readonly string[]): boolean => cells.every((cell, at) => cell === (names[at] ?? ''));
    if (CODE_FENCE.test(cells.join('')) || isRepeat([]) || isRepeat(header.names) || isRepeat(header.cells)) continue;
    if (TOTAL.test(cells[header.key] ?? '')) {
      warn({ code: 'invalid-field', message: 'This row is a total, so it is left out.', line });
    } else if (cells.slice(paths.length).some((cell) => cell !== '')) {
      const counts = `The row has ${cells.length} cells, and the header ${paths.length}.`;
      yield { line, problem: `${counts} Put quotes round a value that holds '${header.delimiter}'.` };
    } else yield { line, data: fieldsOf(row, paths) };
  }
}

function fieldsOf({ cells, exact }: Cells, paths: readonly (readonly string[])[]): object {
  const data: Record<string, unknown> = {};
  const readings: Reading[] = [];
  for (const [at, path] of paths.entries()) {
    if (path[0] === '' || at >= cells.length || path.includes('__proto__')) continue;
    setField(data, path, cells[at]);
    if (exact?.[at] !== undefined) readings.push({ path, exact: exact[at] });
  }
  return readings.length === 0 ? data : { ...data, [READINGS]: readings };
}

/** The column `customer.name` is the field `name` of `customer`; `Invoice no.` is one name. */
function keysOfColumn(name: string): string[] {
  const [, outer, inner] = /^([^.\s]+)\.([^.\s].*)$/.exec(name) ?? [];
  return outer === undefined ? [name] : [outer, ...keysOfColumn(inner)];
}

function setField(data: Record<string, unknown>, [key, ...rest]: readonly string[], value: string): void {
  if (rest.length === 0) data[key] = value;
  else {
    if (!Object.hasOwn(data, key) || !isRecord(data[key])) data[key] = {};
    setField(data[key] as Record<string, unknown>, rest, value);
  }
}
