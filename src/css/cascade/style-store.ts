import { sharedWeakCache } from '../../core/caches.js';
import type { RuleSet } from '../sheets/rule-set.js';
import type { SharedStyles } from './element-styles.js';
import { Trie } from './trie.js';

/** A computed style, with its part of the trie and what later stages derive from it. */
const BYTES_PER_STYLE = 3500;
const BYTES_PER_ATTRIBUTE_CHARACTER = 4;
/** A template whose data brings new styles each time starts afresh at this size, and does not push out the others. */
const MAX_BYTES = 1000 * BYTES_PER_STYLE;

const stores = sharedWeakCache<RuleSet, StyleStore>('styles', (store) => store.bytes);

/** The styles that one rule set has given, kept for the next conversion of the same template. */
export class StyleStore {
  root = new Trie<SharedStyles>();
  bytes = 0;
  #addedBytes = 0;
  #temporary: Trie<SharedStyles>[] = [];

  static of(rules: RuleSet): StyleStore {
    return stores.get(rules) ?? stores.set(rules, new StyleStore());
  }

  /**
   * Records a node that has just got its styles. `attributeLength` is the length of the attributes that lead to it.
   * A `temporary` node depends on its conversion's fonts, so `endConversion` removes it and its descendants.
   */
  add(node: Trie<SharedStyles>, attributeLength: number, temporary: boolean): void {
    const styleCount = node.value?.computed.length ?? 0;
    this.#addedBytes += styleCount * BYTES_PER_STYLE + attributeLength * BYTES_PER_ATTRIBUTE_CHARACTER;
    if (temporary) this.#temporary.push(node);
  }

  endConversion(): void {
    for (const node of this.#temporary) node.value = undefined;
    this.#temporary = [];
    this.bytes += this.#addedBytes;
    if (this.bytes > MAX_BYTES) {
      this.root = new Trie();
      this.bytes = 0;
    } else stores.addWeight(this.#addedBytes);
    this.#addedBytes = 0;
  }
}
