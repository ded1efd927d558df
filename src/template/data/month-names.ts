// The names of months and weekdays, from the runtime's own locale data.

/**
 * No word, or start of one, names different months in two of these. They are loaded in turn, and English usually
 * suffices.
 */
const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl', 'sv', 'da', 'nb', 'pl', 'tr', 'ru'];

interface Names {
  readonly months: readonly (readonly string[])[];
  readonly weekdays: readonly string[];
}

const NAMES: Names[] = [];

function folded(word: string): string {
  return word
    .toLowerCase()
    .normalize('NFD')
    .replace(/\p{M}|\./gu, '');
}

function calendarNamesIn(language: string): Names {
  const spell = (part: 'month' | 'weekday', dates: readonly number[]): string[][] => {
    const formats = (['long', 'short'] as const).map(
      (width) => new Intl.DateTimeFormat(language, { [part]: width, day: 'numeric', timeZone: 'UTC' }),
    );
    return dates.map((date) =>
      formats.map((format) => folded(format.formatToParts(date).find(({ type }) => type === part)?.value ?? '')),
    );
  };
  const firsts = Array.from({ length: 12 }, (_, month) => Date.UTC(2026, month));
  const week = Array.from({ length: 7 }, (_, day) => Date.UTC(2026, 0, 1 + day));
  return { months: spell('month', firsts), weekdays: spell('weekday', week).flat() };
}

function* allNames(): Generator<Names> {
  for (const [at, language] of LANGUAGES.entries()) {
    NAMES[at] ??= calendarNamesIn(language);
    yield NAMES[at];
  }
}

/** The month, from 1, that has this name or starts with these three or more letters. Undefined unless there is one. */
export function monthNamed(word: string): number | undefined {
  const start = folded(word)
    .replace(/^mrz$/, 'marz')
    .replace(/^janner$/, 'januar');
  if (start.length < 3) return undefined;
  for (const { months } of allNames()) {
    const found = months.flatMap((names, at) => (names.some((name) => name.startsWith(start)) ? at + 1 : []));
    if (found.length > 0) return found.length === 1 ? found[0] : undefined;
  }
  return undefined;
}

export function isWeekday(word: string): boolean {
  const start = folded(word);
  for (const { weekdays } of allNames()) if (weekdays.some((name) => name.startsWith(start))) return true;
  return false;
}
