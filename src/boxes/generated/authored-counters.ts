// CSS Counter Styles §2 and §3: the styles that `@counter-style` defines, over the predefined ones.
// https://drafts.csswg.org/css-counter-styles-3/#the-counter-style-rule

import type { CounterStyleRule, CounterStyleRules } from '../../css/sheets/parse-counter-style.js';
import { ANONYMOUS_STYLE } from '../../css/values/content.js';
import { formatCounter, formatMarker, suffixOf } from './counter-styles.js';

/** §2 allows a fallback for a value that needs more symbols than this. */
const MOST_SYMBOLS = 120;
/** Stops a cycle of `extends` or `fallback`. */
const LONGEST_CHAIN = 8;

/** The rule with what it extends filled in. It may still extend a predefined style. */
function resolve(name: string, rules: CounterStyleRules, depth = 0): CounterStyleRule | undefined {
  if (name.startsWith(ANONYMOUS_STYLE)) return anonymousRule(name);
  const rule = rules.get(name.toLowerCase());
  if (typeof rule?.system !== 'object' || !('extends' in rule.system) || depth > LONGEST_CHAIN) return rule;
  const base = resolve(rule.system.extends, rules, depth + 1);
  if (!base) return rule;
  const { system, symbols, additiveSymbols, ...own } = rule;
  return { ...base, ...Object.fromEntries(Object.entries(own).filter(([, value]) => value !== undefined)) };
}

/** §4: the style that `symbols()` gives. */
function anonymousRule(name: string): CounterStyleRule {
  const [system, ...symbols] = JSON.parse(name.slice(ANONYMOUS_STYLE.length)) as ['cyclic' | 'fixed', ...string[]];
  const unset = { negative: undefined, prefix: undefined, range: undefined, pad: undefined, fallback: undefined };
  return { ...unset, system: system === 'fixed' ? { fixed: 1 } : system, symbols, additiveSymbols: [], suffix: ' ' };
}

function repeat(symbol: string, count: number): string | undefined {
  return count > MOST_SYMBOLS ? undefined : symbol.repeat(count);
}

/** Writes a value in the rule's system (§3.1). Returns undefined if the system cannot write it. */
function spell(value: number, { system, symbols, additiveSymbols }: CounterStyleRule): string | undefined {
  const { length } = symbols;
  const inPlaces = (rest: number, first: number): string =>
    (rest - first >= length ? inPlaces(Math.floor((rest - first) / length), first) : '') +
    symbols[(rest - first) % length];
  if (typeof system === 'object')
    return 'fixed' in system ? symbols[value - system.fixed] : formatCounter(value, system.extends);
  if (system === 'cyclic') return symbols.at((value - 1) % length);
  if (system === 'numeric') return inPlaces(value, 0);
  if (value === 0) return system === 'additive' ? additiveSymbols.find(([weight]) => weight === 0)?.[1] : undefined;
  if (system === 'alphabetic') return inPlaces(value, 1);
  if (system === 'symbolic') return repeat(symbols[(value - 1) % length], Math.ceil(value / length));
  let [text, rest] = ['', value];
  for (const [weight, symbol] of additiveSymbols) {
    const part = weight > 0 ? repeat(symbol, Math.floor(rest / weight)) : '';
    if (part === undefined) return undefined;
    [text, rest] = [text + part, weight > 0 ? rest % weight : rest];
  }
  return rest === 0 ? text : undefined;
}

/** A value as `counter()` shows it. */
export function counterText(value: number, name: string, rules: CounterStyleRules, depth = 0): string {
  const rule = depth < LONGEST_CHAIN ? resolve(name, rules) : undefined;
  if (!rule) return formatCounter(value, name);
  const { system, range, negative: [before, after = ''] = ['-'], pad: [length, filler] = [0, ''] } = rule;
  const isSigned = value < 0 && system !== 'cyclic' && !(typeof system === 'object' && 'fixed' in system);
  const inRange =
    range?.some(([min, max]) => min <= value && value <= max) ??
    (!isSigned || system === 'numeric' || typeof system === 'object');
  const digits = inRange ? spell(isSigned ? -value : value, rule) : undefined;
  if (digits === undefined) return counterText(value, rule.fallback ?? 'decimal', rules, depth + 1);
  const signed = (text: string): string => (isSigned ? before + text + after : text);
  return signed((repeat(filler, Math.max(0, length - [...signed(digits)].length)) ?? '') + digits);
}

/** A value as a list's marker shows it, with its prefix and suffix. */
export function markerText(value: number, name: string, rules: CounterStyleRules): string {
  const rule = resolve(name, rules);
  if (!rule) return formatMarker(value, name);
  const base = typeof rule.system === 'object' && 'extends' in rule.system ? rule.system.extends : 'decimal';
  return (rule.prefix ?? '') + counterText(value, name, rules) + (rule.suffix ?? suffixOf(base));
}
