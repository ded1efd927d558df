// A box's display, position, size, margins and padding.
// https://drafts.csswg.org/css-display-3/#the-display-properties
// https://drafts.csswg.org/css-position-3/#position-property
// https://drafts.csswg.org/css-sizing-3/#sizing-properties

import {
  after,
  anyCall,
  anyOrder,
  call,
  keyword,
  keywordMap,
  map,
  optional,
  or,
  sequence,
  unsupported,
} from '../../values/combinators.js';
import { name } from '../../values/content.js';
import {
  lengthPercentage,
  nonNegativeLength,
  nonNegativeLengthPercentage,
  nonNegativeNumber,
  numberOrPercentage,
} from '../../values/numeric.js';
import { type Definitions, own } from '../definition.js';
import type { LonghandValues } from '../style-record.js';

const OUTER_AND_INNER = {
  flow: { block: 'block', inline: 'inline' },
  // Only MathML's own elements are formulas.
  math: { block: 'block', inline: 'inline' },
  'flow-root': { block: 'flow-root', inline: 'inline-block' },
  table: { block: 'table', inline: 'inline-table' },
  flex: { block: 'flex', inline: 'inline-flex' },
  grid: { block: 'grid', inline: 'inline-grid' },
} as const;

const displayKeywords = map(
  anyOrder(keyword('block', 'inline'), keywordMap(OUTER_AND_INNER), keyword('list-item')),
  ([outer, inner = OUTER_AND_INNER.flow, listItem]): LonghandValues['display'] | undefined => {
    const display = inner[outer ?? (inner === OUTER_AND_INNER.math ? 'inline' : 'block')];
    if (!listItem) return display;
    if (display === 'block') return 'list-item';
    return display === 'inline' || display === 'inline-block' || display === 'flow-root'
      ? `${display} list-item`
      : undefined;
  },
);

const display = or(
  displayKeywords,
  keyword('none', 'contents', 'inline-block', 'inline-flex', 'inline-grid', 'inline-table', 'table-caption'),
  keyword('table-column-group', 'table-column', 'table-row', 'table-cell'),
  keyword('table-header-group', 'table-row-group', 'table-footer-group', '-webkit-box', '-webkit-inline-box'),
  keywordMap({ '-webkit-flex': 'flex', '-webkit-inline-flex': 'inline-flex' }),
  unsupported(keyword('ruby', 'ruby-text', 'grid-lanes', 'inline-grid-lanes'), 'inline'),
);

const position = or(
  keyword('static', 'relative', 'absolute', 'fixed', 'sticky'),
  map(call('running', name), (running) => ({ running })),
);

const inlineSide = map(keyword('inline-start', 'inline-end'), (side, { context }) =>
  (side === 'inline-start') === (context.direction() === 'ltr') ? 'left' : 'right',
);

const intrinsicSize = or(
  keyword('min-content', 'max-content', 'fit-content', 'stretch'),
  keywordMap({
    '-webkit-min-content': 'min-content',
    '-webkit-max-content': 'max-content',
    '-webkit-fit-content': 'fit-content',
    '-webkit-fill-available': 'stretch',
  }),
  unsupported(anyCall('calc-size', 'anchor-size'), 0),
);

const auto = keyword('auto');
export const boxSize = or(nonNegativeLengthPercentage, auto, intrinsicSize);

const ratio = map(sequence(nonNegativeNumber, optional(after('/', nonNegativeNumber), 1)), ([x, y]) => y && x / y);
const aspectRatio = map(anyOrder(auto, ratio), ([auto, ratio]) => ({
  auto: auto !== undefined || !ratio,
  ratio: ratio || undefined,
}));

const size = own(boxSize, 'auto');
const maxSize = own(or(nonNegativeLengthPercentage, keyword('none'), intrinsicSize), 'none');
const offset = own(or(lengthPercentage, auto, unsupported(anyCall('anchor'), 0)), 'auto');
const margin = own(or(lengthPercentage, auto), 0);
const padding = own(nonNegativeLengthPercentage, 0);
const overflow = own(
  or(keyword('visible', 'hidden', 'clip', 'scroll', 'auto'), keywordMap({ overlay: 'auto' })),
  'visible',
);

const clipMargin = map(
  anyOrder(keyword('content-box', 'padding-box', 'border-box'), nonNegativeLength),
  ([box = 'padding-box', size = 0]) => ({ box, size }),
);

/** Zero means 1. `reset` undoes the ancestors' zoom, for the inside of a picture that is zoomed whole. */
const zoom = or(
  keywordMap({ normal: 1, '-internal-reset': 'reset' }),
  map(numberOrPercentage(1), (factor) => (factor < 0 ? undefined : factor || 1)),
);

export const BOX = {
  display: own(display, 'inline'),
  position: own(position, 'static'),
  float: own(or(keyword('none', 'left', 'right', 'top', 'bottom', 'footnote'), inlineSide), 'none'),
  clear: own(or(keyword('none', 'left', 'right', 'both'), inlineSide), 'none'),
  top: offset,
  right: offset,
  bottom: offset,
  left: offset,
  boxSizing: own(keyword('content-box', 'border-box'), 'content-box'),
  width: size,
  height: size,
  minWidth: size,
  minHeight: size,
  maxWidth: maxSize,
  maxHeight: maxSize,
  aspectRatio: own(aspectRatio, { auto: true, ratio: undefined }),
  marginTop: margin,
  marginRight: margin,
  marginBottom: margin,
  marginLeft: margin,
  paddingTop: padding,
  paddingRight: padding,
  paddingBottom: padding,
  paddingLeft: padding,
  overflowX: overflow,
  overflowY: overflow,
  overflowClipMargin: own(clipMargin, { box: 'padding-box', size: 0 }),
  zoom: own(zoom, 1),
} satisfies Definitions;
