// The properties that act on a block's first and last lines.
// https://drafts.csswg.org/css-overflow-4/#line-clamp
// https://drafts.csswg.org/css-inline-3/#sizing-drop-initials
// https://drafts.csswg.org/css-inline-3/#text-box-trim
import { anyOrder, keyword, map, or, sequence, string, unsupported } from '../../values/combinators.js';
import { numberBetween, positiveInteger } from '../../values/numeric.js';
import { type Definitions, inherited, own } from '../definition.js';

const ellipsis = or(keyword('ellipsis', 'auto'), unsupported(or(keyword('no-ellipsis'), string), 'auto'));

/** Without a number, the clamp is at the box's height. */
const lineClamp = or(
  keyword('none'),
  map(anyOrder(positiveInteger, ellipsis, keyword('-webkit-legacy')), ([lines], { context }) => {
    if (lines === undefined) context.markUnsupported();
    return lines ?? 'none';
  }),
);

/** A letter of more lines would fill any page. */
const MOST_LINES = 100;
const letterSize = map(numberBetween(1, Infinity), (size) => Math.min(size, MOST_LINES));
const initialLetter = or(
  keyword('normal'),
  map(sequence(letterSize, positiveInteger), ([size, sink]) => ({ size, sink: Math.min(sink, MOST_LINES) })),
  map(anyOrder(letterSize, keyword('drop', 'raise')), ([size, how]) =>
    size === undefined ? undefined : { size, sink: how === 'raise' ? 1 : Math.floor(size) },
  ),
);

const ideographic = unsupported(keyword('ideographic', 'ideographic-ink'), 'text');
const textBoxEdge = or(
  map(
    sequence(or(keyword('text', 'cap', 'ex'), ideographic), or(keyword('text', 'alphabetic'), ideographic)),
    ([over, under]) => ({ over, under }),
  ),
  map(or(keyword('auto', 'text'), ideographic), () => ({ over: 'text', under: 'text' })),
);

export const LINES = {
  maxLines: own(lineClamp, 'none', 'line-clamp'),
  initialLetter: own(initialLetter, 'normal'),
  textBoxTrim: own(keyword('none', 'trim-start', 'trim-end', 'trim-both'), 'none'),
  textBoxEdge: inherited(textBoxEdge, { over: 'text', under: 'text' }),
} satisfies Definitions;
