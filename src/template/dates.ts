import { ScampiError } from '../core/diagnostics.js';

const ISO = /^(\d{4})[-/](\d\d?)[-/](\d\d?)(?:[T ](\d\d?:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:?\d\d)?)?$/;
/** With points the day always comes first; with slashes nobody can tell. */
const DOTTED = /^(\d\d?)\.(\d\d?)\.(\d{4})\b/;

/**
 * A field's date, and the time zone to show it in. Text shows the day and time as they are written, whatever the
 * machine's zone, unless it has an offset and the template asks for a `timeZone`.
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
