import { formatPlace } from '../../../convert/pipeline/warnings.js';
import type { Problem, SourceLine } from '../../preview/state.js';
import { inFlagWords, type Message, Reporter, sourceLines } from '../reporter.js';

/** A minified file is one line, so only this many characters are shown, with the column among the first of them. */
const LONGEST_LINE = 160;
const BEFORE_COLUMN = 60;

/** Reports as the command does, and also keeps each problem for the preview's page. */
export class ProblemList extends Reporter {
  readonly problems: Problem[] = [];
  readonly #linesByFile = new Map<string, readonly string[]>();

  protected override report(message: Message): void {
    super.report(message);
    const { type, file, line, column } = message;
    const source = file && line ? excerptOf(this.#linesOf(file), line, column) : [];
    const hint = message.hint && inFlagWords(message.hint);
    this.problems.push({ type, message: message.message, hint, place: formatPlace(message), source });
  }

  #linesOf(file: string): readonly string[] {
    const lines = this.#linesByFile.get(file) ?? sourceLines(file);
    this.#linesByFile.set(file, lines);
    return lines;
  }
}

/** The line with the one before and the one after, less the indentation that they share. */
export function excerptOf(lines: readonly string[], line: number, column: number | undefined): SourceLine[] {
  if (line > lines.length) return [];
  const numbers = [line - 1, line, line + 1].filter((number) => number === line || lines[number - 1]?.trim());
  const indent = Math.min(...numbers.map((number) => Math.max(0, lines[number - 1].search(/\S/))));
  return numbers.map((number) => {
    const text = lines[number - 1].slice(indent);
    const isCause = number === line;
    const at = isCause && column !== undefined ? Math.max(0, column - 1 - indent) : undefined;
    const start = text.length > LONGEST_LINE ? Math.max(0, (at ?? 0) - BEFORE_COLUMN) : 0;
    const [before, after] = [start > 0 ? '…' : '', start + LONGEST_LINE < text.length ? '…' : ''];
    const mark = at === undefined ? undefined : at - start + before.length;
    return { number, text: before + text.slice(start, start + LONGEST_LINE) + after, isCause, mark };
  });
}
