// Parses selectors, including nested ones. Each function returns undefined for invalid input.
// https://drafts.csswg.org/selectors-4/#grammar
// https://drafts.csswg.org/css-nesting-1/#nest-selector
import {
  type Component,
  type Components,
  isDelim,
  keywordOf,
  splitAtCommas,
  trim,
  withoutWhitespace,
} from '../syntax/components.js';
import { parseNth } from './nth.js';
import { LEGACY_PSEUDO_ELEMENTS, pseudoElementNamed } from './pseudo-elements.js';
import {
  type AttributeSelector,
  type Combinator,
  type Crossing,
  MAX_SELECTOR_SIZE,
  makeSelector,
  type Selector,
  type SimpleSelector,
} from './selector.js';
import { STATES } from './states.js';

export interface SelectorScope {
  /** URLs by prefix; the default namespace has the empty one. */
  readonly namespaces: ReadonlyMap<string, string>;
  /** What `&` stands for. */
  readonly parent: readonly Selector[] | undefined;
  readonly insideHas?: boolean;
  /** An invalid argument invalidates `:is()` and `:where()`, as `@supports selector()` requires. */
  readonly strict?: boolean;
}

const NEVER: SimpleSelector = { kind: 'is', selectors: [] };
const SCOPE = makeSelector(undefined, ' ', [{ kind: 'state', name: 'scope' }]);
/** `:where(:scope)`, which `&` stands for outside any style rule. The rules in `@scope` have it as their parent. */
export const SCOPING_ROOT: readonly Selector[] = [
  makeSelector(undefined, ' ', [{ kind: 'where', selectors: [SCOPE] }]),
];
/** These may not follow `::part()`, since they would tell how the shadow tree is built. */
const STRUCTURAL = /-child|-of-type|^(?:empty|root|scope|has\(\))$/;
const ATTRIBUTE_PREFIXES = new Map([
  ['http://www.w3.org/1999/xlink', 'xlink:'],
  ['http://www.w3.org/XML/1998/namespace', 'xml:'],
]);

/** The selectors of a style rule. */
export function parseSelectorList(components: Components, scope: SelectorScope): Selector[] | undefined {
  return allValid(splitAtCommas(components).map((part) => parseRuleSelector(part, scope)));
}

/** For `@supports selector()`. */
export function isSupportedSelector(components: Components): boolean {
  return parseRuleSelector(components, { namespaces: new Map(), parent: undefined, strict: true }) !== undefined;
}

function allValid(selectors: (Selector | undefined)[]): Selector[] | undefined {
  return selectors.every((selector) => selector !== undefined) ? selectors : undefined;
}

/** A nested selector is relative to its parent, unless it places `&` itself. In `@scope`, so does `:scope`. */
function parseRuleSelector(components: Components, scope: SelectorScope): Selector | undefined {
  const isRelative = combinatorOf(components[0]) !== undefined;
  const placesParent = hasAmpersand(components) || (scope.parent === SCOPING_ROOT && hasScope(components));
  if (scope.parent && (isRelative || !placesParent)) {
    return new SelectorParser(components, scope).parse(makeSelector(undefined, ' ', [nestingSelector(scope)]));
  }
  return isRelative ? undefined : new SelectorParser(components, scope).parse();
}

function hasAmpersand(components: Components): boolean {
  return components.some((component) => isDelim(component, '&') || hasAmpersand(component.children));
}

function hasScope(components: Components): boolean {
  return components.some(
    (component, index) =>
      (keywordOf(component) === 'scope' && isDelim(components[index - 1], ':')) || hasScope(component.children),
  );
}

function nestingSelector({ parent = SCOPING_ROOT }: SelectorScope): SimpleSelector {
  return { kind: 'is', selectors: parent.filter((selector) => !selector.pseudoElement && !selector.crossing) };
}

function combinatorOf(component: Component | undefined): Combinator | undefined {
  if (component?.kind !== 'delim') return undefined;
  const { value } = component;
  return value === '>' || value === '+' || value === '~' ? value : undefined;
}

/** The selectors inside a pseudo-class, where pseudo-elements are invalid. */
function parseArguments(components: Components, scope: SelectorScope, relative = false): (Selector | undefined)[] {
  return splitAtCommas(components).map((part) => {
    const selector = relative || !combinatorOf(part[0]) ? new SelectorParser(part, scope).parse() : undefined;
    return selector?.pseudoElement || selector?.crossing ? undefined : selector;
  });
}

/** Reads one complex selector from trimmed components. */
class SelectorParser {
  readonly #components: Components;
  readonly #scope: SelectorScope;
  #index = 0;
  #pseudoElement: Selector['pseudoElement'];
  #crossing: Crossing | undefined;

  constructor(components: Components, scope: SelectorScope) {
    this.#components = components;
    this.#scope = scope;
  }

  parse(start?: Selector): Selector | undefined {
    let selector = start;
    do {
      if (this.#pseudoElement || this.#crossing) return undefined;
      const combinator = this.#combinator();
      const compound = this.#compound();
      if (!compound) return undefined;
      selector = makeSelector(selector, combinator, compound, this.#pseudoElement, this.#crossing);
    } while (this.#peek());
    return selector.size <= MAX_SELECTOR_SIZE ? selector : undefined;
  }

  #peek(ahead = 0): Component | undefined {
    return this.#components[this.#index + ahead];
  }

  #next(): Component | undefined {
    return this.#components[this.#index++];
  }

  #combinator(): Combinator {
    let combinator: Combinator | undefined;
    for (; ; this.#index++) {
      if (this.#peek()?.kind === 'whitespace') continue;
      if (combinator || !combinatorOf(this.#peek())) return combinator ?? ' ';
      combinator = combinatorOf(this.#peek());
    }
  }

  #compound(): SimpleSelector[] | undefined {
    const start = this.#index;
    const compound = this.#typeSelector();
    if (!compound) return undefined;
    for (let next = this.#peek(); next && next.kind !== 'whitespace' && !combinatorOf(next); next = this.#peek()) {
      this.#index++;
      if (isDelim(next, ':')) {
        if (!this.#pseudo(compound)) return undefined;
      } else {
        const simple = this.#pseudoElement || this.#crossing ? undefined : this.#subclassSelector(next);
        if (!simple) return undefined;
        compound.push(simple);
      }
    }
    return this.#index > start ? compound : undefined;
  }

  /** Returns an empty list for `*`, and where there is no type selector. */
  #typeSelector(): SimpleSelector[] | undefined {
    const prefixLength = isDelim(this.#peek(), '|') ? 1 : isDelim(this.#peek(1), '|') ? 2 : 0;
    let namespace = this.#scope.namespaces.get('');
    if (prefixLength > 0) {
      const prefix = this.#peek() as Component;
      namespace = prefixLength === 1 ? '' : this.#scope.namespaces.get(prefix.value);
      if (namespace === undefined && !isDelim(prefix, '*')) return undefined;
      this.#index += prefixLength;
    }
    const compound: SimpleSelector[] = namespace === undefined ? [] : [{ kind: 'namespace', name: namespace }];
    const name = keywordOf(this.#peek());
    if (name !== undefined) compound.push({ kind: 'type', name });
    if (name !== undefined || isDelim(this.#peek(), '*')) this.#index++;
    else if (prefixLength > 0) return undefined;
    return compound;
  }

  #subclassSelector(first: Component): SimpleSelector | undefined {
    if (isDelim(first, '.')) {
      const name = this.#next();
      return name?.kind === 'ident' ? { kind: 'class', name: name.value } : undefined;
    }
    if (first.kind === 'hash')
      return /^#(?:-?\d|-$)/.test(first.source) ? undefined : { kind: 'id', name: first.value };
    if (first.kind === '[') return parseAttribute(trim(first.children), this.#scope);
    return isDelim(first, '&') ? nestingSelector(this.#scope) : undefined;
  }

  /** Reads what follows a colon, and says whether it is valid. */
  #pseudo(compound: SimpleSelector[]): boolean {
    const hasTwoColons = isDelim(this.#peek(), ':');
    if (hasTwoColons) this.#index++;
    const token = this.#next();
    if (token?.kind !== 'ident' && token?.kind !== 'function') return false;
    const name = token.value.toLowerCase() + (token.kind === 'function' ? '()' : '');
    if (hasTwoColons && (name === 'slotted()' || name === 'part()')) {
      if (this.#pseudoElement || this.#crossing) return false;
      this.#crossing = name === 'part()' ? parsePart(token.children) : parseSlotted(token.children, this.#scope);
      return this.#crossing !== undefined;
    }
    if (hasTwoColons || LEGACY_PSEUDO_ELEMENTS.has(name)) {
      const named = pseudoElementNamed(name);
      this.#pseudoElement = this.#pseudoElement ? 'unprinted' : named;
      if (typeof named === 'object' && !this.#crossing) compound.push(named.owner);
      return named !== undefined;
    }
    // Only the parts of controls and scroll bars take pseudo-classes.
    if (typeof this.#pseudoElement === 'object') this.#pseudoElement = 'unprinted';
    if (this.#pseudoElement) return this.#pseudoElement === 'unprinted';
    const simple = parsePseudoClass(name, token.children, this.#scope);
    if (!simple) return false;
    if (this.#crossing) {
      const { parts, subject } = this.#crossing;
      this.#crossing = { parts, subject: makeSelector(undefined, ' ', [...subject.compound, simple]) };
      return parts !== undefined && !STRUCTURAL.test(name);
    }
    compound.push(simple);
    return true;
  }
}

function parsePart(contents: Components): Crossing | undefined {
  const names = withoutWhitespace(contents);
  if (names.length === 0 || names.some(({ kind }) => kind !== 'ident')) return undefined;
  return { parts: names.map(({ value }) => value), subject: makeSelector(undefined, ' ', []) };
}

function parseSlotted(contents: Components, scope: SelectorScope): Crossing | undefined {
  const subject = parseCompoundArgument(contents, scope);
  return subject && { parts: undefined, subject };
}

/** An argument that must be one selector with no combinator. */
function parseCompoundArgument(contents: Components, scope: SelectorScope): Selector | undefined {
  const selectors = parseArguments(contents, scope);
  return selectors.length === 1 && !selectors[0]?.left ? selectors[0] : undefined;
}

function parsePseudoClass(name: string, contents: Components, scope: SelectorScope): SimpleSelector | undefined {
  switch (name) {
    case 'is()':
    case 'where()':
    case '-webkit-any()': {
      const parsed = parseArguments(contents, scope);
      const selectors = scope.strict ? allValid(parsed) : parsed.filter((selector) => selector !== undefined);
      return selectors && { kind: name === 'where()' ? 'where' : 'is', selectors };
    }
    case 'not()': {
      const selectors = allValid(parseArguments(contents, scope));
      return selectors && { kind: 'not', selectors };
    }
    case 'has()': {
      const selectors = allValid(parseArguments(contents, { ...scope, insideHas: true }, true));
      return selectors && !scope.insideHas ? { kind: 'has', selectors } : undefined;
    }
    case 'host':
      return { kind: 'host', selectors: [] };
    case 'host()':
    case 'host-context()': {
      const selector = parseCompoundArgument(contents, scope);
      return selector && { kind: name === 'host()' ? 'host' : 'host-context', selectors: [selector] };
    }
    case 'nth-child()':
    case 'nth-last-child()':
    case 'nth-of-type()':
    case 'nth-last-of-type()':
      return parseNthSelector(name, contents, scope);
    case 'lang()': {
      const parts = splitAtCommas(contents);
      const isValid = parts.every((part) => part.length === 1 && /^(?:ident|string)$/.test(part[0].kind));
      return isValid ? { kind: 'lang', ranges: parts.map(([range]) => range.value.toLowerCase()) } : undefined;
    }
    case 'dir()': {
      const [direction, excess] = trim(contents);
      return direction?.kind === 'ident' && !excess ? { kind: 'dir', name: direction.value.toLowerCase() } : undefined;
    }
    default:
      return STATES.has(name) ? { kind: 'state', name } : undefined;
  }
}

function parseNthSelector(name: string, contents: Components, scope: SelectorScope): SimpleSelector | undefined {
  const ofType = name.includes('type');
  const of = ofType ? -1 : contents.findIndex((component) => keywordOf(component) === 'of');
  const nth = parseNth(of < 0 ? contents : contents.slice(0, of));
  const among = of < 0 ? (ofType ? 'type' : 'children') : allValid(parseArguments(contents.slice(of + 1), scope));
  return nth && among && { kind: 'nth', nth, fromEnd: name.includes('last'), among };
}

function parseAttribute(contents: Components, scope: SelectorScope): SimpleSelector | undefined {
  const bar = contents.findIndex((part, index) => isDelim(part, '|') && contents[index + 1]?.kind === 'ident');
  const selector = bar > 1 ? undefined : parseLocalAttribute(withoutWhitespace(contents.slice(bar + 1)));
  if (!selector || bar < 1 || isDelim(contents[0], '*')) return selector;
  const namespace = scope.namespaces.get(contents[0].value);
  if (namespace === undefined) return undefined;
  const prefix = ATTRIBUTE_PREFIXES.get(namespace);
  return prefix ? { ...selector, name: prefix + selector.name } : NEVER;
}

function parseLocalAttribute(parts: Components): AttributeSelector | undefined {
  const name = keywordOf(parts[0]);
  if (name === undefined) return undefined;
  if (parts.length === 1) return { kind: 'attribute', name, operator: '', value: '', flag: undefined };
  const valueIndex = isDelim(parts[1], '=') ? 2 : 3;
  const operator = valueIndex === 2 ? '=' : parts[1].source + parts[2]?.source;
  const [value, modifier, excess] = parts.slice(valueIndex);
  const flag = keywordOf(modifier);
  if (!/^[~|^$*]?=$/.test(operator) || (value?.kind !== 'ident' && value?.kind !== 'string') || excess)
    return undefined;
  const selector = { kind: 'attribute', name, operator, value: value.value, flag } as AttributeSelector;
  return !modifier || flag === 'i' || flag === 's' ? selector : undefined;
}
