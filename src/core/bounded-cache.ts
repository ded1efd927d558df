import { detached } from './memory.js';

export interface CacheOptions {
  /** The keys are objects, and the cache does not keep them alive. */
  readonly hasWeakKeys?: boolean;
  /** Holds the latest entry that was heavier than the capacity, under the cache that it belongs to. */
  readonly overflow?: BoundedCache<object, { readonly key: unknown; readonly value: unknown; readonly weight: number }>;
}

interface Generation<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): void;
}

/**
 * A map that forgets what was not used lately. It keeps two generations and drops the older when the newer is full,
 * so a hit costs one look-up and no bookkeeping. Each generation holds entries that weigh up to `capacity` in all.
 *
 * Use it directly only as a field of an object. A cache at the level of a module comes from `caches.ts`.
 */
export class BoundedCache<Key, Value> {
  readonly #capacity: number;
  readonly #weigh: (value: Value, key: Key) => number;
  readonly #options: CacheOptions;
  #recent: Generation<Key, Value>;
  #older: Generation<Key, Value>;
  #weight = 0;

  constructor(capacity: number, weigh: (value: Value, key: Key) => number = () => 1, options: CacheOptions = {}) {
    this.#capacity = capacity;
    this.#weigh = weigh;
    this.#options = options;
    this.#recent = this.#newGeneration();
    this.#older = this.#newGeneration();
  }

  get(key: Key): Value | undefined {
    const recent = this.#recent.get(key);
    if (recent !== undefined) return recent;
    const older = this.#older.get(key);
    if (older !== undefined) return this.set(key, older);
    const oversized = this.#options.overflow?.get(this);
    return oversized && oversized.key === key ? (oversized.value as Value) : undefined;
  }

  /** Returns `value`, whether or not it is kept. */
  set(key: Key, value: Value): Value {
    const weight = this.#weigh(value, key);
    const ownKey = typeof key === 'string' ? (detached(key) as Key) : key;
    if (weight > this.#capacity) {
      this.#options.overflow?.set(this, { key: ownKey, value, weight });
      return value;
    }
    this.addWeight(weight);
    this.#recent.set(ownKey, value);
    return value;
  }

  /** Call it when an entry has grown since it was set. */
  addWeight(weight: number): void {
    if (this.#weight + weight > this.#capacity) {
      this.#older = this.#recent;
      this.#recent = this.#newGeneration();
      this.#weight = 0;
    }
    this.#weight += weight;
  }

  #newGeneration(): Generation<Key, Value> {
    return this.#options.hasWeakKeys ? new WeakMap<Key & object, Value>() : new Map<Key, Value>();
  }
}
