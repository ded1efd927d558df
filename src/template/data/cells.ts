// A cell of a data file prints as it is written, but its column may tell what it means: `1.234` is a thousand among
// `1.234,50`. Records reach threads and queues as JSON, so that knowledge travels beside the text, in one key.

export type DecimalMark = '.' | ',';
export type DayOrder = 'dmy' | 'mdy';

/** What is known of a cell beyond its text. Queued jobs hold these, so the fields keep their meaning. */
export interface Reading {
  /** The keys that lead from the record to the cell. */
  readonly path: readonly string[];
  /** `mixed` means that the data uses both. */
  readonly decimal?: DecimalMark | 'mixed';
  readonly order?: DayOrder | 'mixed';
  /** The number that a workbook holds, of which the text may be a rounded form. */
  readonly exact?: string;
  /** What a condition takes it for. */
  readonly tested?: false | 0;
}

/** The key of a record that holds its readings. */
export const READINGS = 'scampi:cells';

export class Cell {
  readonly #text: string;
  readonly #reading: Reading;

  constructor(text: string, reading: Reading) {
    this.#text = text;
    this.#reading = reading;
  }

  static readingOf(value: unknown): Reading | undefined {
    return value instanceof Cell ? value.#reading : undefined;
  }

  toString(): string {
    return this.#text;
  }

  toJSON(): string {
    return this.#text;
  }
}

type Fields = Record<string, unknown>;

/** Returns a copy of a record in which each text that has a reading is a `Cell`. Other data is returned as it is. */
export function withCells(data: object): object {
  if (!Object.hasOwn(data, READINGS)) return data;
  const { [READINGS]: readings, ...fields } = data as Fields;
  const record = (Array.isArray(data) ? [...data] : fields) as Fields;
  const copies = new Set<unknown>();
  const place = (owner: Fields, [key, ...rest]: readonly string[], reading: Reading): void => {
    const value = Object.hasOwn(owner, key) ? owner[key] : undefined;
    if (typeof value === 'string' && rest.length === 0) owner[key] = new Cell(value, reading);
    if (typeof value !== 'object' || value === null || rest.length === 0) return;
    if (!copies.has(value)) owner[key] = Array.isArray(value) ? [...value] : { ...value };
    copies.add(owner[key]);
    place(owner[key] as Fields, rest, reading);
  };
  if (Array.isArray(readings))
    for (const reading of readings) if (Array.isArray(reading?.path)) place(record, reading.path, reading);
  return record;
}

/** The value to print, or to hand to code that knows nothing of cells. */
export function asWritten(value: unknown): unknown {
  return value instanceof Cell ? String(value) : value;
}

/** The value for a condition: a cell such as `FALSE` or `0.00` gives `false` or `0`. */
export function asTested(value: unknown): unknown {
  return Cell.readingOf(value)?.tested ?? asWritten(value);
}

/** Names a value in a message, with its column where that is known. */
export function quoted(value: unknown): string {
  const column = Cell.readingOf(value)?.path.at(-1);
  return `'${String(value)}'${column === undefined ? '' : ` in the column ${column}`}`;
}

/** Without the marks of direction and the full-width forms that locales add, and with one kind of space. */
export function plainText(value: unknown): string {
  return String(value)
    .replace(/[\u200b\u200e\u200f\u061c]/g, '')
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/\s+/g, ' ')
    .trim();
}
