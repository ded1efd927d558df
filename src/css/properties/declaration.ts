// From a property's name and the text of its value to declarations of longhands.

import { sharedCache } from '../../core/caches.js';
import { detached } from '../../core/memory.js';
import { type Component, parseValue } from '../syntax/components.js';
import { type CssWideKeyword, cssWideKeyword } from '../values/combinators.js';
import { ProbeContext } from '../values/probe-context.js';
import { type ValueContext, ValueReader } from '../values/reader.js';
import { ALIASES } from './aliases.js';
import { isForeignValue } from './foreign-values.js';
import type { Longhand } from './longhands.js';
import { withQuirks } from './quirks.js';
import { longhandNamed } from './shorthands/shorthand.js';
import { SHORTHANDS } from './shorthands.js';
import { classifyUndrawn, isUnsupportedValue } from './undrawn.js';
import { type CustomValue, hasReferences, isCustomName, toTemplate, type ValueTemplate } from './variables.js';

export { unsupportedHint } from './undrawn.js';

export interface LonghandDeclaration {
  readonly kind: 'longhand';
  readonly property: string;
  /** What it sets in text of each direction; they differ for some logical properties. */
  readonly ltr: Longhand;
  readonly rtl: Longhand;
  /**
   * Exactly one of these three is set: a CSS-wide keyword, a value that suits every element, or a function that
   * computes it for one.
   */
  readonly keyword: CssWideKeyword | undefined;
  readonly value: unknown;
  readonly compute: ((context: ValueContext) => unknown) | undefined;
  /** It is invalid outside quirks mode. */
  readonly quirky: boolean;
}

interface CustomDeclaration extends CustomValue {
  readonly kind: 'custom';
  readonly property: string;
}

/** A longhand or a shorthand with `var()` in it, which is parsed once the element is known. */
export interface PendingDeclaration {
  readonly kind: 'pending';
  readonly property: string;
  readonly template: ValueTemplate;
  readonly baseUrl: string | undefined;
}

export type Declaration = LonghandDeclaration | CustomDeclaration | PendingDeclaration;

/** `unsupported` is good CSS that we cannot draw; `ignored` has no meaning on paper. */
export type DeclarationResult = readonly Declaration[] | 'invalid' | 'unsupported' | 'ignored';

/** Expands one declaration, through any shorthands, into its longhands. */
class Expansion {
  readonly declarations: LonghandDeclaration[] = [];
  readonly probe = new ProbeContext();
  readonly #baseUrl: string | undefined;
  readonly #quirky: boolean;

  constructor(baseUrl: string | undefined, quirky: boolean) {
    this.#baseUrl = baseUrl;
    this.#quirky = quirky;
  }

  /** Says whether the value is valid. */
  add(property: string, value: readonly Component[] | CssWideKeyword): boolean {
    const shorthand = SHORTHANDS.get(property);
    if (!shorthand) return this.#addLonghand(property, value);
    if (typeof value === 'string') return shorthand.parts.every((part) => this.add(part, value));
    const shares = new ValueReader(value, this.probe, this.#baseUrl).readAll(shorthand.split);
    return shares !== undefined && shorthand.parts.every((part, index) => this.add(part, shares[index] ?? 'initial'));
  }

  #addLonghand(property: string, specified: readonly Component[] | CssWideKeyword): boolean {
    const [ltr, rtl] = [longhandNamed(property, 'ltr'), longhandNamed(property, 'rtl')];
    if (!ltr || !rtl) return false;
    const keyword = typeof specified === 'string' ? specified : undefined;
    let compute = typeof specified === 'string' ? undefined : computer(ltr, specified, this.#baseUrl);
    this.probe.wasAsked = false;
    let value = compute?.(this.probe);
    if (!keyword && value === undefined) return false;
    if (this.probe.wasAsked) value = undefined;
    else compute = undefined;
    this.declarations.push({ kind: 'longhand', property, ltr, rtl, keyword, value, compute, quirky: this.#quirky });
    return true;
  }
}

function computer(
  longhand: Longhand,
  components: readonly Component[],
  baseUrl: string | undefined,
): (context: ValueContext) => unknown {
  return (context) => new ValueReader(components, context, baseUrl).readAll(longhand.parse);
}

function expand(
  property: string,
  value: readonly Component[] | CssWideKeyword,
  baseUrl: string | undefined,
  quirky: boolean,
): DeclarationResult {
  const expansion = new Expansion(baseUrl, quirky);
  if (!expansion.add(property, value)) return 'invalid';
  return expansion.probe.unsupported ? 'unsupported' : expansion.declarations;
}

function keywordIn(components: readonly Component[]): CssWideKeyword | undefined {
  return new ValueReader(components, new ProbeContext(), undefined).readAll(cssWideKeyword);
}

function parseCustom(property: string, text: string): DeclarationResult {
  // A framework declares hundreds and a page uses few, so plain text is not even tokenised.
  const components = /[^-\w\s#.,%]|^\s*(?:in|un|re)/i.test(text) ? parseValue(text) : [];
  const template = components && toTemplate(text, components);
  return template ? [{ kind: 'custom', property, template, keyword: keywordIn(components) }] : 'invalid';
}

function parseStandard(name: string, text: string, baseUrl: string | undefined): DeclarationResult {
  const property = ALIASES.get(name) ?? name;
  if (!SHORTHANDS.has(property) && !longhandNamed(property)) return classifyUndrawn(name, text.trim().toLowerCase());
  const components = parseValue(text);
  if (!components?.length) return 'invalid';
  if (hasReferences(text)) {
    const template = toTemplate(text, components);
    if (!template) return 'invalid';
    if (template.length > 1) return [{ kind: 'pending', property, template, baseUrl }];
  }
  const parsed = expand(property, keywordIn(components) ?? components, baseUrl, false);
  if (parsed !== 'invalid') return parsed;
  if (isForeignValue(text)) return 'ignored';
  if (isUnsupportedValue(property, text)) return 'unsupported';
  const repaired = withQuirks(property, components);
  return repaired ? expand(property, repaired, baseUrl, true) : 'invalid';
}

/** A longhand takes about 150 bytes. One whose value depends on the element also keeps its components. */
function bytesOfDeclaration(parsed: DeclarationResult, key: string): number {
  const longhands = typeof parsed === 'string' ? [] : parsed;
  const keepsComponents = longhands.some((longhand) => longhand.kind === 'longhand' && longhand.compute);
  return 200 + 150 * longhands.length + key.length * (keepsComponents ? 70 : 3);
}

const parsedDeclarations = sharedCache<string, DeclarationResult>('declarations', bytesOfDeclaration);

/** `value` is raw text without `!important`. Relative URLs resolve against `baseUrl`, where there is one. */
export function parseDeclaration(name: string, value: string, baseUrl: string | undefined): DeclarationResult {
  const key = baseUrl !== undefined && value.includes('(') ? `${name}\0${value}\0${baseUrl}` : `${name}\0${value}`;
  const known = parsedDeclarations.get(key);
  if (known) return known;
  if (isCustomName(name)) return parsedDeclarations.set(key, parseCustom(detached(name), detached(value)));
  const parsed = parseStandard(detached(name.toLowerCase()), detached(value), baseUrl);
  return parsedDeclarations.set(key, parsed);
}

/** Parses a value whose variables have been substituted. Quirks do not apply to such a value. */
export function parseSubstituted(name: string, value: string, baseUrl: string | undefined): DeclarationResult {
  const parsed = parseDeclaration(name, value, baseUrl);
  return typeof parsed === 'string' || (parsed[0].kind === 'longhand' && !parsed[0].quirky) ? parsed : 'invalid';
}

/** For `@supports`. What we cannot draw is not supported, so that a sheet's own fallback applies. */
export function supportsDeclaration(name: string, value: string): boolean {
  const parsed = parseDeclaration(name, value, undefined);
  if (typeof parsed !== 'string')
    return !parsed.some((declaration) => declaration.kind === 'longhand' && declaration.quirky);
  return parsed === 'ignored' && !/^[-*_]|^mso-/i.test(name) && !isForeignValue(value);
}
