// Tracks the values of counters.
// https://drafts.csswg.org/css-lists-3/#auto-numbering

import { clamp } from '../../core/geometry.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import { containsStyle } from '../../css/containment.js';
import type { CounterChange } from '../../css/values/types.js';
import { hasAttribute, integerAttribute } from '../../html/attribute-values.js';
import type { Element } from '../../html/element.js';

export const LIST_ITEM = 'list-item';
export const FOOTNOTE = 'footnote';

const MAX_VALUE = 2 ** 31 - 1;

interface Counter {
  value: number;
  /** What a list item adds to it: -1 in a reversed list. */
  readonly step: number;
  /** The depth in the tree of the element that created it. */
  readonly depth: number;
}

function isList({ tag }: Element): boolean {
  return tag === 'ol' || tag === 'ul' || tag === 'menu' || tag === 'dir';
}

/** CSS Lists §4: the counters in scope, as the tree is walked. Each `enter` has its `leave`. */
export class Counters {
  /** For each name, the nested counters from the outermost in. */
  readonly #stacks = new Map<string, Counter[]>();
  /** For each depth, the stacks whose top counter ends with the element that is open there. */
  readonly #endings: (Counter[][] | undefined)[] = [];
  /** The depths of the open elements with style containment. Counters from there or above cannot be changed. */
  readonly #boundaries: number[] = [];
  #depth = 0;

  /** Resets, then increments, then sets. A pseudo-element passes no element. */
  enter(style: ComputedStyle, element: Element | undefined): void {
    this.#depth++;
    if (style.display === 'contents') return;
    if (element && isList(element) && !namesListItem(style.counterReset)) this.#startList(element);
    for (const { name, value } of style.counterReset) this.#instantiate(name, value);
    for (const { name, value } of style.counterIncrement) add(this.#innermost(name), value);
    if (style.isListItem) this.#countItem(style, element);
    for (const { name, value } of style.counterSet) this.#innermost(name).value = value;
    if (containsStyle(style)) this.#boundaries.push(this.#depth);
  }

  /** Footnotes are numbered through the document, unless some element resets their counter. */
  countFootnote(): void {
    if (!this.#stacks.get(FOOTNOTE)?.length) this.#stacks.set(FOOTNOTE, [{ value: 0, step: 1, depth: 0 }]);
    add(this.#stacks.get(FOOTNOTE)?.at(-1) as Counter, 1);
  }

  leave(): void {
    const endings = this.#endings[this.#depth];
    if (endings) {
      for (const stack of endings) stack.pop();
      this.#endings[this.#depth] = undefined;
    }
    if (this.#boundaries.at(-1) === this.#depth) this.#boundaries.pop();
    this.#depth--;
  }

  /** From the outermost in. A counter that does not exist is 0. */
  values(name: string): number[] {
    const stack = this.#stacks.get(name);
    return stack?.length ? stack.map(({ value }) => value) : [0];
  }

  value(name: string): number {
    return this.#stacks.get(name)?.at(-1)?.value ?? 0;
  }

  #startList(list: Element): void {
    const isOrdered = list.tag === 'ol';
    const step = isOrdered && hasAttribute(list, 'reversed') ? -1 : 1;
    const start = (isOrdered ? integerAttribute(list, 'start') : undefined) ?? (step < 0 ? countItems(list) : 1);
    this.#instantiate(LIST_ITEM, start - step, step);
  }

  #countItem(style: ComputedStyle, element: Element | undefined): void {
    const counter = this.#innermost(LIST_ITEM);
    if (!namesListItem(style.counterIncrement)) add(counter, counter.step);
    if (element?.tag === 'li') counter.value = integerAttribute(element, 'value') ?? counter.value;
  }

  #innermost(name: string): Counter {
    return this.#changeable(name) ?? this.#instantiate(name, 0);
  }

  #changeable(name: string): Counter | undefined {
    const counter = this.#stacks.get(name)?.at(-1);
    return counter && counter.depth > (this.#boundaries.at(-1) ?? -1) ? counter : undefined;
  }

  /** A counter reaches the later siblings of its element too, unless they inherit one of its name from their parent. */
  #instantiate(name: string, value: number, step = 1): Counter {
    const counter = { value, step, depth: this.#depth };
    const stack = this.#stacks.get(name) ?? [];
    this.#stacks.set(name, stack);
    if (stack.at(-1)?.depth === counter.depth) {
      stack[stack.length - 1] = counter;
    } else {
      const scope = this.#changeable(name) ? counter.depth : counter.depth - 1;
      stack.push(counter);
      this.#endings[scope] ??= [];
      this.#endings[scope].push(stack);
    }
    return counter;
  }
}

function add(counter: Counter, amount: number): void {
  counter.value = clamp(counter.value + amount, -MAX_VALUE - 1, MAX_VALUE);
}

function namesListItem(changes: readonly CounterChange[]): boolean {
  return changes.some(({ name }) => name === LIST_ITEM);
}

/** The items of a list, not those of the lists inside it. */
function countItems(parent: Element): number {
  let count = 0;
  for (const child of parent.children) {
    if (typeof child === 'string' || isList(child) || hasAttribute(child, 'hidden')) continue;
    count += (child.tag === 'li' ? 1 : 0) + countItems(child);
  }
  return count;
}
