// The keys by which selectors are indexed.
import type { SimpleSelector } from './selector.js';

/** Something that an element must have: a tag, `.class`, `#id` or `[attribute`, in lower case. */
export type Key = string;

const KEY_PREFIXES: Partial<Record<SimpleSelector['kind'], string>> = { id: '#', class: '.', type: '', attribute: '[' };

export function append<Name, Item>(lists: Map<Name, Item[]>, key: Name, item: Item): void {
  const list = lists.get(key);
  if (!list) lists.set(key, [item]);
  else if (list[list.length - 1] !== item) list.push(item);
}

export function classKey(name: string): Key {
  return `.${name.toLowerCase()}`;
}

export function idKey(id: string): Key {
  return `#${id.toLowerCase()}`;
}

export function keyOf(simple: SimpleSelector): Key | undefined {
  const prefix = KEY_PREFIXES[simple.kind];
  return prefix !== undefined && 'name' in simple ? prefix + simple.name.toLowerCase() : undefined;
}
