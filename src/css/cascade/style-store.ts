import { sharedWeakCache } from '../../core/caches.js';
import type { RuleSet } from '../sheets/rule-set.js';
import type { SharedStyles } from './element-styles.js';
import type { CascadedPage } from './page-styles.js';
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
  /** By the root's style, the viewport and the rules that match. */
  pages = new Trie<CascadedPage>();
  bytes = 0;
  #addedBytes = 0;

  static of(rules: RuleSet): StyleStore {
    return stores.get(rules) ?? stores.set(rules, new StyleStore());
  }

  /** Counts styles that were just computed. `attributeLength` is the length of the attributes that lead to them. */
  add(styleCount: number, attributeLength: number): void {
    this.#addedBytes += styleCount * BYTES_PER_STYLE + attributeLength * BYTES_PER_ATTRIBUTE_CHARACTER;
  }

  /** Starts afresh if it has grown too large. A cascade that is under way keeps what it has. */
  settle(): void {
    this.bytes += this.#addedBytes;
    if (this.bytes > MAX_BYTES) {
      this.root = new Trie();
      this.pages = new Trie();
      this.bytes = 0;
    } else stores.addWeight(this.#addedBytes);
    this.#addedBytes = 0;
  }
}
