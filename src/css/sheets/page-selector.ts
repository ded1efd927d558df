// CSS Paged Media §4.2, with `:nth()` from Generated Content for Paged Media and our own `:last`.
// https://drafts.csswg.org/css-page-3/#page-selectors

import { sumOf } from '../../core/numbers.js';
import { matchesNth, parseNth } from '../selectors/nth.js';
import { type Components, isDelim, keywordOf, sourceOf, splitAtCommas } from '../syntax/components.js';

export interface PageIdentity {
  readonly name: string;
  /** Counts from 1. */
  readonly number: number;
  /** Its place in the group of pages that its name belongs to, from 1. */
  readonly numberInGroup: number;
  readonly first: boolean;
  readonly last: boolean;
  readonly blank: boolean;
  readonly side: 'left' | 'right';
}

interface PageTest {
  readonly specificity: number;
  /** One of the `cluesOfPage` that every matching page has. */
  readonly clue?: string | number;
  matches(page: PageIdentity): boolean;
}

export interface PageSelector extends PageTest {
  readonly text: string;
}

/** What selectors are indexed by. `undefined` stands for those that have no clue. */
export function cluesOfPage({ name, number }: PageIdentity): PageTest['clue'][] {
  return [undefined, name, number];
}

const NAME_WEIGHT = 1 << 16;
const POSITION_WEIGHT = 1 << 8;

const PSEUDO_PAGES = new Map<string, PageTest>([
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
  const tests: PageTest[] = [];
  if (components[0]?.kind === 'ident') {
    const name = components[0].value;
    tests.push({ specificity: NAME_WEIGHT, clue: name, matches: (page) => page.name === name });
  }
  for (let index = tests.length; index < components.length; index += 2) {
    if (components[index].kind === 'whitespace') index++;
    const pseudo = components[index + 1];
    const test =
      keywordOf(pseudo, 'function') === 'nth'
        ? parseNthPage(pseudo.children)
        : PSEUDO_PAGES.get(keywordOf(pseudo) ?? '');
    if (!test || !isDelim(components[index], ':')) return undefined;
    tests.push(test);
  }
  return {
    text: sourceOf(components),
    clue: tests.findLast(({ clue }) => clue !== undefined)?.clue,
    specificity: sumOf(tests, (test) => test.specificity),
    matches: (page) => tests.every((test) => test.matches(page)),
  };
}

/** `An+B`, or `An+B of name`: https://drafts.csswg.org/css-gcpm-3/#document-page-selectors */
function parseNthPage(argument: Components): PageTest | undefined {
  const split = argument.findIndex((component) => keywordOf(component) === 'of');
  const nth = parseNth(split < 0 ? argument : argument.slice(0, split));
  if (!nth) return undefined;
  if (split < 0) {
    const clue = nth.step === 0 ? nth.offset : undefined;
    return { specificity: POSITION_WEIGHT, clue, matches: (page) => matchesNth(nth, page.number) };
  }
  const [group, ...extra] = argument.slice(split + 1).filter(({ kind }) => kind !== 'whitespace');
  if (group?.kind !== 'ident' || extra.length > 0) return undefined;
  return {
    specificity: NAME_WEIGHT + POSITION_WEIGHT,
    clue: group.value,
    matches: (page) => page.name === group.value && matchesNth(nth, page.numberInGroup),
  };
}
