import { detached } from './memory.js';

/**
 * A map that forgets what was not used lately. It keeps two generations and drops the older when the newer is full,
 * so a hit costs one look-up and no bookkeeping. It holds at most about twice `capacity`.
 */
export class BoundedCache<Key, Value> {
  readonly #capacity: number;
  readonly #weigh: (value: Value, key: Key) => number;
  #recent = new Map<Key, Value>();
  #older = new Map<Key, Value>();
  #weight = 0;

  constructor(capacity: number, weigh: (value: Value, key: Key) => number = () => 1) {
    this.#capacity = capacity;
    this.#weigh = weigh;
  }

  get(key: Key): Value | undefined {
    const recent = this.#recent.get(key);
    if (recent !== undefined) return recent;
    const older = this.#older.get(key);
    return older === undefined ? undefined : this.set(key, older);
  }

  set(key: Key, value: Value): Value {
    const weight = this.#weigh(value, key);
    if (weight > this.#capacity) return value;
    if (this.#weight + weight > this.#capacity) {
      this.#older = this.#recent;
      this.#recent = new Map();
      this.#weight = 0;
    }
    this.#weight += weight;
    this.#recent.set(typeof key === 'string' ? (detached(key) as Key) : key, value);
    return value;
  }
}
