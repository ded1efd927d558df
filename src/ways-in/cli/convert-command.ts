import { convert } from '../../convert/convert.js';
import type { Host } from '../../convert/host.js';
import { settingsFrom } from '../../convert/options/settings.js';
import { nodeHost } from '../../node/host.js';
import { collect } from '../../node/html-to-pdf.js';
import { writeStandardOutput } from '../../node/write-standard-output.js';
import { type Call, UsageError } from './call.js';
import {
  identityOf,
  inputNamed,
  isNamedAsHtml,
  isNamedAsPng,
  isWebAddress,
  misleadingEnding,
  pdfPathFor,
} from './paths.js';
import type { Reporter } from './reporter.js';
import { streamWhole } from './stream-whole.js';
import { withInput } from './with-input.js';

export async function convertCommand(call: Call, reporter: Reporter): Promise<number> {
  const { input, output } = endsOf(call);
  settingsFrom(call.options);
  checkFormat(output, call, reporter);
  const png = isNamedAsPng(output)
    ? new (await import('./png-output.js')).PngOutput(output, call, reporter)
    : undefined;
  const once = (host: Host): Promise<number> =>
    withInput(input, call, host, reporter, async (html, options) => {
      if (png) return png.write(html, options, host);
      const pdf = convert(html, options, host);
      // A pipe cannot take bytes back, so it gets none until the conversion has succeeded.
      if (output === '-') await writeStandardOutput(await collect(pdf), process.stdout);
      else await streamWhole(output, pdf);
    });
  if (!call.watch) return once(nodeHost);
  if ([input, output, call.data].includes('-'))
    throw new UsageError('--watch needs files, not standard input or output.');
  if (isWebAddress(input)) throw new UsageError('--watch needs a file, not a URL.');
  const { watch } = await import('./watch.js');
  return watch(call.data ? [call.data] : [], async (host) => {
    const failed = (await once(host)) !== 0;
    const news = failed ? `${output} is unchanged.` : `Wrote ${png?.names ?? output}.`;
    reporter.note(`${news} Watching for changes.`, { type: 'watching', file: output, written: !failed });
  });
}

function endsOf({ files, out, data, inputs }: Call): { input: string; output: string } {
  const [word, named, ...more] = out === undefined ? files : [...files, out];
  if (files.length === 0) throw new UsageError('Name an HTML file to convert, as in: html2pdf in.html out.pdf');
  const input = inputNamed(word);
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
  if (isNamedAsHtml(output)) {
    throw new UsageError(`The output ${output} is named as HTML. For many files there is html2pdf batch.`);
  }
  return { input, output };
}

function checkFormat(output: string, { dpi, width }: Call, reporter: Reporter): void {
  if (isNamedAsPng(output)) return;
  const advice = 'is for pictures. Name a file that ends in .png as the output, or see';
  if (dpi !== undefined) throw new UsageError(`--dpi ${advice} --scale and --image-dpi.`);
  if (width !== undefined) throw new UsageError(`--width ${advice} --page-size.`);
  const ending = misleadingEnding(output);
  if (!ending) return;
  const message = `The output ${output} is a PDF, although its name ends in ${ending}.`;
  reporter.warning({ code: 'output', message, hint: 'End it in .pdf, or in .png for pictures of the pages.' });
}
