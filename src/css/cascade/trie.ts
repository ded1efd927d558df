import { detached } from '../../core/memory.js';

/** A trie may outlive the document that a string was cut from. */
function ownKey(key: unknown): unknown {
  return typeof key === 'string' ? detached(key) : key;
}

/** Finds a value by a sequence of keys, without joining them into one. */
export class Trie<Value> {
  value: Value | undefined;
  /** Most nodes have one branch, which needs no map. */
  #firstKey: unknown;
  #first: Trie<Value> | undefined;
  #others: Map<unknown, Trie<Value>> | undefined;

  /** The node after this key, added if it is new. */
  step(key: unknown): Trie<Value> {
    if (!this.#first) {
      this.#firstKey = ownKey(key);
      this.#first = new Trie();
    }
    if (key === this.#firstKey) return this.#first;
    this.#others ??= new Map();
    let next = this.#others.get(key);
    if (!next) {
      next = new Trie();
      this.#others.set(ownKey(key), next);
    }
    return next;
  }
}
