// Finds the value that a path such as `../customer.name` or `@index` names.
import { didYouMean } from '../../core/did-you-mean.js';
import { fieldOf, resultOf } from '../data/values.js';
import { type Arguments, cannotFill, type Expression, MALFORMED, type Path, placeOf } from '../syntax.js';
import { type Chain, type Evaluate, type Scope, type Site, thisOf, type Variables } from './scope.js';

/** Whether it starts with `this` or a point. This is Handlebars' own test. */
function isScoped({ original }: Path): boolean {
  return /^\.|this\b/.test(original);
}

/** Whether it is one bare name, as a helper's is. */
export function isBareName(path: Path): boolean {
  return path.parts.length === 1 && path.depth === 0 && !isScoped(path);
}

export function isBlockParam(path: Path, site: Site): boolean {
  return isBareName(path) && site.blockParams.some((names) => names.includes(path.parts[0]));
}

/** What stands first in a `{{…}}` is a name, even if it is written as a literal: `{{"Due date"}}`. */
export function asPath(head: Expression): Path {
  if (head.type === 'PathExpression') return head;
  // The parser also reads the syntax of Ember's templates, which Handlebars has not.
  if (!('original' in head)) throw cannotFill(MALFORMED, { ...placeOf(head), column: undefined });
  const original = String(head.original);
  return { type: 'PathExpression', data: false, depth: 0, parts: [original], original, loc: head.loc };
}

export function compilePath(path: Path, site: Site): Evaluate {
  const { parts, depth } = path;
  if (parts.some((part) => typeof part !== 'string')) throw cannotFill(MALFORMED, placeOf(path));
  const [name] = parts;
  const level = depth > 0 || isScoped(path) ? -1 : site.blockParams.findIndex((names) => names.includes(name));
  if (level >= 0) {
    const index = site.blockParams[level].indexOf(name);
    return descend((scope) => climb(scope.blockParams, level)?.[index], parts.slice(1));
  }
  if (name && path.data) return (scope) => variableAt(scope.variables, depth, parts);
  if (depth > 0) site.facts.climbs = true;
  if (depth > 0) return descend((scope) => climb(scope.contexts, depth), parts);
  if (parts.length !== 1) return descend((scope) => scope.context, parts);
  return ({ context }) => (context === undefined || context === null ? context : fieldOf(context, name));
}

function climb<Item>(chain: Chain<Item> | undefined, levels: number): Item | undefined {
  let link = chain;
  for (let level = 0; level < levels; level++) link = link?.outer;
  return link?.item;
}

function descend(start: Evaluate, parts: readonly string[]): Evaluate {
  if (parts.length === 0) return start;
  return (scope) => {
    let value = start(scope);
    for (let at = 0; at < parts.length && value !== undefined && value !== null; at++)
      value = fieldOf(value, parts[at]);
    return value;
  };
}

function variableAt(variables: Variables, depth: number, parts: readonly string[]): unknown {
  let value: unknown = variables;
  for (let level = 0; level < depth && value; level++) value = (value as Variables)._parent;
  for (let at = 0; at < parts.length && value; at++) value = fieldOf(value, parts[at]);
  return value;
}

/** A path whose value must be there. A warning has the place of `node`. */
export function compileField(path: Path, site: Site, node: Pick<Arguments, 'loc'> = path): Evaluate {
  const find = compilePath(path, site);
  return (scope) => {
    const value = resultOf(find(scope), thisOf(scope));
    if (value === undefined) warnOfMissing(scope, scope.context, path.original, node);
    return value;
  };
}

export function warnOfMissing({ filling }: Scope, owner: unknown, name: string, node: Pick<Arguments, 'loc'>): void {
  const hint = didYouMean(name, typeof owner === 'object' ? Object.keys(owner ?? {}) : []).trim();
  filling.surroundings.warn('missing-field', `The data has no field ${name}.`, {
    origin: { locate: () => placeOf(node) },
    hint: hint || `If it may be absent, put it inside {{#if ${name}}}.`,
  });
}
