// Reads CSV as spreadsheets write it, which is looser than https://www.rfc-editor.org/rfc/rfc4180
import { type Options, Parser } from 'csv-parse';
import { parse } from 'csv-parse/sync';
import { isRecord } from '../../convert/options/checks.js';
import { ScampiError, type Warning } from '../../core/diagnostics.js';
import { didYouMean } from '../../core/did-you-mean.js';
import type { DataRecord } from './records.js';

const DELIMITERS = [',', ';', '\t', '|'];
const LINES_ABOVE_HEADER = 50;
const TOTAL = /^((grand |sub)?totals?|sum(me)?|gesamt):?$/i;
const LENIENT: Options = {
  record_delimiter: '\n',
  relax_column_count: true,
  relax_quotes: true,
  skip_records_with_error: true,
  ltrim: true,
};

export interface Header {
  readonly delimiter: string;
  readonly names: readonly string[];
  readonly line: number;
  /** The column that names each file. */
  readonly key: string;
}

interface Row {
  readonly cells: readonly string[];
  /** Where it starts and ends: a quoted cell may hold line ends. */
  readonly line: number;
  readonly lastLine: number;
}

/** Options that put each row into `rows` as it is parsed. */
function into(rows: Row[], delimiter: string): Options {
  const on_record = (cells: string[], { lines }: { lines: number }): null => {
    const line = lines - cells.join('').split('\n').length + 1;
    rows.push({ cells: cells.map((cell) => cell.trim()), line, lastLine: lines });
    return null;
  };
  return { ...LENIENT, delimiter, on_record };
}

/**
 * The header is the first row that has the first of `fields`. That tells it from a title, and tells the delimiter too.
 * A column that differs from a field only in letter case gets the field's name.
 */
export function findHeader(start: string, fields: readonly string[], file: string): Header {
  const [key] = fields;
  const respell = (cell: string, _: number, cells: readonly string[]): string => {
    const field = fields.find((name) => name.toLowerCase() === cell.toLowerCase());
    return field === undefined || fields.includes(cell) || cells.includes(field) ? cell : field;
  };
  const top = start.split('\n', LINES_ABOVE_HEADER).join('\n');
  const candidates = DELIMITERS.flatMap((delimiter) => {
    const rows: Row[] = [];
    parse(top, into(rows, delimiter));
    return rows.map(({ cells, line }) => ({ delimiter, names: cells.map(respell), line, key }));
  });
  const [header] = candidates
    .filter(({ names }) => names.includes(key))
    .sort((a, b) => a.line - b.line || b.names.length - a.names.length);
  if (header === undefined) {
    const advice = didYouMean(
      key,
      candidates.flatMap(({ names }) => names),
    );
    throw new ScampiError('invalid-input', `No header row has the column ${key}, which --out names.${advice}`, {
      place: { file },
    });
  }
  const { names, line } = header;
  const twice = names.find(
    (name, at) => name !== '' && names.some((other, index) => index !== at && `${other}.`.startsWith(`${name}.`)),
  );
  if (twice === undefined) return header;
  throw new ScampiError('invalid-input', `Two columns are named ${twice}. Rename one.`, { place: { file, line } });
}

export async function* csvRecords(
  texts: AsyncIterable<string>,
  header: Header,
  warn: (warning: Warning) => void,
): AsyncGenerator<DataRecord> {
  const rows: Row[] = [];
  const parser = new Parser(into(rows, header.delimiter));
  let lastLine = 0;
  let unclosed = false;
  parser.on('skip', () => {
    unclosed = true;
  });
  function* take(): Generator<DataRecord> {
    for (const row of rows.splice(0)) {
      lastLine = row.lastLine;
      const isFiller =
        row.cells.every((cell) => cell === '') || row.cells.every((cell, at) => cell === header.names[at]);
      if (row.line <= header.line || isFiller) continue;
      if (!TOTAL.test(row.cells[header.names.indexOf(header.key)] ?? '')) yield recordOf(row, header);
      else warn({ code: 'invalid-field', message: 'This row is a total, so it gets no PDF.', line: row.line });
    }
  }
  for await (const text of texts) {
    await new Promise((done) => parser.write(text, done));
    yield* take();
  }
  await new Promise((done) => parser.end(done));
  yield* take();
  if (unclosed) yield { line: lastLine + 1, problem: 'A quote is never closed, so the rest of the file was not read.' };
}

function recordOf({ cells, line }: Row, { names, delimiter }: Header): DataRecord {
  if (cells.slice(names.length).some((cell) => cell !== '')) {
    const counts = `The row has ${cells.length} cells, and the header ${names.length}.`;
    return { line, problem: `${counts} Put quotes round a value that holds '${delimiter}'.` };
  }
  const data = {};
  for (const [at, name] of names.entries()) if (name !== '' && at < cells.length) setField(data, name, cells[at]);
  return { line, data };
}

/** The column `customer.name` is the field `name` of `customer`; `Invoice no.` is one name. */
function setField(data: Record<string, unknown>, name: string, value: string): void {
  const [, outer, inner] = /^([^.\s]+)\.([^.\s].*)$/.exec(name) ?? [];
  const key = outer ?? name;
  if (key === '__proto__') return;
  if (outer === undefined) data[key] = value;
  else {
    if (!Object.hasOwn(data, key) || !isRecord(data[key])) data[key] = {};
    setField(data[key] as Record<string, unknown>, inner, value);
  }
}
