import type { Color } from '../../graphics/color.js';
import type { ComputedStyle } from '../computed-style.js';
import { type Component, isDelim } from '../syntax/components.js';
import type { RelativeUnit } from './units.js';

/**
 * The facts about an element that a value may depend on. A declaration is first parsed with a `ProbeContext`. If it
 * asks for none of these facts, that one result serves every element.
 */
export interface ValueContext {
  pixelsPer(unit: RelativeUnit): number;
  currentColor(): Color;
  direction(): ComputedStyle['direction'];
  /** Returns undefined for the root. */
  parent(): ComputedStyle | undefined;
  /** Says that the value is good CSS which cannot be drawn. */
  markUnsupported(): void;
}

/** Reads one production of a grammar and returns its computed value, or undefined if the input does not match. */
export type Parser<T> = (input: ValueReader) => T | undefined;

/** A cursor over component values. */
export class ValueReader {
  readonly components: readonly Component[];
  readonly context: ValueContext;
  readonly baseUrl: string | undefined;
  position = 0;

  constructor(components: readonly Component[], context: ValueContext, baseUrl: string | undefined) {
    this.components = components;
    this.context = context;
    this.baseUrl = baseUrl;
  }

  get done(): boolean {
    return this.position >= this.components.length;
  }

  peek(): Component | undefined {
    return this.components[this.position];
  }

  next(): Component | undefined {
    return this.components[this.position++];
  }

  /** Runs a parser, and steps back if it fails. */
  read<T>(parser: Parser<T>): T | undefined {
    const start = this.position;
    const value = parser(this);
    if (value === undefined) this.position = start;
    return value;
  }

  /** Runs a parser that must take all that is left. */
  readAll<T>(parser: Parser<T>): T | undefined {
    const value = parser(this);
    return this.done ? value : undefined;
  }

  /** Runs a parser over the whole of other components, such as a function's arguments. */
  within<T>(components: readonly Component[], parser: Parser<T>): T | undefined {
    return new ValueReader(components, this.context, this.baseUrl).readAll(parser);
  }

  /** Steps over this keyword or punctuation mark, if it comes next. */
  skip(text: string): boolean {
    const next = this.peek();
    const found = next?.kind === 'ident' ? next.name === text && text.length > 1 : isDelim(next, text);
    if (found) this.position++;
    return found;
  }
}
