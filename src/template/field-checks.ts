import Handlebars from 'handlebars/dist/cjs/handlebars.js';
import { ScampiError, type SourcePlace } from '../core/diagnostics.js';
import { didYouMean } from '../core/did-you-mean.js';

/** The helper that this pass calls as `(CHECK_FIELD value "name" shown)`. No template can spell it by chance. */
export const CHECK_FIELD = 'scampi:field';

type Call = hbs.AST.MustacheStatement | hbs.AST.BlockStatement | hbs.AST.SubExpression;

export function placeOf({ loc }: { loc: hbs.AST.SourceLocation }): SourcePlace {
  return { line: loc.start.line, column: loc.start.column + 1 };
}

/**
 * Rewrites a template so that each field which it shows or formats is checked first. Handlebars' own strict mode
 * stops at the first missing field, and does not check a helper's arguments. A field may be absent if `if` or `unless`
 * tests it, or if its block has an `else`.
 */
export class FieldChecks extends Handlebars.Visitor {
  readonly #helpers: readonly string[];

  constructor(helpers: readonly string[]) {
    super();
    this.#helpers = helpers;
  }

  override MustacheStatement(mustache: hbs.AST.MustacheStatement): void {
    super.MustacheStatement(mustache);
    // With no arguments, `{{date}}` and `{{number}}` are fields, though helpers have those names.
    if (mustache.params.length > 0 || mustache.hash) this.#checkArguments(mustache);
    else if (isPath(mustache.path)) Object.assign(mustache, checkOf(mustache.path, true));
  }

  override SubExpression(call: hbs.AST.SubExpression): void {
    super.SubExpression(call);
    this.#checkArguments(call);
  }

  override BlockStatement(block: hbs.AST.BlockStatement): void {
    super.BlockStatement(block);
    if (block.params.length === 0) return;
    if (block.inverse || ['if', 'unless'].includes(block.path.original)) this.#checkHelper(block);
    else this.#checkArguments(block);
  }

  #checkHelper(call: Call): void {
    const name = String((call.path as hbs.AST.PathExpression).original);
    if (this.#helpers.includes(name)) return;
    const advice = didYouMean(name, this.#helpers) || ' A field with a space in its name is written {{[Due date]}}.';
    throw new ScampiError('invalid-template', `There is no helper ${name}.${advice}`, { place: placeOf(call) });
  }

  #checkArguments(call: Call): void {
    this.#checkHelper(call);
    const checked = (value: hbs.AST.Expression): hbs.AST.Expression =>
      isPath(value) ? { type: 'SubExpression', loc: value.loc, ...checkOf(value, false) } : value;
    call.params = call.params.map(checked);
    for (const pair of call.hash?.pairs ?? []) pair.value = checked(pair.value);
  }
}

function isPath(node: hbs.AST.Node): node is hbs.AST.PathExpression {
  return node.type === 'PathExpression';
}

function checkOf(field: hbs.AST.PathExpression, shown: boolean): { path: object; params: object[] } {
  const { loc } = field;
  const literal = (type: string, value: unknown): object => ({ type, value, original: value, loc });
  return {
    path: { type: 'PathExpression', data: false, depth: 0, parts: [CHECK_FIELD], original: CHECK_FIELD, loc },
    params: [field, literal('StringLiteral', field.original), literal('BooleanLiteral', shown)],
  };
}
