// Parses `url()`.
// https://drafts.csswg.org/css-values-4/#urls
import { call, map, or, string } from './combinators.js';
import type { Parser } from './reader.js';
import { resolveUrl } from './resolve-url.js';

const urlToken: Parser<string> = (input) => {
  const next = input.next();
  return next?.kind === 'url' ? next.value : undefined;
};

/** A `url()`, as it is written. */
export const rawUrl = or(urlToken, call('url', string));

export function resolved(parser: Parser<string>): Parser<string> {
  return map(parser, (text, { baseUrl }) => resolveUrl(text, baseUrl));
}

/** The `id` in `url(#id)`. */
export const fragmentUrl = map(rawUrl, (url) => (url.includes('#') ? url.slice(url.indexOf('#') + 1) : undefined));
