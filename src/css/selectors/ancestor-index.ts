// Sorts many selectors with one subject, such as `.row-1 span` to `.row-9999 span`, by what an ancestor must have.
import { attribute, type Element } from '../../html/element.js';
import type { ElementTree } from './element-tree.js';
import type { Selector } from './selector.js';
import { append, classKey, idKey, type Key, keyOf } from './selector-keys.js';

export class AncestorIndex<Entry extends { readonly selector: Selector }> {
  /** Those that ask for no ancestor's class or id. */
  readonly #others: Entry[] = [];
  readonly #byKey = new Map<Key, Entry[]>();

  constructor(entries: readonly Entry[]) {
    const keyLists = entries.map(({ selector }) => ancestorKeys(selector));
    const counts = new Map<Key, number>();
    for (const key of keyLists.flat()) counts.set(key, (counts.get(key) ?? 0) + 1);
    for (const [index, entry] of entries.entries()) {
      const [rarest] = keyLists[index].sort((a, b) => (counts.get(a) as number) - (counts.get(b) as number));
      if (rarest === undefined) this.#others.push(entry);
      else append(this.#byKey, rarest, entry);
    }
  }

  /** The lists of the entries that may match. */
  listsFor(element: Element, tree: ElementTree): Iterable<readonly Entry[]> {
    const lists = new Set([this.#others]);
    const add = (key: Key): unknown => lists.add(this.#byKey.get(key) ?? this.#others);
    for (let ancestor = element.parent; ancestor && this.#byKey.size > 0; ancestor = ancestor.parent) {
      for (const name of tree.classesOf(ancestor)) add(classKey(name));
      const id = attribute(ancestor, 'id');
      if (id) add(idKey(id));
    }
    return lists;
  }
}

/** A compound before a descendant or child combinator matches an ancestor, whatever combinators follow. */
function ancestorKeys(selector: Selector): Key[] {
  const keys: Key[] = [];
  for (let part = selector; part.left; part = part.left) {
    if (part.combinator !== ' ' && part.combinator !== '>') continue;
    for (const simple of part.left.compound) {
      if (simple.kind === 'class' || simple.kind === 'id') keys.push(keyOf(simple) as Key);
    }
  }
  return keys;
}
