import type { Host } from '../../convert/host.js';
import { inspect } from '../../convert/inspect.js';
import { settingsFrom } from '../../convert/options/settings.js';
import { printable, type SourcePlace } from '../../core/diagnostics.js';
import { printReport } from '../../inspect/print-report.js';
import { errorCode, fileError } from '../../node/files.js';
import { nodeHost } from '../../node/host.js';
import { type Call, UsageError } from './call.js';
import { inputNamed, isWebAddress } from './paths.js';
import { pathOf, type Reporter } from './reporter.js';
import { withInput } from './with-input.js';

/** Prints a document's layout on standard output. */
export async function inspectCommand(call: Call, reporter: Reporter): Promise<number> {
  const input = inputOf(call);
  settingsFrom(call.options);
  // A failed write is dealt with in its callback. Without a listener, the event would also end the process.
  process.stdout.on('error', () => {});
  const once = (host: Host): Promise<number> =>
    withInput(input, call, host, reporter, async (html, options, context) => {
      const withPath = (place: SourcePlace): SourcePlace => ({ ...place, file: pathOf(place.file, context) });
      const report = await inspect(html, options, host, withPath);
      await print(reporter.json ? JSON.stringify(report) : Array.from(printReport(report), printable).join('\n'));
    });
  if (!call.watch) return once(nodeHost);
  const { watch } = await import('./watch.js');
  return watch(call.data ? [call.data] : [], async (host) => {
    await once(host);
    reporter.note('Watching for changes.', { type: 'watching' });
  });
}

function inputOf({ files, data, watch }: Call): string {
  const [input, ...more] = files;
  if (input === undefined) throw new UsageError('Name an HTML file to inspect, as in: html2pdf inspect in.html');
  if (more.length > 0) throw new UsageError('Name one input. The layout goes to standard output, and no PDF is made.');
  if (input === '-' && data === '-') throw new UsageError('The input and the data cannot both be standard input.');
  if (watch && (input === '-' || data === '-')) throw new UsageError('--watch needs files, not standard input.');
  if (watch && isWebAddress(input)) throw new UsageError('--watch needs a file, not a URL.');
  return inputNamed(input);
}

/** A reader that has seen enough, such as `head`, closes the pipe. That is no failure. */
function print(text: string): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout.write(`${text}\n`, (error) => {
      if (error && errorCode(error) !== 'EPIPE') reject(fileError('write', 'to standard output', error));
      else resolve();
    });
  });
}
