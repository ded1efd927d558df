// Reads CSV as spreadsheets write it, which is looser than https://www.rfc-editor.org/rfc/rfc4180
import { type Cells, findHeader, type Header, ROWS_ABOVE_HEADER, type Wanted } from './table.js';

const DELIMITERS = [',', ';', '\t', '|'];

export interface CsvHeader extends Header, Cells {
  readonly delimiter: string;
}

export interface Split {
  readonly cells: string[];
  /** The first cell that starts with a quote but does not end with its partner. */
  readonly malformed?: number;
}

/** Tries each delimiter on the first rows. The one that splits a row into the wanted fields is the file's. */
export function findCsvHeader(start: string, wanted: Wanted): CsvHeader {
  const lines = start.split('\n', ROWS_ABOVE_HEADER);
  const candidates = DELIMITERS.flatMap((delimiter) =>
    lines.flatMap((_, first) => {
      for (let last = first; last < lines.length; last++) {
        const split = splitRow(lines.slice(first, last + 1).join('\n'), delimiter);
        if (split === undefined) continue;
        const isSound = last === first || split.malformed === undefined;
        return isSound ? { delimiter, cells: split.cells, line: first + 1, lastLine: last + 1 } : [];
      }
      return [];
    }),
  );
  return findHeader(candidates, wanted);
}

/** Returns undefined if the text ends inside quotes. */
export function splitRow(text: string, delimiter: string): Split | undefined {
  const cells: string[] = [];
  let malformed: number | undefined;
  const endFrom = (from: number): number => {
    const at = text.indexOf(delimiter, from);
    return at < 0 ? text.length : at;
  };
  for (let start = 0, end = 0; start <= text.length; start = end + 1) {
    end = endFrom(start);
    const bare = text.slice(start, end).trim();
    if (bare[0] !== '"') {
      // Exports write ="00123" so that a spreadsheet keeps the zeros.
      cells.push(bare[0] === '=' ? bare.replace(/^="([^"]*)"$/, '$1') : bare);
      continue;
    }
    const open = text.indexOf('"', start);
    const close = closingQuote(text, open + 1);
    if (close < 0) return undefined;
    end = endFrom(close);
    const [inside, after] = [text.slice(open + 1, close).replaceAll('""', '"'), text.slice(close + 1, end).trimEnd()];
    if (after !== '') malformed ??= cells.length;
    cells.push(after === '' ? inside.trim() : `"${inside}"${after}`);
  }
  return { cells, malformed };
}

/** Returns -1 if there is none. A doubled quote is text. */
export function closingQuote(text: string, from: number): number {
  let at = text.indexOf('"', from);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}
