import { call, map, or, string } from './combinators.js';
import type { Parser } from './reader.js';

const urlToken: Parser<string> = (input) => {
  const next = input.next();
  return next?.type === 'url' ? next.text : undefined;
};

/** A `url()`, as it is written. */
export const rawUrl = or(urlToken, call('url', string));

/** Resolves a URL against the sheet that it stands in. One that cannot be resolved is left for the loader to report. */
export function resolved(parser: Parser<string>): Parser<string> {
  return map(parser, (text, { baseUrl }) => {
    const url = text.trim();
    if (baseUrl === undefined || url === '' || /^(?:#|data:)/i.test(url) || !URL.canParse(url, baseUrl)) return url;
    return new URL(url, baseUrl).href;
  });
}

/** The `id` in `url(#id)`. */
export const fragmentUrl = map(rawUrl, (url) => (url.includes('#') ? url.slice(url.indexOf('#') + 1) : undefined));
