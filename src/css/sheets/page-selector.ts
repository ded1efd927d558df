// CSS Paged Media §4.2, with `:nth()` from Generated Content for Paged Media and our own `:last`.
// https://drafts.csswg.org/css-page-3/#page-selectors

import { sumOf } from '../../core/numbers.js';
import { matchesNth, type Nth, parseNth } from '../selectors/nth.js';
import { type Components, isDelim, keywordOf, splitAtCommas } from '../syntax/components.js';

export interface PageIdentity {
  readonly name: string;
  /** Counts from 1. */
  readonly number: number;
  readonly first: boolean;
  readonly last: boolean;
  readonly blank: boolean;
  readonly side: 'left' | 'right';
}

export interface PageSelector {
  readonly specificity: number;
  matches(page: PageIdentity): boolean;
}

const NAME_WEIGHT = 1 << 16;
const POSITION_WEIGHT = 1 << 8;

const PSEUDO_PAGES = new Map<string, PageSelector>([
  ['first', { specificity: POSITION_WEIGHT, matches: (page) => page.first }],
  ['last', { specificity: POSITION_WEIGHT, matches: (page) => page.last }],
  ['blank', { specificity: POSITION_WEIGHT, matches: (page) => page.blank }],
  ['left', { specificity: 1, matches: (page) => page.side === 'left' }],
  ['right', { specificity: 1, matches: (page) => page.side === 'right' }],
]);

/** Returns undefined if any selector is invalid. */
export function parsePageSelectors(prelude: Components): PageSelector[] | undefined {
  const parts = splitAtCommas(prelude);
  if (parts.length > 1 && parts.some((part) => part.length === 0)) return undefined;
  const selectors = parts.map(parsePageSelector);
  return selectors.every((selector) => selector !== undefined) ? selectors : undefined;
}

function parsePageSelector(components: Components): PageSelector | undefined {
  const tests: PageSelector[] = [];
  if (components[0]?.kind === 'ident') {
    const name = components[0].value;
    tests.push({ specificity: NAME_WEIGHT, matches: (page) => page.name === name });
  }
  for (let index = tests.length; index < components.length; index += 2) {
    if (components[index].kind === 'whitespace') index++;
    const pseudo = components[index + 1];
    const nth = keywordOf(pseudo, 'function') === 'nth' ? parseNth(pseudo.children) : undefined;
    const test = nth ? nthPage(nth) : PSEUDO_PAGES.get(keywordOf(pseudo) ?? '');
    if (!test || !isDelim(components[index], ':')) return undefined;
    tests.push(test);
  }
  return {
    specificity: sumOf(tests, (test) => test.specificity),
    matches: (page) => tests.every((test) => test.matches(page)),
  };
}

function nthPage(nth: Nth): PageSelector {
  return { specificity: POSITION_WEIGHT, matches: (page) => matchesNth(nth, page.number) };
}
