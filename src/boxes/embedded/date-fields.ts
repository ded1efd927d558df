// How a date or time input writes its value. Chromium follows its own locale, not the document's `lang`, and on a
// server that is American English.
// https://html.spec.whatwg.org/multipage/common-microsyntaxes.html#dates-and-times
import { numberAttribute } from '../../html/attribute-values.js';
import { attribute, type Element } from '../../html/element.js';

/** Fields, such as the month, stand at odd positions. The text around them stands at even ones. */
export type DateParts = readonly string[];

export interface WrittenDate {
  readonly shown: DateParts;
  /** The parts that set the control's width. A year may have six digits. */
  readonly widest: DateParts;
}

const MONTHS = 'January February March April May June July August September October November December'.split(' ');

const YEAR_MONTH = String.raw`(?<year>\d{4,6})-(?<month>0[1-9]|1[0-2])`;
const DATE = String.raw`${YEAR_MONTH}-(?<day>0[1-9]|[12]\d|3[01])`;
const TIME = String.raw`(?<hour>[01]\d|2[0-3]):(?<minute>[0-5]\d)(?::(?<second>[0-5]\d)(?:\.(?<fraction>\d{1,3}))?)?`;

type Fields = Partial<Record<'year' | 'month' | 'week' | 'day' | 'hour' | 'minute' | 'second' | 'fraction', string>>;

interface DateType {
  readonly syntax: string;
  /** `step` is in seconds. */
  write(fields: Fields, step: number): string[];
}

const DATE_TYPES: Readonly<Record<string, DateType>> = {
  date: { syntax: DATE, write: (fields) => ['', ...dateParts(fields)] },
  time: { syntax: TIME, write: (fields, step) => ['', ...timeParts(fields, step)] },
  'datetime-local': {
    syntax: `${DATE}[T ]${TIME}`,
    write: (fields, step) => ['', ...dateParts(fields), ', ', ...timeParts(fields, step)],
  },
  month: {
    syntax: YEAR_MONTH,
    write: ({ month, year = '----' }) => ['', MONTHS[Number(month) - 1] ?? '---------', ' ', year],
  },
  week: {
    syntax: String.raw`(?<year>\d{4,6})-W(?<week>0[1-9]|[1-4]\d|5[0-3])`,
    write: ({ week = '--', year = '----' }) => ['Week ', week, ', ', year],
  },
};

/** It stands before AM and PM. */
export const NARROW_SPACE = '\u202f';

export function isDateType(type: string): boolean {
  return Object.hasOwn(DATE_TYPES, type);
}

/** A value that is not valid is shown as it is written, where a browser would drop it. */
export function writeDate(input: Element, type: string): WrittenDate {
  const { syntax, write } = DATE_TYPES[type];
  const value = attribute(input, 'value') ?? '';
  const fields: Fields | undefined = new RegExp(`^${syntax}$`).exec(value)?.groups;
  const step = numberAttribute(input, 'step') ?? 60;
  const { second, fraction } = fields ?? {};
  const year = '0'.repeat(/^\d{4}-/.test(attribute(input, 'max') ?? '') ? 4 : 6);
  return {
    shown: fields || !value.trim() ? write(fields ?? {}, step) : ['', value],
    widest: write(
      {
        year,
        month: type === 'month' ? '09' : undefined,
        week: '00',
        hour: '00',
        minute: '00',
        second: second ?? '00',
        fraction: fraction ?? '0',
      },
      step,
    ),
  };
}

function dateParts({ year = 'yyyy', month = 'mm', day = 'dd' }: Fields): string[] {
  return [month, '/', day, '/', year];
}

/** Seconds and their fractions show only if the value has some, or the step allows them. */
function timeParts({ hour, minute = '--', second, fraction }: Fields, step: number): string[] {
  const parts = [hour ? String(Number(hour) % 12 || 12).padStart(2, '0') : '--', ':', minute];
  const hasFraction = Number(fraction) > 0 || step % 1 > 0;
  if (hasFraction || Number(second) > 0 || step % 60 > 0) parts.push(':', second ?? (hour ? '00' : '--'));
  if (hasFraction) parts.push('.', hour ? (fraction ?? '').padEnd(3, '0') : '---');
  return [...parts, NARROW_SPACE, hour ? (Number(hour) < 12 ? 'AM' : 'PM') : '--'];
}
