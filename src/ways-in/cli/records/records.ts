// Tells a data file's format, and reads its records.
import { ScampiError, type Warning } from '../../../core/diagnostics.js';
import { UsageError } from '../call.js';
import type { Reporter } from '../reporter.js';
import { Columns, withReadings } from './columns.js';
import { withoutComments } from './comments.js';
import { findCsvHeader } from './csv.js';
import { csvRows } from './csv-rows.js';
import { jsonLines, jsonValues } from './json.js';
import { tableRecords, type Wanted } from './table.js';
import { linesOf, readBytes, readText } from './text.js';

/** The data for one document, or why there is none, with the line where it starts. */
export type DataRecord = { readonly line: number } & ({ readonly data: object } | { readonly problem: string });

export interface DataOptions extends Omit<Wanted, 'file'> {
  readonly encoding?: string;
  readonly sheet?: string;
  readonly reporter: Reporter;
}

/** A table's records, or JSON without its comments. */
export type OpenData =
  | { readonly format: 'table'; readonly records: AsyncIterable<DataRecord> }
  | { readonly format: 'lines' | 'values'; readonly texts: AsyncIterable<string> };

/** Characters read before the format is judged. */
const START_LENGTH = 2 ** 15;
const ARCHIVE = /^(504b0304|d0cf11e0)/;
const LEADING_COMMENTS = /^(?:\s|(?:\/\/|#|```).*|\/\*[\s\S]*?\*\/)+/;
const UNDECODED = 'The record has bytes that do not fit its encoding. Name the right one with --data-encoding.';

/** Reads JSON, JSON Lines or CSV as a stream, or a workbook. `-` is standard input. */
export async function* readRecords(file: string, options: DataOptions): AsyncGenerator<DataRecord> {
  const data = await openData(readBytes(file), file, options);
  const isTable = data.format === 'table';
  const records = isTable
    ? data.records
    : data.format === 'lines'
      ? jsonLines(linesOf(data.texts))
      : jsonValues(data.texts);
  for await (const record of withReadings(records, new Columns({ isTable }))) {
    const isGarbled = 'data' in record && JSON.stringify(record.data).includes('\ufffd');
    yield isGarbled ? { line: record.line, problem: UNDECODED } : record;
  }
}

export async function openData(
  bytes: AsyncGenerator<Buffer>,
  file: string,
  { encoding, sheet, reporter, fields, key }: DataOptions,
): Promise<OpenData> {
  const wanted = { file, fields, key };
  const warn = (warning: Warning): void => reporter.warning(warning, { input: file });
  const [firstBytes, chunks] = await peek(bytes, 4);
  if (ARCHIVE.test(Buffer.concat(firstBytes).toString('hex', 0, 4))) {
    const { header, rows } = await (await import('./workbook.js')).readWorkbook(chunks, wanted, sheet);
    return { format: 'table', records: tableRecords(rows, header, warn) };
  }
  if (sheet !== undefined) throw new UsageError('--data-sheet goes only with an .xlsx workbook.');

  const [firstTexts, texts] = await peek(readText(chunks, file, encoding, warn), START_LENGTH);
  const start = firstTexts.join('');
  if (start.trim() === '') throw new ScampiError('invalid-input', 'The data is empty.', { place: { file } });
  const format = formatOf(file, start.replace(LEADING_COMMENTS, ''), key !== undefined);
  if (format !== 'table') return { format, texts: withoutComments(texts) };
  const header = findCsvHeader(start, wanted);
  return { format, records: tableRecords(csvRows(linesOf(texts), header), header, warn) };
}

/** Reads pieces up to `length`, and returns them with the whole stream. */
async function peek<Piece extends { length: number }>(
  stream: AsyncGenerator<Piece>,
  length: number,
): Promise<[start: Piece[], whole: AsyncGenerator<Piece>]> {
  const start: Piece[] = [];
  for (let read = 0; read < length; ) {
    const next = await stream.next();
    if (next.done) break;
    start.push(next.value);
    read += next.value.length;
  }
  async function* whole(): AsyncGenerator<Piece> {
    yield* start;
    yield* stream;
  }
  return [start, whole()];
}

function formatOf(file: string, start: string, isBatch: boolean): OpenData['format'] {
  // The data for one document is JSON wherever it starts like JSON, whatever its name.
  if (!isBatch && /^(\{|\[\s*[[{\]"\d-])/.test(start)) return 'values';
  if (/\.[ct]sv$/i.test(file)) return 'table';
  if (/^\[\s*([{\]#]|\/[/*])|^\{[ \t]*(\n|#|\/[/*])/.test(start)) return 'values';
  if (/\.(jsonl|ndjson)$/i.test(file) || /^\{.*\}[ \t]*\n\{/.test(start)) return 'lines';
  return /\.json[c5]?$/i.test(file) || start[0] === '{' ? 'values' : 'table';
}
