// CSS Syntax §5.5: finds rules and declarations among tokens, and recovers from errors as browsers do.
// https://drafts.csswg.org/css-syntax-3/#parser-algorithms
import type { Poll } from '../../core/limits.js';
import { Tokens } from './tokens.js';

/** Tokens from `from` up to `to`. */
export interface TokenRange {
  readonly from: number;
  readonly to: number;
}

export type Construct =
  | (TokenRange & { readonly kind: 'declaration' })
  | (TokenRange & { readonly kind: 'qualified-rule'; readonly prelude: TokenRange; readonly block: TokenRange })
  | AtRule;

export interface AtRule extends TokenRange {
  readonly kind: 'at-rule';
  /** In lower case. */
  readonly name: string;
  readonly prelude: TokenRange;
  readonly block: TokenRange | undefined;
}

/** A stretch of a sheet that holds declarations, not yet parsed. */
export interface DeclarationText {
  readonly text: string;
  readonly offset: number;
}

export interface RawDeclaration {
  /** In lower case, unless it names a custom property. */
  readonly name: string;
  readonly value: string;
  readonly important: boolean;
  /** It is invalid for every property, since it has an unfinished string or URL, or a stray `!`. */
  readonly malformed: boolean;
  readonly offset: number;
}

/**
 * Splits a sheet or a group rule into rules. With `hasDeclarations`, it splits a style rule's block, and keeps
 * declarations too.
 */
export function consumeContents(
  tokens: Tokens,
  { from, to }: TokenRange,
  hasDeclarations: boolean,
  poll?: Poll,
): Construct[] {
  const constructs: Construct[] = [];
  for (let index = from; index < to; ) {
    const kind = tokens.kind(index);
    if (kind === 'whitespace' || (kind === 'html-comment' && from === 0 && !hasDeclarations)) index++;
    else {
      poll?.();
      const construct = consumeConstruct(tokens, index, to, hasDeclarations);
      if (hasDeclarations || construct.kind !== 'declaration') constructs.push(construct);
      index = tokens.isDelim(construct.to, ';') && construct.kind === 'declaration' ? construct.to + 1 : construct.to;
    }
  }
  return constructs;
}

/** Anything that is not a rule counts as a declaration here. `parseDeclarations` drops the malformed ones. */
function consumeConstruct(tokens: Tokens, from: number, limit: number, hasDeclarations: boolean): Construct {
  const isAtRule = tokens.kind(from) === 'at-keyword';
  const endsAtSemicolon = isAtRule || hasDeclarations;
  let end = from;
  for (; end < limit; end = tokens.after(end)) {
    if (endsAtSemicolon && tokens.isDelim(end, ';')) break;
    if (tokens.kind(end) === '{' && !(hasDeclarations && startsCustomProperty(tokens, from))) break;
  }
  const block = end < limit && tokens.kind(end) === '{' ? { from: end + 1, to: tokens.closer(end) } : undefined;
  const to = end < limit ? tokens.after(end) : limit;
  if (isAtRule) {
    const name = tokens.value(from).toLowerCase();
    return { kind: 'at-rule', from, to, name, prelude: { from: from + 1, to: end }, block };
  }
  if (block) return { kind: 'qualified-rule', from, to, prelude: { from, to: end }, block };
  return { kind: 'declaration', from, to: end };
}

function startsCustomProperty(tokens: Tokens, index: number): boolean {
  return tokens.source.startsWith('--', tokens.offset(index)) && tokens.isDelim(tokens.skipWhitespace(index + 1), ':');
}

export function declarationText(tokens: Tokens, { from, to }: TokenRange): DeclarationText {
  return { text: tokens.slice(from, to), offset: tokens.offset(from) };
}

export function parseDeclarations({ text, offset }: DeclarationText, poll?: Poll): RawDeclaration[] {
  const tokens = new Tokens(text);
  const declarations: RawDeclaration[] = [];
  for (const { kind, from, to } of consumeContents(tokens, { from: 0, to: tokens.length }, true, poll)) {
    poll?.();
    const colon = tokens.skipWhitespace(from + 1);
    if (kind !== 'declaration' || tokens.kind(from) !== 'ident' || !tokens.isDelim(colon, ':')) continue;
    const name = tokens.value(from);
    const bang = findImportant(tokens, colon + 1, to);
    declarations.push({
      name: name.startsWith('--') ? name : name.toLowerCase(),
      value: tokens.slice(tokens.skipWhitespace(colon + 1), lastToken(tokens, bang ?? to) + 1),
      important: bang !== undefined,
      malformed: isMalformed(tokens, colon + 1, bang ?? to),
      offset: offset + tokens.offset(from),
    });
  }
  return declarations;
}

function isMalformed(tokens: Tokens, from: number, to: number): boolean {
  for (let index = from; index < to; index++) if (tokens.kind(index) === 'bad') return true;
  for (let index = from; index < to; index = tokens.after(index)) if (tokens.isDelim(index, '!')) return true;
  return false;
}

/** The last token before `to` that is not white space. */
function lastToken(tokens: Tokens, to: number): number {
  let index = to - 1;
  while (tokens.kind(index) === 'whitespace') index--;
  return index;
}

/** The `!` of a final `!important`. */
function findImportant(tokens: Tokens, from: number, to: number): number | undefined {
  const last = lastToken(tokens, to);
  const bang = lastToken(tokens, last);
  if (bang < from || !tokens.isDelim(bang, '!') || tokens.kind(last) !== 'ident') return undefined;
  return tokens.value(last).toLowerCase() === 'important' ? bang : undefined;
}
