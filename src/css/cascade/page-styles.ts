// CSS Paged Media §4 and §6: the cascade in the page context and its margin boxes.
// https://drafts.csswg.org/css-page-3/#cascading-and-page-context

import { fixedTable } from '../../core/caches.js';
import type { StyleEnvironment } from '../compute-style.js';
import type { ComputedStyle } from '../computed-style.js';
import { append } from '../selectors/selector-keys.js';
import type { Sheets } from '../sheets/load-sheets.js';
import { cluesOfPage, type PageIdentity, type PageSelector } from '../sheets/page-selector.js';
import type { RuleSet } from '../sheets/rule-set.js';
import { cascade, type DeclarationBlock, type MatchedRule, parseBlock, sortBlocks } from './cascade-order.js';
import { withoutOverridden } from './overridden-rules.js';
import { declarationProblems, type Problem, report } from './problems.js';
import type { StyleOptions } from './style-document.js';
import { StyleStore } from './style-store.js';
import type { Trie } from './trie.js';

export type { PageIdentity };

export interface PageStyles {
  readonly style: ComputedStyle;
  /** The styles of the margin boxes that some rule selects, by name: `top-left` and so on, and `footnote`. */
  readonly marginBoxes: ReadonlyMap<string, ComputedStyle>;
}

export interface CascadedPage extends PageStyles {
  readonly problems: readonly Problem[];
  /** It depends on its conversion's fonts, so no other can use it. */
  readonly needsFonts: boolean;
}

interface MatchedPageRule extends MatchedRule {
  readonly rule: RuleSet['pageRules'][number];
  readonly selector: PageSelector;
}

type PageRuleIndex = ReadonlyMap<PageSelector['clue'], readonly MatchedPageRule[]>;

/** Fewer rules than this are quicker to try than to thin out. */
const MANY_RULES = 64;

const defaults = fixedTable<string | undefined, DeclarationBlock>('marginBoxDefaults');

/** Margins that no rule sets are `auto`. Pages that match the same rules get the same object. */
export function pageStyles(
  sheets: Sheets,
  root: ComputedStyle,
  { viewport, fontUnits, warn }: StyleOptions,
): (page: PageIdentity) => PageStyles {
  const { rules } = sheets;
  const { registeredProperties } = rules;
  const environment: StyleEnvironment = { viewport, fontUnits, registeredProperties, rootStyle: root, quirks: false };
  const store = StyleStore.of(rules);
  const stored = store.pages.step(root).step(viewport.width).step(viewport.height);
  /** Those that this conversion has met, and so has warned of. */
  const known = new Map<Trie<CascadedPage>, CascadedPage>();
  const index = indexPageRules(rules);

  return (page) => {
    const matched = matchPageRules(index, page);
    const node = matched.reduce((last, { rule, selector }) => last.step(rule).step(selector), stored);
    let cascaded = known.get(node);
    if (cascaded) return cascaded;
    cascaded = node.value;
    if (!cascaded) {
      cascaded = cascadePage(matched, root, environment);
      if (!cascaded.needsFonts) node.value = cascaded;
      store.add(1 + cascaded.marginBoxes.size, 0);
      store.settle();
    }
    known.set(node, cascaded);
    report(cascaded.problems, sheets, warn);
    return cascaded;
  };
}

function cascadePage(matched: readonly MatchedPageRule[], root: ComputedStyle, given: StyleEnvironment): CascadedPage {
  const problems: Problem[] = [];
  let needsFonts = false;
  const fontUnits: StyleEnvironment['fontUnits'] = (style) => {
    needsFonts = true;
    return given.fontUnits(style);
  };
  function styleOf(area: string | undefined, parent: ComputedStyle): ComputedStyle {
    const own = matched.filter(({ rule }) => rule.area === area);
    const blocks = sortBlocks(own, [defaultsOf(area)]);
    const style = cascade(blocks, parent, { ...given, fontUnits });
    for (const problem of declarationProblems(blocks, style)) problems.push(problem);
    return style;
  }
  const style = styleOf(undefined, root);
  const areas = new Set(matched.flatMap(({ rule }) => rule.area ?? []));
  const marginBoxes = new Map([...areas].map((area) => [area, styleOf(area, style)]));
  return { style, marginBoxes, problems, needsFonts };
}

function indexPageRules({ pageRules }: RuleSet): PageRuleIndex {
  let entries = pageRules.flatMap((rule, order) => rule.selectors.map((selector) => ({ rule, selector, order })));
  if (entries.length >= MANY_RULES)
    entries = withoutOverridden(entries, ({ rule, selector }) => `${rule.area} ${selector.text}`);
  const index = new Map<PageSelector['clue'], MatchedPageRule[]>();
  for (const entry of entries) append(index, entry.selector.clue, entry);
  return index;
}

/** Gives them in the order of the sheets. */
function matchPageRules(index: PageRuleIndex, page: PageIdentity): MatchedPageRule[] {
  const matched: MatchedPageRule[] = [];
  if (index.size === 0) return matched;
  for (const clue of cluesOfPage(page)) {
    for (const entry of index.get(clue) ?? []) if (entry.selector.matches(page)) matched.push(entry);
  }
  return matched.sort((a, b) => a.order - b.order);
}

function defaultsOf(area: string | undefined): DeclarationBlock {
  let block = defaults.get(area);
  if (!block) {
    const text = `display: block; ${area === undefined ? 'margin: auto' : alignmentOf(area)}`;
    const declarations = parseBlock({ text, offset: 0 }, { baseUrl: undefined });
    block = { declarations, isUserAgent: true, rank: Number.MIN_SAFE_INTEGER };
    defaults.set(area, block);
  }
  return block;
}

/** §6.2: a margin box's content keeps to the end that it is named for; a corner's, to the page area. */
function alignmentOf(area: string): string {
  const [side, along, corner] = area.split('-');
  if (side === 'footnote') return '';
  if (side === 'left' || side === 'right') return `text-align: center; vertical-align: ${along}`;
  const inward = along === 'left' ? 'right' : 'left';
  return `text-align: ${corner ? inward : along}; vertical-align: middle`;
}
