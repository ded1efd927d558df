// A shorthand only divides its components into shares. Each of its parts then parses its share as a value of its own.
// https://drafts.csswg.org/css-cascade-5/#shorthand

import { type Component, componentsOf } from '../../syntax/components.js';
import { anyOrder, keywordMap, map, repeated, source, toFourSides } from '../../values/combinators.js';
import type { Parser } from '../../values/reader.js';
import { LOGICAL } from '../aliases.js';
import { LONGHANDS, type Longhand } from '../longhands.js';

/** The components for one part of a shorthand. Undefined resets that part to its initial value. */
export type Share = readonly Component[] | undefined;

export interface Shorthand {
  /** Longhands, or further shorthands. */
  readonly parts: readonly string[];
  /** A share for each part, in their order. */
  readonly split: Parser<readonly Share[]>;
}

export type Shorthands = Readonly<Record<string, Shorthand>>;

/** A longhand by name; for a logical one, what it sets in text of the given direction. */
export function longhandNamed(name: string, direction: 'ltr' | 'rtl' = 'ltr'): Longhand | undefined {
  return LONGHANDS.get(LOGICAL.get(name)?.[direction === 'ltr' ? 0 : 1] ?? name);
}

/** Takes one value of a longhand. */
export function shareFor(name: string): Parser<readonly Component[]> {
  return source((input) => longhandNamed(name)?.parse(input));
}

/** A shorthand that takes its parts in any order, each at most once. */
export function inAnyOrder(...parts: string[]): Shorthand {
  return { parts, split: anyOrder(...parts.map(shareFor)) };
}

export function fourSides(parts: readonly string[]): Shorthand {
  return { parts, split: map(repeated(shareFor(parts[0]), 4), toFourSides) };
}

/** A shorthand that takes one value for both parts, or one for each. */
export function oneOrTwo(first: string, second: string): Shorthand {
  const [readFirst, readSecond] = [shareFor(first), shareFor(second)];
  return { parts: [first, second], split: map(readFirst, (share, input) => [share, input.read(readSecond) ?? share]) };
}

/** A shorthand that gives its whole value to each part. */
export function toEach(...parts: string[]): Shorthand {
  return {
    parts,
    split: (input) => {
      input.position = input.components.length;
      return parts.map(() => input.components);
    },
  };
}

/** Keywords that each stand for values of the parts, which commas separate. */
export function spelledOut(values: Readonly<Record<string, string>>): Parser<Share[]> {
  return map(keywordMap(values), (text) => text.split(',').map(componentsOf));
}
