import { convert } from '../convert/convert.js';
import type { Host } from '../convert/host.js';
import { settingsFrom } from '../convert/options/settings.js';
import { ScampiError, type Warning } from '../core/diagnostics.js';
import { readBandFiles } from '../node/band-files.js';
import { fileError } from '../node/files.js';
import { nodeHost } from '../node/host.js';
import { collect } from '../node/html-to-pdf.js';
import { writeWhole } from '../node/write-whole.js';
import { type Call, UsageError } from './call.js';
import { identityOf, pdfPathFor, withFolders } from './paths.js';
import type { Reporter } from './reporter.js';

export async function convertCommand(call: Call, reporter: Reporter): Promise<number> {
  const { input, output } = endsOf(call);
  settingsFrom(call.options);
  const once = (host: Host): Promise<number> => convertOnce(input, output, call, host, reporter);
  if (!call.watch) return once(nodeHost);
  if ([input, output, call.data].includes('-'))
    throw new UsageError('--watch needs files, not standard input or output.');
  const { watch } = await import('./watch.js');
  return watch(call.data ? [call.data] : [], async (host) => {
    const failed = (await once(host)) !== 0;
    const news = failed ? `${output} is unchanged.` : `Wrote ${output}.`;
    reporter.note(`${news} Watching for changes.`, { type: 'watching', file: output, written: !failed });
  });
}

function endsOf({ files, out, data, inputs }: Call): { input: string; output: string } {
  const [input, named, ...more] = out === undefined ? files : [...files, out];
  if (files.length === 0) throw new UsageError('Name an HTML file to convert, as in: html2pdf in.html out.pdf');
  if (more.length > 0) throw new UsageError('Name one input and one output. For many files there is html2pdf batch.');
  if (input === '-' && data === '-') throw new UsageError('The input and the data cannot both be standard input.');
  const output = named ?? (input === '-' ? '-' : pdfPathFor(input));
  if (output === '-') {
    if (process.stdout.isTTY) throw new UsageError('A PDF cannot be shown on a terminal. Name a file, or redirect it.');
    return { input, output };
  }
  const identity = identityOf(output);
  if (identity && [input, data, ...inputs].some((path) => path && identityOf(path) === identity)) {
    throw new UsageError(`The output ${output} would overwrite an input. Name another.`);
  }
  // `html2pdf *.html` with two files would lose the second.
  if (/\.x?html?$/i.test(output)) {
    throw new UsageError(`The output ${output} is named as HTML. For many files there is html2pdf batch.`);
  }
  return { input, output };
}

async function convertOnce(input: string, output: string, call: Call, host: Host, reporter: Reporter): Promise<number> {
  const options = withFolders(call.options, input, process.cwd());
  const context = { input: input === '-' ? '<stdin>' : input, baseDir: options.baseDir, bandFiles: call.bandFiles };
  const onWarning = (warning: Warning): void => reporter.warning(warning, context);
  try {
    const html = input === '-' ? await collect(process.stdin) : host.readFile(input);
    const data =
      call.data && (await (await import('./records/records.js')).readData(call.data, call.dataEncoding, reporter));
    const bands = readBandFiles(call.bandFiles, host);
    const pdf = await collect(convert(html, { ...options, ...bands, data: data || undefined, onWarning }, host));
    if (output === '-') await writeOut(pdf);
    else writeWhole(output, pdf);
    return 0;
  } catch (error) {
    // What makes an option wrong here, such as the XML of an e-invoice, may be mended while it is watched.
    if (!(error instanceof ScampiError) || (error.code === 'invalid-option' && !call.watch)) throw error;
    const isOfData = error.file !== undefined && error.file === call.data;
    reporter.error(error, error.code === 'file-error' || isOfData ? {} : context);
    return 1;
  }
}

function writeOut(pdf: Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout.on('error', (error) => reject(fileError('write', 'to standard output', error)));
    process.stdout.write(pdf, (error) => error || resolve());
  });
}
