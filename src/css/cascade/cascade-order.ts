// CSS Cascade §6: puts the declarations that apply to an element in order, weakest first.
// https://drafts.csswg.org/css-cascade-5/#cascade-sort
import type { Poll } from '../../core/limits.js';
import { computeStyle, type StyleEnvironment } from '../compute-style.js';
import type { ComputedStyle } from '../computed-style.js';
import { type Declaration, parseDeclaration } from '../properties/declaration.js';
import { type ActiveRule, STYLE_ATTRIBUTE_RANK } from '../sheets/rule-set.js';
import { type DeclarationText, parseDeclarations, type RawDeclaration } from '../syntax/rules.js';

/** A declaration as it was written, and what it means. */
export interface ParsedDeclaration extends RawDeclaration {
  readonly longhands: readonly Declaration[];
  readonly fault: 'invalid' | 'unsupported' | undefined;
  /** The index of its sheet, or undefined if it comes from an attribute. */
  readonly sheetIndex: number | undefined;
}

/** The declarations of one rule or attribute. */
export interface DeclarationBlock {
  readonly declarations: readonly ParsedDeclaration[];
  readonly isUserAgent: boolean;
  /** The rank of its layer. */
  readonly rank: number;
}

export interface MatchedRule {
  readonly rule: ActiveRule;
  readonly selector: { readonly specificity: number };
  readonly order: number;
  readonly treeDistance?: number;
  readonly proximity?: number;
}

/**
 * The rules of an outer tree beat those of an inner one, whatever their layers, so trees are this many ranks apart.
 * https://drafts.csswg.org/css-cascade-5/#cascade-context
 */
const RANKS_PER_TREE = 2 ** 18;

/** Of two rules with the same specificity, the one whose scoping root is nearer wins. */
const UNSCOPED = 2 ** 30;

const blocks = new WeakMap<ActiveRule, DeclarationBlock>();

export function parseBlock(
  text: DeclarationText,
  source: { readonly baseUrl: string | undefined; readonly sheetIndex?: number },
  poll?: Poll,
): ParsedDeclaration[] {
  return parseDeclarations(text, poll).map(({ name, value, important, malformed, offset }) => {
    poll?.();
    const result = malformed ? 'invalid' : parseDeclaration(name, value, source.baseUrl);
    const longhands = typeof result === 'string' ? [] : result;
    const fault = result === 'invalid' || result === 'unsupported' ? result : undefined;
    return { name, value, important, malformed, offset, longhands, fault, sheetIndex: source.sheetIndex };
  });
}

/** A rule's declarations are parsed when it first matches. */
export function blockOf({ rule, treeDistance }: MatchedRule): DeclarationBlock {
  let block = blocks.get(rule);
  if (!block) {
    const { isUserAgent, layer } = rule.context;
    block = { declarations: parseBlock(rule.declarations, rule.context), isUserAgent, rank: layer.rank };
    blocks.set(rule, block);
  }
  return treeDistance ? { ...block, rank: block.rank + treeDistance * RANKS_PER_TREE } : block;
}

/**
 * Sorts blocks, weakest first, as their normal declarations rank. Each of `others` must have a rank that no rule has.
 */
export function sortBlocks(
  matched: readonly MatchedRule[],
  others: readonly DeclarationBlock[] = [],
): DeclarationBlock[] {
  const sorted = matched.toSorted(
    (a, b) =>
      a.selector.specificity - b.selector.specificity ||
      (b.proximity ?? UNSCOPED) - (a.proximity ?? UNSCOPED) ||
      a.order - b.order,
  );
  return [...sorted.map(blockOf), ...others].sort((a, b) => a.rank - b.rank);
}

/** Importance reverses origins, trees and layers, but a `style` attribute still beats all the rules of its tree. */
function importantRank({ rank }: DeclarationBlock): number {
  return rank === STYLE_ATTRIBUTE_RANK ? RANKS_PER_TREE / 2 : -rank;
}

/** Visits the declarations of sorted blocks, weakest first. */
export function forEachInOrder(
  sorted: readonly DeclarationBlock[],
  visit: (declaration: ParsedDeclaration, block: DeclarationBlock) => void,
): void {
  const withImportant: DeclarationBlock[] = [];
  for (const block of sorted) {
    for (const declaration of block.declarations) {
      if (!declaration.important) visit(declaration, block);
      else if (withImportant.at(-1) !== block) withImportant.push(block);
    }
  }
  for (const block of withImportant.sort((a, b) => importantRank(a) - importantRank(b))) {
    for (const declaration of block.declarations) if (declaration.important) visit(declaration, block);
  }
}

/** Computes the style that sorted blocks give. */
export function cascade(
  sorted: readonly DeclarationBlock[],
  parent: ComputedStyle | undefined,
  environment: StyleEnvironment,
  layoutParent = parent,
): ComputedStyle {
  let applied: { readonly longhand: Declaration; readonly rank: number }[] = [];
  let userAgentCount = 0;
  forEachInOrder(sorted, ({ longhands, value, important }, { rank, isUserAgent }) => {
    if (!isUserAgent && /^revert-layer$/i.test(value)) {
      // §7.3.4: as if this layer and those above it had not set the property.
      const reverted = new Set(longhands.map(({ property }) => property));
      applied = applied.filter((earlier) => earlier.rank < rank || !reverted.has(earlier.longhand.property));
      return;
    }
    for (const longhand of longhands) applied.push({ longhand, rank });
    if (isUserAgent && !important) userAgentCount = applied.length;
  });
  const declarations = applied.map(({ longhand }) => longhand);
  return computeStyle(declarations, parent, environment, { layoutParent, userAgentCount });
}
