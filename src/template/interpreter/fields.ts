// Writes the value of a `{{field}}`, a `{{{field}}}` or a `{{helper field}}`.
import { ScampiError } from '../../core/diagnostics.js';
import { textOf, trustedHtmlOf } from '../data/values.js';
import { Misfit } from '../escaping/misfit.js';
import { type Call, type Expression, type Mustache, placeOf } from '../syntax.js';
import { callOwnHelper, compileCall, compileExpression, optionsFor } from './calls.js';
import { asPath, compileField, isBareName, isBlockParam } from './paths.js';
import type { Evaluate, Scope, Site, Write } from './scope.js';

export function compileMustache(mustache: Mustache, site: Site): Write {
  const hasArguments = mustache.params.length > 0 || mustache.hash !== undefined;
  const evaluate = hasArguments ? compileCall(mustache, site, false) : compileName(mustache, site);
  if (!mustache.escaped) return (scope) => scope.filling.output.writeTrusted(textOf(evaluate(scope)));
  const { following } = site;
  return (scope) => writeEscaped(scope, evaluate(scope), mustache, following);
}

/** With no arguments, `{{date}}` and `{{sum}}` are fields, though built-in helpers have those names. */
function compileName(mustache: Mustache, site: Site): Evaluate {
  const path = asPath(mustache.path);
  const name = path.original;
  const isLiteral = path !== mustache.path;
  const field = isLiteral ? compileExpression(path, site, 'tested') : compileField(path, site, mustache);
  const mayBeHelper = isBareName(path) && !isBlockParam(path, site);
  return (scope) => {
    const { helpers, warn } = scope.filling.surroundings;
    const helper = mayBeHelper && helpers.size > 0 && helpers.get(name);
    if (helper) return callOwnHelper(helper, [], optionsFor(scope, name), scope, mustache);
    const value = field(scope);
    if (typeof value === 'object' && value !== null && !isLiteral && hasNoText(value, mustache)) {
      warn('invalid-field', `The field ${name} holds an object, which has no text to show.`, {
        origin: { locate: () => placeOf(mustache) },
        hint: 'Name one of its fields, or go through it with {{#each}}.',
      });
    }
    return value;
  };
}

function hasNoText(value: object, { escaped }: Mustache): boolean {
  const hasMarkup = escaped && typeof (value as { toHTML?: unknown }).toHTML === 'function';
  return !hasMarkup && String(value).includes('[object Object]');
}

export function writeEscaped({ filling }: Scope, value: unknown, call: Call, following: string): void {
  const html = trustedHtmlOf(value);
  if (html !== undefined) {
    filling.output.writeTrusted(html);
    return;
  }
  const text = textOf(value);
  try {
    filling.output.writeField(text, following || filling.afterPartial);
  } catch (error) {
    if (!(error instanceof Misfit)) throw error;
    const shown = JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
    const message = `The field ${sourceOf(call)} holds ${shown}, which cannot stand as ${error.place}. ${error.message}`;
    throw new ScampiError('invalid-input', message, { place: placeOf(call) });
  }
}

function sourceOf({ path, params }: Call): string {
  const word = (part: Expression): string =>
    part.type === 'SubExpression' ? `(${sourceOf(part)})` : String(part.original);
  return [path, ...params].map(word).join(' ');
}
