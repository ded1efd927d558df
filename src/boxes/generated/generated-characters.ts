import type { ComputedStyle } from '../../css/computed-style.js';
import type { CounterStyleRules } from '../../css/sheets/parse-counter-style.js';
import { markerText } from './authored-counters.js';
import { isBullet } from './counter-styles.js';

/** Enough for the digits or the letters of a style, and its signs for large numbers. */
const SAMPLES = [...Array(50).keys(), 100, 1000];

/** The characters that list markers and counters in these styles may add to the document's own, for loading fonts. */
export function counterCharacters(styles: readonly ComputedStyle[], rules: CounterStyleRules): string {
  const names = new Set<string>();
  for (const { isListItem, listStyleType, content } of styles) {
    if (isListItem && typeof listStyleType === 'string' && !isBullet(listStyleType)) names.add(listStyleType);
    if (typeof content !== 'string') for (const item of content) if ('style' in item) names.add(item.style);
  }
  return [...names].flatMap((name) => SAMPLES.map((value) => markerText(value, name, rules))).join('');
}
