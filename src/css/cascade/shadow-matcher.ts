// Finds the rules for an element in a document with shadow trees, where each tree has sheets of its own.
// https://drafts.csswg.org/css-scoping-1/#shadow-dom

import { attribute, type Element, type HtmlDocument, type TreeNode } from '../../html/element.js';
import { compileSelector } from '../selectors/compile-selector.js';
import { ElementTree } from '../selectors/element-tree.js';
import { type IndexedSelector, type SelectorIndex, SelectorMatcher } from '../selectors/selector-index.js';
import type { Sheets } from '../sheets/load-sheets.js';
import type { ActiveRule } from '../sheets/rule-set.js';
import { withoutOverriddenStyleRules } from './overridden-rules.js';

type Match = IndexedSelector<ActiveRule>;

/** Styles are shared by the identity of their matches, so each is made once. */
const matchesByDistance = new WeakMap<Match, Map<number, Match>>();

export class ShadowMatcher {
  readonly #sheets: Sheets;
  readonly #tree: ElementTree;
  readonly #matchers = new Map<SelectorIndex<ActiveRule>, SelectorMatcher<ActiveRule>>();

  constructor(document: HtmlDocument, nodes: readonly TreeNode[], sheets: Sheets) {
    this.#sheets = sheets;
    this.#tree = new ElementTree({ ...document, elements: nodes });
  }

  match(element: Element): Match[] {
    const node = element.node as TreeNode;
    // Of the document's rules, only the defaults reach into a shadow tree.
    const defaults = node.host && this.#matcherOf(undefined)?.match(node);
    const ofHost = node.shadowRoot && this.#matcherOf(node)?.match(node.shadowRoot);
    const slotted = this.#slottedMatches(node);
    const hostDistance = Math.min(0, ...slotted.map(({ treeDistance = 0 }) => treeDistance)) - 1;
    return [
      ...(defaults?.filter(({ rule }) => rule.context.isUserAgent) ?? []),
      ...(this.#matcherOf(node.host)?.match(node) ?? []),
      ...(ofHost?.map((match) => atDistance(match, hostDistance)) ?? []),
      ...slotted,
      ...this.#partMatches(node),
    ];
  }

  /** For the shadow tree of `host`, or without one for the document. Returns undefined if the tree has no sheets. */
  #matcherOf(host: TreeNode | undefined): SelectorMatcher<ActiveRule> | undefined {
    const index = host ? this.#sheets.shadowRules.get(host) : this.#sheets.rules.styleRules;
    if (index && !this.#matchers.has(index)) {
      const options = { ownerOfSheet: this.#sheets.ownerOfSheet, thinOut: withoutOverriddenStyleRules };
      this.#matchers.set(index, new SelectorMatcher(index, this.#tree, options));
    }
    return index && this.#matchers.get(index);
  }

  /** A slot may itself be put into a slot, and the rules of both trees apply. */
  #slottedMatches(node: TreeNode): Match[] {
    const matches: Match[] = [];
    if (node.tag === 'slot' && node.host) return matches;
    for (let slot = node.slot, distance = -1; slot; slot = slot.slot, distance--) {
      for (const match of this.#matcherOf(slot.host)?.matchCrossing(slot) ?? []) {
        if (!match.selector.crossing?.parts && this.#isSubject(node, match)) matches.push(atDistance(match, distance));
      }
    }
    return matches;
  }

  /** https://drafts.csswg.org/css-shadow-parts-1/#part */
  #partMatches(node: TreeNode): Match[] {
    const matches: Match[] = [];
    let names = attribute(node, 'part')?.split(/\s+/) ?? [];
    const collect = (candidates: readonly Match[] | undefined, distance: number): void => {
      for (const match of candidates ?? []) {
        const isNamed = match.selector.crossing?.parts?.every((name) => names.includes(name));
        if (isNamed && this.#isSubject(node, match)) matches.push(atDistance(match, distance));
      }
    };
    for (let host = node.host, distance = 1; host && names.length > 0; host = host.host, distance++) {
      // A tree names its own parts with `:host::part()`.
      collect(this.#matcherOf(host)?.matchCrossing(host.shadowRoot as TreeNode), distance - 1);
      collect(this.#matcherOf(host.host)?.matchCrossing(host), distance);
      names = exportedNames(host, names);
    }
    return matches;
  }

  #isSubject(node: TreeNode, { selector: { crossing } }: Match): boolean {
    return crossing !== undefined && compileSelector(crossing.subject)(node, this.#tree);
  }
}

/** The names under which `exportparts="inner: outer, other"` passes parts on to the next tree. */
function exportedNames(host: TreeNode, names: readonly string[]): string[] {
  return (attribute(host, 'exportparts')?.split(',') ?? []).flatMap((mapping) => {
    const [inner, outer = inner] = mapping.split(':').map((name) => name.trim());
    return names.includes(inner) ? outer : [];
  });
}

function atDistance(match: Match, treeDistance: number): Match {
  const known = matchesByDistance.get(match) ?? new Map<number, Match>();
  const moved = known.get(treeDistance) ?? { ...match, treeDistance };
  matchesByDistance.set(match, known.set(treeDistance, moved));
  return moved;
}
