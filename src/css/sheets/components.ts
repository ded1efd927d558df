// Helpers for reading lists of component values.
import { type Component, type TokenKind, Tokens } from './tokens.js';

export type Components = readonly Component[];

export function parseComponents(text: string): Components {
  return new Tokens(text).components();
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

export function textOf(components: Components): string {
  return components.map((component) => component.text).join('');
}

/** The address in `url(…)`, quoted or not. */
export function urlOf(component: Component | undefined): string | undefined {
  if (component?.kind === 'url') return component.value;
  if (!component || keywordOf(component, 'function') !== 'url') return undefined;
  const [address] = trim(component.children);
  return address?.kind === 'string' ? address.value : undefined;
}
