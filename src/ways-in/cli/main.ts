import { createRequire } from 'node:module';
import { ScampiError } from '../../core/diagnostics.js';
import { type Call, type CommandName, parseCall, UsageError } from './call.js';
import { namesInput } from './command-name.js';
import { convertCommand } from './convert-command.js';
import { Reporter } from './reporter.js';

/** Gives the exit status. */
export type Command = (call: Call, reporter: Reporter) => Promise<number>;

const COMMANDS: Readonly<Record<CommandName, () => Promise<Command>>> = {
  convert: async () => convertCommand,
  inspect: async () => (await import('./inspect-command.js')).inspectCommand,
  preview: async () => (await import('./preview/preview-command.js')).previewCommand,
  batch: async () => (await import('./batch/batch-command.js')).batchCommand,
  worker: async () => (await import('./queue/worker-command.js')).workerCommand,
  serve: async () => (await import('./serve-command.js')).serveCommand,
  init: async () => (await import('./init-command.js')).initCommand,
};

/** Gives the exit status: 0, 1 for a failed conversion, 2 for a wrong call. Only our own faults are thrown. */
export async function main(words: readonly string[]): Promise<number> {
  const reporter = new Reporter({
    quiet: words.includes('--quiet') || words.includes('-q'),
    json: words.includes('--json'),
  });
  const isInput = namesInput(words);
  const named = !isInput && Object.hasOwn(COMMANDS, words[0]);
  const name = named ? (words[0] as CommandName) : 'convert';
  try {
    const call = parseCall(name, words.slice(named ? 1 : 0));
    if (call.help) process.stdout.write((await import('./help.js')).helpFor(name));
    else if (call.version) console.log(createRequire(import.meta.url)('scampi-pdf/package.json').version);
    else return await (await COMMANDS[name]())(call, reporter);
    return 0;
  } catch (error) {
    if (!(error instanceof ScampiError)) throw error;
    const hint = error instanceof UsageError ? `See html2pdf ${named ? `${name} ` : ''}--help.` : undefined;
    reporter.error(error, { hint });
    return error.code === 'invalid-option' ? 2 : 1;
  }
}
