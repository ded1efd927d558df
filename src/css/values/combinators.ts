// The pieces of CSS's value definition syntax, as parsers.
// https://drafts.csswg.org/css-values-4/#value-defs
import type { Component } from '../syntax/components.js';
import type { Parser, ValueReader } from './reader.js';

type Parsed<P> = P extends Parser<infer T> ? T : never;
type Results<P extends readonly Parser<unknown>[]> = { -readonly [K in keyof P]: Parsed<P[K]> };

const CSS_WIDE_KEYWORDS = ['initial', 'inherit', 'unset', 'revert', 'revert-layer'] as const;
export type CssWideKeyword = (typeof CSS_WIDE_KEYWORDS)[number];

export function keyword<const K extends string>(...names: readonly K[]): Parser<K> {
  return (input) => {
    const next = input.next();
    // The listed string is interned, so it compares faster in layout than the author's slice would.
    return next?.kind === 'ident' ? names[names.indexOf(next.name as K)] : undefined;
  };
}

/** Keywords, each with the value that it computes to. */
export function keywordMap<const T>(values: Readonly<Record<string, T>>): Parser<T> {
  return (input) => {
    const next = input.next();
    return next?.kind === 'ident' && Object.hasOwn(values, next.name) ? values[next.name] : undefined;
  };
}

export const cssWideKeyword: Parser<CssWideKeyword> = keyword(...CSS_WIDE_KEYWORDS);

export const string: Parser<string> = (input) => {
  const next = input.next();
  return next?.kind === 'string' ? next.value : undefined;
};

/** A name of the author's choosing, in its own case. */
export function customIdent(...excluded: readonly string[]): Parser<string> {
  const reserved = [...CSS_WIDE_KEYWORDS, 'default', ...excluded];
  return (input) => {
    const next = input.next();
    return next?.kind === 'ident' && !reserved.includes(next.name) ? next.value : undefined;
  };
}

/** `a | b` */
export function or<P extends readonly Parser<unknown>[]>(...parsers: P): Parser<Parsed<P[number]>> {
  return (input) => {
    for (const parser of parsers) {
      const value = input.read(parser);
      if (value !== undefined) return value as Parsed<P[number]>;
    }
    return undefined;
  };
}

/** `a b` */
export function sequence<P extends readonly Parser<unknown>[]>(...parsers: P): Parser<Results<P>> {
  return (input) => {
    const values: unknown[] = [];
    for (const parser of parsers) {
      const value = parser(input);
      if (value === undefined) return undefined;
      values.push(value);
    }
    return values as Results<P>;
  };
}

/** `a || b`: one or more of them, in any order. */
export function anyOrder<P extends readonly Parser<unknown>[]>(...parsers: P): Parser<Partial<Results<P>>> {
  return (input) => {
    const values: unknown[] = parsers.map(() => undefined);
    const readInto = (parser: Parser<unknown>, index: number): boolean => {
      if (values[index] !== undefined) return false;
      values[index] = input.read(parser);
      return values[index] !== undefined;
    };
    let count = 0;
    while (!input.done && parsers.some(readInto)) count++;
    return count > 0 ? (values as Partial<Results<P>>) : undefined;
  };
}

/** `a?` */
export function optional<T, const F>(parser: Parser<T>, fallback: F): Parser<T | F> {
  return (input) => input.read(parser) ?? fallback;
}

/** `[ a , ]?`: an argument that may be left out, with its comma. */
export function leading<T, const F>(parser: Parser<T>, fallback: F): Parser<T | F> {
  return optional(
    map(parser, (value, input) => (input.skip(',') ? value : undefined)),
    fallback,
  );
}

/** `a+`, or `a{1,max}` */
export function repeated<T>(parser: Parser<T>, max = Number.POSITIVE_INFINITY): Parser<T[]> {
  return (input) => {
    const values: T[] = [];
    while (values.length < max && !input.done) {
      const value = input.read(parser);
      if (value === undefined) break;
      values.push(value);
    }
    return values.length > 0 ? values : undefined;
  };
}

/** `a#`, or a list with another separator. */
export function list<T>(parser: Parser<T>, separator = ','): Parser<T[]> {
  return (input) => {
    const values: T[] = [];
    do {
      const value = parser(input);
      if (value === undefined) return undefined;
      values.push(value);
    } while (input.skip(separator));
    return values;
  };
}

/** What follows a keyword or a punctuation mark. */
export function after<T>(text: string, parser: Parser<T>): Parser<T> {
  return (input) => (input.skip(text) ? parser(input) : undefined);
}

/** `name( arguments )` */
export function call<T>(name: string, parser: Parser<T>): Parser<T> {
  return (input) => {
    const next = input.next();
    return next?.kind === 'function' && next.name === name ? input.within(next.children, parser) : undefined;
  };
}

/** One of several functions, each with the grammar of its arguments. */
export function calls<T>(functions: Readonly<Record<string, Parser<T>>>): Parser<T> {
  return (input) => {
    const next = input.next();
    if (next?.kind !== 'function' || !Object.hasOwn(functions, next.name)) return undefined;
    return input.within(next.children, functions[next.name]);
  };
}

/** Converts a parser's result. The conversion may reject it by returning undefined. */
export function map<T, const U>(
  parser: Parser<T>,
  convert: (value: T, input: ValueReader) => U | undefined,
): Parser<U> {
  return (input) => {
    const value = parser(input);
    return value === undefined ? undefined : convert(value, input);
  };
}

/** `a{1,2}`, where one value serves both axes. */
export function pair<T>(parser: Parser<T>): Parser<{ x: T; y: T }> {
  return map(repeated(parser, 2), ([x, y = x]) => ({ x, y }));
}

/** One to four values, to top, right, bottom and left. */
export function toFourSides<T>([top, right = top, bottom = top, left = right]: readonly T[]): T[] {
  return [top, right, bottom, left];
}

/** `none`, as an empty list. */
export const noneAsEmpty: Parser<readonly never[]> = keywordMap({ none: [] });

/** The components that a parser takes, in place of its value. */
export function source(parser: Parser<unknown>): Parser<readonly Component[]> {
  return (input) => {
    const start = input.position;
    return parser(input) === undefined ? undefined : input.components.slice(start, input.position);
  };
}

/** Good CSS that cannot be drawn. The declaration is dropped, so `standIn` only lets the parse go on. */
export function unsupported<const T>(parser: Parser<unknown>, standIn: T): Parser<T> {
  return map(parser, (_, input) => {
    input.context.markUnsupported();
    return standIn;
  });
}

/** A function of one of these names, whatever its arguments. */
export function anyCall(...names: readonly string[]): Parser<true> {
  return (input) => {
    const next = input.next();
    return (next?.kind === 'function' && names.includes(next.name)) || undefined;
  };
}
