// CSS Syntax §5: a value's text as a tree of component values, without whitespace and comments.
import { MAX_NESTING, type TokenKind, Tokens } from '../sheets/tokens.js';

export interface Component {
  readonly type: TokenKind;
  /** Without quotes and escapes, in the author's case. */
  readonly text: string;
  /** A keyword, a function's name, a hash's digits or a unit, in lower case. */
  readonly name: string;
  readonly number: number;
  readonly children: readonly Component[];
  readonly spaceBefore: boolean;
  /** Where it stands in the text. */
  readonly start: number;
  readonly end: number;
}

/** Far beyond any real value; it bounds the work that a hostile one can cause. */
const MAX_TOKENS = 40_000;
const NUMBER = /^[+-]?\d*\.?\d+(?:e[+-]?\d+)?/i;

function toComponent(tokens: Tokens, index: number, children: readonly Component[]): Component {
  const type = tokens.kind(index);
  const text = tokens.value(index);
  const isNumeric = type === 'number' || type === 'percentage' || type === 'dimension';
  const digits = (isNumeric && NUMBER.exec(text)?.[0]) || '';
  const isNamed = isNumeric || type === 'ident' || type === 'function' || type === 'hash';
  return {
    type,
    text,
    name: isNamed ? text.slice(digits.length).toLowerCase() : '',
    number: Number(digits),
    children,
    spaceBefore: tokens.kind(index - 1) === 'whitespace',
    start: tokens.offset(index),
    end: tokens.offset(tokens.after(index)),
  };
}

function toComponents(tokens: Tokens, from: number, to: number, depth: number): Component[] | undefined {
  const components: Component[] = [];
  for (let index = tokens.skipWhitespace(from); index < to; index = tokens.skipWhitespace(tokens.after(index))) {
    const closer = tokens.closer(index);
    const children = closer ? depth < MAX_NESTING && toComponents(tokens, index + 1, closer, depth + 1) : [];
    if (!children) return undefined;
    const component = toComponent(tokens, index, children);
    if (component.type === 'bad' || (component.type === 'delim' && ')]}'.includes(component.text))) return undefined;
    components.push(component);
  }
  return components;
}

/** Nothing if the text has a bad token or a stray closing bracket. The end of the text closes what is open. */
export function parseComponents(source: string): Component[] | undefined {
  const tokens = new Tokens(source);
  return tokens.length <= MAX_TOKENS ? toComponents(tokens, 0, tokens.length, 0) : undefined;
}

/** No components for text that is malformed. */
export function componentsOf(source: string): Component[] {
  return parseComponents(source) ?? [];
}

export function isDelim(component: Component | undefined, text: string): boolean {
  return component?.type === 'delim' && component.text === text;
}
