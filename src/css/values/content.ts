// Generated content: CSS Content, CSS Lists, and Generated Content for Paged Media.
// https://drafts.csswg.org/css-content-3/#content-property
import {
  after,
  call,
  calls,
  customIdent,
  keyword,
  keywordMap,
  map,
  noneAsEmpty,
  optional,
  or,
  repeated,
  sequence,
  string,
  unsupported,
} from './combinators.js';
import { image } from './image.js';
import { integer } from './numeric.js';
import type { Parser } from './reader.js';
import type { ContentItem, CounterChange, CrossReference } from './types.js';
import { rawUrl } from './url.js';

export const name = customIdent('none');

const symbolsSystem = keyword('cyclic', 'numeric', 'alphabetic', 'symbolic', 'fixed');

/** Starts the name that `symbols()` computes to. Its system and its symbols follow, as a JSON array. No real name has a null. */
export const ANONYMOUS_STYLE = '\0';

export const counterStyle: Parser<string> = or(
  map(customIdent(), (style) => style.toLowerCase()),
  map(call('symbols', sequence(optional(symbolsSystem, 'symbolic'), repeated(string))), ([system, symbols]) =>
    symbols.length < 2 && (system === 'numeric' || system === 'alphabetic')
      ? undefined
      : `${ANONYMOUS_STYLE}${JSON.stringify([system, ...symbols])}`,
  ),
);

const identifier: Parser<string> = (input) => {
  const next = input.next();
  return next?.kind === 'ident' ? next.name : undefined;
};

const styleArgument = optional(after(',', counterStyle), 'decimal');
const attribute = sequence(
  identifier,
  optional(keyword('string', 'raw-string', 'url'), ''),
  optional(after(',', string), ''),
);

const target: Parser<CrossReference> = or(
  map(or(rawUrl, string), (url) => ({ url })),
  map(call('attr', attribute), ([name]) => ({ attribute: name })),
);

function runningValue(kind: 'string' | 'element'): Parser<ContentItem> {
  const which = optional(after(',', keyword('first', 'start', 'last', 'first-except')), 'first');
  return map(sequence(name, which), ([name, which]) => ({ kind, name, which }));
}

const contentFunction = calls<ContentItem>({
  attr: map(attribute, ([name, , fallback]) => ({ kind: 'attr', name, fallback })),
  counter: map(sequence(name, styleArgument), ([name, style]) => ({ kind: 'counter', name, style })),
  counters: map(sequence(name, after(',', string), styleArgument), ([name, separator, style]) => ({
    kind: 'counter',
    name,
    style,
    separator,
  })),
  string: runningValue('string'),
  element: runningValue('element'),
  content: map(optional(keyword('text', 'before', 'after', 'first-letter'), 'text'), (part) => ({
    kind: 'content',
    part,
  })),
  leader: map(or(string, keywordMap({ dotted: '.', solid: '_', space: ' ' })), (text) => ({ kind: 'leader', text })),
  'target-counter': map(sequence(target, after(',', name), styleArgument), ([target, name, style]) => ({
    kind: 'target-counter',
    target,
    name,
    style,
  })),
  'target-counters': map(
    sequence(target, after(',', name), after(',', string), styleArgument),
    ([target, name, separator, style]) => ({ kind: 'target-counter', target, name, style, separator }),
  ),
  'target-text': map(
    sequence(target, optional(after(',', keyword('content', 'before', 'after', 'first-letter')), 'content')),
    ([target, part]) => ({ kind: 'target-text', target, part }),
  ),
});

export const contentList: Parser<readonly ContentItem[]> = repeated(
  or(
    map(string, (text) => ({ kind: 'text', text })),
    map(keyword('open-quote', 'close-quote', 'no-open-quote', 'no-close-quote'), (kind) => ({ kind })),
    contentFunction,
    map(image, (image) => ({ kind: 'image', image })),
  ),
);

/** Counter names, each with a value or else `fallback`. */
export function counterChanges(fallback: number): Parser<readonly CounterChange[]> {
  const change = map(
    sequence(or(name, unsupported(call('reversed', name), '')), optional(integer, fallback)),
    ([name, value]) => ({ name, value }),
  );
  return or(noneAsEmpty, repeated(change));
}
