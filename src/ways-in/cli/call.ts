import { parseArgs } from 'node:util';
import { ScampiError } from '../../core/diagnostics.js';
import { adviceFor } from '../../core/did-you-mean.js';
import type { BandFiles } from '../../node/band-files.js';
import type { Flag } from './flag.js';
import { FLAGS } from './flags.js';
import { FOREIGN_FLAGS } from './foreign-flags.js';
import type { Secrets } from './secrets.js';

export type CommandName = 'convert' | 'inspect' | 'preview' | 'batch' | 'worker' | 'serve' | 'init';

/** What the command line asks for. */
export interface Call {
  files: string[];
  /** Options of `htmlToPdf`: not yet checked, fit for JSON, and with absolute paths. */
  options: Record<string, unknown>;
  /** They are read for each conversion, since bytes do not fit JSON and a watched file may change. */
  bandFiles: BandFiles;
  /** The options whose values came from a file or a variable. A queued job holds only where they came from. */
  secrets: Secrets;
  /** The files that flags name as input. No output may replace one. */
  inputs: string[];
  requestHeaders?: Record<string, string>;
  out?: string;
  data?: string;
  dataEncoding?: string;
  dataSheet?: string;
  dpi?: number;
  width?: number;
  queue?: string;
  threads?: number;
  port?: number;
  host?: string;
  maxBody?: number;
  maxQueue?: number;
  watch?: boolean;
  resume?: boolean;
  help?: boolean;
  version?: boolean;
}

export class UsageError extends ScampiError {
  constructor(message: string) {
    super('invalid-option', message);
  }
}

export function flagsOf(command: CommandName): [name: string, flag: Flag][] {
  return Object.entries(FLAGS).filter(([, { commands = ['convert', 'inspect', 'preview', 'batch'] }]) =>
    commands.includes(command),
  );
}

type Tokens = NonNullable<ReturnType<typeof parseArgs>['tokens']>;

function tokensOf(command: CommandName, words: readonly string[]): Tokens {
  const options = Object.fromEntries(
    flagsOf(command).map(([name, { value, short }]) => [
      name,
      { type: value ? 'string' : 'boolean', ...(short && { short }) },
    ]),
  ) as Record<string, { type: 'string' | 'boolean' }>;
  return parseArgs({ args: [...words], options, strict: false, tokens: true }).tokens;
}

/** The words of a conversion that are neither flags nor their values. */
export function filesIn(words: readonly string[]): string[] {
  return tokensOf('convert', words).flatMap((token) => (token.kind === 'positional' ? token.value : []));
}

/** The names of the flags among the words of a conversion, known or not. */
export function flagsIn(words: readonly string[]): string[] {
  return tokensOf('convert', words).flatMap((token) => (token.kind === 'option' ? token.name : []));
}

export function parseCall(command: CommandName, words: readonly string[]): Call {
  const flags = new Map(flagsOf(command));
  const call: Call = { files: [], options: {}, bandFiles: {}, secrets: {}, inputs: [] };
  for (const token of tokensOf(command, words)) {
    if (token.kind === 'positional') call.files.push(token.value);
    if (token.kind !== 'option') continue;
    const flag = flags.get(token.name) ?? unknownFlag(token.rawName, token.name, [...flags.keys()]);
    const lacksValue = !token.value || (!token.inlineValue && token.value.startsWith('--'));
    if (flag.value && lacksValue) throw new UsageError(`${token.rawName} needs a value: ${flag.value}.`);
    if (!flag.value && token.value !== undefined) throw new UsageError(`${token.rawName} takes no value.`);
    flag.apply?.(call, token.value ?? '');
  }
  return call;
}

function unknownFlag(written: string, name: string, names: readonly string[]): never {
  if (Object.hasOwn(FLAGS, name)) throw new UsageError(`${written} does not go with this command.`);
  const spelt = names.map((known) => `--${known}`);
  throw new UsageError(`There is no flag ${written}.${adviceFor(written, spelt, FOREIGN_FLAGS)}`);
}
