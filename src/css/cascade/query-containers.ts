// Finds the containers that an element's `@container` rules and container units refer to.
// https://drafts.csswg.org/css-conditional-5/#container-queries
import type { Size } from '../../core/geometry.js';
import type { Element } from '../../html/element.js';
import type { StyleEnvironment } from '../compute-style.js';
import type { ComputedStyle } from '../computed-style.js';
import { type ContainerQuery, canAnswer, matchesContainer } from '../sheets/container-query.js';
import type { ActiveRule } from '../sheets/rule-set.js';

/** The content box of each size container, before any `zoom`, as a layout found it. */
export type ContainerSizes = ReadonlyMap<Element, Size>;

export interface ContainerSource {
  readonly sizes: ContainerSizes | undefined;
  styleOf(element: Element): ComputedStyle | undefined;
  environmentOf(element: Element): StyleEnvironment;
}

/** Each method looks from `nearest` outwards. That is an element's parent, or a pseudo-element's own element. */
export class QueryContainers {
  /** Some query has asked a container for its size. */
  wereSizesAsked = false;
  readonly #source: ContainerSource;
  readonly #answers = new Map<ContainerQuery, Map<Element, boolean>>();

  constructor(source: ContainerSource) {
    this.#source = source;
  }

  /** Whether all the `@container` rules round a rule hold. */
  allow({ context }: ActiveRule, nearest: Element | undefined): boolean {
    return context.containerQueries.every((queries) => queries.some((query) => this.#holds(query, nearest)));
  }

  /** Returns undefined if no container has a size on this axis. */
  lengthOf(axis: keyof Size, nearest: Element | undefined): number | undefined {
    for (let element = nearest; element; element = element.parent) {
      const size = this.#source.sizes?.get(element);
      const type = this.#source.styleOf(element)?.containerType;
      if (size && (type === 'size' || (type === 'inline-size' && axis === 'width'))) return size[axis];
    }
    return undefined;
  }

  #holds(query: ContainerQuery, nearest: Element | undefined): boolean {
    for (let element = nearest; element; element = element.parent) {
      const style = this.#source.styleOf(element);
      if (style && canAnswer(style, query)) return this.#answer(query, element, style);
    }
    return false;
  }

  #answer(query: ContainerQuery, container: Element, style: ComputedStyle): boolean {
    this.wereSizesAsked ||= query.needs !== 'normal';
    const answers = this.#answers.get(query) ?? new Map<Element, boolean>();
    let answer = answers.get(container);
    if (answer === undefined) {
      answer = matchesContainer(
        query,
        style,
        this.#source.sizes?.get(container),
        this.#source.environmentOf(container),
      );
      this.#answers.set(query, answers.set(container, answer));
    }
    return answer;
  }
}
