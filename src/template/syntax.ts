// Reads a template with Handlebars' own parser.

import * as parser from '@handlebars/parser';
import { ScampiError, type SourcePlace } from '../core/diagnostics.js';
import { Lines } from '../core/lines.js';

// The package's own types are not unions, and leave out what is optional.
interface Node<Type extends string> {
  readonly type: Type;
  readonly loc: parser.AST.SourceLocation;
}

export interface Path extends Node<'PathExpression'> {
  readonly data: boolean;
  readonly depth: number;
  readonly parts: readonly string[];
  readonly original: string;
}

export interface Literal extends Node<`${'String' | 'Number' | 'Boolean' | 'Null' | 'Undefined'}Literal`> {
  readonly value: unknown;
  readonly original: unknown;
}

export interface Arguments {
  readonly loc: parser.AST.SourceLocation;
  readonly params: readonly Expression[];
  readonly hash?: { readonly pairs: readonly { readonly key: string; readonly value: Expression }[] };
}

export interface Call extends Arguments {
  readonly path: Expression;
}

export type Expression = Path | Literal | (Node<'SubExpression'> & Call);
export type Content = Node<'ContentStatement'> & { readonly value: string; readonly original: string };
export type Mustache = Node<'MustacheStatement'> & Call & { readonly escaped: boolean };
export type Decorator = Node<'Decorator' | 'DecoratorBlock'> & Call & { readonly program?: Program };
export type PartialCall = Node<'PartialStatement' | 'PartialBlockStatement'> &
  Arguments & { readonly name: Expression; readonly indent?: string; readonly program?: Program };

export interface Block extends Node<'BlockStatement'>, Call {
  readonly program?: Program;
  readonly inverse?: Program;
  readonly inverseStrip?: object;
  closeStrip?: object;
}

export type Statement = Content | Mustache | Block | PartialCall | Decorator | Node<'CommentStatement'>;

export interface Program {
  readonly body: readonly Statement[];
  readonly blockParams?: readonly string[];
  /** Whether it is the rest of an `else if` chain. */
  chained?: boolean;
}

interface Visitor {
  accept(program: Program): Program;
  BlockStatement(block: Block): unknown;
}

const { WhitespaceControl } = parser as unknown as { WhitespaceControl: new () => Visitor };

/** The parser strips more white space in `else if` chains than Handlebars 4 does, which would change pages. */
class Handlebars4Whitespace extends WhitespaceControl {
  override BlockStatement(block: Block): unknown {
    const link = block.inverse?.chained ? (block.inverse.body[0] as Block) : undefined;
    if (link?.inverse?.chained) (link.inverse.body[0] as Block).closeStrip = link.inverseStrip;
    const strip = super.BlockStatement(block);
    if (block.inverse) block.inverse.chained = false;
    return strip;
  }
}

/** `file` names a partial in the places of its nodes. */
export function parseTemplate(source: string, file: string | undefined): Program {
  try {
    const program = parser.parseWithoutProcessing(source, { srcName: file }) as unknown as Program;
    return new Handlebars4Whitespace().accept(program);
  } catch (error) {
    throw syntaxError(error as Error, source, file);
  }
}

export function placeOf({ loc }: Pick<Arguments, 'loc'>): SourcePlace {
  return { ...(loc.source && { file: loc.source }), line: loc.start.line, column: loc.start.column + 1 };
}

export function cannotFill(reason: string, place?: SourcePlace, cause?: unknown): ScampiError {
  return new ScampiError('invalid-template', `The template cannot be filled: ${reason}.`, { place, cause });
}

export const MALFORMED = 'a {{…}} is malformed or out of place';

/** The parser gives a place in fields of the error, or only in its message, above an excerpt. */
function syntaxError(cause: Error & { lineNumber?: number }, source: string, file: string | undefined): ScampiError {
  const stoppedAt = cause.lineNumber ?? (Number(/ on line (\d+)/.exec(cause.message)?.[1]) || undefined);
  const got = /got '(\w+)'$/.exec(cause.message)?.[1];
  const line = (got === 'EOF' && lineOfOpenBlock(source)) || stoppedAt;
  const syntax = got === 'EOF' ? 'a block or a {{ is never closed' : MALFORMED;
  const reason =
    got || /^Lexical/.test(cause.message) ? syntax : cause.message.split('\n')[0].replace(/ - \d+:\d+$|\.$/, '');
  return cannotFill(reason, { ...(file && { file }), line }, cause);
}

/** The parser finds that a block is never closed only at the end of the file, which tells its author nothing. */
function lineOfOpenBlock(source: string): number | undefined {
  const starts: number[] = [];
  // Comments are matched in order to skip them. `{{^}}` is an `else`.
  const tags = /\{\{~?!--.*?(?:--~?\}\}|$)|(?<![\\{])\{\{~?([#/]|\^(?!\s*~?\}\}))/gs;
  for (const { 1: sign, index } of source.matchAll(tags)) {
    if (sign === '/') starts.pop();
    else if (sign) starts.push(index);
  }
  const start = starts.at(-1);
  return start === undefined ? undefined : new Lines(source).placeOf(start).line;
}
