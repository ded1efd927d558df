// A parsed selector, and its specificity.
// https://drafts.csswg.org/selectors-4/#specificity-rules
import type { Nth } from './nth.js';
import type { ElementPart } from './pseudo-elements.js';

export type Combinator = ' ' | '>' | '+' | '~';

export type PseudoElement =
  'before' | 'after' | 'marker' | 'placeholder' | 'first-letter' | 'first-line' | 'footnote-call' | 'footnote-marker';

/** A complex selector: its rightmost compound, and the rest to its left. */
export interface Selector {
  readonly compound: readonly SimpleSelector[];
  /** What stands before the compound. In the leftmost one, only `:has()` reads it. */
  readonly combinator: Combinator;
  readonly left: Selector | undefined;
  /** `unprinted` is one that is valid but never on paper, such as `::selection`. */
  readonly pseudoElement: PseudoElement | ElementPart | 'unprinted' | undefined;
  /** Set for `::slotted()` and `::part()`. The rest of the selector then matches the slot or the host. */
  readonly crossing: Crossing | undefined;
  /** Ids, classes and types, packed so that numbers compare as specificities do. */
  readonly specificity: number;
  /** How many simple selectors it has, with each `&` written out. */
  readonly size: number;
}

/** The step from a slot or a host to the element in another tree that a rule styles. */
export interface Crossing {
  /** The names in `::part()`, or undefined for `::slotted()`. */
  readonly parts: readonly string[] | undefined;
  /** What that element must match. */
  readonly subject: Selector;
}

export type SimpleSelector =
  /** Names of types and of states are in lower case. */
  | { readonly kind: 'type' | 'id' | 'class' | 'state' | 'namespace' | 'dir'; readonly name: string }
  | { readonly kind: 'is' | 'where' | 'not' | 'has'; readonly selectors: readonly Selector[] }
  /** A plain `:host` has no selectors. */
  | { readonly kind: 'host' | 'host-context'; readonly selectors: readonly Selector[] }
  | { readonly kind: 'lang'; readonly ranges: readonly string[] }
  | AttributeSelector
  | NthSelector;

export interface AttributeSelector {
  readonly kind: 'attribute';
  /** In lower case. */
  readonly name: string;
  /** Empty to test only for presence. */
  readonly operator: '' | '=' | '~=' | '|=' | '^=' | '$=' | '*=';
  readonly value: string;
  readonly flag: 'i' | 's' | undefined;
}

export interface NthSelector {
  readonly kind: 'nth';
  readonly nth: Nth;
  readonly fromEnd: boolean;
  /** Which siblings count: all, those of its type, or those that match. */
  readonly among: 'children' | 'type' | readonly Selector[];
}

const ID_WEIGHT = 2 ** 24;
const CLASS_WEIGHT = 2 ** 12;
/**
 * Larger selectors are dropped, since nested rules can double in size at each level. The limit also keeps the three
 * counts of a specificity from overflowing into each other.
 */
export const MAX_SELECTOR_SIZE = CLASS_WEIGHT - 1;

export function makeSelector(
  left: Selector | undefined,
  combinator: Combinator,
  compound: readonly SimpleSelector[],
  pseudoElement?: Selector['pseudoElement'],
  crossing?: Crossing,
): Selector {
  let specificity =
    (left?.specificity ?? 0) + (pseudoElement ? 1 : 0) + (crossing ? 1 + crossing.subject.specificity : 0);
  let size = (left?.size ?? 0) + (compound.length || 1);
  for (const simple of compound) {
    let highest = 0;
    for (const argument of argumentsOf(simple)) {
      highest = Math.max(highest, argument.specificity);
      size += argument.size;
    }
    if (simple.kind !== 'where') specificity += weightOf(simple) + highest;
  }
  return { compound, combinator, left, pseudoElement, crossing, specificity, size };
}

const NO_ARGUMENTS: readonly Selector[] = [];

function argumentsOf(simple: SimpleSelector): readonly Selector[] {
  if ('selectors' in simple) return simple.selectors;
  return simple.kind === 'nth' && typeof simple.among !== 'string' ? simple.among : NO_ARGUMENTS;
}

/** What one simple selector adds to the specificity. */
function weightOf(simple: SimpleSelector): number {
  if (simple.kind === 'id') return ID_WEIGHT;
  if (simple.kind === 'type') return 1;
  if (simple.kind === 'host' || simple.kind === 'host-context') return CLASS_WEIGHT;
  return simple.kind === 'namespace' || 'selectors' in simple ? 0 : CLASS_WEIGHT;
}
