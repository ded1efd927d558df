// Most of a framework's rules name a class that the document lacks. Such rules stay dormant: they are scanned for their
// classes, and parsed only when a document has one of those.
import { parseSelectorList } from '../selectors/parse-selector.js';
import type { Selector } from '../selectors/selector.js';
import { parseComponents } from '../syntax/components.js';
import { declarationText, type TokenRange } from '../syntax/rules.js';
import type { Tokens } from '../syntax/tokens.js';
import type { DormantRule } from './sheet.js';

/** Returns undefined if the rule has nested rules, or a selector that needs no class. */
export function toDormantRule(tokens: Tokens, prelude: TokenRange, block: TokenRange): DormantRule | undefined {
  const classes = lastClasses(tokens, prelude);
  if (!classes || hasNestedRules(tokens, block)) return undefined;
  const selectorText = tokens.slice(prelude.from, prelude.to);
  return { kind: 'dormant', classes, selectorText, declarations: declarationText(tokens, block) };
}

/** Parses a dormant rule's selectors. Returns an empty list if they are invalid. */
export function selectorsOf({ selectorText }: DormantRule): readonly Selector[] {
  return parseSelectorList(parseComponents(selectorText), { namespaces: new Map(), parent: undefined }) ?? [];
}

/** The last class of each selector, outside any parentheses. */
function lastClasses(tokens: Tokens, { from, to }: TokenRange): string[] | undefined {
  const classes: string[] = [];
  let last: number | undefined;
  for (let index = from; index < to; index = tokens.after(index)) {
    if (tokens.isDelim(index, '.')) last = index + 1;
    else if (tokens.isDelim(index, ',')) {
      if (last === undefined) return undefined;
      classes.push(tokens.value(last));
      last = undefined;
    }
  }
  return last === undefined ? undefined : [...classes, tokens.value(last)];
}

function hasNestedRules(tokens: Tokens, { from, to }: TokenRange): boolean {
  for (let index = from; index < to; index++) {
    const kind = tokens.kind(index);
    if (kind === '{' || kind === 'at-keyword') return true;
  }
  return false;
}
