import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import { formatPlace } from '../../convert/pipeline/warnings.js';
import { printable, ScampiError } from '../../core/diagnostics.js';
import { writeStandardOutput } from '../../node/write-standard-output.js';
import { writeWhole } from '../../node/write-whole.js';
import { addressOf, pathOfFileUrl } from './addresses.js';
import { parseArguments, wordsOfLine } from './arguments.js';
import { Log } from './log.js';
import { print } from './print.js';
import type { Job } from './settings.js';
import { textFor } from './texts.js';

export interface Streams {
  readonly stdin: Readable;
  readonly stdout: Writable;
  readonly stderr: Writable;
}

/** Gives the exit status: 0, or 1 for any failure, as wkhtmltopdf does. Only our own faults are thrown. */
export async function main(words: readonly string[], streams: Streams): Promise<number> {
  try {
    await run(words, streams, false);
    return 0;
  } catch (error) {
    if (!(error instanceof ScampiError)) throw error;
    const place = error.code === 'invalid-option' ? '' : formatPlace(error);
    streams.stderr.write(`${printable(`Error: ${place && `${place}: `}${error.message}`)}\n`);
    return 1;
  }
}

async function run(words: readonly string[], streams: Streams, isFromStdin: boolean): Promise<void> {
  const request = parseArguments(words, isFromStdin);
  if (request.kind === 'text') streams.stdout.write(textFor(request.flag));
  else if (request.kind === 'convert') await convert(request.job, streams, isFromStdin);
  else {
    try {
      for await (const line of createInterface({ input: streams.stdin }))
        if (line.trim()) await run([...words, ...wordsOfLine(line)], streams, true);
    } finally {
      // A failure ends the command, even while more lines could come.
      streams.stdin.destroy();
    }
  }
}

async function convert(job: Job, { stdin, stdout, stderr }: Streams, isStdinTaken: boolean): Promise<void> {
  const { file, output } = job;
  checkInputsAndOutput(job, isStdinTaken);
  const log = new Log(file.logLevel, (text) => stderr.write(text));
  for (const name of file.unsupported) log.unsupported(name);
  const { pdf, outlineXml } = await print(job, log, stdin);
  if (file.dumpOutline) writeWhole(file.dumpOutline, Buffer.from(outlineXml));
  if (output === '-' || output === '/dev/stdout') await writeStandardOutput(pdf, stdout);
  else writeWhole(output, pdf);
  log.done();
}

function checkInputsAndOutput({ objects, output }: Job, isStdinTaken: boolean): void {
  const inputs = objects.map(({ input }) => input).filter(Boolean);
  if (inputs.filter((input) => input === '-').length + Number(isStdinTaken) > 1)
    throw new ScampiError('invalid-option', 'Standard input can be read only once.');
  const files = inputs.filter((input) => input !== '-').map(addressOf);
  if (files.some((url) => url.protocol === 'file:' && pathOfFileUrl(url) === resolve(output)))
    throw new ScampiError('invalid-option', `The output ${output} would overwrite an input. Name another.`);
}
