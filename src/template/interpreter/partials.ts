// `{{> name}}`, and `{{#> name}}…{{/name}}`, which hands the partial a block.

import type { SourcePlace } from '../../core/diagnostics.js';
import type { Steps } from '../../core/steps.js';
import { textOf } from '../data/values.js';
import { cannotFill, type PartialCall, placeOf } from '../syntax.js';
import { compileExpression, compileHash, optionsFor } from './calls.js';
import { asPath } from './paths.js';
import { type Body, placed, type Scope, type Site, type Variables, type Write, type WritePartial } from './scope.js';

const BLOCK = 'partial-block';

/** Keeps a block apart from the functions of the data, which a template may not mistake for it. */
class PartialBlock {
  readonly write: WritePartial;

  constructor(write: WritePartial) {
    this.write = write;
  }
}

export function compilePartialCall(call: PartialCall, site: Site, block: Body | undefined): Write {
  const place = placeOf(call);
  if (call.params.length > 1) {
    throw cannotFill(`Unsupported number of partial arguments: ${call.params.length}`, { ...place, column: undefined });
  }
  const fixedName = call.name.type === 'SubExpression' ? undefined : asPath(call.name).original;
  const nameIn = fixedName === undefined ? compileExpression(call.name, site, 'passed') : () => fixedName;
  const [argument] = call.params.map((param) => compileExpression(param, site, 'passed'));
  const hash = compileHash(call, site, 'passed');
  const use = { place, block, indent: call.indent, following: site.following };

  return (scope) => {
    const chosen = nameIn(scope);
    const given = argument ? argument(scope) : scope.context;
    const context = hash ? { ...Object.fromEntries(Object.entries(given ?? {})), ...hash(scope) } : given;
    return writePartial(use, chosen, scope, context);
  };
}

/** A place in a template that calls a partial. */
interface PartialUse {
  readonly place: SourcePlace;
  readonly block: Body | undefined;
  readonly indent: string | undefined;
  readonly following: string;
}

function* writePartial(use: PartialUse, chosen: unknown, scope: Scope, context: unknown): Steps<void> {
  const { place, block, indent, following } = use;
  const { filling } = scope;
  const name = String(chosen);
  const caller = block ? withBlock(scope, block) : scope;
  try {
    const partial =
      (typeof chosen === 'function' ? fromFunction(chosen as () => unknown) : partialNamed(name, scope)) ??
      (block && blockOf(caller));
    if (partial === undefined) throw cannotFill(`The partial ${name} could not be found`);
    const { afterPartial } = filling;
    filling.enterPartial(name);
    filling.afterPartial = following || afterPartial;
    if (indent) filling.output.indent(indent);
    const steps = partial(caller, context);
    if (steps) yield* steps;
    if (indent) filling.output.endIndent();
    filling.afterPartial = afterPartial;
    filling.leavePartial();
  } catch (error) {
    throw placed(error, place);
  }
}

function partialNamed(name: string, scope: Scope): WritePartial | undefined {
  if (name === `@${BLOCK}`) return blockOf(scope);
  for (let link = scope.inlinePartials; link; link = link.outer) if (link.item[0] === name) return link.item[1];
  return scope.filling.surroundings.partialNamed(name);
}

function fromFunction(write: (...values: unknown[]) => unknown): WritePartial {
  return (caller, context) => caller.filling.output.writeTrusted(textOf(write(context, optionsFor(caller, ''))));
}

function blockOf({ variables }: Scope): WritePartial | undefined {
  const block = variables[BLOCK];
  return block instanceof PartialBlock ? block.write : undefined;
}

function variablesWith(variables: Variables, block: unknown): Variables {
  return { ...variables, _parent: variables, [BLOCK]: block };
}

/** The scope that a partial is called from: it has the block, and the inline partials that the block declares. */
function withBlock(scope: Scope, body: Body): Scope {
  const block = new PartialBlock(({ variables, inlinePartials }, context) =>
    // Inside the block, `@partial-block` is again the one that it was outside.
    body({ ...scope, inlinePartials }, context, variablesWith(variables, scope.variables[BLOCK])),
  );
  const inlinePartials = body.declare?.(scope) ?? scope.inlinePartials;
  return { ...scope, variables: variablesWith(scope.variables, block), inlinePartials };
}
