import { basename, dirname, join } from 'node:path';
import { listFolder } from '../../../node/files.js';
import { nodeHost } from '../../../node/host.js';
import { type Failure, failureOf } from '../../../node/pool/tasks.js';
import { type Call, UsageError } from '../call.js';
import { identityOf, pdfPathFor } from '../paths.js';
import { fieldNamesIn } from '../records/field-names.js';
import { type DataRecord, readRecords } from '../records/records.js';
import type { Reporter } from '../reporter.js';
import { NamePattern } from './output-names.js';

/** One document of a batch, or why a record gives none. `record` is its place in the data, as in `orders.csv:12`. */
export type Entry =
  | { readonly input: string; readonly output: string; readonly data?: object; readonly record?: string }
  | { readonly failure: Failure; readonly record: string };

export function entriesOf(call: Call, reporter: Reporter): Entry[] | AsyncIterable<Entry> {
  const { files, data, out } = call;
  if (files.length === 0) throw new UsageError('Name a template and its --data, or the HTML files to convert.');
  if (files.includes('-')) throw new UsageError('A batch reads its HTML from files, not from standard input.');
  if (data === undefined) {
    if (out?.includes('{{')) throw new UsageError('--out names a field, but there is no --data.');
    return files.flatMap(expandWildcard).map((input) => ({ input, output: pdfPathFor(input, out) }));
  }
  if (files.length > 1) throw new UsageError('With --data, name one template.');
  const pattern = new NamePattern(out ?? '');
  const fields = [
    ...pattern.fields,
    ...fieldNamesIn(nodeHost.readFile(files[0]), call.options.partials as string[] | undefined),
  ];
  const records = readRecords(data, {
    fields,
    key: fields[0],
    encoding: call.dataEncoding,
    sheet: call.dataSheet,
    reporter,
  });
  return recordEntries(records, files[0], data === '-' ? '<stdin>' : data, pattern);
}

/** Windows' shells leave `*.html` to the program. */
function expandWildcard(file: string): string[] {
  if (!basename(file).includes('*') || identityOf(file)) return [file];
  const pattern = new RegExp(
    `^${basename(file)
      .replace(/[^\w*]/g, '\\$&')
      .replace(/\*+/g, '.*')}$`,
    'i',
  );
  const names = listFolder(dirname(file)).filter((name) => pattern.test(name));
  // If nothing matches, reading the pattern as a file will say why.
  return names.length === 0 ? [file] : names.map((name) => join(dirname(file), name));
}

async function* recordEntries(
  records: AsyncIterable<DataRecord>,
  input: string,
  file: string,
  pattern: NamePattern,
): AsyncGenerator<Entry> {
  const entryOf = (read: DataRecord): Entry => {
    const record = `${file}:${read.line}`;
    if ('problem' in read) return { record, failure: { code: 'invalid-input', message: read.problem } };
    try {
      return { record, input, data: read.data, output: pattern.pathFor(read.data) };
    } catch (error) {
      return { record, failure: failureOf(error) };
    }
  };
  for await (const record of records) yield entryOf(record);
}
