// Joined documents each bring their own `td { … }`. Of the rules with one selector, only those are kept that still set
// something, so an element is matched against a few of them and not against thousands.
// https://drafts.csswg.org/css-cascade-5/#cascade-order
import { append } from '../selectors/selector-keys.js';
import { blockOf, type MatchedRule, type ParsedDeclaration } from './cascade-order.js';

/** `selectorKeyOf` is equal for rules that apply to the same things with the same specificity. */
export function withoutOverridden<Entry extends MatchedRule>(
  entries: readonly Entry[],
  selectorKeyOf: (entry: Entry) => string | undefined,
): Entry[] {
  const groups = new Map<string, Entry[]>();
  for (const entry of entries) {
    const selectorKey = selectorKeyOf(entry);
    if (selectorKey === undefined) continue;
    append(groups, `${entry.rule.context.layer.rank} ${selectorKey}`, entry);
  }
  const overridden = new Set([...groups.values()].flatMap((group) => (group.length > 1 ? overriddenIn(group) : [])));
  return entries.filter((entry) => !overridden.has(entry));
}

export function withoutOverriddenStyleRules<Entry extends MatchedRule>(entries: readonly Entry[]): Entry[] {
  // Where a rule in a scope or a container query applies is not told by its selector alone.
  return withoutOverridden(entries, ({ rule: { context }, selector }) =>
    context.scope || context.containerQueries.length > 0 ? undefined : JSON.stringify(selector),
  );
}

function overriddenIn<Entry extends MatchedRule>(group: readonly Entry[]): Entry[] {
  const setLater = new Set<string>();
  const isSetLater = (declaration: ParsedDeclaration): boolean =>
    setLater.has(propertyKey(declaration)) || setLater.has(valueKey(declaration));
  return group
    .toSorted((a, b) => b.order - a.order)
    .filter((entry, index) => {
      const { declarations } = blockOf(entry);
      // The last stays even if it is empty, since it makes its pseudo-element exist.
      if (index > 0 && declarations.every(isSetLater)) return true;
      // A declaration that is ignored overrides nothing, but stands for its own copies, and gives their warning.
      for (const each of declarations) setLater.add(alwaysApplies(each) ? propertyKey(each) : valueKey(each));
      return false;
    });
}

function alwaysApplies({ longhands }: ParsedDeclaration): boolean {
  return longhands.length > 0 && !longhands.some((longhand) => longhand.kind === 'longhand' && longhand.quirky);
}

function propertyKey({ name, important }: ParsedDeclaration): string {
  return `${name} ${important}`;
}

function valueKey(declaration: ParsedDeclaration): string {
  return `${propertyKey(declaration)} ${declaration.value}`;
}
