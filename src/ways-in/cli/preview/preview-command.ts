import { convert } from '../../../convert/convert.js';
import type { Host } from '../../../convert/host.js';
import { settingsFrom } from '../../../convert/options/settings.js';
import { nodeHost } from '../../../node/host.js';
import { collect } from '../../../node/html-to-pdf.js';
import { failureOf } from '../../../node/pool/tasks.js';
import { type Pages, Preview } from '../../preview/preview.js';
import { servePreview } from '../../preview/server.js';
import { type Call, UsageError } from '../call.js';
import { inputNamed, isWebAddress } from '../paths.js';
import type { Reporter } from '../reporter.js';
import { watch } from '../watch.js';
import { withInput } from '../with-input.js';
import { ProblemList } from './problem-list.js';

/** Serves the preview, and converts for it after each save. Like `--watch`, it runs until a signal ends the process. */
export async function previewCommand(call: Call, reporter: Reporter): Promise<number> {
  const input = inputOf(call);
  const dataFiles = call.data ? [call.data] : [];
  const { debugBoxes, encrypt } = settingsFrom(call.options);
  // At the start a missing file is a slip in the call. Later it is a mistake like any other.
  for (const path of [input, ...dataFiles]) nodeHost.readFile(path);

  const preview = new Preview({ name: input, outlines: debugBoxes });
  const url = await servePreview(preview, call.port);
  reporter.note(`The preview of ${input} is at ${url} until you press Ctrl-C.`, { type: 'listening', url });
  return watch(dataFiles, async (host) => {
    const list = new ProblemList(reporter);
    if (encrypt) list.warning({ code: 'output', message: 'The PDF of the preview has no password.' });
    const pages = await pagesOf(input, call, host, list);
    preview.update(list.problems, pages);
    const news = pages ? 'The preview is up to date.' : 'The preview keeps its last good pages.';
    reporter.note(news, { type: 'watching', written: pages !== undefined });
  });
}

function inputOf({ files: [input, ...more], data }: Call): string {
  if (input === undefined) throw new UsageError('Name an HTML file to show, as in: html2pdf preview in.html');
  if (more.length > 0) throw new UsageError('Name one input. The preview writes no file.');
  if (input === '-' || data === '-') throw new UsageError('The preview needs files, not standard input.');
  if (isWebAddress(input)) throw new UsageError('The preview needs a file, not a URL.');
  return inputNamed(input);
}

/** Returns undefined if the conversion fails, and then `list` has the error. */
async function pagesOf(input: string, call: Call, host: Host, list: ProblemList): Promise<Pages | undefined> {
  let pages: Pages | undefined;
  await withInput(input, { ...call, watch: true }, host, list, async (html, given) => {
    const options = { ...given, encrypt: undefined, debugBoxes: false };
    const outlining = { ...options, debugBoxes: true, strict: false, onWarning: () => {}, onNote: undefined };
    pages = {
      pdf: await collect(convert(html, options, host)),
      outline: () => collect(convert(html, outlining, nodeHost)),
    };
    // Not even a fault of our own ends the preview, since the next save may avoid it.
  }).catch((error) => list.error(failureOf(error), { input }));
  return pages;
}
