// Finds the selectors that match an element without trying those that cannot.

import type { Element } from '../../html/element.js';
import { tagsOf } from '../../html/tag-index.js';
import { compileSelector } from './compile-selector.js';
import { ContextIndex } from './context-index.js';
import type { ElementTree, Matcher } from './element-tree.js';
import { type OwnerOfSheet, ScopeMatcher, type StyleScope } from './scopes.js';
import type { Selector } from './selector.js';
import { append, classKey, idKey, type Key, keyOf } from './selector-keys.js';

const ANY: Key = '*';
const ROOT: Key = ':root';

export interface IndexedSelector<Rule> {
  readonly selector: Selector;
  readonly rule: Rule;
  /** Rises in the order of the sheets. */
  readonly order: number;
  /** How many trees further out than the element's own the rule stands. It is negative for a tree further in. */
  readonly treeDistance?: number;
  readonly scope: StyleScope | undefined;
  /** In a match of a scoped rule: how many generations lie between the element and the scope's root. */
  readonly proximity?: number;
  /** These two are filled in when it is first a candidate. */
  matches: Matcher | undefined;
  requiredKeys: readonly Key[] | undefined;
}

/** Selectors, indexed by the most selective part of their rightmost compound. */
export class SelectorIndex<Rule> {
  readonly buckets = new Map<Key, IndexedSelector<Rule>[]>();
  /** Those with `::slotted()` or `::part()`, which style an element of another tree. */
  readonly crossing: IndexedSelector<Rule>[] = [];
  /** By class: functions that each put a rule into the buckets. */
  readonly #dormant = new Map<Key, (() => void)[]>();
  #ruleCount = 0;

  add(selectors: readonly Selector[], rule: Rule, scope?: StyleScope, order = this.#ruleCount++): void {
    for (const selector of selectors) {
      if (selector.pseudoElement === 'unprinted') continue;
      const entry = { selector, rule, order, scope, matches: undefined, requiredKeys: undefined };
      if (selector.crossing) this.crossing.push(entry);
      else for (const key of subjectKeys(selector) ?? [ANY]) append(this.buckets, key, entry);
    }
  }

  /** Keeps a rule's place in the order, and adds it when `wake` is first called with one of its classes. */
  addDormant(classes: readonly string[], parse: () => readonly Selector[], rule: Rule): void {
    const order = this.#ruleCount++;
    let isAwake = false;
    const wake = (): void => {
      if (!isAwake) this.add(parse(), rule, undefined, order);
      isAwake = true;
    };
    for (const name of classes) append(this.#dormant, classKey(name), wake);
  }

  wake(keys: ReadonlySet<Key>): void {
    // Each of thousands of shadow trees may have a small index of its own.
    for (const key of keys.size < this.#dormant.size ? keys : this.#dormant.keys()) {
      if (!keys.has(key)) continue;
      for (const wake of this.#dormant.get(key) ?? []) wake();
      this.#dormant.delete(key);
    }
  }
}

/** Returns keys of which a matching element has at least one, or undefined if any element may match. */
function subjectKeys({ compound, pseudoElement }: Selector): readonly Key[] | undefined {
  const best =
    compound.find(({ kind }) => kind === 'id' || kind === 'class') ??
    compound.find(({ kind }) => kind === 'type' || kind === 'attribute');
  if (best) return [keyOf(best) as Key];
  for (const simple of compound) {
    if (simple.kind === 'state' && simple.name === 'root') return [ROOT];
    if (simple.kind !== 'is' && simple.kind !== 'where') continue;
    const alternatives = simple.selectors.map(subjectKeys);
    if (alternatives.every((keys) => keys !== undefined)) return alternatives.flat();
  }
  return pseudoElement === 'placeholder' ? ['input', 'textarea'] : undefined;
}

/** The tags and classes that a document must have somewhere for the selector to match in it. */
function requiredKeys(selector: Selector, keys: Key[] = []): Key[] {
  for (let part: Selector | undefined = selector; part; part = part.left) {
    for (const simple of part.compound) {
      if (simple.kind === 'class' || simple.kind === 'type') keys.push(keyOf(simple) as Key);
      else if ('selectors' in simple && simple.kind !== 'not' && simple.selectors.length === 1) {
        requiredKeys(simple.selectors[0], keys);
      }
    }
  }
  return keys;
}

/** Styles are shared by the identity of their matches, so each is made once. */
const matchesByProximity = new WeakMap<object, unknown[]>();

function atProximity<Rule>(entry: IndexedSelector<Rule>, proximity: number): IndexedSelector<Rule> {
  const known = (matchesByProximity.get(entry) ?? []) as IndexedSelector<Rule>[];
  matchesByProximity.set(entry, known);
  known[proximity] ??= { ...entry, proximity };
  return known[proximity];
}

type Candidate<Rule> = IndexedSelector<Rule> | ContextIndex<IndexedSelector<Rule>>;
type Candidates<Rule> = readonly Candidate<Rule>[];

/** With more selectors for one key than this, a walk up from the element is quicker than trying each. */
const MOST_TO_TRY = 64;

export interface MatcherOptions<Rule> {
  readonly ownerOfSheet?: OwnerOfSheet;
  /** Drops from a long list the selectors whose rules can have no effect. */
  readonly thinOut?: (entries: readonly IndexedSelector<Rule>[]) => IndexedSelector<Rule>[];
}

function keysIn(tree: ElementTree): Set<Key> {
  const keys = new Set<Key>();
  for (const tag of tagsOf(tree)) keys.add(tag.toLowerCase());
  for (const classes of tree.classLists) for (const name of classes) keys.add(classKey(name));
  return keys;
}

/** An index applied to one document. Elements with the same tag and classes share one list of candidates. */
export class SelectorMatcher<Rule> {
  readonly #index: SelectorIndex<Rule>;
  readonly #tree: ElementTree;
  readonly #scopes: ScopeMatcher;
  readonly #ownerOfSheet: OwnerOfSheet;
  readonly #thinOut: MatcherOptions<Rule>['thinOut'];
  readonly #keysInDocument: ReadonlySet<Key>;
  readonly #byKey = new Map<Key, Candidates<Rule>>();
  readonly #byAttribute = new Map<string, Candidates<Rule>>();
  readonly #byTagAndClasses = new Map<string, Map<ReadonlySet<string>, Candidates<Rule>>>();

  constructor(index: SelectorIndex<Rule>, tree: ElementTree, options: MatcherOptions<Rule> = {}) {
    this.#ownerOfSheet = options.ownerOfSheet ?? (() => undefined);
    this.#thinOut = options.thinOut;
    this.#scopes = new ScopeMatcher(tree, this.#ownerOfSheet);
    this.#index = index;
    this.#tree = tree;
    this.#keysInDocument = tree.once(keysIn);
    index.wake(this.#keysInDocument);
  }

  /** Returns the selectors that match, in no particular order. One may appear twice. */
  match(element: Element): IndexedSelector<Rule>[] {
    const matched: IndexedSelector<Rule>[] = [];
    this.#collect(this.#forTagAndClasses(element), element, matched);
    if (!element.parent) this.#collect(this.#forKey(ROOT), element, matched);
    for (const { name, value } of element.attributes) {
      this.#collect(this.#forAttribute(name), element, matched);
      if (name === 'id') this.#collect(this.#forKey(idKey(value)), element, matched);
    }
    return matched;
  }

  /** Returns the selectors that lead from this slot or host into another tree. */
  matchCrossing(element: Element): IndexedSelector<Rule>[] {
    const matched: IndexedSelector<Rule>[] = [];
    this.#collect(this.#index.crossing, element, matched);
    return matched;
  }

  #collect(candidates: Candidates<Rule>, element: Element, matched: IndexedSelector<Rule>[]): void {
    for (const candidate of candidates) {
      if (candidate instanceof ContextIndex) {
        for (const list of candidate.listsFor(element)) this.#collect(list, element, matched);
        continue;
      }
      candidate.matches ??= compileSelector(candidate.selector);
      if (candidate.scope) {
        const proximity = this.#scopes.proximity(candidate.scope, candidate.matches, element);
        if (proximity !== undefined) matched.push(atProximity(candidate, proximity));
      } else if (candidate.matches(element, this.#tree)) matched.push(candidate);
    }
  }

  #forTagAndClasses(element: Element): Candidates<Rule> {
    const classes = this.#tree.classesOf(element);
    let byClasses = this.#byTagAndClasses.get(element.tag);
    if (!byClasses) {
      byClasses = new Map();
      this.#byTagAndClasses.set(element.tag, byClasses);
    }
    let candidates = byClasses.get(classes);
    if (!candidates) {
      const found: Candidate<Rule>[] = [];
      for (const key of [ANY, element.tag.toLowerCase(), ...Array.from(classes, classKey).sort()]) {
        for (const candidate of this.#forKey(key)) found.push(candidate);
      }
      candidates = found;
      byClasses.set(classes, candidates);
    }
    return candidates;
  }

  #forAttribute(name: string): Candidates<Rule> {
    let candidates = this.#byAttribute.get(name);
    if (!candidates) {
      candidates = this.#forKey(`[${name.toLowerCase()}`);
      this.#byAttribute.set(name, candidates);
    }
    return candidates;
  }

  #forKey(key: Key): Candidates<Rule> {
    const bucket = this.#index.buckets.get(key);
    if (!bucket) return [];
    let candidates = this.#byKey.get(key);
    if (!candidates) {
      const possible = bucket.filter((entry) => {
        entry.requiredKeys ??= requiredKeys(entry.selector);
        return entry.requiredKeys.every((required) => this.#keysInDocument.has(required));
      });
      const needed = possible.length > MOST_TO_TRY && this.#thinOut ? this.#thinOut(possible) : possible;
      candidates = needed.length > MOST_TO_TRY ? [new ContextIndex(needed, this.#tree, this.#ownerOfSheet)] : needed;
      this.#byKey.set(key, candidates);
    }
    return candidates;
  }
}
