// Borders and outlines.
// https://drafts.csswg.org/css-backgrounds-3/#borders
// https://drafts.csswg.org/css-ui-4/#outline-props
import { color } from '../../values/color.js';
import { anyOrder, keyword, keywordMap, map, or, pair, repeated, toFourSides } from '../../values/combinators.js';
import { imageOrNone } from '../../values/image.js';
import {
  length,
  lineWidth,
  nonNegativeLength,
  nonNegativeLengthPercentage,
  nonNegativeNumber,
  nonNegativePercentage,
} from '../../values/numeric.js';
import { percent } from '../../values/position.js';
import type { Parser } from '../../values/reader.js';
import { CURRENT_COLOR, type Definitions, own } from '../definition.js';

const lineStyle = keyword(
  'none',
  'hidden',
  'solid',
  'double',
  'dotted',
  'dashed',
  'groove',
  'ridge',
  'inset',
  'outset',
);
const outlineStyle = or(
  map(lineStyle, (style) => (style === 'hidden' ? undefined : style)),
  keywordMap({ auto: 'solid' }),
);

const width = own(lineWidth, 3);
const style = own(lineStyle, 'none');
const lineColor = own(color, CURRENT_COLOR);
const radius = own(pair(nonNegativeLengthPercentage), { x: 0, y: 0 });

const fourOf = <T>(parser: Parser<T>): Parser<T[]> => map(repeated(parser, 4), toFourSides);
const factor = map(nonNegativeNumber, (factor) => ({ factor }));
const imageSlice = map(
  anyOrder(fourOf(or(nonNegativeNumber, map(nonNegativePercentage, percent))), keyword('fill')),
  ([offsets, fill]) => offsets && { offsets, fill: fill !== undefined },
);

export const BORDER = {
  borderTopWidth: width,
  borderRightWidth: width,
  borderBottomWidth: width,
  borderLeftWidth: width,
  borderTopStyle: style,
  borderRightStyle: style,
  borderBottomStyle: style,
  borderLeftStyle: style,
  borderTopColor: lineColor,
  borderRightColor: lineColor,
  borderBottomColor: lineColor,
  borderLeftColor: lineColor,
  borderTopLeftRadius: radius,
  borderTopRightRadius: radius,
  borderBottomRightRadius: radius,
  borderBottomLeftRadius: radius,
  borderImageSource: own(imageOrNone, 'none'),
  borderImageSlice: own(imageSlice, { offsets: toFourSides([percent(100)]), fill: false }),
  borderImageWidth: own(fourOf(or(factor, nonNegativeLengthPercentage, keyword('auto'))), toFourSides([{ factor: 1 }])),
  borderImageOutset: own(fourOf(or(factor, nonNegativeLength)), toFourSides([0])),
  borderImageRepeat: own(pair(keyword('stretch', 'repeat', 'round', 'space')), { x: 'stretch', y: 'stretch' }),
  outlineWidth: width,
  outlineStyle: own(outlineStyle, 'none'),
  outlineColor: lineColor,
  outlineOffset: own(length, 0),
  columnRuleWidth: width,
  columnRuleStyle: style,
  columnRuleColor: lineColor,
} satisfies Definitions;
