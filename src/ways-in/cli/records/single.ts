// Reads the data for one document.
import { isUtf8 } from 'node:buffer';
import { ScampiError } from '../../../core/diagnostics.js';
import { READINGS, type Reading } from '../../../template/data/cells.js';
import { Columns, withReadings } from './columns.js';
import { faultIn, parseJson } from './json.js';
import { type DataOptions, type DataRecord, openData } from './records.js';
import { readBytes } from './text.js';

/** The field that lists a table's rows. */
const ROWS = 'rows';
const USE_BATCH = 'For a file of many records there is html2pdf batch.';

type Fields = Record<string, unknown> & { [READINGS]?: Reading[] };

export async function readData(file: string, options: DataOptions): Promise<object> {
  const chunks: Buffer[] = [];
  async function* bytes(): AsyncGenerator<Buffer> {
    for await (const chunk of readBytes(file)) {
      chunks.push(chunk);
      yield chunk;
    }
  }
  const checkBytes = (text: string, firstLine: number): void => {
    const at = text.indexOf('\ufffd');
    // The file itself may hold that character.
    if (at < 0 || isUtf8(Buffer.concat(chunks))) return;
    const line = firstLine + lineAt(text, at) - 1;
    const message = 'The data has bytes that do not fit its encoding, which show as \ufffd.';
    const hint = 'Save it as UTF-8, or name its encoding with --data-encoding.';
    options.reporter.warning({ code: 'encoding', message, hint, line }, { input: file });
  };

  const data = await openData(bytes(), file, options);
  if (data.format === 'table') {
    const records: DataRecord[] = [];
    for await (const record of withReadings(data.records, new Columns({ isTable: true }))) records.push(record);
    const rows = records.map((record) => {
      if ('problem' in record)
        throw new ScampiError('invalid-input', record.problem, { place: { file, line: record.line } });
      checkBytes(JSON.stringify(record.data), record.line);
      return record.data as Fields;
    });
    return fromRows(rows, file, options.fields);
  }
  let text = '';
  for await (const piece of data.texts) text += piece;
  checkBytes(text, 1);
  const parsed = fromJson(text, file);
  const columns = new Columns({ isTable: false });
  columns.survey(parsed);
  return columns.annotate(parsed);
}

function lineAt(text: string, position: number): number {
  return text.slice(0, position).split('\n').length;
}

function fromJson(text: string, file: string): object {
  try {
    const data = parseJson(text);
    if (typeof data === 'object' && data !== null) return data;
  } catch (cause) {
    const { reason, position } = faultIn(text, cause as Error);
    const line = position === undefined ? undefined : lineAt(text, position);
    const advice = /\.(jsonl|ndjson)$/i.test(file) ? ` ${USE_BATCH}` : '';
    throw new ScampiError('invalid-input', `The data is not valid JSON: ${reason}.${advice}`, {
      place: { file, line },
    });
  }
  throw new ScampiError('invalid-input', 'The data must be a JSON object.', { place: { file } });
}

/** One row is the record. A template that lists `rows` gets them all, and beside them each field on which they agree. */
function fromRows(rows: readonly Fields[], file: string, fields: readonly string[]): object {
  if (!fields.includes(ROWS) || rows.some((row) => ROWS in row)) {
    if (rows.length === 1) return rows[0];
    const advice = rows.length === 0 ? '' : ` ${USE_BATCH} To list them in one document, use {{#each ${ROWS}}}.`;
    throw new ScampiError('invalid-input', `The data has ${rows.length} rows.${advice}`, { place: { file } });
  }
  const items = rows.map(({ [READINGS]: _, ...item }) => item);
  const shared = Object.entries(items[0] ?? {}).filter(([name, value]) =>
    items.every((item) => JSON.stringify(item[name]) === JSON.stringify(value)),
  );
  const readings = rows.flatMap((row, at) =>
    (row[READINGS] ?? []).map((reading) => ({ ...reading, path: [ROWS, String(at), ...reading.path] })),
  );
  return { ...Object.fromEntries(shared), [ROWS]: items, [READINGS]: [...(rows[0]?.[READINGS] ?? []), ...readings] };
}
