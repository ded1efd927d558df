// Computes the styles of an element and its pseudo-elements from the rules that match it.

import type { StyleEnvironment } from '../compute-style.js';
import type { ComputedStyle } from '../computed-style.js';
import type { Declaration } from '../properties/declaration.js';
import type { ElementPart } from '../selectors/pseudo-elements.js';
import type { PseudoElement } from '../selectors/selector.js';
import type { IndexedSelector } from '../selectors/selector-index.js';
import type { ActiveRule } from '../sheets/rule-set.js';
import type { ElementStyles } from '../styled-document.js';
import { cascade, type DeclarationBlock, sortBlocks } from './cascade-order.js';
import { declarationProblems, type Problem } from './problems.js';
import { motionProblems, partProblems } from './skipped-effects.js';
import { Trie } from './trie.js';

/** What an element takes from its parent. */
export interface Ancestry {
  /** Undefined for the root element, which has no parent. */
  readonly style: ComputedStyle | undefined;
  /** The style of the nearest ancestor that is not `display: contents`. */
  readonly container: ComputedStyle | undefined;
  /** The styles of its children, by their matched selectors, hints and `style` attribute. */
  readonly children: Trie<SharedStyles>;
}

/** All that the cascade works out for an element. It refers to no element, so that many can share it. */
export interface SharedStyles extends Ancestry {
  readonly styles: ElementStyles;
  /** All the computed styles among them. */
  readonly computed: readonly ComputedStyle[];
  readonly problems: readonly Problem[];
  readonly usesViewport: boolean;
}

export interface StyleInput {
  readonly matched: readonly IndexedSelector<ActiveRule>[];
  /** Presentational hints and the `style` attribute. */
  readonly attributes: readonly DeclarationBlock[];
  readonly parent: Ancestry;
  /** Set if the element is a container, since the container units of its pseudo-elements refer to it. */
  readonly ownLength?: StyleEnvironment['containerLength'];
}

export function computeElementStyles(input: StyleInput, given: StyleEnvironment): SharedStyles {
  let usesViewport = false;
  const onViewportUnit = (): void => {
    usesViewport = true;
  };
  const environment = { ...given, onViewportUnit };
  const { matched, attributes, parent } = input;
  const computed: ComputedStyle[] = [];
  const problems: (readonly Problem[])[] = [];
  function keep(style: ComputedStyle, blocks: readonly DeclarationBlock[]): ComputedStyle {
    computed.push(style);
    if (style.display !== 'none') problems.push(declarationProblems(blocks, style), motionProblems(blocks, style));
    return style;
  }

  const ownBlocks = sortBlocks(
    matched.filter(({ selector }) => selector.pseudoElement === undefined),
    attributes,
  );
  const style = keep(cascade(ownBlocks, parent.style, environment, parent.container), ownBlocks);
  const container = style.display === 'contents' ? parent.container : style;
  const containerLength = input.ownLength ?? environment.containerLength;
  const inner = { ...environment, rootStyle: environment.rootStyle ?? style, containerLength };

  function pseudo(
    name: PseudoElement,
    exists?: (blocks: readonly DeclarationBlock[]) => boolean,
  ): ComputedStyle | undefined {
    if (style.display === 'none') return undefined;
    const blocks = pseudoElementBlocks(matched, name);
    return !exists || exists(blocks) ? keep(cascade(blocks, style, inner, container), blocks) : undefined;
  }
  function underAnyParent(name: PseudoElement): ElementStyles['firstLine'] {
    const own = pseudo(name, isSelected);
    return own && byParent(pseudoElementBlocks(matched, name), inner, new WeakMap([[style, own]]));
  }

  function partStyles(): ElementStyles['parts'] {
    const parts = matched.flatMap(({ selector: { pseudoElement } }) =>
      typeof pseudoElement === 'object' ? pseudoElement : [],
    );
    if (parts.length === 0 || style.display === 'none') return undefined;
    const byName = new Map<string, ComputedStyle>();
    for (const [name, isStyled] of new Map(parts.map((part) => [part.name, part.isStyled]))) {
      const blocks = sortBlocks(
        matched.filter(({ selector }) => (selector.pseudoElement as ElementPart)?.name === name),
      );
      if (isStyled) byName.set(name, keep(cascade(blocks, style, inner, container), blocks));
      // The content of `<details>` has no box of its own here: its style only says whether it shows.
      const isPlainContent = name === 'details-content' && byName.get(name)?.contentVisibility !== 'hidden';
      if (!isStyled || isPlainContent) problems.push(partProblems(name, blocks));
    }
    return byName;
  }

  const styles: ElementStyles = {
    style,
    before: pseudo('before', hasContent),
    after: pseudo('after', hasContent),
    marker: style.isListItem ? pseudo('marker') : undefined,
    placeholder: pseudo('placeholder', isSelected),
    footnoteCall: style.float === 'footnote' ? pseudo('footnote-call') : undefined,
    footnoteMarker: style.float === 'footnote' ? pseudo('footnote-marker') : undefined,
    parts: partStyles(),
    firstLetter: underAnyParent('first-letter'),
    firstLine: underAnyParent('first-line'),
  };
  return { style, container, children: new Trie(), styles, computed, problems: problems.flat(), usesViewport };
}

/** The declarations that apply to one of an element's pseudo-elements, in the order of the cascade. */
export function pseudoElementBlocks(matched: StyleInput['matched'], name: PseudoElement): DeclarationBlock[] {
  const blocks = sortBlocks(matched.filter(({ selector }) => selector.pseudoElement === name));
  return name === 'marker' ? blocks.map(forMarker) : blocks;
}

/** CSS Lists §3.1.1: a marker takes its content and the properties of text, but none of a box's. */
function forMarker(block: DeclarationBlock): DeclarationBlock {
  const applies = (longhand: Declaration): boolean =>
    longhand.kind !== 'longhand' || longhand.ltr.inherits || /^(?:content|unicode-bidi)$/.test(longhand.ltr.name);
  return {
    ...block,
    declarations: block.declarations.map((each) => ({ ...each, longhands: each.longhands.filter(applies) })),
  };
}

function isSelected(blocks: readonly DeclarationBlock[]): boolean {
  return blocks.length > 0;
}

/** Resets select the `::before` and `::after` of every element, but without `content` there are none. */
function hasContent(blocks: readonly DeclarationBlock[]): boolean {
  return blocks.some(({ declarations }) => declarations.some(({ name }) => name === 'content'));
}

function byParent(
  blocks: readonly DeclarationBlock[],
  environment: StyleEnvironment,
  known: WeakMap<ComputedStyle, ComputedStyle>,
): (parent: ComputedStyle) => ComputedStyle {
  return (parent) => {
    const style = known.get(parent) ?? cascade(blocks, parent, environment);
    known.set(parent, style);
    return style;
  };
}
