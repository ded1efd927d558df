// Matchers that look at an element's relatives. None costs more than a constant for each element, on average.
// https://drafts.csswg.org/selectors-4/#combinators
// https://drafts.csswg.org/selectors-4/#child-index
import { childElements, type Element } from '../../html/element.js';
import { type ElementTree, type Matcher, siblingsOf } from './element-tree.js';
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
      const searched = (): { count: number } => ({ count: 0 });
      return (element, tree) => {
        const last = tree.lastIndexInside(element);
        const spent = tree.once(searched);
        spent.count += last - element.index;
        // A rule that looks into a few elements must not pay for a pass over the whole document.
        if (spent.count < tree.elements.length) {
          return tree.elements.slice(element.index + 1, last + 1).some((inner) => right(inner, tree));
        }
        const counts = tree.once(runningCounts);
        return counts[last] > counts[element.index];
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
  return nthAmong(nth, fromEnd, placesByType);
}

/** Counts an element among the siblings that match. One that does not has no place. */
export function nthOfMatching(nth: Nth, fromEnd: boolean, matches: Matcher): Matcher {
  return nthAmong(nth, fromEnd, (element, tree) => placesInGroups(element, (sibling) => matches(sibling, tree)));
}

interface Place {
  /** From 1. */
  readonly position: number;
  readonly group: { size: number };
}

type PlacesOfSiblings = (element: Element, tree: ElementTree) => readonly (Place | undefined)[];

function nthAmong(nth: Nth, fromEnd: boolean, places: PlacesOfSiblings): Matcher {
  return (element, tree) => {
    const place = tree.oncePerParent(element, places)[tree.position(element) - 1];
    return place !== undefined && matchesNth(nth, fromEnd ? place.group.size + 1 - place.position : place.position);
  };
}

/** All rules share this function, and so its result for a set of siblings. */
function placesByType(element: Element): (Place | undefined)[] {
  return placesInGroups(element, ({ tag }) => tag);
}

function placesInGroups(element: Element, groupOf: (sibling: Element) => string | boolean): (Place | undefined)[] {
  const groups = new Map<string | boolean, Place['group']>();
  return siblingsOf(element).map((sibling) => {
    const key = groupOf(sibling);
    if (key === false) return undefined;
    const group = groups.get(key) ?? { size: 0 };
    groups.set(key, group);
    return { position: ++group.size, group };
  });
}
