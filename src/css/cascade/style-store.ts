import type { RuleSet } from '../sheets/rule-set.js';
import type { SharedStyles } from './element-styles.js';
import { Trie } from './trie.js';

/** In computed styles, of about 2 kB each. */
const CAPACITY = 1000;

const stores = new WeakMap<RuleSet, StyleStore>();

/** The styles that one rule set has given, kept for the next conversion of the same template. */
export class StyleStore {
  readonly root = new Trie<SharedStyles>();
  readonly #rules: RuleSet;
  #weight = 0;
  #temporary: Trie<SharedStyles>[] = [];

  constructor(rules: RuleSet) {
    this.#rules = rules;
  }

  static of(rules: RuleSet): StyleStore {
    const store = stores.get(rules) ?? new StyleStore(rules);
    stores.set(rules, store);
    return store;
  }

  /** Notes a newly filled node. A `temporary` one depends on its conversion's fonts, and goes with its descendants. */
  add(node: Trie<SharedStyles>, weight: number, temporary: boolean): void {
    this.#weight += weight;
    if (temporary) this.#temporary.push(node);
  }

  endConversion(): void {
    for (const node of this.#temporary) node.value = undefined;
    this.#temporary = [];
    if (this.#weight > CAPACITY) stores.delete(this.#rules);
  }
}
