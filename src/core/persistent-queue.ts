interface Link<Item> {
  readonly item: Item;
  readonly next: Link<Item> | undefined;
}

/**
 * A queue that is never changed. Each step gives another that shares the items, so a page can pass thousands of waiting
 * boxes on to the next without looking at them.
 */
export class PersistentQueue<Item> {
  static readonly EMPTY = new PersistentQueue<never>(undefined, undefined);
  /** The first items in their order. It is empty only if the whole queue is. */
  readonly #front: Link<Item> | undefined;
  /** The others, from the last. */
  readonly #back: Link<Item> | undefined;

  private constructor(front: Link<Item> | undefined, back: Link<Item> | undefined) {
    this.#front = front ?? reversed(back);
    this.#back = front && back;
  }

  get first(): Item | undefined {
    return this.#front?.item;
  }

  withoutFirst(): PersistentQueue<Item> {
    return new PersistentQueue(this.#front?.next, this.#back);
  }

  withFirst<More>(items: readonly More[]): PersistentQueue<Item | More> {
    const front = items.reduceRight<Link<Item | More> | undefined>((next, item) => ({ item, next }), this.#front);
    return items.length === 0 ? this : new PersistentQueue(front, this.#back);
  }

  withLast<More>(items: readonly More[]): PersistentQueue<Item | More> {
    const back = items.reduce<Link<Item | More> | undefined>((next, item) => ({ item, next }), this.#back);
    return items.length === 0 ? this : new PersistentQueue<Item | More>(this.#front, back);
  }

  toArray(): Item[] {
    const items: Item[] = [];
    for (const start of [this.#front, reversed(this.#back)]) for (let at = start; at; at = at.next) items.push(at.item);
    return items;
  }
}

function reversed<Item>(list: Link<Item> | undefined): Link<Item> | undefined {
  let result: Link<Item> | undefined;
  for (let at = list; at; at = at.next) result = { item: at.item, next: result };
  return result;
}
