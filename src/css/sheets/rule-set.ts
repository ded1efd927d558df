// The rules of a list of sheets whose conditions hold, indexed. Conversions of one template share it.

import { sharedCache } from '../../core/caches.js';
import type { Poll } from '../../core/limits.js';
import { sumOf } from '../../core/numbers.js';
import type { StyleScope } from '../selectors/scopes.js';
import { SelectorIndex } from '../selectors/selector-index.js';
import { type DeclarationText, parseDeclarations } from '../syntax/rules.js';
import type { ContainerQuery } from './container-query.js';
import { selectorsOf } from './dormant-rule.js';
import type { FontFaceRule } from './font-face-rule.js';
import { Layer } from './layer.js';
import { type Medium, matchesMedia } from './media-queries.js';
import { type CounterStyleRule, FIXED_COUNTER_STYLES, parseCounterStyle } from './parse-counter-style.js';
import { parseFontFace } from './parse-font-face.js';
import { bytesOfSheet } from './parse-sheet.js';
import type { DescriptorRule, ImportRule, PageRule, Rule, Sheet } from './sheet.js';
import { importApplies, type LoadedSheet, withDescendants } from './sheet-loader.js';
import { matchesSupports } from './supports.js';

/** `sheetIndex` counts the author's sheets and their imports, depth first. */
export interface SheetOffset {
  readonly sheetIndex: number;
  readonly offset: number;
}

/** Where a rule stands in the cascade and in the sheets. */
export interface RuleContext {
  readonly isUserAgent: boolean;
  readonly layer: Layer;
  readonly sheetIndex: number;
  readonly baseUrl: string | undefined;
  /** The queries of each `@container` rule round it. */
  readonly containerQueries: readonly (readonly ContainerQuery[])[];
  readonly scope: StyleScope | undefined;
  /** Joined documents each bring the same sheet. The last copy of a rule wins over the others, so it alone is kept. */
  readonly isRepeatedLater: boolean;
}

export interface ActiveRule {
  readonly context: RuleContext;
  readonly declarations: DeclarationText;
}

export interface RegisteredProperty {
  readonly inherits: boolean;
  readonly initialValue: string | undefined;
}

/** The ranks of the author's layers run down from 0, and those of the default sheets' from here. */
const USER_AGENT_RANK = -(2 ** 30);
export const HINTS_RANK = USER_AGENT_RANK + 1;
export const STYLE_ATTRIBUTE_RANK = 1;

/** Chromium ignores these in a shadow tree. */
const DOCUMENT_RULES = /^(?:page|foreign-area|font-face|property)$/;

const CASCADING_RULES = /^(?:style|dormant|page)$/;

export interface SheetLists {
  readonly authorSheets: readonly LoadedSheet[];
  /** Shadow trees with the same sheets share a list. */
  readonly shadowSheets: readonly (readonly LoadedSheet[])[];
}

export class RuleSet {
  readonly styleRules = new SelectorIndex<ActiveRule>();
  /** The style rules for each list of sheets that a shadow tree has. */
  readonly shadowRules: SelectorIndex<ActiveRule>[] = [];
  readonly pageRules: (PageRule & ActiveRule)[] = [];
  readonly foreignAreas: { readonly name: string; readonly place: SheetOffset }[] = [];
  readonly fontFaces: { readonly face: Omit<FontFaceRule, 'origin'>; readonly place: SheetOffset }[] = [];
  readonly registeredProperties = new Map<string, RegisteredProperty>();
  readonly counterStyles = new Map<string, CounterStyleRule & { readonly place: SheetOffset }>();
  /** What media queries see. */
  readonly viewport: Medium;
  hasContainerRules = false;
  #sheetCount = 0;
  /** Where the style rules of the sheet that is being added go. */
  #index = this.styleRules;
  /** Set only while the rules are added, since the set outlives the conversion. */
  #poll: Poll | undefined;

  constructor(
    userAgentSheets: readonly Sheet[],
    { authorSheets, shadowSheets }: SheetLists,
    viewport: Medium,
    poll?: Poll,
  ) {
    this.#poll = poll;
    this.viewport = viewport;
    const defaults = {
      isRepeatedLater: false,
      isUserAgent: true,
      layer: new Layer(),
      sheetIndex: -1,
      baseUrl: undefined,
      containerQueries: [],
      scope: undefined,
    };
    for (const sheet of userAgentSheets) this.#addRules(sheet.rules, defaults);
    defaults.layer.assignRanks(USER_AGENT_RANK);
    this.#addTree(authorSheets);
    for (const sources of shadowSheets) {
      this.#index = new SelectorIndex();
      this.shadowRules.push(this.#index);
      this.#addTree(sources);
    }
    this.#poll = undefined;
  }

  #addTree(sources: readonly LoadedSheet[]): void {
    const unlayered = new Layer();
    const keys = sources.map(({ sheet, baseUrl }) => `${numberOf(sheet)} ${baseUrl}`);
    const lastCopies = new Map(keys.map((key, index) => [key, index]));
    for (const [index, source] of sources.entries())
      this.#addSheet(source, unlayered, lastCopies.get(keys[index]) !== index);
    unlayered.assignRanks(0);
  }

  #addSheet({ sheet, baseUrl, imports }: LoadedSheet, layer: Layer, isRepeatedLater = false): void {
    const context = {
      isRepeatedLater,
      isUserAgent: false,
      layer,
      sheetIndex: this.#sheetCount++,
      baseUrl,
      containerQueries: [],
      scope: undefined,
    };
    let importIndex = 0;
    for (const rule of sheet.rules) {
      if (rule.kind === 'import') this.#addImport(rule, imports[importIndex++], layer);
      else this.#addRule(rule, context);
    }
  }

  /** An import that fails to load still declares its layer. */
  #addImport(rule: ImportRule, source: LoadedSheet | undefined, outer: Layer): void {
    if (!importApplies(rule, this.viewport)) return;
    const layer = rule.layer ? outer.declare(rule.layer) : outer;
    if (source) this.#addSheet(source, layer);
  }

  #addRules(rules: readonly Rule[], context: RuleContext): void {
    for (const rule of rules) this.#addRule(rule, context);
  }

  #addRule(rule: Rule, context: RuleContext): void {
    this.#poll?.();
    if (this.#index !== this.styleRules && DOCUMENT_RULES.test(rule.kind)) return;
    if (context.isRepeatedLater && CASCADING_RULES.test(rule.kind)) return;
    switch (rule.kind) {
      case 'style':
        this.#index.add(rule.selectors, { context, declarations: rule.declarations }, context.scope);
        break;
      case 'dormant':
        this.#index.addDormant(rule.classes, () => selectorsOf(rule), { context, declarations: rule.declarations });
        break;
      case 'media':
        if (matchesMedia(rule.condition, this.viewport)) this.#addRules(rule.rules, context);
        break;
      case 'supports':
        if (matchesSupports(rule.condition)) this.#addRules(rule.rules, context);
        break;
      case 'layer': {
        // Each copy of a layer with no name is a layer of its own.
        const isRepeatedLater = context.isRepeatedLater && rule.name.length > 0;
        this.#addRules(rule.rules, { ...context, layer: context.layer.declare(rule.name), isRepeatedLater });
        break;
      }
      case 'container':
        this.hasContainerRules = true;
        this.#addRules(rule.rules, { ...context, containerQueries: [...context.containerQueries, rule.queries] });
        break;
      case 'scope': {
        const scope = { roots: rule.roots, limits: rule.limits, sheetIndex: context.sheetIndex, outer: context.scope };
        // A scope with no roots stands for the parent of its own copy.
        this.#addRules(rule.rules, { ...context, scope, isRepeatedLater: false });
        break;
      }
      case 'foreign-area':
        this.foreignAreas.push({ name: rule.name, place: { sheetIndex: context.sheetIndex, offset: rule.offset } });
        break;
      case 'page':
        this.pageRules.push({ ...rule, context });
        break;
      case 'font-face':
      case 'property':
      case 'counter-style':
        this.#addDescriptors(rule, context);
    }
  }

  #addDescriptors({ kind, name, declarations, offset }: DescriptorRule, { sheetIndex, baseUrl }: RuleContext): void {
    const place = { sheetIndex, offset };
    const face = kind === 'font-face' && parseFontFace(declarations, baseUrl);
    const property = kind === 'property' && name.startsWith('--') && parseRegistration(declarations);
    if (face) this.fontFaces.push({ face, place });
    if (property) this.registeredProperties.set(name, property);
    const counterStyle =
      kind === 'counter-style' && !FIXED_COUNTER_STYLES.test(name) && parseCounterStyle(declarations);
    if (counterStyle) this.counterStyles.set(name.toLowerCase(), { ...counterStyle, place });
  }
}

/** CSS Properties and Values §3: only the universal syntax may go without an initial value. */
function parseRegistration(text: DeclarationText): RegisteredProperty | undefined {
  const descriptors = new Map(parseDeclarations(text).map(({ name, value }) => [name, value]));
  const syntax = descriptors.get('syntax');
  const inherits = descriptors.get('inherits')?.toLowerCase();
  const initialValue = descriptors.get('initial-value');
  if (syntax === undefined || (inherits !== 'true' && inherits !== 'false')) return undefined;
  if (initialValue === undefined && !/^["']\s*\*\s*["']$/.test(syntax)) return undefined;
  return { inherits: inherits === 'true', initialValue };
}

/** The index of the default sheets, and the selectors and declarations that are compiled as rules first match. */
const BYTES_PER_RULE_SET = 150_000;
const INDEX_BYTES_PER_CHARACTER = 5;

const ruleSets = sharedCache<string, { rules: RuleSet; bytes: number }>('ruleSets', ({ bytes }) => bytes);
const sheetNumbers = new WeakMap<Sheet, number>();
const countedSheets = new WeakSet<Sheet>();
let sheetCount = 0;

export function ruleSetOf(
  userAgentSheets: readonly Sheet[],
  lists: SheetLists,
  viewport: Medium,
  poll?: Poll,
): RuleSet {
  const trees = [lists.authorSheets, ...lists.shadowSheets];
  const key = JSON.stringify([
    viewport.width,
    viewport.height,
    viewport.type,
    userAgentSheets.map(numberOf),
    trees.map(sheetsKey),
  ]);
  const known = ruleSets.get(key);
  if (known) return known.rules;
  // A rule set keeps its sheets alive. One that many templates share is counted only for the first of them.
  const bytesFor = ({ sheet }: LoadedSheet): number => {
    const sheetBytes = countedSheets.has(sheet) ? 0 : bytesOfSheet(sheet);
    countedSheets.add(sheet);
    return INDEX_BYTES_PER_CHARACTER * sheet.text.length + sheetBytes;
  };
  const bytes = BYTES_PER_RULE_SET + sumOf(trees.flat().flatMap(withDescendants), bytesFor);
  return ruleSets.set(key, { rules: new RuleSet(userAgentSheets, lists, viewport, poll), bytes }).rules;
}

/** Equal for lists that give the same rules. */
export function sheetsKey(sources: readonly LoadedSheet[]): string {
  return JSON.stringify(sources.map(identify));
}

function identify(source: LoadedSheet | undefined): unknown {
  return source && [numberOf(source.sheet), source.baseUrl, source.imports.map(identify)];
}

function numberOf(sheet: Sheet): number {
  if (!sheetNumbers.has(sheet)) sheetNumbers.set(sheet, sheetCount++);
  return sheetNumbers.get(sheet) as number;
}
