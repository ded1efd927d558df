// Decides which faults in the CSS that applies to an element deserve a warning.

import type { Origin, Warn } from '../../core/diagnostics.js';
import type { ComputedStyle } from '../computed-style.js';
import type { PendingDeclaration } from '../properties/declaration.js';
import { parseDeclaration, parseSubstituted, unsupportedHint } from '../properties/declaration.js';
import { isForeignValue } from '../properties/foreign-values.js';
import { PRINT_ENGINE_PREFIX } from '../properties/print-engines.js';
import type { StyleRecord } from '../properties/style-record.js';
import type { Sheets } from '../sheets/load-sheets.js';
import { HINTS_RANK, type SheetOffset } from '../sheets/rule-set.js';
import { type DeclarationBlock, forEachInOrder, type ParsedDeclaration } from './cascade-order.js';

/** A warning that is kept with a shared style, and given in each conversion that uses the style. */
export interface Problem {
  readonly code: 'invalid-css' | 'unsupported-css';
  readonly message: string;
  readonly hint: string;
  /** Undefined for a `style` attribute, which is reported at its element. */
  readonly place: SheetOffset | undefined;
}

const MAX_QUOTED_LENGTH = 60;
/** Property names that are meant for other browsers, or that are hacks for old ones. */
const FOREIGN_NAME = /^(?:-(?!-|webkit-|scampi-)|_|mso-)/;

/** Bootstrap's gutters come to `calc(-1 * 0)`, which is no length, and so leaves the margin at the 0 that is meant. */
const BARE_ZERO_IN_CALC = /calc\(.*(?<![\w.])0(?![\w.%])/;
/** The flexbox of 2009 stands beside the property that replaced it. */
const SUCCESSORS = new Map(Object.entries({ 'box-ordinal-group': 'order', 'box-direction': 'flex-direction' }));

export function report(problems: readonly Problem[], sheets: Sheets, warn: Warn, element?: Origin): void {
  for (const { code, message, hint, place } of problems) {
    warn(code, message, { hint, origin: place ? sheets.originOf(place) : element });
  }
}

/** The author's faulty declarations that would have won the cascade. */
export function declarationProblems(sorted: readonly DeclarationBlock[], style: ComputedStyle): Problem[] {
  if (!sorted.some((block) => block.declarations.some(mayBeFaulty))) return [];
  const winners = new Map<string, ParsedDeclaration>();
  forEachInOrder(sorted, (declaration, block) => {
    const { name, longhands, fault } = declaration;
    if (fault !== 'invalid') winners.delete(name);
    for (const { property } of longhands) winners.delete(property);
    const isAuthored = !block.isUserAgent && block.rank !== HINTS_RANK;
    if (isAuthored && (fault ? !isDeliberate(declaration, block) : longhands[0]?.kind === 'pending'))
      winners.set(name, declaration);
  });
  return [...winners.values()].flatMap((winner) => (winner.fault ? winner : substituted(winner, style))).map(describe);
}

/** A declaration with variables can be checked only once they are substituted. */
function mayBeFaulty({ fault, longhands }: ParsedDeclaration): boolean {
  return fault !== undefined || longhands[0]?.kind === 'pending';
}

/** The declaration with its variables filled in, if that is faulty. Frameworks leave them unset or empty on purpose. */
function substituted(declaration: ParsedDeclaration, style: ComputedStyle): ParsedDeclaration[] {
  const { property, template, baseUrl } = declaration.longhands[0] as PendingDeclaration;
  const value = (style as StyleRecord).variables?.substitute(template)?.replaceAll('/**/', '').trim();
  if (!value || isForeignValue(value) || BARE_ZERO_IN_CALC.test(value)) return [];
  const fault = parseSubstituted(property, value, baseUrl);
  return fault === 'invalid' || fault === 'unsupported' ? [{ ...declaration, value, fault }] : [];
}

const understoodNames = new WeakMap<DeclarationBlock, ReadonlySet<string>>();

/** Whether the block has a valid declaration of this name. */
function declares(block: DeclarationBlock, name: string): boolean {
  let names = understoodNames.get(block);
  if (!names) {
    names = new Set(block.declarations.filter(({ fault }) => fault !== 'invalid').map((valid) => valid.name));
    understoodNames.set(block, names);
  }
  return names.has(name);
}

/** Whether a faulty declaration is meant for another browser or has a fallback, and so deserves no warning. */
function isDeliberate({ name, value, fault }: ParsedDeclaration, block: DeclarationBlock): boolean {
  if (fault === 'unsupported' && PRINT_ENGINE_PREFIX.test(name)) return false;
  if (FOREIGN_NAME.test(name) || isForeignValue(value)) return true;
  if (name.startsWith('-webkit-')) {
    const plain = name.slice('-webkit-'.length);
    return fault === 'invalid' || declares(block, SUCCESSORS.get(plain) ?? plain);
  }
  return fault === 'invalid' && declares(block, name);
}

export function placeOf({ sheetIndex, offset }: ParsedDeclaration): Problem['place'] {
  return sheetIndex === undefined ? undefined : { sheetIndex, offset };
}

function describe(declaration: ParsedDeclaration): Problem {
  const { name, value, fault } = declaration;
  const place = placeOf(declaration);
  const isKnown = typeof parseDeclaration(name, 'inherit', undefined) !== 'string';
  const oneLine = value.replace(/\s+/g, ' ');
  const quoted = oneLine.length > MAX_QUOTED_LENGTH ? `${oneLine.slice(0, MAX_QUOTED_LENGTH)}…` : oneLine;
  const subject = isKnown ? `"${name}: ${quoted}"` : `The property "${name}"`;
  if (fault === 'invalid') {
    const message = `${subject} is not valid CSS, and is ignored.`;
    return { code: 'invalid-css', message, hint: 'Check its spelling and units.', place };
  }
  const hint =
    unsupportedHint(name) ?? `${isKnown ? 'Give it another value' : 'Remove it'}; docs/css.md lists what is supported.`;
  return { code: 'unsupported-css', message: `${subject} is not supported, and is ignored.`, hint, place };
}
