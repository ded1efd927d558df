// Reads dates as people, spreadsheets and databases write them. What has two readings is an error.
import { ScampiError } from '../../core/diagnostics.js';
import { Cell, type DayOrder, plainText, quoted } from './cells.js';
import { isWeekday, monthNamed } from './month-names.js';

const DAY = 86_400_000;
/** No date is longer, and the patterns below stay quick. */
const LONGEST = 120;
const ORDERS = ['dmy', 'mdy', 'ymd'];
const COUNTS = ['excel', 'yyyymmdd', 'seconds', 'milliseconds'];

const TIME =
  /(?:T|,? (?:at |um |à )?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?: ?([ap])\.? ?m\.?| Uhr)?(?: ?(Z|UTC|GMT)?([+-]\d\d?(?::?\d\d)?)?(?: ([a-z]{3,4}))?)(?: \(.+\))?$/i;
const NUMERIC = /^(\d{1,4})([-/.]) ?(\d\d?)\2 ?(\d{1,4})\.?$/;
const EAST_ASIAN = /^(\d{4}) ?[年년] ?(\d\d?) ?[月월] ?(\d\d?) ?[日일]$/;
const DAY_THEN_NAME =
  /^(\d\d?)(?:st|nd|rd|th|er|º)?[-/. ]*(?:of |de )?(\p{L}+)[-/., ]*(?:de )?(\d{4}|\d\d)(?: г\.)?$/iu;
const NAME_THEN_DAY = /^(\p{L}+)[-/. ]*(\d\d?)(?:st|nd|rd|th)?[-/, ]+(\d{4}|\d\d)$/iu;
const YEAR_THEN_NAME = /^(\d{4})[-/. ]+(\p{L}+)[-/. ]+(\d\d?)$/u;

type Fields = readonly [year: string, month: string | number | undefined, day: string];

/**
 * Returns a field's date and the time zone to print it in. A date given as text is printed as written, unless it has an
 * offset and the template names a `timeZone`. A `Date` or a timestamp is printed in `timeZone`, or else in UTC.
 * `from` is the helper's argument that says how the field is written.
 */
export function readDate(
  value: unknown,
  timeZone: string | undefined,
  from?: unknown,
): { date: Date; timeZone: string } {
  if (from !== undefined && ![...ORDERS, ...COUNTS].includes(from as string)) {
    const kinds = [...ORDERS, ...COUNTS].join(', ');
    throw new ScampiError('invalid-template', `from must be one of ${kinds}, not "${String(from)}".`);
  }
  const instant = (time: number): { date: Date; timeZone: string } => {
    const date = new Date(time);
    if (Number.isNaN(date.getTime())) throw unclear(value);
    return { date, timeZone: timeZone ?? 'UTC' };
  };
  if (value instanceof Date) return instant(value.getTime());
  let text = Cell.readingOf(value)?.exact ?? plainText(value);
  if (typeof value === 'number' || /^-?\d+([.,]\d+)?$/.test(text)) {
    const count = Number(text.replace(',', '.'));
    const kind = COUNTS.includes(from as string) ? from : guessCountKind(value, count);
    if (kind === 'excel') return { date: instant(fromSerial(count)).date, timeZone: 'UTC' };
    if (kind !== 'yyyymmdd') return instant(kind === 'seconds' ? count * 1000 : count);
    text = text.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3').replace(/^(\d{8})(\d{6})$/, '$1T$2');
  }

  if (text.length > LONGEST) throw unclear(value);
  const { day, clock } = splitTime(text);
  const midnight = dayOf(fieldsOf(day, value, from), value);
  const time = midnight + timeOfDay(clock, value);
  const offset = timeZone === undefined ? undefined : offsetOf(clock, value);
  return offset === undefined ? { date: new Date(time), timeZone: 'UTC' } : instant(time - offset);
}

/**
 * Which of day and month comes first in text such as `31/01/2026`, and `either` for `01/02/2026`. Undefined for all
 * other text. With points, the day always comes first.
 */
export function dayOrderOf(text: string): DayOrder | 'either' | undefined {
  const [, first, second] =
    /^\s*(?:\p{L}+\.?,? )?(\d\d?)[-/] ?(\d\d?)[-/] ?(?:\d{4}|\d\d)(?![\d/-])/u.exec(text)?.map(Number) ?? [];
  if (!first || !second || first === second || Math.min(first, second) > 12 || Math.max(first, second) > 31)
    return undefined;
  if (first > 12) return 'dmy';
  return second > 12 ? 'mdy' : 'either';
}

/** The time of a spreadsheet's count of days. Its calendar has a 29 February 1900, which never was. */
export function fromSerial(days: number): number {
  return Date.UTC(1899, 11, days < 61 ? 31 : 30) + Math.round((days * DAY) / 1000) * 1000;
}

/** A number is milliseconds, unless that would fall within weeks of 1 January 1970 or centuries from now. */
function guessCountKind(value: unknown, count: number): 'milliseconds' {
  const likely = (what: string, kind: string): never => {
    const cure = `If so, write {{date x from="${kind}"}}. Or write the date as in 2026-01-31.`;
    throw new ScampiError('invalid-input', `${quoted(value)} is not a clear date: it looks like ${what}. ${cure}`);
  };
  const isCompact = /^(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])(\d{6})?$/.test(String(count));
  if (isCompact) likely('a year, month and day', 'yyyymmdd');
  if (count > 0 && count < 100_000) likely("a spreadsheet's count of days, as Excel keeps dates", 'excel');
  if (count !== 0 && Math.abs(count) < 2 ** 32) likely('Unix time, in seconds since 1970', 'seconds');
  if (!(Math.abs(count) < Date.UTC(10_000, 0))) throw unclear(value);
  if (typeof value === 'number') return 'milliseconds';
  if (count === 0) throw unclear(value);
  return likely('milliseconds since 1970', 'milliseconds');
}

function splitTime(text: string): { day: string; clock: readonly (string | undefined)[] } {
  const spelt = text
    .replace(/^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)/, '$1-$2-$3T$4:$5:$6')
    // XML Schema's dates may have a zone and no time. The day is meant as it stands.
    .replace(/^(\d{4}-\d\d-\d\d)(Z|[+-]\d\d:\d\d)$/, '$1');
  const time = TIME.exec(spelt);
  return { day: spelt.slice(0, time?.index), clock: time?.slice(1) ?? [] };
}

function fieldsOf(day: string, value: unknown, from: unknown): Fields {
  const [, first, separator, second, third] = NUMERIC.exec(day) ?? [];
  if (first === undefined) return namedFields(day) ?? fieldsOf(afterWeekday(day, value), value, from);
  if (first.length === 4 || from === 'ymd') return [first, second, third];
  const isSaid = from === 'dmy' || from === 'mdy';
  if (!isSaid && separator === '-' && third.length === 2) {
    const cure = 'Write the year in full, or name the order in the template, as in {{date x from="dmy"}}';
    throw unclear(value, `its year may be the first number or the last. ${cure}`);
  }
  const shown = separator === '.' ? 'dmy' : (dayOrderOf(day) ?? 'dmy');
  const order = isSaid ? from : shown === 'either' ? Cell.readingOf(value)?.order : shown;
  if (order === 'dmy') return [third, second, first];
  if (order === 'mdy') return [third, first, second];
  const reason = order === 'mixed' ? ', and its column has both orders' : '';
  const cure = 'Write it as in 2026-01-31, or name the order in the template: {{date x from="dmy"}} or from="mdy"';
  throw unclear(value, `the day or the month may come first${reason}. ${cure}`);
}

function namedFields(day: string): Fields | undefined {
  const [, ...asian] = EAST_ASIAN.exec(day) ?? [];
  if (asian.length > 0) return [asian[0], asian[1], asian[2]];
  let found = DAY_THEN_NAME.exec(day);
  if (found) return [found[3], monthNamed(found[2]), found[1]];
  found = NAME_THEN_DAY.exec(day);
  if (found) return [found[3], monthNamed(found[1]), found[2]];
  found = YEAR_THEN_NAME.exec(day);
  return found ? [found[1], monthNamed(found[2]), found[3]] : undefined;
}

function afterWeekday(day: string, value: unknown): string {
  const [, word, rest] = /^([\p{L}-]{2,})\.?,? (.+)$/u.exec(day) ?? [];
  if (word === undefined || !isWeekday(word)) throw unclear(value);
  return rest;
}

function dayOf([year, month, day]: Fields, value: unknown): number {
  if (month === undefined || (year.length !== 2 && year.length !== 4) || day.length > 2) throw unclear(value);
  const date = new Date(0);
  date.setUTCFullYear(year.length === 2 ? fullYear(Number(year), value) : Number(year), Number(month) - 1, Number(day));
  if (date.getUTCMonth() === Number(month) - 1 && date.getUTCDate() === Number(day)) return date.getTime();
  throw unclear(value, 'there is no such day. Write it as in 2026-01-31');
}

/** Spreadsheets turn the century at 30 or 50, and POSIX at 69. Only where all agree is there one reading. */
function fullYear(year: number, value: unknown): number {
  if (year < 30) return 2000 + year;
  if (year >= 69) return 1900 + year;
  throw unclear(value, `its year may be 19${year} or 20${year}. Write the year in full`);
}

function timeOfDay(clock: readonly (string | undefined)[], value: unknown): number {
  const [hour, minute, second] = [0, 1, 2].map((at) => Number(clock[at] ?? 0));
  const [fraction = '', half] = clock.slice(3);
  if (hour > (half ? 12 : 23) || minute > 59 || second > 59) throw unclear(value);
  const hours = half ? (hour % 12) + (/p/i.test(half) ? 12 : 0) : hour;
  return ((hours * 60 + minute) * 60 + second) * 1000 + Number(fraction.padEnd(3, '0').slice(0, 3));
}

/** Milliseconds ahead of UTC, or undefined if the text names no zone. */
function offsetOf(clock: readonly (string | undefined)[], value: unknown): number | undefined {
  const [utc, offset, name] = clock.slice(5);
  if (offset === undefined) {
    if (name === undefined) return utc === undefined ? undefined : 0;
    throw unclear(value, `zones share names such as ${name}. Write its offset, as in +01:00`);
  }
  const [, hours, minutes = 0] = /^.(\d\d??):?(\d\d)?$/.exec(offset) ?? [];
  if (Number(hours) > 23 || Number(minutes) > 59) throw unclear(value);
  return (offset[0] === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
}

function unclear(value: unknown, why?: string): ScampiError {
  const rest = why === undefined ? '. Write it as in 2026-01-31' : `: ${why}`;
  return new ScampiError('invalid-input', `${quoted(value)} is not a clear date${rest}.`);
}
