// What converting and inspecting share: reading the input and its data, and reporting what is wrong with them.
import type { Host } from '../../convert/host.js';
import type { ConvertOptions } from '../../convert/options/options.js';
import { type Note, ScampiError, type Warning } from '../../core/diagnostics.js';
import { readBandFiles } from '../../node/band-files.js';
import { collect } from '../../node/html-to-pdf.js';
import { nameOfUrl } from '../../resources/outside.js';
import { type Call, UsageError } from './call.js';
import { isWebAddress, withFolders } from './paths.js';
import type { Context, Reporter } from './reporter.js';

export type UseInput = (html: Uint8Array, options: ConvertOptions, context: Context) => Promise<void>;

/** Reads `input` and the files that the flags name, and hands them to `use`. Returns the exit status. */
export async function withInput(
  input: string,
  call: Call,
  host: Host,
  reporter: Reporter,
  use: UseInput,
): Promise<number> {
  const url = isWebAddress(input) ? new URL(input) : undefined;
  // A page from the web may read no folder but those that flags name.
  const given = withHeaders(url ? call.options : withFolders(call.options, input, process.cwd()), url, call);
  const name = url ? nameOfUrl(url) : input;
  const context = { input: input === '-' ? '<stdin>' : name, baseDir: given.baseDir, bandFiles: call.bandFiles };
  const onWarning = (warning: Warning): void => reporter.warning(warning, context);
  const onNote = (note: Note): void => reporter.pageNote(note, context);
  try {
    const { html, options } = url
      ? await (await import('../../node/fetch-document.js')).fetchDocument(input, given)
      : { html: input === '-' ? await collect(process.stdin) : host.readFile(input), options: given };
    const data = call.data && (await dataFor(html, call.data, call, reporter));
    const bands = readBandFiles(call.bandFiles, host);
    await use(html, { ...options, ...bands, data: data || undefined, onWarning, onNote }, context);
    return 0;
  } catch (error) {
    // What makes an option wrong here, such as the XML of an e-invoice, may be mended while it is watched.
    if (!(error instanceof ScampiError) || (error.code === 'invalid-option' && !call.watch)) throw error;
    const isOfData = error.file !== undefined && error.file === call.data;
    reporter.error(error, error.code === 'file-error' || isOfData ? {} : context);
    return 1;
  }
}

/** The headers of `--request-header` go only to origins that the call names, since they may hold a secret. */
function withHeaders(options: ConvertOptions, input: URL | undefined, { requestHeaders }: Call): ConvertOptions {
  if (!requestHeaders) return options;
  const origins = input ? [input.origin] : (options.allow ?? []).filter((it) => isWebAddress(it) && !it.includes('*'));
  if (origins.length === 0) throw new UsageError('--request-header needs a URL as the input, or an origin in --allow.');
  return { ...options, requestHeaders: Object.fromEntries(origins.map((origin) => [origin, requestHeaders])) };
}

async function dataFor(template: Uint8Array, file: string, call: Call, reporter: Reporter): Promise<object> {
  const [{ fieldNamesIn }, { readData }] = await Promise.all([
    import('./records/field-names.js'),
    import('./records/single.js'),
  ]);
  const fields = fieldNamesIn(template, call.options.partials as string[] | undefined);
  return readData(file, { fields, encoding: call.dataEncoding, sheet: call.dataSheet, reporter });
}
