// CSS Counter Styles §3: the descriptors of `@counter-style`.
// https://drafts.csswg.org/css-counter-styles-3/#the-counter-style-rule

import { componentsOf } from '../syntax/components.js';
import { type DeclarationText, parseDeclarations } from '../syntax/rules.js';
import {
  after,
  anyOrder,
  customIdent,
  keyword,
  keywordMap,
  list,
  map,
  optional,
  or,
  repeated,
  sequence,
  string,
} from '../values/combinators.js';
import { integer, integerFrom } from '../values/numeric.js';
import { ProbeContext } from '../values/probe-context.js';
import { type Parser, ValueReader } from '../values/reader.js';

/** What a rule leaves out is absent, so that `extends` can supply it. */
export interface CounterStyleRule {
  readonly system:
    | 'cyclic'
    | 'numeric'
    | 'alphabetic'
    | 'symbolic'
    | 'additive'
    | { readonly fixed: number }
    | { readonly extends: string };
  readonly symbols: readonly string[];
  readonly additiveSymbols: readonly (readonly [weight: number, symbol: string])[];
  readonly negative: readonly string[] | undefined;
  readonly prefix: string | undefined;
  readonly suffix: string | undefined;
  readonly range: readonly (readonly [min: number, max: number])[] | undefined;
  readonly pad: readonly [length: number, symbol: string] | undefined;
  readonly fallback: string | undefined;
}

export type CounterStyleRules = ReadonlyMap<string, CounterStyleRule>;

/** No rule can redefine these. */
export const FIXED_COUNTER_STYLES = /^(?:none|decimal|disc|circle|square|disclosure-(?:open|closed))$/i;

const symbol = or(string, customIdent());
const styleName = map(customIdent(), (name) => name.toLowerCase());
const counted = map(anyOrder(integerFrom(0), symbol), ([count, text]) =>
  count === undefined || text === undefined ? undefined : [count, text],
);
const bound = (infinite: number): Parser<number> => or(integer, keywordMap({ infinite }));
const system = or(
  keyword('cyclic', 'numeric', 'alphabetic', 'symbolic', 'additive'),
  map(after('fixed', optional(integer, 1)), (fixed) => ({ fixed })),
  map(after('extends', styleName), (name) => ({ extends: name })),
);

/** Returns undefined if the rule lacks the symbols that its system needs. */
export function parseCounterStyle(text: DeclarationText): CounterStyleRule | undefined {
  const declarations = parseDeclarations(text);
  const descriptor = <Value>(wanted: string, parse: Parser<Value>): Value | undefined =>
    declarations
      .filter(({ name }) => name === wanted)
      .map(({ value }) => new ValueReader(componentsOf(value), new ProbeContext(), undefined).readAll(parse))
      .findLast((value) => value !== undefined);
  const rule: CounterStyleRule = {
    system: descriptor('system', system) ?? 'symbolic',
    symbols: descriptor('symbols', repeated(symbol)) ?? [],
    additiveSymbols: descriptor('additive-symbols', list(counted)) ?? [],
    negative: descriptor('negative', repeated(symbol, 2)),
    prefix: descriptor('prefix', symbol),
    suffix: descriptor('suffix', symbol),
    range: descriptor('range', list(sequence(bound(-Infinity), bound(Infinity)))),
    pad: descriptor('pad', counted),
    fallback: descriptor('fallback', styleName),
  };
  if (typeof rule.system === 'object' && 'extends' in rule.system) return rule;
  const count = rule.system === 'additive' ? rule.additiveSymbols.length : rule.symbols.length;
  return count >= (rule.system === 'numeric' || rule.system === 'alphabetic' ? 2 : 1) ? rule : undefined;
}
