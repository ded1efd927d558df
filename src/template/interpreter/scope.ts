// What a template is compiled to, and the state that it runs in. Each node of the tree becomes a closure, so no code is
// made from strings.

import { ScampiError, type SourcePlace } from '../../core/diagnostics.js';
import type { Steps } from '../../core/steps.js';
import type { Filling } from './filling.js';

/** The `@` variables. `_parent` holds those of the loop outside, as in Handlebars. */
export type Variables = Readonly<Record<string, unknown>>;

/** A linked list, from the innermost scope to the outermost. */
export interface Chain<Item> {
  readonly item: Item;
  readonly outer: Chain<Item> | undefined;
}

export interface Scope {
  readonly filling: Filling;
  readonly context: unknown;
  readonly variables: Variables;
  /** The contexts that `../` climbs through. Only a template that has one keeps them. */
  readonly contexts: Chain<unknown> | undefined;
  /** The values of each enclosing block that declares parameters. */
  readonly blockParams: Chain<readonly unknown[] | undefined> | undefined;
  readonly inlinePartials: Chain<readonly [name: string, partial: WritePartial]> | undefined;
}

export type Evaluate = (scope: Scope) => unknown;
/** Text and fields are written at once. A block or a partial may hold a long loop, so it returns its steps. */
export type Write = (scope: Scope) => Steps<void> | void;

/** Writes a template, or a block's body, in a new scope inside `outer`. */
export interface Body {
  (outer: Scope, context: unknown, variables?: Variables, blockParams?: readonly unknown[]): Steps<void>;
  /** The inline partials of `outer`, with those that the body declares. */
  readonly declare?: (outer: Scope) => Scope['inlinePartials'];
}

export type WritePartial = (caller: Scope, context: unknown) => Steps<void> | void;

/** What the compiler learns of a whole template. */
export interface Facts {
  climbs: boolean;
  /** The calls of helpers that are not built in. A template is kept for conversions that have different ones. */
  readonly foreignCalls: { readonly name: string; readonly place: SourcePlace }[];
}

/** What the compiler knows about the place in the template that it has reached. */
export interface Site {
  readonly facts: Facts;
  /** The names of block parameters, from the inside out. */
  readonly blockParams: readonly (readonly string[])[];
  /** The start of the template's next text. */
  readonly following: string;
}

const NO_CONTEXT = Object.seal({});

/** What a helper gets as `this`. As in Handlebars, an empty object stands for null. */
export function thisOf({ context }: Scope): unknown {
  return context ?? NO_CONTEXT;
}

/** As in Handlebars, a block that keeps its context, or takes one that is loosely equal, is no step for `../`. */
export function contextsWith(contexts: Scope['contexts'], context: unknown): Scope['contexts'] {
  const isSame =
    contexts && (isLooselyEqual(context, contexts.item) || (context === NO_CONTEXT && contexts.item === null));
  return isSame ? contexts : { item: context, outer: contexts };
}

function isLooselyEqual(a: unknown, b: unknown): boolean {
  try {
    // biome-ignore lint/suspicious/noDoubleEquals: this is Handlebars' own test
    return a == b;
  } catch {
    // An object with no prototype has no text to compare.
    return false;
  }
}

/** Gives an error of ours the place where it arose, unless it has one from further in. */
export function placed(error: unknown, place: SourcePlace): unknown {
  return error instanceof ScampiError && error.line === undefined && !error.file ? Object.assign(error, place) : error;
}
