import { ScampiError } from '../../core/diagnostics.js';
import type { Reporter } from '../reporter.js';
import { jsonLines, jsonValues, parseJson } from './json.js';
import { readText } from './text.js';

/** The data for one document, or why there is none, with the line where it starts. */
export type DataRecord = { readonly line: number } & ({ readonly data: object } | { readonly problem: string });

/** Characters read before the format is judged. */
const START_LENGTH = 2 ** 15;
const UNDECODED = 'The record has bytes that do not fit its encoding. Name the right one with --data-encoding.';

function textOf(file: string, encoding: string | undefined, reporter: Reporter): AsyncGenerator<string> {
  return readText(file, encoding, (warning) => reporter.warning(warning, { input: file }));
}

/** The JSON for one document. */
export async function readData(file: string, encoding: string | undefined, reporter: Reporter): Promise<object> {
  let text = '';
  for await (const piece of textOf(file, encoding, reporter)) text += piece;
  try {
    const data = parseJson(text);
    if (typeof data === 'object' && data !== null) return data;
  } catch (cause) {
    const reason = (cause as Error).message;
    const position = /at position (\d+)/.exec(reason)?.[1];
    const line = position === undefined ? undefined : text.slice(0, Number(position)).split('\n').length;
    const advice = /\.(csv|tsv|jsonl|ndjson)$/i.test(file)
      ? ' For a file of many records there is html2pdf batch.'
      : '';
    throw new ScampiError('invalid-input', `The data is not valid JSON: ${reason}.${advice}`, {
      place: { file, line },
    });
  }
  throw new ScampiError('invalid-input', 'The data must be a JSON object.', { place: { file } });
}

/** Reads JSON, JSON Lines or CSV as a stream. `fields` are the names in use; every record must have the first. */
export async function* readRecords(
  file: string,
  options: { fields: readonly string[]; encoding: string | undefined; reporter: Reporter },
): AsyncGenerator<DataRecord> {
  const rest = textOf(file, options.encoding, options.reporter);
  let start = '';
  while (start.length < START_LENGTH) {
    const next = await rest.next();
    if (next.done) break;
    start += next.value;
  }
  async function* texts(): AsyncGenerator<string> {
    yield start;
    yield* rest;
  }
  if (start.trim() === '') throw new ScampiError('invalid-input', 'The data is empty.', { place: { file } });

  let records: AsyncIterable<DataRecord>;
  const format = formatOf(file, start.trimStart());
  if (format === 'csv') {
    const { csvRecords, findHeader } = await import('./csv.js');
    records = csvRecords(texts(), findHeader(start, options.fields, file), (warning) =>
      options.reporter.warning(warning, { input: file }),
    );
  } else records = format === 'lines' ? jsonLines(texts()) : jsonValues(texts());
  for await (const record of records) {
    const isGarbled = 'data' in record && JSON.stringify(record.data).includes('\ufffd');
    yield isGarbled ? { line: record.line, problem: UNDECODED } : record;
  }
}

function formatOf(file: string, start: string): 'csv' | 'lines' | 'values' {
  if (/\.[ct]sv$/i.test(file)) return 'csv';
  if (/^\[\s*[{\]]|^\{[ \t]*\n/.test(start)) return 'values';
  if (/\.(jsonl|ndjson)$/i.test(file) || /^\{.*\}[ \t]*\n\{/.test(start)) return 'lines';
  return /\.json$/i.test(file) || start[0] === '{' ? 'values' : 'csv';
}
