// Parses tokens into a tree of component values, and has helpers for reading lists of them.
// https://drafts.csswg.org/css-syntax-3/#consume-component-value
import { MAX_NESTING, type TokenKind, Tokens } from './tokens.js';

/** A token, or a block or function with all that it holds. */
export interface Component {
  readonly kind: TokenKind;
  /** The token without its quotes, `#`, `@`, `(` and escapes, in the author's case. */
  readonly value: string;
  /** A keyword, a function's name, a hash's digits or a unit, in lower case. Empty for other kinds. */
  readonly name: string;
  /** The number of a number, percentage or dimension. 0 for other kinds. */
  readonly number: number;
  /** The whole component as it was written. */
  readonly source: string;
  readonly children: Components;
  readonly spaceBefore: boolean;
  /** Its offsets in the text that was parsed. */
  readonly start: number;
  readonly end: number;
}

export type Components = readonly Component[];

/** White space matters in selectors and at-rules, but not in a property's value. */
type Whitespace = 'keep' | 'drop';

/** Far beyond any real value. It bounds the work that a hostile one can cause. */
const MAX_VALUE_TOKENS = 40_000;
const NUMBER = /^[+-]?\d*\.?\d+(?:e[+-]?\d+)?/i;
const NO_CHILDREN: Components = [];

/** Parses the tokens from `from` up to `to`. Whatever is nested too deeply has the kind `bad`. */
export function readComponents(
  tokens: Tokens,
  from: number,
  to: number,
  whitespace: Whitespace = 'keep',
  depth = 0,
): Component[] {
  const components: Component[] = [];
  for (let index = from; index < to; index = tokens.after(index)) {
    if (whitespace === 'drop' && tokens.kind(index) === 'whitespace') continue;
    const kind = depth > MAX_NESTING ? 'bad' : tokens.kind(index);
    const closer = kind === 'bad' ? 0 : tokens.closer(index);
    const children = closer ? readComponents(tokens, index + 1, closer, whitespace, depth + 1) : NO_CHILDREN;
    components.push(toComponent(tokens, index, kind, children));
  }
  return components;
}

function toComponent(tokens: Tokens, index: number, kind: TokenKind, children: Components): Component {
  const value = tokens.value(index);
  const isNumeric = kind === 'number' || kind === 'percentage' || kind === 'dimension';
  const digits = (isNumeric && NUMBER.exec(value)?.[0]) || '';
  const isNamed = isNumeric || kind === 'ident' || kind === 'function' || kind === 'hash';
  const next = tokens.after(index);
  return {
    kind,
    value,
    name: isNamed ? value.slice(digits.length).toLowerCase() : '',
    number: digits === '' ? 0 : Number(digits),
    source: tokens.slice(index, next),
    children,
    spaceBefore: tokens.kind(index - 1) === 'whitespace',
    start: tokens.offset(index),
    end: tokens.offset(next),
  };
}

/** Parses any text, and keeps its white space and bad tokens. The end of the text closes what is open. */
export function parseComponents(text: string): Components {
  const tokens = new Tokens(text);
  return readComponents(tokens, 0, tokens.length);
}

/** Parses a property's value, without white space. Returns undefined if it has a bad token or a stray closing bracket. */
export function parseValue(text: string): Component[] | undefined {
  const tokens = new Tokens(text);
  if (tokens.length > MAX_VALUE_TOKENS) return undefined;
  const components = readComponents(tokens, 0, tokens.length, 'drop');
  return components.some(isMalformed) ? undefined : components;
}

function isMalformed({ kind, value, children }: Component): boolean {
  return kind === 'bad' || (kind === 'delim' && ')]}'.includes(value)) || children.some(isMalformed);
}

/** Like `parseValue`, but returns an empty list for a malformed value. */
export function componentsOf(text: string): Component[] {
  return parseValue(text) ?? [];
}

export function isDelim(component: Component | undefined, character: string): boolean {
  return component?.kind === 'delim' && component.value === character;
}

/** The name of an identifier, or of another kind of token, in lower case. */
export function keywordOf(component: Component | undefined, kind: TokenKind = 'ident'): string | undefined {
  return component?.kind === kind ? component.value.toLowerCase() : undefined;
}

export function withoutWhitespace(components: Components): Components {
  return components.filter((component) => component.kind !== 'whitespace');
}

export function trim(components: Components): Components {
  let start = 0;
  let end = components.length;
  while (components[start]?.kind === 'whitespace') start++;
  while (end > start && components[end - 1].kind === 'whitespace') end--;
  return end - start === components.length ? components : components.slice(start, end);
}

/** Each part is trimmed. */
export function splitAtCommas(components: Components): Components[] {
  const parts: Component[][] = [[]];
  for (const component of components) {
    if (isDelim(component, ',')) parts.push([]);
    else parts[parts.length - 1].push(component);
  }
  return parts.map(trim);
}

export function sourceOf(components: Components): string {
  return components.map((component) => component.source).join('');
}

/** The address in `url(…)`, quoted or not. */
export function urlOf(component: Component | undefined): string | undefined {
  if (component?.kind === 'url') return component.value;
  if (!component || keywordOf(component, 'function') !== 'url') return undefined;
  const [address] = trim(component.children);
  return address?.kind === 'string' ? address.value : undefined;
}
