// Sorts many selectors with one subject, such as `.row-1 span` to `.row-9999 span`, by the rarest thing that each asks
// of the element or of those near it: its ancestors, and the sibling just before any of these.
import type { Element } from '../../html/element.js';
import type { ElementTree } from './element-tree.js';
import type { OwnerOfSheet, StyleScope } from './scopes.js';
import type { Selector, SimpleSelector } from './selector.js';
import { append, classKey, idKey, type Key, keyOf } from './selector-keys.js';

/** A `Key`, an attribute with its value, a place among siblings, or the very element that is a scope's root. */
type Clue = Key | number | Element;

interface Entry {
  readonly selector: Selector;
  readonly scope: StyleScope | undefined;
}

export class ContextIndex<Own extends Entry> {
  readonly #tree: ElementTree;
  /** Those that give no clue. */
  readonly #others: Own[] = [];
  readonly #byClue = new Map<Clue, Own[]>();

  constructor(entries: readonly Own[], tree: ElementTree, ownerOfSheet: OwnerOfSheet) {
    this.#tree = tree;
    const clueLists = entries.map(({ selector, scope }) => [
      ...cluesIn(selector),
      ...cluesOfScope(scope, ownerOfSheet),
    ]);
    const counts = new Map<Clue, number>();
    for (const clue of clueLists.flat()) counts.set(clue, (counts.get(clue) ?? 0) + 1);
    for (const [index, entry] of entries.entries()) {
      const [rarest] = clueLists[index].sort((a, b) => (counts.get(a) as number) - (counts.get(b) as number));
      if (rarest === undefined) this.#others.push(entry);
      else append(this.#byClue, rarest, entry);
    }
  }

  /** The lists of the entries that may match. */
  listsFor(element: Element): readonly (readonly Own[])[] {
    if (this.#byClue.size === 0) return [this.#others];
    const inherited = this.#tree.oncePerParent(element, this.#listsOfParent);
    return this.#withListsOf(this.#tree.previous(element), this.#withListsOf(element, inherited));
  }

  readonly #listsOfParent = ({ parent }: Element): readonly (readonly Own[])[] =>
    parent ? this.listsFor(parent) : [this.#others];

  #withListsOf(element: Element | undefined, known: readonly (readonly Own[])[]): readonly (readonly Own[])[] {
    if (!element) return known;
    const found = cluesOf(element, this.#tree)
      .map((clue) => this.#byClue.get(clue))
      .filter((list) => list !== undefined);
    return found.length === 0 ? known : [...new Set([...known, ...found])];
  }
}

function valueClue(name: string, value: string): Clue {
  return `[${name}=${value}`.toLowerCase();
}

function cluesOf(element: Element, tree: ElementTree): Clue[] {
  const clues: Clue[] = [element, tree.position(element)];
  for (const name of tree.classesOf(element)) clues.push(classKey(name));
  for (const { name, value } of element.attributes) {
    clues.push(`[${name.toLowerCase()}`, valueClue(name, value));
    if (name === 'id') clues.push(idKey(value));
  }
  return clues;
}

/** A compound before a descendant or child combinator matches an ancestor, whatever combinators follow. */
function cluesIn(selector: Selector): Clue[] {
  const clues: Clue[] = [];
  let siblingsBack = 0;
  for (let part: Selector | undefined = selector; part; part = part.left) {
    if (siblingsBack <= 1) {
      for (const simple of part.compound) clues.push(...cluesInSimple(simple, siblingsBack === 0));
    }
    if (part.combinator === '+') siblingsBack++;
    else siblingsBack = part.combinator === '~' ? Infinity : 0;
  }
  return clues;
}

/** `isInLine` says that the element in question is the subject or one of its ancestors. */
function cluesInSimple(simple: SimpleSelector, isInLine: boolean): Clue[] {
  switch (simple.kind) {
    case 'class':
    case 'id':
      return [keyOf(simple) as Key];
    case 'attribute':
      return [simple.operator === '=' ? valueClue(simple.name, simple.value) : (keyOf(simple) as Key)];
    case 'nth':
      return simple.nth.step === 0 && simple.among === 'children' && !simple.fromEnd ? [simple.nth.offset] : [];
    case 'is':
    case 'where':
      // This is what the `&` of a nested rule becomes.
      return isInLine && simple.selectors.length === 1 ? cluesIn(simple.selectors[0]) : [];
    default:
      return [];
  }
}

/** The root of a scope is the element or one of its ancestors. */
function cluesOfScope(scope: StyleScope | undefined, ownerOfSheet: OwnerOfSheet): Clue[] {
  if (scope?.roots) return scope.roots.length === 1 ? cluesIn(scope.roots[0]) : [];
  const owner = scope && ownerOfSheet(scope.sheetIndex);
  return owner ? [owner] : [];
}
