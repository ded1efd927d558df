// One filling of a template: what it may use, where it writes, and the limits that end it.
import { ScampiError, type Warn } from '../../core/diagnostics.js';
import { checkLimit, type Limits, type Poll } from '../../core/limits.js';
import type { FormatOptions } from '../formats.js';
import type { Helper } from '../options.js';
import type { Output } from '../output.js';
import type { WritePartial } from './scope.js';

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

/** Turns of loops between two pauses. */
const TURNS_PER_PAUSE = 128;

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
  #turns = 0;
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

  /** Counts the turns of all loops together, since many short ones take as long as one long one. */
  isDueToPause(): boolean {
    return ++this.#turns % TURNS_PER_PAUSE === 0;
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
