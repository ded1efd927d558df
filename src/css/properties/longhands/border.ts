import { color } from '../../values/color.js';
import { keyword, keywordMap, map, or, pair } from '../../values/combinators.js';
import { length, lineWidth, nonNegativeLengthPercentage } from '../../values/numeric.js';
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
  outlineWidth: width,
  outlineStyle: own(outlineStyle, 'none'),
  outlineColor: lineColor,
  outlineOffset: own(length, 0),
  columnRuleWidth: width,
  columnRuleStyle: style,
  columnRuleColor: lineColor,
} satisfies Definitions;
