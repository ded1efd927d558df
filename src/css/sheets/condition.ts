// The grammar of `not`, `and` and `or` that media queries and `@supports` share.
// https://drafts.csswg.org/css-conditional-3/#at-supports
import { type Component, type Components, keywordOf, withoutWhitespace } from '../syntax/components.js';

/** Media Queries §3.1: what is not understood is unknown, and stays so under `not`. */
export type Truth = boolean | 'unknown';

export function not(truth: Truth): Truth {
  return truth === 'unknown' ? truth : !truth;
}

/** `test` evaluates a function, or parentheses that hold no nested condition. Returns undefined for bad syntax. */
export function evaluateCondition(components: Components, test: (term: Component) => Truth): Truth | undefined {
  const parts = withoutWhitespace(components);
  if (keywordOf(parts[0]) === 'not') {
    const operand = parts.length === 2 ? evaluateTerm(parts[1], test) : undefined;
    return operand === undefined ? undefined : not(operand);
  }
  const operator = parts.length > 1 ? keywordOf(parts[1]) : 'and';
  if (parts.length % 2 === 0 || (operator !== 'and' && operator !== 'or')) return undefined;
  if (parts.some((part, index) => index % 2 === 1 && keywordOf(part) !== operator)) return undefined;
  const terms = parts.filter((_, index) => index % 2 === 0).map((part) => evaluateTerm(part, test));
  if (terms.includes(undefined)) return undefined;
  const decisive = operator === 'or';
  if (terms.includes(decisive)) return decisive;
  return terms.includes('unknown') ? 'unknown' : !decisive;
}

function evaluateTerm(term: Component, test: (term: Component) => Truth): Truth | undefined {
  if (term.kind === '(') return evaluateCondition(term.children, test) ?? test(term);
  return term.kind === 'function' ? test(term) : undefined;
}
