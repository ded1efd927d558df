// Joins a CSV's lines into rows. A stray quote swallows the rows after it, and would put their values on the wrong page.
// A CSV library can only stop there, or not notice; this reports the line and gives the swallowed rows back.
import { type CsvHeader, closingQuote, type Split, splitRow } from './csv.js';
import type { Row } from './table.js';

/** A quote that is still open after this many characters is taken for a stray one, so memory stays bounded. */
const LONGEST_ROW = 2 ** 25;
const QUOTE_CURE = 'Remove it, or put the value in quotes and write each quote inside it twice.';

/** The rows below the header. */
export async function* csvRows(lines: AsyncIterable<string>, header: CsvHeader): AsyncGenerator<Row> {
  const reader = new RowReader(header);
  let line = 0;
  for await (const text of lines) if (++line > header.lastLine) yield* reader.add(text, line);
  yield* reader.end();
}

class RowReader {
  readonly #header: CsvHeader;
  /** The lines of a row whose quote is still open, their length, and the number of the first. */
  #open: string[] = [];
  #length = 0;
  #line = 0;
  /** The row with a stray quote, for as long as the lines after it may be the rest of its value. */
  #stray: { readonly line: number; readonly cells: readonly string[] } | undefined;

  constructor(header: CsvHeader) {
    this.#header = header;
  }

  *add(text: string, line: number): Generator<Row> {
    if (this.#stray !== undefined) {
      const row = this.#afterStray(text, line, this.#stray);
      if (row !== undefined) yield row;
      if (row !== undefined && 'cells' in row) this.#stray = undefined;
      return;
    }
    if (this.#open.length === 0) [this.#line, this.#length] = [line, 0];
    this.#open.push(text);
    this.#length += text.length + 1;
    const staysOpen = this.#open.length > 1 && closingQuote(text, 0) < 0;
    const split = staysOpen ? undefined : splitRow(this.#open.join('\n'), this.#header.delimiter);
    if (split === undefined) {
      if (this.#length > LONGEST_ROW) yield* this.end();
      return;
    }
    const problem = this.#problemOf(split);
    if (problem === undefined) yield { line: this.#line, cells: split.cells };
    else yield* this.#giveBack(problem);
    this.#open = [];
  }

  *end(): Generator<Row> {
    if (this.#open.length > 0) yield* this.#giveBack(`A quote is never closed. ${QUOTE_CURE}`);
    this.#open = [];
  }

  #problemOf({ cells, malformed }: Split): string | undefined {
    const { names, delimiter } = this.#header;
    const quoteIn = (at: number): string => `A quote in the column ${names[at] || at + 1}`;
    if (malformed !== undefined) {
      const cell = cells[malformed];
      const hasSwallowed = cell.includes('\n') || (cells.length < names.length && cell.includes(delimiter));
      if (hasSwallowed) return `${quoteIn(malformed)} is not closed where its value ends. ${QUOTE_CURE}`;
    }
    if (this.#open.length === 1) return undefined;
    const fitsBetterAlone =
      cells.length < names.length && unquoted(this.#open[0], this.#header).length === names.length;
    if (!fitsBetterAlone && !areRows(this.#open, this.#header)) return undefined;
    const quote = quoteIn(cells.findIndex((cell) => cell.includes('\n')));
    const cure = 'Remove it. If those lines are one value, save the data as .xlsx or JSON.';
    return `${quote} runs on to line ${this.#line + this.#open.length - 1}, over what looks like another row. ${cure}`;
  }

  /** Reports the open row's first line, and reads each later one alone. */
  *#giveBack(problem: string): Generator<Row> {
    yield { line: this.#line, problem };
    const stray = { line: this.#line, cells: unquoted(this.#open[0], this.#header) };
    for (let at = 1; at < this.#open.length; at++) {
      const row = this.#afterStray(this.#open[at], stray.line + at, stray);
      if (row === undefined) continue;
      this.#stray = 'cells' in row ? undefined : stray;
      yield row;
    }
  }

  /** Only a line that is plainly a whole row is kept. Returns undefined for an empty one. */
  #afterStray(text: string, line: number, stray: { line: number; cells: readonly string[] }): Row | undefined {
    const cells = splitRow(text, this.#header.delimiter)?.cells;
    if (cells?.every((cell) => cell === '')) return undefined;
    const isWhole =
      cells !== undefined && cells.length >= this.#header.names.length && text.split('"').length % 2 === 1;
    if (isWhole && isToken(cells[0]) === isToken(stray.cells[0])) return { line, cells };
    return { line, problem: `The line was not read, since it may belong to the quote on line ${stray.line}.` };
  }
}

/** Two stray quotes make a well-formed cell. What tells it from an address is that most of its lines are rows. */
function areRows(lines: readonly string[], header: CsvHeader): boolean {
  const width = header.names.length;
  const [first, ...others] = lines.filter((text) => text.trim() !== '').map((text) => unquoted(text, header));
  if (first.length < width || (width < 3 && !first.some(isToken)) || width < 2) return false;
  // In a narrow table two lines may match by chance, so their last cells must be alike too.
  const ends = width > 3 || others.length > 1 ? [0] : [0, -1];
  const isLikeFirst = (cells: readonly string[]): boolean =>
    cells.length === width &&
    // Prose has a space after its commas, where rows have none.
    (first[1].startsWith(' ') || !cells.slice(1).some((cell) => cell.startsWith(' '))) &&
    ends.every((end) => mayShareColumn(first.at(end), cells.at(end)));
  return 2 * others.filter(isLikeFirst).length > others.length;
}

/** A line's cells, if the quotes that have no partner in it are mistakes. */
function unquoted(text: string, { delimiter }: CsvHeader): string[] {
  const pair = new RegExp(`(?<=^|[${delimiter}])"[^"]*"(?=$|[${delimiter}])`, 'g');
  return text
    .replace(pair, (cell) => cell.replaceAll(delimiter, ''))
    .replaceAll('"', '')
    .split(delimiter);
}

function mayShareColumn(one = '', other = ''): boolean {
  return one === '' || other === '' || isToken(one) === isToken(other);
}

/** An id, a number or a date, rather than words. */
function isToken(cell: string): boolean {
  return /\d/.test(cell) && !/\s/.test(cell.trim());
}
