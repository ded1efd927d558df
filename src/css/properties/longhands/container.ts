// Tables, flex and grid containers, and columns.
// https://drafts.csswg.org/css-tables-3/
// https://drafts.csswg.org/css-flexbox-1/
// https://drafts.csswg.org/css-grid-2/
// https://drafts.csswg.org/css-align-3/
// https://drafts.csswg.org/css-multicol-1/

import {
  after,
  anyOrder,
  keyword,
  keywordMap,
  map,
  optional,
  or,
  pair,
  repeated,
  sequence,
} from '../../values/combinators.js';
import { AUTO_TRACK, gridLine, NO_TRACKS, templateAreas, trackList, trackSize } from '../../values/grid.js';
import {
  integer,
  nonNegativeLength,
  nonNegativeLengthPercentage,
  nonNegativeNumber,
  positiveInteger,
} from '../../values/numeric.js';
import type { Parser } from '../../values/reader.js';
import type { Alignment } from '../../values/types.js';
import { type Definitions, inherited, own } from '../definition.js';
import { boxSize } from './box.js';

type AlignmentKeyword = Parser<Alignment['keyword']>;

const aligned = (keyword: Alignment['keyword'], safe = false): Alignment => ({ keyword, safe });

/** CSS Box Alignment §4. Only `positions` may follow `safe` or `unsafe`. */
function alignment(others: AlignmentKeyword, positions: AlignmentKeyword): Parser<Alignment> {
  return or(
    map(or(keyword('normal', 'stretch'), others), (name) => aligned(name)),
    map(
      sequence(optional(keyword('safe', 'unsafe'), ''), positions),
      ([overflow, name]): Alignment =>
        overflow === 'unsafe' ? { ...aligned(name), unsafe: true } : aligned(name, overflow === 'safe'),
    ),
  );
}

const auto = keyword('auto');
const baseline = or(
  keyword('baseline'),
  after('first', keyword('baseline')),
  after('last', keywordMap({ baseline: 'last baseline' })),
);
const distribution = keyword('space-between', 'space-around', 'space-evenly');
const contentPosition = keyword('center', 'start', 'end', 'flex-start', 'flex-end');
const selfPosition = or(contentPosition, keyword('self-start', 'self-end'));
const side = keyword('left', 'right');
const legacy = map(
  anyOrder(keyword('legacy'), or(side, keyword('center'))),
  ([legacy, name = 'normal' as const]) => legacy && aligned(name),
);

const autoFlow = map(anyOrder(keyword('row', 'column'), keyword('dense')), ([axis = 'row' as const, dense]) => ({
  axis,
  dense: dense !== undefined,
}));

const boxPosition = keywordMap({ start: aligned('flex-start'), end: aligned('flex-end'), center: aligned('center') });

const gap = own(or(nonNegativeLengthPercentage, keyword('normal')), 'normal');
const template = own(trackList, NO_TRACKS);
const implicitTracks = own(repeated(trackSize), [AUTO_TRACK]);
const line = own(gridLine, 'auto');

export const CONTAINER = {
  tableLayout: own(keyword('auto', 'fixed'), 'auto'),
  borderCollapse: inherited(keyword('separate', 'collapse'), 'separate'),
  borderSpacing: inherited(pair(nonNegativeLength), { x: 0, y: 0 }),
  captionSide: inherited(keyword('top', 'bottom'), 'top'),
  emptyCells: inherited(keyword('show', 'hide'), 'show'),
  flexDirection: own(keyword('row', 'row-reverse', 'column', 'column-reverse'), 'row'),
  flexWrap: own(keyword('nowrap', 'wrap', 'wrap-reverse'), 'nowrap'),
  flexGrow: own(nonNegativeNumber, 0),
  flexShrink: own(nonNegativeNumber, 1),
  flexBasis: own(or(boxSize, keyword('content')), 'auto'),
  order: own(integer, 0),
  alignContent: own(alignment(or(baseline, distribution), contentPosition), aligned('normal')),
  alignItems: own(alignment(baseline, selfPosition), aligned('normal')),
  alignSelf: own(alignment(or(auto, baseline), selfPosition), aligned('auto')),
  justifyContent: own(alignment(distribution, or(contentPosition, side)), aligned('normal')),
  justifyItems: own(or(legacy, alignment(baseline, or(selfPosition, side))), aligned('normal')),
  justifySelf: own(alignment(or(auto, baseline), or(selfPosition, side)), aligned('auto')),
  rowGap: gap,
  columnGap: gap,
  gridTemplateRows: template,
  gridTemplateColumns: template,
  gridTemplateAreas: own(templateAreas, []),
  gridAutoRows: implicitTracks,
  gridAutoColumns: implicitTracks,
  gridAutoFlow: own(autoFlow, { axis: 'row', dense: false }),
  gridRowStart: line,
  gridRowEnd: line,
  gridColumnStart: line,
  gridColumnEnd: line,
  columnCount: own(or(positiveInteger, auto), 'auto'),
  columnWidth: own(or(nonNegativeLength, auto), 'auto'),
  columnFill: own(or(keyword('auto', 'balance'), keywordMap({ 'balance-all': 'balance' })), 'balance'),
  columnSpan: own(keyword('none', 'all'), 'none'),
  boxOrient: own(
    keywordMap({ horizontal: 'row', 'inline-axis': 'row', vertical: 'column', 'block-axis': 'column' }),
    'row',
    '-webkit-box-orient',
  ),
  boxPack: own(
    or(boxPosition, keywordMap({ justify: aligned('space-between') })),
    aligned('normal'),
    '-webkit-box-pack',
  ),
  boxAlign: own(
    or(boxPosition, keywordMap({ baseline: aligned('baseline'), stretch: aligned('normal') })),
    aligned('normal'),
    '-webkit-box-align',
  ),
  boxFlex: own(nonNegativeNumber, 0, '-webkit-box-flex'),
} satisfies Definitions;
