// Decides what a cell means from the rest of its column. `template/data/cells.ts` says how that reaches the template.
import { type DayOrder, type DecimalMark, READINGS, type Reading } from '../../../template/data/cells.js';
import { dayOrderOf } from '../../../template/data/dates.js';
import { parseNumber } from '../../../template/data/numbers.js';
import type { DataRecord } from './records.js';
import { Spool } from './spool.js';

/** JSON may use ids as keys, and so have columns without end. */
const MOST_COLUMNS = 10_000;
const LONGEST_VALUE = 60;

/** Spreadsheets write these in capitals, in their own language. */
const FALSE =
  /^([Ff]alse|FALSE|FALSCH|FAUX|FALSO|ONWAAR|FALSKT?|USANN|FAŁSZ|NEPRAVDA|EPÄTOSI|HAMIS|YANLIŞ|ЛОЖЬ|null|NULL)$/;
/** These may also be a name or a code, such as Norway's. */
const NO = /^(no|n|f|off|nein|non|nee|nej|nei|não|nie|falsch|faux|falso|onwaar|нет)$/i;
const YES = /^(yes|y|t|on|true|ja|j|oui|s[iíì]|sim|tak|wahr|vrai|verdadero|vero|waar|да)$/i;
const NAMES_CODES = /country|nation|lang|locale|(^|[^a-z])land$|pays|pa[ií]s$|sprache|gender|sex|grade|initial/i;

/** What a column's cells have shown. */
interface Column {
  readonly decimals: Set<DecimalMark>;
  /** The separators of its numbers that have two readings. */
  readonly separators: Set<string>;
  readonly orders: Set<DayOrder>;
  /** `code` is any other word of one or two letters. */
  readonly words: Set<'yes' | 'code' | 'other'>;
}

interface Text {
  readonly path: readonly string[];
  /** The path without the indexes of arrays, so that a list's items share their columns. */
  readonly column: string;
  readonly text: string;
}

export class Columns {
  readonly #columns = new Map<string, Column>();
  readonly #isTable: boolean;
  /** The decimal marks that stand in any column. */
  readonly #marks = new Set<DecimalMark>();

  /** JSON has `false` and `0` of its own, so only a table's text can stand for them. */
  constructor({ isTable }: { isTable: boolean }) {
    this.#isTable = isTable;
  }

  /** Learns from a record. Returns whether one of its cells can be read only when all records are known. */
  survey(data: object): boolean {
    const exact = exactReadings(data);
    let hasDoubt = false;
    for (const { path, column: name, text } of textsIn(data)) {
      const column = this.#column(name);
      if (column === undefined || exact.has(path.join('\0'))) continue;
      const number = /\d/.test(text) && /[.,]/.test(text) ? parseNumber(text) : undefined;
      if (number?.decimal) column.decimals.add(number.decimal);
      if (number?.decimal && text.includes(number.decimal)) this.#marks.add(number.decimal);
      if (number?.hasTwoReadings) column.separators.add(number.digits.replace(/\d/g, ''));
      const order = dayOrderOf(text);
      if (order === 'dmy' || order === 'mdy') column.orders.add(order);
      const isNo = this.#isTable && NO.test(text);
      if (YES.test(text)) column.words.add('yes');
      else if (!isNo && !FALSE.test(text) && /^\p{L}/u.test(text)) column.words.add(text.length > 2 ? 'other' : 'code');
      hasDoubt ||= number?.hasTwoReadings || order === 'either' || isNo;
    }
    return hasDoubt;
  }

  /** Adds to a record the readings of its cells. */
  annotate(data: object): object {
    const readings = exactReadings(data);
    for (const cell of textsIn(data)) {
      const key = cell.path.join('\0');
      const reading = readings.has(key) ? undefined : this.#readingOf(cell);
      if (reading !== undefined) readings.set(key, { path: cell.path, ...reading });
    }
    return readings.size === 0 ? data : Object.assign(data, { [READINGS]: [...readings.values()] });
  }

  #readingOf({ path, column: name, text }: Text): Omit<Reading, 'path'> | undefined {
    const column = this.#columns.get(name);
    if (column === undefined) return undefined;
    if (this.#isTable && (FALSE.test(text) || (NO.test(text) && meansNo(text, path, column)))) return { tested: false };
    if (dayOrderOf(text) === 'either') return { order: unanimous(column.orders) };
    const number = /\d/.test(text) ? parseNumber(text) : undefined;
    if (number?.hasTwoReadings) return { decimal: unanimous(column.decimals) ?? this.#doubtOf(column) };
    // `00` and `00000` are codes.
    return this.#isTable && number && /^(0|0?\.0+)$/.test(number.digits) ? { tested: 0 } : undefined;
  }

  /** Other columns cannot decide this one. But if they use decimal commas, `1.234` here is too doubtful to read. */
  #doubtOf({ separators }: Column): 'mixed' | undefined {
    return separators.size > 1 || unanimous(this.#marks) === ',' ? 'mixed' : undefined;
  }

  #column(name: string): Column | undefined {
    if (!this.#columns.has(name) && this.#columns.size < MOST_COLUMNS)
      this.#columns.set(name, { decimals: new Set(), separators: new Set(), orders: new Set(), words: new Set() });
    return this.#columns.get(name);
  }
}

function unanimous<Kind>(shown: ReadonlySet<Kind>): Kind | 'mixed' | undefined {
  return shown.size > 1 ? 'mixed' : [...shown][0];
}

function meansNo(text: string, path: readonly string[], { words }: Column): boolean {
  if (words.has('code')) return false;
  if (NAMES_CODES.test(path[path.length - 1])) return words.has('yes') && text.length > 2;
  if (words.has('yes')) return true;
  return text !== 'F' && (!words.has('other') || /^(no|nein)$/.test(text));
}

/** The readings that a workbook gave its numbers, by their path. */
function exactReadings(data: object): Map<string, Reading> {
  const readings = (data as Record<string, unknown>)[READINGS];
  const known: Reading[] = Array.isArray(readings) ? readings.filter((reading) => Array.isArray(reading?.path)) : [];
  return new Map(
    known.map((reading) => [
      reading.path.join('\0'),
      Number(reading.exact) === 0 ? { ...reading, tested: 0 } : reading,
    ]),
  );
}

function* textsIn(value: object, path: readonly string[] = [], outer = ''): Generator<Text> {
  for (const [key, field] of Object.entries(value)) {
    const column = Array.isArray(value) ? outer : `${outer}\0${key}`;
    if (typeof field === 'string') {
      if (field !== '' && field.length <= LONGEST_VALUE) yield { path: [...path, key], column, text: field };
    } else if (typeof field === 'object' && field !== null && key !== READINGS && path.length < 32)
      yield* textsIn(field, [...path, key], column);
  }
}

/** Records pass at once until one needs its column. That one and the rest are put aside until the data has ended. */
export async function* withReadings(records: AsyncIterable<DataRecord>, columns: Columns): AsyncGenerator<DataRecord> {
  const annotated = (record: DataRecord): DataRecord =>
    'data' in record ? { line: record.line, data: columns.annotate(record.data) } : record;
  let waiting: Spool<DataRecord> | undefined;
  try {
    for await (const record of records) {
      if ('data' in record && columns.survey(record.data)) waiting ??= new Spool();
      if (waiting === undefined) yield annotated(record);
      else waiting.add(record);
    }
    for (const record of waiting ?? []) yield annotated(record);
  } finally {
    waiting?.close();
  }
}
