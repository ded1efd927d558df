const BRANCHES = 16;
const BITS_PER_LEVEL = 4;
/** A list of entries is split when it grows longer than this, for as long as the hash has bits left. */
const LONGEST_LIST = 8;

type Entry<Value> = readonly [string, Value];
type Node<Value> =
  { readonly entries: readonly Entry<Value>[] } | { readonly branches: readonly (Node<Value> | undefined)[] };

/** A map that is never changed. `with` gives another that shares nearly all of it, so each page can keep its own. */
export class PersistentMap<Value> {
  readonly #root: Node<Value> | undefined;

  constructor(root?: Node<Value>) {
    this.#root = root;
  }

  get(key: string): Value | undefined {
    let node = this.#root;
    for (let shift = 0; node && 'branches' in node; shift += BITS_PER_LEVEL) node = node.branches[branchOf(key, shift)];
    return node?.entries.find(([name]) => name === key)?.[1];
  }

  with(key: string, value: Value): PersistentMap<Value> {
    return new PersistentMap(withEntry(this.#root, [key, value], 0));
  }
}

function withEntry<Value>(node: Node<Value> | undefined, entry: Entry<Value>, shift: number): Node<Value> {
  if (node && 'branches' in node) {
    const at = branchOf(entry[0], shift);
    return { branches: node.branches.with(at, withEntry(node.branches[at], entry, shift + BITS_PER_LEVEL)) };
  }
  const entries = [...(node?.entries.filter(([name]) => name !== entry[0]) ?? []), entry];
  if (entries.length <= LONGEST_LIST || shift >= 32) return { entries };
  const empty: Node<Value> = { branches: new Array(BRANCHES).fill(undefined) };
  return entries.reduce<Node<Value>>((split, each) => withEntry(split, each, shift), empty);
}

/** By the FNV-1a hash: https://datatracker.ietf.org/doc/draft-eastlake-fnv/ */
function branchOf(key: string, shift: number): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < key.length; index++) hash = Math.imul(hash ^ key.charCodeAt(index), 0x01000193);
  return (hash >>> shift) % BRANCHES;
}
