// Gives each element its styles. Elements with the same parent styles, rules and attributes share them.

import type { Warn } from '../../core/diagnostics.js';
import type { Size } from '../../core/geometry.js';
import type { Poll } from '../../core/limits.js';
import { detached } from '../../core/memory.js';
import { atOnce, ITEMS_PER_STEP, type Steps } from '../../core/steps.js';
import { attribute, type Element, type HtmlDocument } from '../../html/element.js';
import { presentationalHints } from '../../html/presentational-hints.js';
import type { StyleEnvironment } from '../compute-style.js';
import type { ComputedStyle } from '../computed-style.js';
import { ElementTree } from '../selectors/element-tree.js';
import type { PseudoElement } from '../selectors/selector.js';
import { SelectorMatcher } from '../selectors/selector-index.js';
import type { Sheets } from '../sheets/load-sheets.js';
import { matchesMedia } from '../sheets/media-queries.js';
import type { CounterStyleRules } from '../sheets/parse-counter-style.js';
import { type ActiveRule, HINTS_RANK, STYLE_ATTRIBUTE_RANK } from '../sheets/rule-set.js';
import type { ElementStyles, StyledDocument } from '../styled-document.js';
import { parseComponents } from '../syntax/components.js';
import { cascade, type DeclarationBlock, parseBlock } from './cascade-order.js';
import {
  type Ancestry,
  computeElementStyles,
  pseudoElementBlocks,
  type SharedStyles,
  type StyleInput,
} from './element-styles.js';
import { withoutOverriddenStyleRules } from './overridden-rules.js';
import { report } from './problems.js';
import { type ContainerSizes, QueryContainers } from './query-containers.js';
import { ShadowMatcher } from './shadow-matcher.js';
import { fontFaceProblems, pageAreaProblems } from './skipped-effects.js';
import { StyleStore } from './style-store.js';
import { Trie } from './trie.js';

export interface StyleOptions {
  readonly viewport: Size;
  readonly fontUnits: StyleEnvironment['fontUnits'];
  readonly containerSizes?: ContainerSizes;
  readonly warn: Warn;
  readonly poll?: Poll;
}

type Matches = StyleInput['matched'];

export function styleDocument(document: HtmlDocument, sheets: Sheets, options: StyleOptions): StyledDocument {
  return atOnce(styleDocumentInSteps(document, sheets, options));
}

export function styleDocumentInSteps(
  document: HtmlDocument,
  sheets: Sheets,
  options: StyleOptions,
): Steps<StyledDocument> {
  return new DocumentStyles(document, sheets, options).cascade();
}

class DocumentStyles implements StyledDocument {
  readonly document: HtmlDocument;
  readonly styles = new Set<ComputedStyle>();
  usesViewport = false;
  readonly #sheets: Sheets;
  readonly #options: StyleOptions;
  readonly #matcher: Pick<SelectorMatcher<ActiveRule>, 'match'>;
  readonly #containers: QueryContainers;
  readonly #byElement: (SharedStyles | undefined)[];
  /** 1 for the descendants of an element with `display: none`. */
  readonly #hidden: Uint8Array;
  readonly #shown = new Set<SharedStyles>();
  /** Those that depend on this conversion's fonts. They stay out of the store, and so do their descendants. */
  readonly #ownStyles = new Map<Trie<SharedStyles>, SharedStyles>();
  readonly #restyled = new Trie<SharedStyles>();
  readonly #attributeBlocks = new Trie<DeclarationBlock>();

  constructor(document: HtmlDocument, sheets: Sheets, options: StyleOptions) {
    this.document = document;
    this.#sheets = sheets;
    this.#options = options;
    this.#matcher = document.nodes
      ? new ShadowMatcher(document, document.nodes, sheets)
      : new SelectorMatcher(sheets.rules.styleRules, new ElementTree(document), {
          ownerOfSheet: sheets.ownerOfSheet,
          thinOut: withoutOverriddenStyleRules,
        });
    this.#containers = new QueryContainers({
      sizes: options.containerSizes,
      styleOf: ({ index }) => this.#byElement[index]?.style,
      environmentOf: (element) => this.#environmentOf(element, options.fontUnits),
    });
    this.#byElement = new Array(document.elements.length).fill(undefined);
    this.#hidden = new Uint8Array(document.elements.length);
  }

  *cascade(): Steps<this> {
    const sheets = this.#sheets;
    const { elements } = this.document;
    const store = StyleStore.of(sheets.rules);
    for (let start = 0; start < elements.length; start += ITEMS_PER_STEP) {
      if (start > 0) yield;
      this.#visitRange(start, Math.min(start + ITEMS_PER_STEP, elements.length), store);
    }
    const problems = [...fontFaceProblems(sheets.rules, this.styles), ...pageAreaProblems(sheets.rules)];
    report(problems, sheets, this.#options.warn);
    return this;
  }

  get counterStyles(): CounterStyleRules {
    return this.#sheets.rules.counterStyles;
  }

  get usesContainerSizes(): boolean {
    if (this.#containers.wereSizesAsked) return true;
    return this.usesViewport && [...this.styles].some(({ containerType }) => containerType !== 'normal');
  }

  matchesMedia(query: string): boolean {
    return matchesMedia(parseComponents(query), this.#sheets.rules.viewport);
  }

  stylesOf(element: Element): ElementStyles | undefined {
    if (this.#hidden[element.index] && element.namespace !== 'svg') return undefined;
    return this.#byElement[element.index]?.styles;
  }

  restyle(element: Element, style: ComputedStyle): ElementStyles {
    const matched = this.#applying(this.#matcher.match(element), element.parent, element);
    const shared = this.#share(element, matched, { style, container: style, children: this.#restyled.step(style) });
    this.#show(shared, element);
    return shared.styles;
  }

  restylePseudoElement(element: Element, name: PseudoElement, parent: ComputedStyle): ComputedStyle {
    const matched = this.#applying(this.#matcher.match(element), element.parent, element);
    return cascade(pseudoElementBlocks(matched, name), parent, this.#environmentOf(element, this.#options.fontUnits));
  }

  #visitRange(start: number, end: number, store: StyleStore): void {
    const { elements } = this.document;
    try {
      for (let index = start; index < end; index++) this.#visit(elements[index], store);
    } finally {
      store.settle();
    }
  }

  #visit(element: Element, store: StyleStore): void {
    this.#options.poll?.();
    const { parent } = element;
    // No slot shows it.
    if (!parent && element.index > 0) return;
    if (!parent || !(this.#hidden[parent.index] || this.#byElement[parent.index]?.style?.display === 'none')) {
      this.#show(this.#style(element, store), element);
      return;
    }
    this.#hidden[element.index] = 1;
    if (element.namespace === 'svg') this.#styleHiddenSvg(element, store);
  }

  /** A hidden gradient or symbol is still used from elsewhere, and inherits through its hidden ancestors. */
  #styleHiddenSvg(element: Element, store: StyleStore): void {
    const unstyled: Element[] = [];
    for (let next: Element | undefined = element; next && !this.#byElement[next.index]; next = next.parent) {
      unstyled.push(next);
    }
    for (const next of unstyled.reverse()) this.styles.add(this.#style(next, store).styles.style);
  }

  #style(element: Element, store: StyleStore): SharedStyles {
    const parent = element.parent ? (this.#byElement[element.parent.index] as Ancestry) : this.#aboveRoot(store);
    const matched = this.#matcher.match(element);
    let shared = this.#share(element, this.#applying(matched, element.parent, element.parent), parent, store);
    this.#byElement[element.index] = shared;
    const size = this.#options.containerSizes?.get(element);
    if (size || this.#sheets.rules.hasContainerRules) {
      // Only now is it known whether the element is a container, which its own pseudo-elements may ask.
      shared = this.#share(element, this.#applying(matched, element.parent, element), parent, store, size);
      this.#byElement[element.index] = shared;
    }
    return shared;
  }

  /** Drops the rules whose `@container` does not hold. The search for a container starts at one of the two elements. */
  #applying(matched: Matches, forElement: Element | undefined, forPseudoElements: Element | undefined): Matches {
    if (!this.#sheets.rules.hasContainerRules) return matched;
    return matched.filter(({ rule, selector }) =>
      this.#containers.allow(rule, selector.pseudoElement ? forPseudoElements : forElement),
    );
  }

  /** The root element's ancestry. The first keys of the trie are the document-wide facts that styles depend on. */
  #aboveRoot({ root }: StyleStore): Ancestry {
    const { width, height } = this.#options.viewport;
    const children = root.step(width).step(height).step(this.document.mode).step(this.#sheets.baseUrl);
    return { style: undefined, container: undefined, children };
  }

  #show(shared: SharedStyles, element: Element): void {
    if (this.#shown.has(shared)) return;
    this.#shown.add(shared);
    this.usesViewport ||= shared.usesViewport;
    for (const style of shared.computed) this.styles.add(style);
    report(shared.problems, this.#sheets, this.#options.warn, element);
  }

  /** A container's `size` is one of its keys, so its descendants are shared only with those of one as large. */
  #share(element: Element, matched: Matches, parent: Ancestry, store?: StyleStore, size?: Size): SharedStyles {
    const hints = presentationalHints(element, this.document);
    const inline = attribute(element, 'style') ?? '';
    // It is copied as a key, and again to be parsed.
    if (inline !== '') this.#options.poll?.(2 * inline.length);
    let node = parent.children;
    for (const selector of matched) node = node.step(selector);
    if (hints !== '' || inline !== '') node = node.step(hints).step(inline);
    if (size) node = node.step(size.width).step(size.height);
    const known = node.value ?? this.#ownStyles.get(node);
    if (known) return known;

    const attributes = [this.#blockOf(hints, HINTS_RANK), this.#blockOf(inline, STYLE_ATTRIBUTE_RANK)];
    const ownLength = size && ((axis: keyof Size) => this.#containers.lengthOf(axis, element));
    const { shared, needsFonts } = this.#compute(element, { matched, attributes, parent, ownLength });
    if (needsFonts) this.#ownStyles.set(node, shared);
    else node.value = shared;
    store?.add(shared.computed.length, hints.length + inline.length);
    return shared;
  }

  #compute(element: Element, input: StyleInput): { shared: SharedStyles; needsFonts: boolean } {
    let hasFontUnits = false;
    const environment = this.#environmentOf(element, (style) => {
      hasFontUnits = true;
      return this.#options.fontUnits(style);
    });
    const shared = computeElementStyles(input, environment);
    // These two styles are computed on demand, by functions that refer to this conversion's fonts.
    const { firstLetter, firstLine } = shared.styles;
    return { shared, needsFonts: hasFontUnits || Boolean(firstLetter ?? firstLine) };
  }

  #environmentOf({ parent }: Element, fontUnits: StyleEnvironment['fontUnits']): StyleEnvironment {
    return {
      viewport: this.#options.viewport,
      containerLength: (axis) => this.#containers.lengthOf(axis, parent),
      rootStyle: parent && this.#byElement[0]?.style,
      quirks: this.document.mode === 'quirks',
      registeredProperties: this.#sheets.rules.registeredProperties,
      fontUnits,
    };
  }

  #blockOf(text: string, rank: number): DeclarationBlock {
    const node = this.#attributeBlocks.step(rank).step(text);
    node.value ??= {
      declarations: parseBlock({ text: detached(text), offset: 0 }, this.#sheets, this.#options.poll),
      isUserAgent: false,
      rank,
    };
    return node.value;
  }
}
