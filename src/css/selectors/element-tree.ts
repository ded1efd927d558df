import { attribute, childElements, type Element, type HtmlDocument } from '../../html/element.js';

export type Matcher = (element: Element, tree: ElementTree) => boolean;

/** One remembered answer for each depth of the tree, with the element that it belongs to. */
interface DepthMemo<Value> {
  readonly owners: Element[];
  readonly values: Value[];
}

const NO_CLASSES: ReadonlySet<string> = new Set();

export function siblingsOf(element: Element): readonly Element[] {
  return element.parent ? childElements(element.parent) : [element];
}

/** Lower-cases a tag or attribute name, as selectors ignore case. HTML's names are in lower case already. */
export function foldName(element: Element, name: string): string {
  return element.namespace === 'html' ? name : name.toLowerCase();
}

/**
 * Answers the questions that selectors ask about one document. Compiled selectors outlive a conversion, so they
 * memoize their results here. Elements are matched in tree order, so one result for each depth of the tree is enough
 * to match every selector in linear time.
 */
export class ElementTree {
  readonly elements: readonly Element[];
  readonly quirks: boolean;
  /** Every distinct class list, in lower case in quirks mode. */
  readonly classLists: ReadonlySet<string>[] = [NO_CLASSES];
  readonly #listOfText = new Map<string, number>();
  /** For each element, the index of its class list. */
  readonly #classes: Int32Array;
  readonly #depths: Int32Array;
  /** Counted from 1 among sibling elements. */
  readonly #positions: Int32Array;
  readonly #previous: Int32Array;
  readonly #next: Int32Array;
  readonly #lastChild: Int32Array;
  #notes = new Map<object, unknown>();
  /** What was memoized under the latest scoping root at each depth. */
  readonly #scopedNotes: { readonly root: Element; readonly notes: Map<object, unknown> }[] = [];
  /** What `:scope` matches, while `matchesUnder` runs. */
  scopingRoot: Element | undefined;

  constructor({ elements, mode }: HtmlDocument) {
    this.elements = elements;
    this.quirks = mode === 'quirks';
    const count = elements.length;
    // One buffer is much quicker to make than six.
    const buffer = new Int32Array(6 * count);
    const column = (position: number): Int32Array => buffer.subarray(position * count, (position + 1) * count);
    this.#classes = column(0);
    this.#depths = column(1);
    this.#positions = column(2).fill(1);
    // Index 0 means "none" in these arrays, since the root is never a sibling or a child.
    this.#previous = column(3);
    this.#next = column(4);
    this.#lastChild = column(5);
    for (let index = 0; index < count; index++) {
      const element = elements[index];
      if (element.attributes.length > 0) this.#classes[index] = this.#parseClasses(attribute(element, 'class'));
      if (element.parent) this.#append(index, element.parent.index);
    }
  }

  #append(index: number, parent: number): void {
    const previous = this.#lastChild[parent];
    this.#lastChild[parent] = index;
    this.#depths[index] = this.#depths[parent] + 1;
    if (previous === 0) return;
    this.#previous[index] = previous;
    this.#next[previous] = index;
    this.#positions[index] = this.#positions[previous] + 1;
  }

  #parseClasses(text: string | undefined): number {
    if (!text) return 0;
    let list = this.#listOfText.get(text);
    if (list === undefined) {
      list = this.classLists.push(new Set((this.quirks ? text.toLowerCase() : text).split(/[ \t\n\f\r]+/))) - 1;
      this.#listOfText.set(text, list);
    }
    return list;
  }

  /** Equal attributes give the same set. */
  classesOf(element: Element): ReadonlySet<string> {
    return this.classLists[this.#classes[element.index]];
  }

  previous(element: Element): Element | undefined {
    const index = this.#previous[element.index];
    return index === 0 ? undefined : this.elements[index];
  }

  next(element: Element): Element | undefined {
    const index = this.#next[element.index];
    return index === 0 ? undefined : this.elements[index];
  }

  depth(element: Element): number {
    return this.#depths[element.index];
  }

  position(element: Element): number {
    return this.#positions[element.index];
  }

  siblingCount(element: Element): number {
    return element.parent ? this.#positions[this.#lastChild[element.parent.index]] : 1;
  }

  /** The index of its last descendant, or its own. */
  lastIndexInside(element: Element): number {
    let index = element.index;
    while (this.#lastChild[index] !== 0) index = this.#lastChild[index];
    return index;
  }

  /** Runs a matcher with another scoping root. Without one, `:scope` is the document's root. */
  matchesUnder(root: Element | undefined, matches: Matcher, element: Element): boolean {
    if (!root) return matches(element, this);
    const depth = this.#depths[root.index];
    if (this.#scopedNotes[depth]?.root !== root) this.#scopedNotes[depth] = { root, notes: new Map() };
    const unscoped = this.#notes;
    this.#notes = this.#scopedNotes[depth].notes;
    this.scopingRoot = root;
    const result = matches(element, this);
    this.#notes = unscoped;
    this.scopingRoot = undefined;
    return result;
  }

  /** Calls `compute` once for the document. */
  once<Value>(compute: (tree: ElementTree) => Value): Value {
    if (!this.#notes.has(compute)) this.#notes.set(compute, compute(this));
    return this.#notes.get(compute) as Value;
  }

  /** Calls `compute` for the first of a set of siblings that asks, and gives the others the same answer. */
  oncePerParent<Value>(element: Element, compute: (element: Element, tree: ElementTree) => Value): Value {
    const { owners, values } = this.#depthMemo<Value>(compute);
    const depth = this.#depths[element.index];
    const owner = element.parent ?? element;
    if (owners[depth] !== owner) {
      values[depth] = compute(element, this);
      owners[depth] = owner;
    }
    return values[depth];
  }

  /** The first answer that `read` gives, for the element or else for its ancestors from the inside out. */
  nearest<Value>(
    element: Element | undefined,
    read: (element: Element, tree: ElementTree) => Value | undefined,
  ): Value | undefined {
    const { owners, values } = this.#depthMemo<Value | undefined>(read);
    let value: Value | undefined;
    let end = element;
    for (; end && value === undefined; end = end.parent) {
      const depth = this.#depths[end.index];
      if (owners[depth] === end) {
        value = values[depth];
        break;
      }
      value = read(end, this);
    }
    for (let passed = element; passed && passed !== end; passed = passed.parent) {
      owners[this.#depths[passed.index]] = passed;
      values[this.#depths[passed.index]] = value;
    }
    return value;
  }

  #depthMemo<Value>(key: object): DepthMemo<Value> {
    let memo = this.#notes.get(key) as DepthMemo<Value> | undefined;
    if (!memo) {
      memo = { owners: [], values: [] };
      this.#notes.set(key, memo);
    }
    return memo;
  }
}
