// Matchers that look at an element's relatives. None costs more than a constant for each element, on average.
// https://drafts.csswg.org/selectors-4/#combinators
// https://drafts.csswg.org/selectors-4/#child-index
import type { Element } from '../../html/element.js';
import { childElements, type ElementTree, type Matcher, siblingsOf } from './element-tree.js';
import { matchesNth, type Nth } from './nth.js';
import type { Combinator } from './selector.js';

/** Matches an element that stands to the right of the combinator, where `left` matches to its left. */
export function lookBack(combinator: Combinator, left: Matcher): Matcher {
  switch (combinator) {
    case '>':
      return ({ parent }, tree) => parent !== undefined && left(parent, tree);
    case '+':
      return (element, tree) => matchesIfPresent(tree.previous(element), left, tree);
    case ' ': {
      const found = (ancestor: Element, tree: ElementTree): true | undefined => left(ancestor, tree) || undefined;
      return (element, tree) => tree.nearest(element.parent, found) === true;
    }
    case '~': {
      const firstPosition = (element: Element, tree: ElementTree): number =>
        siblingsOf(element).findIndex((sibling) => left(sibling, tree)) + 1 || Number.POSITIVE_INFINITY;
      return (element, tree) => tree.oncePerParent(element, firstPosition) < tree.position(element);
    }
  }
}

/** The mirror of `lookBack`, for `:has()`. */
export function lookAhead(combinator: Combinator, right: Matcher): Matcher {
  switch (combinator) {
    case '>': {
      const hasChild = (element: Element, tree: ElementTree): boolean =>
        childElements(element).some((child) => right(child, tree));
      return (element, tree) => tree.nearest(element, hasChild) === true;
    }
    case '+':
      return (element, tree) => matchesIfPresent(tree.next(element), right, tree);
    case ' ': {
      const runningCounts = (tree: ElementTree): Int32Array => {
        let count = 0;
        return Int32Array.from(tree.elements, (element) => (right(element, tree) ? ++count : count));
      };
      return (element, tree) => {
        const counts = tree.once(runningCounts);
        return counts[tree.lastIndexInside(element)] > counts[element.index];
      };
    }
    case '~': {
      const lastPosition = (element: Element, tree: ElementTree): number =>
        siblingsOf(element).findLastIndex((sibling) => right(sibling, tree)) + 1;
      return (element, tree) => tree.oncePerParent(element, lastPosition) > tree.position(element);
    }
  }
}

function matchesIfPresent(element: Element | undefined, matches: Matcher, tree: ElementTree): boolean {
  return element !== undefined && matches(element, tree);
}

export function nthChild(nth: Nth, fromEnd: boolean): Matcher {
  if (!fromEnd) return (element, tree) => matchesNth(nth, tree.position(element));
  return (element, tree) => matchesNth(nth, tree.siblingCount(element) + 1 - tree.position(element));
}

export function nthOfType(nth: Nth, fromEnd: boolean): Matcher {
  return nthInGroup(nth, fromEnd, (element) => element.tag);
}

/** Counts each element among the siblings of its group. An element with no group never matches. */
export function nthInGroup(
  nth: Nth,
  fromEnd: boolean,
  groupOf: (element: Element, tree: ElementTree) => string | boolean,
): Matcher {
  const matchSiblings = (element: Element, tree: ElementTree): boolean[] => {
    const counts = new Map<string | boolean, number>();
    const siblings = siblingsOf(element);
    const results = (fromEnd ? siblings.toReversed() : siblings).map((sibling) => {
      const group = groupOf(sibling, tree);
      const position = (counts.get(group) ?? 0) + 1;
      counts.set(group, position);
      return group !== false && matchesNth(nth, position);
    });
    return fromEnd ? results.reverse() : results;
  };
  return (element, tree) => tree.oncePerParent(element, matchSiblings)[tree.position(element) - 1];
}
