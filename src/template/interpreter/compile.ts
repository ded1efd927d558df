// Turns a template's tree into closures that write it.
import type { Steps } from '../../core/steps.js';
import { Stretch } from '../output.js';
import { type Place, placeAfter } from '../source-map.js';
import {
  type Content,
  cannotFill,
  type Decorator,
  type Program,
  parseTemplate,
  placeOf,
  type Statement,
} from '../syntax.js';
import { compileBlock } from './blocks.js';
import { compileExpression } from './calls.js';
import { compileMustache } from './fields.js';
import { compilePartialCall } from './partials.js';
import { asPath } from './paths.js';
import { type Body, contextsWith, type Facts, type Scope, type Site, type Write, type WritePartial } from './scope.js';

export interface Template extends Readonly<Facts> {
  readonly body: Body;
}

/** `file` names a partial in warnings and errors. */
export function compileTemplate(source: string, file?: string): Template {
  const facts: Facts = { climbs: false, foreignCalls: [] };
  const body = compileBody(parseTemplate(source, file), { facts, blockParams: [], following: '' });
  return { ...facts, body };
}

/** How much of the text after a field its escaping may look at. */
const LOOK_AHEAD = 200;

function compileBody(program: Program | undefined, outerSite: Site): Body {
  if (program === undefined) return (scope) => writeAll([], scope);
  const { facts } = outerSite;
  const names = program.blockParams;
  const site = names ? { ...outerSite, blockParams: [names, ...outerSite.blockParams] } : outerSite;
  const following = textsAfter(program.body, site.following);
  const writes = program.body.flatMap((statement, at) =>
    compileStatement(statement, { ...site, following: following[at] }),
  );
  const declare = compileDeclarations(program, site);

  const body: Body = (outer, context, variables = outer.variables, values = undefined) => {
    const blockParams = names ? { item: values, outer: outer.blockParams } : outer.blockParams;
    const scope: Scope = {
      filling: outer.filling,
      context,
      variables,
      contexts: facts.climbs ? contextsWith(outer.contexts, context) : undefined,
      blockParams,
      inlinePartials: declare ? declare({ ...outer, blockParams }) : outer.inlinePartials,
    };
    return writeAll(writes, scope);
  };
  return declare ? Object.assign(body, { declare }) : body;
}

function* writeAll(writes: readonly Write[], scope: Scope): Steps<void> {
  for (let at = 0; at < writes.length; at++) {
    const steps = writes[at](scope);
    if (steps) yield* steps;
  }
}

/** For each statement, the start of the next text, past any fields and blocks between. */
function textsAfter(statements: readonly Statement[], afterAll: string): string[] {
  const texts: string[] = new Array(statements.length);
  let next = afterAll;
  for (let at = statements.length - 1; at >= 0; at--) {
    texts[at] = next;
    const statement = statements[at];
    if (statement.type === 'ContentStatement' && statement.value) next = statement.value.slice(0, LOOK_AHEAD);
  }
  return texts;
}

function compileStatement(statement: Statement, site: Site): Write | [] {
  switch (statement.type) {
    case 'ContentStatement':
      return compileContent(statement);
    case 'MustacheStatement':
      return compileMustache(statement, site);
    case 'BlockStatement': {
      const [body, inverse] = [compileBody(statement.program, site), compileBody(statement.inverse, site)];
      return compileBlock(statement, site, { body, inverse });
    }
    case 'PartialStatement':
    case 'PartialBlockStatement':
      return compilePartialCall(
        statement,
        site,
        statement.program && compileBody(statement.program, { ...site, following: '' }),
      );
    default:
      return [];
  }
}

function compileContent(content: Content): Write {
  const { original, value } = content;
  const stripped = original.slice(0, Math.max(0, original.indexOf(value)));
  const stretch = new Stretch(value, placeAfter(placeOf(content) as Place, stripped));
  return ({ filling }) => filling.output.writeStretch(stretch);
}

function isDecorator(statement: Statement): statement is Decorator {
  return statement.type === 'Decorator' || statement.type === 'DecoratorBlock';
}

/** An inline partial can be used anywhere in the body that declares it, and in the partials which that calls. */
function compileDeclarations(program: Program, site: Site): Body['declare'] {
  const decorators = program.body.filter(isDecorator).map((decorator) => ({
    decorator,
    kind: asPath(decorator.path).original,
    name: decorator.params.map((param) => compileExpression(param, site, 'passed')).at(0),
    body: decorator.program && compileBody(decorator.program, { ...site, following: '' }),
  }));
  if (decorators.length === 0) return undefined;
  return (outer) => {
    let declared = outer.inlinePartials;
    for (const { decorator, kind, name, body } of decorators) {
      if (kind !== 'inline') throw cannotFill(`Missing decorator: "${kind}"`, placeOf(decorator));
      if (body === undefined) continue;
      const partial: WritePartial = ({ variables, inlinePartials }, context) =>
        body({ ...outer, inlinePartials }, context, variables);
      declared = { item: [String(name?.(outer)), partial], outer: declared };
    }
    return declared;
  };
}
