import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { BANDS } from '../../convert/options/options.js';
import { formatPlace } from '../../convert/pipeline/warnings.js';
import { type Note, printable, type SourcePlace, type Warning } from '../../core/diagnostics.js';
import type { BandFiles } from '../../node/band-files.js';
import type { Failure } from '../../node/pool/tasks.js';

export interface Context {
  /** The document's path, which stands for places that name no file. */
  readonly input?: string;
  /** What the names of sheets and images are relative to. */
  readonly baseDir?: string;
  readonly bandFiles?: BandFiles;
  /** The record of a batch, as in `orders.csv:12`. */
  readonly record?: string;
  readonly hint?: string;
}

/** A warning of the engine, or the command's own about the files that it writes. That one never fails `strict`. */
type CommandWarning = Warning | (Omit<Warning, 'code'> & { readonly code: 'output' });

/** An error, a warning or a note in the command's words, as `--json` prints it. */
export interface Message extends SourcePlace {
  readonly type: 'note' | 'warning' | 'error';
  readonly code: string;
  readonly message: string;
  readonly hint?: string;
  readonly record?: string;
}

type Terminal = Pick<NodeJS.WriteStream, 'isTTY' | 'columns'> & { write(text: string): unknown };

const COLORS = { note: '1;36', warning: '1;33', error: '1;31', place: '1', faint: '2', hint: '36' };
const ERASE_LINE = '\r\x1b[K';

/** Everything that the command says, on standard error. */
export class Reporter {
  readonly json: boolean;
  readonly quiet: boolean;
  readonly #stream: Terminal;
  #status = '';

  constructor({ quiet, json }: { quiet: boolean; json: boolean }, stream: Terminal = process.stderr) {
    this.json = json;
    this.quiet = quiet;
    this.#stream = stream;
  }

  warning(warning: CommandWarning, context: Context = {}): void {
    this.report(inCommandWords('warning', warning, { hint: warning.hint, ...context }));
  }

  /** A note from a conversion, as `onNote` gets it. */
  pageNote(note: Note, context: Context = {}): void {
    this.report(inCommandWords('note', note, { hint: note.hint, ...context }));
  }

  error(failure: Failure, context: Context = {}): void {
    this.report(inCommandWords('error', failure, context));
  }

  /** News that is neither a warning nor an error. `facts` is its form for programs. */
  note(text: string, facts: { type: string } & Record<string, unknown>): void {
    if (!this.quiet) this.#print(this.json ? JSON.stringify(facts) : printable(text));
  }

  /** A line that stays below the others on a terminal, until the next replaces it. */
  status(text: string): void {
    if (!this.#isTerminal || this.quiet || this.json || text === this.#status) return;
    this.#status = text.slice(0, this.#columns - 1);
    this.#stream.write(ERASE_LINE + this.#status);
  }

  get #isTerminal(): boolean {
    return this.#stream.isTTY && process.env.TERM !== 'dumb';
  }

  get #columns(): number {
    return this.#stream.columns || 80;
  }

  protected report(told: Message): void {
    const { type, message, file, line, column, hint, record } = told;
    if (this.quiet && type !== 'error') return;
    if (this.json) {
      this.#print(JSON.stringify(told));
      return;
    }
    const place = [record, formatPlace({ file, line, column })].filter(Boolean).join(': ') || 'html2pdf';
    const head = `${this.#paint('place', `${printable(place)}:`)} ${this.#paint(type, `${type}:`)} ${printable(message)}`;
    const advice = hint && printable(inFlagWords(hint));
    if (!this.#stream.isTTY) this.#print(advice ? `${head} ${advice}` : head);
    else {
      const excerpt = file && line ? this.#excerpt(file, line, column) : [];
      this.#print([head, ...excerpt, ...(advice ? [`  ${this.#paint('hint', 'hint:')} ${advice}`] : [])].join('\n'));
    }
  }

  /** The line of source, cut to the terminal's width, and a mark under the column. */
  #excerpt(file: string, line: number, column: number | undefined): string[] {
    const source = sourceLines(file, line)[line - 1];
    if (!source) return [];
    const gutter = (label: string): string => this.#paint('faint', `${label.padStart(6)} |`);
    const width = Math.max(20, this.#columns - 10);
    const at = (column ?? 1) - 1;
    const start = at < width - 10 ? 0 : at - Math.floor(width / 3);
    const shown = `${gutter(String(line))} ${printable(source.slice(start, start + width))}`;
    return column === undefined ? [shown] : [shown, `${gutter('')} ${' '.repeat(at - start)}^`];
  }

  #paint(role: keyof typeof COLORS, text: string): string {
    return this.#isTerminal && !process.env.NO_COLOR ? `\x1b[${COLORS[role]}m${text}\x1b[0m` : text;
  }

  #print(text: string): void {
    this.#stream.write(`${this.#status && ERASE_LINE}${text}\n${this.#status}`);
  }
}

function inCommandWords(type: Message['type'], problem: Note | CommandWarning | Failure, context: Context): Message {
  const { code, line, column } = problem;
  const { hint, record } = context;
  return {
    type,
    code,
    message: inFlagWords(problem.message),
    file: pathOf(problem.file, context),
    line,
    column,
    hint,
    record,
  };
}

export function inFlagWords(message: string): string {
  const kebab = (name: string): string => name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  return message
    .replace(/add ('.*') to allow/, 'pass --allow $1')
    .replace(/Raise limits\.(\w+)/, 'Raise it with --limit $1=N')
    .replace(/^The option (?!limits|fonts|metadata)(\w+)(\[\d+\]|\.xml)?/, (_, name) => `--${kebab(name)}`);
}

/** A loaded file's path from the current folder, so that an editor can open it. */
export function pathOf(name: string | undefined, { input, baseDir, bandFiles }: Context): string | undefined {
  if (name === undefined) return input;
  const band = BANDS.find((option) => name === `<${option}>`);
  if (band) {
    const path = bandFiles?.[band];
    return path === undefined ? name : fromHere(path);
  }
  return baseDir === undefined || name.includes(':') ? name : fromHere(resolve(baseDir, name));
}

function fromHere(path: string): string {
  const here = resolve('_').slice(0, -1);
  return path.startsWith(here) ? path.slice(here.length) : path;
}

/** The first `count` lines of a file, or all. One that cannot be read, or is not text, has none. */
export function sourceLines(file: string, count?: number): string[] {
  try {
    const bytes = readFileSync(file);
    const text = new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(bytes);
    // A workbook is a ZIP file, and its lines are rows.
    return text.startsWith('PK\x03\x04') ? [] : text.split(/\r\n?|\n/, count);
  } catch {
    // Standard input, a URL, or a file that has gone.
    return [];
  }
}
