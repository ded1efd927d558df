// Properties of lines and text.
// https://drafts.csswg.org/css-text-4/
// https://drafts.csswg.org/css-text-decor-4/
import { color } from '../../values/color.js';
import {
  anyOrder,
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
} from '../../values/combinators.js';
import {
  fontRelativeLength,
  lengthPercentage,
  nonNegativeFontRelativeLength,
  nonNegativeLength,
  nonNegativeNumber,
  positiveInteger,
} from '../../values/numeric.js';
import type { EmphasisMark, TextAlign } from '../../values/types.js';
import { CURRENT_COLOR, type Definitions, inherited, own } from '../definition.js';

const auto = keyword('auto');

const lineHeight = or(
  keyword('normal'),
  map(nonNegativeNumber, (factor) => ({ factor })),
  nonNegativeFontRelativeLength,
);

const verticalAlign = or(
  keyword('baseline', 'sub', 'super', 'text-top', 'text-bottom', 'middle', 'top', 'bottom'),
  keywordMap({ '-webkit-baseline-middle': 'middle' }),
  lengthPercentage,
);

const writingMode = or(
  keyword('horizontal-tb', 'vertical-rl', 'vertical-lr', 'sideways-lr'),
  keywordMap({ 'sideways-rl': 'vertical-rl', tb: 'vertical-rl', 'tb-rl': 'vertical-rl' }),
  map(keyword('lr', 'lr-tb', 'rl', 'rl-tb'), () => 'horizontal-tb'),
);

const unicodeBidi = or(
  keyword('normal', 'embed', 'isolate', 'bidi-override', 'isolate-override', 'plaintext'),
  keywordMap({ '-webkit-isolate': 'isolate', '-webkit-plaintext': 'plaintext' }),
);

const matchParent = map(keyword('match-parent', '-webkit-match-parent'), (_, { context }): TextAlign => {
  const parent = context.parent();
  if (parent?.textAlign !== 'start' && parent?.textAlign !== 'end') return parent?.textAlign ?? 'start';
  return (parent.textAlign === 'start') === (parent.direction === 'ltr') ? 'left' : 'right';
});

/** A `th` is centred only while nothing above it has set an alignment. */
const centerUnlessInherited = map(keyword('-internal-center'), (_, { context }): TextAlign => {
  const alignment = context.parent()?.textAlign ?? 'start';
  return alignment === 'start' ? 'center' : alignment;
});

const lineAlignment = keyword('start', 'end', 'left', 'right', 'center', 'justify');
const textAlign = or(
  lineAlignment,
  keyword('-webkit-left', '-webkit-right', '-webkit-center'),
  matchParent,
  centerUnlessInherited,
);

const indentOptions = unsupported(anyOrder(keyword('hanging'), keyword('each-line')), '');
const textIndent = map(sequence(lengthPercentage, optional(indentOptions, '')), ([indent]) => indent);

const textTransform = or(
  keyword('none', 'uppercase', 'lowercase', 'capitalize'),
  unsupported(keyword('full-width', 'full-size-kana', 'math-auto'), 'none'),
);

const decorationLine = or(
  noneAsEmpty,
  map(anyOrder(keyword('underline'), keyword('overline'), keyword('line-through'), keyword('blink')), (lines) =>
    lines.filter((line) => line !== undefined && line !== 'blink'),
  ),
);

const emphasisStyle = or(
  keyword('none'),
  map(
    anyOrder(keyword('filled', 'open'), keyword('dot', 'circle', 'double-circle', 'triangle', 'sesame')),
    ([fill, shape]): EmphasisMark => ({ shape: shape ?? 'circle', isOpen: fill === 'open' }),
  ),
  unsupported(string, { shape: 'dot', isOpen: false } as EmphasisMark),
);

/** `left` and `right` matter only in vertical text. */
const emphasisPosition = or(
  keywordMap({ auto: 'over' }),
  map(anyOrder(keyword('over', 'under'), keyword('left', 'right')), ([side]) => side ?? 'over'),
);

const rubyPosition = or(keyword('over', 'under'), keywordMap({ before: 'over', after: 'under', alternate: 'over' }));

export const TEXT = {
  lineHeight: inherited(lineHeight, 'normal'),
  verticalAlign: own(verticalAlign, 'baseline'),
  direction: inherited(keyword('ltr', 'rtl'), 'ltr'),
  writingMode: own(writingMode, 'horizontal-tb'),
  unicodeBidi: own(unicodeBidi, 'normal'),
  textAlign: inherited(textAlign, 'start'),
  textAlignLast: inherited(or(auto, lineAlignment), 'auto'),
  textIndent: inherited(textIndent, 0),
  textTransform: inherited(textTransform, 'none'),
  textOverflow: own(or(keyword('clip', 'ellipsis'), unsupported(repeated(string, 2), 'clip')), 'clip'),
  textDecorationLine: own(decorationLine, []),
  textDecorationStyle: own(keyword('solid', 'double', 'dotted', 'dashed', 'wavy'), 'solid'),
  textDecorationColor: own(color, CURRENT_COLOR),
  textDecorationThickness: own(or(fontRelativeLength, auto, keywordMap({ 'from-font': 'auto' })), 'auto'),
  textDecorationSkipInk: inherited(keyword('auto', 'none', 'all'), 'auto'),
  textUnderlineOffset: inherited(or(fontRelativeLength, auto), 'auto'),
  whiteSpaceCollapse: inherited(keyword('collapse', 'preserve', 'preserve-breaks', 'break-spaces'), 'collapse'),
  textWrapMode: inherited(keyword('wrap', 'nowrap'), 'wrap'),
  textWrapStyle: inherited(or(keyword('auto', 'balance'), keywordMap({ stable: 'auto', pretty: 'auto' })), 'auto'),
  lineClamp: own(or(positiveInteger, keyword('none')), 'none', '-webkit-line-clamp'),
  overflowWrap: inherited(keyword('normal', 'break-word', 'anywhere'), 'normal'),
  wordBreak: inherited(
    or(keyword('normal', 'break-all', 'keep-all', 'break-word'), unsupported(keyword('auto-phrase'), 'normal')),
    'normal',
  ),
  lineBreak: inherited(
    or(keyword('auto', 'loose', 'normal', 'strict', 'anywhere'), keywordMap({ 'after-white-space': 'auto' })),
    'auto',
  ),
  rubyPosition: inherited(rubyPosition, 'over'),
  textEmphasisStyle: inherited(emphasisStyle, 'none'),
  textEmphasisColor: inherited(or(keyword('currentcolor'), color), 'currentcolor'),
  textEmphasisPosition: inherited(emphasisPosition, 'over'),
  hyphens: inherited(keyword('none', 'manual', 'auto'), 'manual'),
  tabSize: inherited(
    or(
      map(nonNegativeNumber, (spaces) => ({ spaces })),
      nonNegativeLength,
    ),
    { spaces: 8 },
  ),
} satisfies Definitions;
