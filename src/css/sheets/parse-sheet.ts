// Turns a sheet's text into rules. Declarations stay text until their rule first matches.
// https://drafts.csswg.org/css-syntax-3/#css-stylesheets
// https://drafts.csswg.org/css-nesting-1/#nesting

import { sharedCache } from '../../core/caches.js';
import type { Poll } from '../../core/limits.js';
import { detached } from '../../core/memory.js';
import { parseSelectorList, SCOPING_ROOT } from '../selectors/parse-selector.js';
import type { Selector } from '../selectors/selector.js';
import {
  type Component,
  type Components,
  isDelim,
  keywordOf,
  readComponents,
  splitAtCommas,
  trim,
  urlOf,
  withoutWhitespace,
} from '../syntax/components.js';
import { type AtRule, type Construct, consumeContents, declarationText, type TokenRange } from '../syntax/rules.js';
import { MAX_NESTING, Tokens } from '../syntax/tokens.js';
import { parseContainerQueries } from './container-query.js';
import { toDormantRule } from './dormant-rule.js';
import { parsePageSelectors } from './page-selector.js';
import type { ImportRule, LayerName, Rule, Sheet } from './sheet.js';

/** The memory that a parsed sheet holds. Real sheets take from 7 to 17 bytes for each character. */
export function bytesOfSheet({ text }: Sheet): number {
  return 9 * text.length + 4000;
}

const sheets = sharedCache<string, Sheet>('sheets', bytesOfSheet);

const PAGE_AREA =
  /^(?:(?:top|bottom)-(?:(?:left|right)(?:-corner)?|center)|(?:left|right)-(?:top|middle|bottom)|footnote)$/;
const FOREIGN_PAGE_AREA = /^(?:top|bottom|left|right|sidenote|-?(?:prince|ro|ah)-.*)$/;

/** Where a list of rules stands. */
interface Scope {
  readonly tokens: Tokens;
  readonly namespaces: Map<string, string>;
  /** The selectors of the style rule that it is nested in. */
  readonly parent: readonly Selector[] | undefined;
  readonly depth: number;
  readonly poll: Poll | undefined;
}

export function parseSheet(text: string, poll?: Poll): Sheet {
  return sheets.get(text) ?? sheets.set(text, parseUncached(text, poll));
}

function parseUncached(source: string, poll: Poll | undefined): Sheet {
  poll?.(source.length);
  const text = detached(source);
  const tokens = new Tokens(text);
  const scope: Scope = { tokens, namespaces: new Map(), parent: undefined, depth: 0, poll };
  const rules: Rule[] = [];
  let inPreamble = true;
  for (const construct of consumeContents(tokens, { from: 0, to: tokens.length }, false, poll)) {
    const count = rules.length;
    if (inPreamble && construct.kind === 'at-rule' && !construct.block) addStatement(construct, scope, rules);
    else {
      addRule(construct, scope, rules);
      if (rules.length > count) inPreamble = false;
    }
  }
  return { text, rules, imports: rules.filter((rule) => rule.kind === 'import') };
}

function preludeOf({ prelude }: { prelude: TokenRange }, { tokens }: Scope): Components {
  return trim(readComponents(tokens, prelude.from, prelude.to));
}

/** `@import` and `@namespace` count only before the other rules. */
function addStatement(rule: AtRule, scope: Scope, rules: Rule[]): void {
  const prelude = preludeOf(rule, scope);
  if (rule.name === 'import') {
    const parsed = parseImport(prelude, scope.tokens.offset(rule.from));
    if (parsed) rules.push(parsed);
  } else if (rule.name === 'namespace') {
    const parts = withoutWhitespace(prelude);
    const url = addressOf(parts.at(-1));
    if (url !== undefined && parts.length <= 2) scope.namespaces.set(parts.length === 2 ? parts[0].value : '', url);
  } else addAtRule(rule, scope, rules);
}

function addressOf(component: Component | undefined): string | undefined {
  return component?.kind === 'string' ? component.value : urlOf(component);
}

function parseImport(prelude: Components, offset: number): ImportRule | undefined {
  const url = addressOf(prelude[0]);
  if (url === undefined) return undefined;
  let rest = trim(prelude.slice(1));
  let layer: LayerName | undefined;
  if (keywordOf(rest[0]) === 'layer') layer = [];
  else if (keywordOf(rest[0], 'function') === 'layer') layer = parseLayerName(trim(rest[0].children));
  if (layer) rest = trim(rest.slice(1));
  const supports: Components | undefined =
    keywordOf(rest[0], 'function') === 'supports' ? [{ ...rest[0], kind: '(' }] : undefined;
  return { kind: 'import', url, layer, supports, media: supports ? rest.slice(1) : rest, offset };
}

function parseLayerName(components: Components): LayerName | undefined {
  const isDotted = components.every((part, index) => (index % 2 ? isDelim(part, '.') : part.kind === 'ident'));
  if (!isDotted || components.length % 2 === 0) return undefined;
  return components.filter((part) => part.kind === 'ident').map((part) => part.value);
}

function addRule(construct: Construct, scope: Scope, rules: Rule[]): void {
  scope.poll?.();
  if (construct.kind === 'at-rule') addAtRule(construct, scope, rules);
  else if (construct.kind === 'qualified-rule') {
    const standsAlone = !scope.parent && scope.namespaces.size === 0;
    const dormant = standsAlone && toDormantRule(scope.tokens, construct.prelude, construct.block);
    const selectors = !dormant && parseSelectorList(preludeOf(construct, scope), scope);
    if (dormant) rules.push(dormant);
    else if (selectors) addContents(construct.block, { ...scope, parent: selectors }, rules);
  }
}

/** CSS Nesting §3: each run of declarations is a rule with the parent's selectors, in its place in the order. */
function addContents(block: TokenRange, outer: Scope, rules: Rule[] = []): Rule[] {
  if (outer.depth > MAX_NESTING) return rules;
  const scope = { ...outer, depth: outer.depth + 1 };
  const { tokens, parent } = scope;
  for (const construct of joinDeclarations(consumeContents(tokens, block, parent !== undefined, scope.poll))) {
    if (construct.kind !== 'declaration') addRule(construct, scope, rules);
    else if (parent) rules.push({ kind: 'style', selectors: parent, declarations: declarationText(tokens, construct) });
  }
  return rules;
}

function joinDeclarations(constructs: readonly Construct[]): Construct[] {
  const joined: Construct[] = [];
  let from: number | undefined;
  constructs.forEach((construct, index) => {
    if (construct.kind !== 'declaration') joined.push(construct);
    else {
      from ??= construct.from;
      if (constructs[index + 1]?.kind === 'declaration') return;
      joined.push({ kind: 'declaration', from, to: construct.to });
      from = undefined;
    }
  });
  return joined;
}

/** At-rules with no meaning on paper, such as `@keyframes`, add nothing. */
function addAtRule(rule: AtRule, scope: Scope, rules: Rule[]): void {
  const { name: kind, block } = rule;
  const prelude = preludeOf(rule, scope);
  const offset = scope.tokens.offset(rule.from);
  if (kind === 'layer') addLayers(prelude, block, scope, rules);
  else if (!block) return;
  else if (kind === 'media' || kind === 'supports') {
    rules.push({ kind, condition: prelude, rules: addContents(block, scope) });
  } else if (kind === 'container')
    rules.push({ kind, queries: parseContainerQueries(prelude), rules: addContents(block, scope) });
  else if (kind === 'scope') addScope(prelude, block, scope, rules);
  else if (scope.parent) return;
  else if (kind === 'page') addPageRules(prelude, block, scope, rules);
  else if (kind === 'font-face' || kind === 'property' || kind === 'counter-style') {
    rules.push({ kind, name: prelude[0]?.value ?? '', declarations: declarationText(scope.tokens, block), offset });
  }
}

/** https://drafts.csswg.org/css-cascade-6/#scope-syntax */
function addScope(prelude: Components, block: TokenRange, outer: Scope, rules: Rule[]): void {
  const inner = { ...outer, parent: SCOPING_ROOT };
  const parts = withoutWhitespace(prelude);
  const start = parts[0]?.kind === '(' ? parts[0] : undefined;
  const [to, end, excess] = start ? parts.slice(1) : parts;
  if (to && (keywordOf(to) !== 'to' || end?.kind !== '(' || excess)) return;
  const roots = start && parseSelectorList(start.children, outer);
  const limits = to ? parseSelectorList(end.children, inner) : [];
  if ((start && !roots) || !limits || [...(roots ?? []), ...limits].some(({ pseudoElement }) => pseudoElement)) return;
  rules.push({ kind: 'scope', roots, limits, rules: addContents(block, inner) });
}

function addLayers(prelude: Components, block: TokenRange | undefined, scope: Scope, rules: Rule[]): void {
  const names = block && prelude.length === 0 ? [[]] : splitAtCommas(prelude).map(parseLayerName);
  if (!names.every((name) => name !== undefined) || (block && names.length > 1)) return;
  for (const name of names) rules.push({ kind: 'layer', name, rules: block ? addContents(block, scope) : [] });
}

function addPageRules(prelude: Components, block: TokenRange, { tokens }: Scope, rules: Rule[]): void {
  const selectors = parsePageSelectors(prelude);
  if (!selectors) return;
  rules.push({ kind: 'page', selectors, area: undefined, declarations: declarationText(tokens, block) });
  for (const inner of consumeContents(tokens, block, true)) {
    if (inner.kind === 'at-rule' && FOREIGN_PAGE_AREA.test(inner.name)) {
      rules.push({ kind: 'foreign-area', name: inner.name, offset: tokens.offset(inner.from) });
    }
    if (inner.kind !== 'at-rule' || !inner.block || !PAGE_AREA.test(inner.name)) continue;
    rules.push({ kind: 'page', selectors, area: inner.name, declarations: declarationText(tokens, inner.block) });
  }
}
