import { ScampiError } from '../core/diagnostics.js';

const ISO = /^(\d{4})[-/](\d\d?)[-/](\d\d?)(?:[T ](\d\d?:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:?\d\d)?)?$/;
/** In 31.1.2026 the day always comes first. A date like 1/2/2026 is ambiguous, so it is refused. */
const DOTTED = /^(\d\d?)\.(\d\d?)\.(\d{4})\b/;

/**
 * Returns a field's date and the time zone to print it in. A date given as text is printed as written, unless it has an
 * offset and the template names a `timeZone`. A `Date` or a number is printed in `timeZone`, or else in UTC.
 */
export function readDate(value: unknown, timeZone: string | undefined): { date: Date; timeZone: string } {
  if (value instanceof Date || typeof value === 'number') {
    const date = new Date(value);
    if (!Number.isNaN(date.getTime())) return { date, timeZone: timeZone ?? 'UTC' };
  }
  const [, year, month, day, time = '0:00', offset] = ISO.exec(String(value).trim().replace(DOTTED, '$3-$2-$1')) ?? [];
  const written = `${year}-${month?.padStart(2, '0')}-${day?.padStart(2, '0')}T${time.replace(/^\d:/, '0$&')}`;
  const date = new Date(`${written}Z`);
  if (year === undefined || date.getUTCDate() !== Number(day)) {
    throw new ScampiError('invalid-input', `'${String(value)}' is not a clear date. Write it as in 2026-01-31.`);
  }
  return offset && timeZone ? { date: new Date(written + offset), timeZone } : { date, timeZone: 'UTC' };
}
