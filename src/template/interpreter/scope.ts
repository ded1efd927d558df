// What a template is compiled to, and the state that it runs in. Each node of the tree becomes a closure, so no code is
// made from strings.
import { ScampiError, type SourcePlace, type Warn } from '../../core/diagnostics.js';
import { checkLimit, type Limits, type Poll } from '../../core/limits.js';
import type { FormatOptions } from '../formats.js';
import type { Helper } from '../options.js';
import type { Output } from '../output.js';

/** The `@` variables. `_parent` holds those of the loop outside, as in Handlebars. */
export type Variables = Readonly<Record<string, unknown>>;

/** A list from the inside out. */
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
export type Write = (scope: Scope) => void;

/** Writes a template, or a block's body, in a new scope inside `outer`. */
export interface Body {
  (outer: Scope, context: unknown, variables?: Variables, blockParams?: readonly unknown[]): void;
  /** The inline partials of `outer`, with those that the body declares. */
  readonly declare?: (outer: Scope) => Scope['inlinePartials'];
}

export type WritePartial = (caller: Scope, context: unknown) => void;

/** What the compiler learns of a whole template. */
export interface Facts {
  climbs: boolean;
  /** The calls of helpers that are not built in. A template is kept for conversions that have different ones. */
  readonly foreignCalls: { readonly name: string; readonly place: SourcePlace }[];
}

/** Where the compiler stands. */
export interface Site {
  readonly facts: Facts;
  /** The names of block parameters, from the inside out. */
  readonly blockParams: readonly (readonly string[])[];
  /** The start of the template's next text. */
  readonly following: string;
}

export interface Surroundings {
  readonly warn: Warn;
  readonly limits: Limits;
  readonly poll: Poll;
  readonly helpers: ReadonlyMap<string, Helper>;
  readonly defaults: FormatOptions;
  /** Returns undefined if the options give none of that name. */
  partialNamed(name: string): WritePartial | undefined;
}

/** A low `inputBytes` must not stop a loop that passes over many records and prints few. */
const LEAST_STEPS = 10_000_000;

/** One element may take several partials: a layout, its block, a list and an item. */
const PARTIALS_PER_ELEMENT = 8;

/** The state of one filling. */
export class Filling {
  readonly surroundings: Surroundings;
  output: Output;
  /** The start of the text after the partial that is being written, for a field that ends it. */
  afterPartial = '';
  readonly #mostSteps: number;
  #steps = 0;
  #partialDepth = 0;

  constructor(surroundings: Surroundings, output: Output) {
    this.surroundings = surroundings;
    this.output = output;
    this.#mostSteps = Math.max(LEAST_STEPS, surroundings.limits.inputBytes);
  }

  /** Counts a turn of a loop or a use of a partial as a byte, so that work which writes nothing ends too. */
  step(): void {
    const { poll, limits } = this.surroundings;
    poll();
    if (++this.#steps <= this.#mostSteps) return;
    checkLimit(limits, 'inputBytes', this.#steps, "The template, with a byte for each of its loops' turns,");
  }

  enterPartial(name: string): void {
    this.step();
    const { nestingDepth } = this.surroundings.limits;
    if (++this.#partialDepth <= PARTIALS_PER_ELEMENT * nestingDepth) return;
    const limit = `${PARTIALS_PER_ELEMENT} times the limit nestingDepth of ${nestingDepth}`;
    throw new ScampiError('limit-exceeded', `The partial ${name} nests deeper than ${limit}. Does it ever end?`);
  }

  leavePartial(): void {
    this.#partialDepth--;
  }

  /** Returns what `write` writes, and keeps it out of the output. */
  capture(write: () => void): string {
    const { output } = this;
    this.step();
    this.output = output.aside();
    try {
      write();
      return this.output.toString();
    } finally {
      this.output = output;
    }
  }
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
