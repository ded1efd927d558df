// How a language writes numbers, as `Intl` knows it.
import { sharedCache } from '../../core/caches.js';

export interface NumberStyle {
  /** From 0 to 9. */
  readonly digits: readonly string[];
  readonly decimal: string;
  readonly group: string;
  /** The size of the groups before the last: 2 in India. */
  readonly groupSize: number;
  /** The fewest digits that are grouped: 5 in Spanish. */
  readonly groupsFrom: number;
}

const known = sharedCache<string, readonly NumberStyle[]>('numberStyles', (_, lang) => lang.length + 2000);

/**
 * A language may have several, as Austrian German has for money and for other numbers. The one for money comes first.
 * A language that is missing or unknown writes as English does.
 */
export function numberStyles(lang: string): readonly NumberStyle[] {
  const cached = known.get(lang);
  if (cached) return cached;
  const locales = [...canonical(lang), 'en'];
  const money = { style: 'currency', currency: 'EUR' } as const;
  const options = [money, {}, { ...money, numberingSystem: 'latn' }];
  const styles = options.map((each) => styleOf(new Intl.NumberFormat(locales, each)));
  return known.set(lang, styles);
}

function canonical(lang: string): string[] {
  try {
    return Intl.getCanonicalLocales(lang.replaceAll('_', '-'));
  } catch {
    return [];
  }
}

function styleOf(format: Intl.NumberFormat): NumberStyle {
  const partsOf = (value: number, type: Intl.NumberFormatPartTypes): string[] =>
    format
      .formatToParts(value)
      .filter((part) => part.type === type)
      .map((part) => part.value);
  const groups = partsOf(9876543210, 'integer');
  return {
    digits: [...groups.join('')].reverse(),
    decimal: partsOf(0.5, 'decimal')[0],
    group: partsOf(9876543210, 'group')[0] ?? '',
    groupSize: [...(groups.at(-2) ?? '000')].length,
    groupsFrom: partsOf(1000, 'group').length > 0 ? 4 : 5,
  };
}
