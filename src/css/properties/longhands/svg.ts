// SVG's painting properties.
// https://svgwg.org/svg2-draft/painting.html
import { BLACK } from '../../../graphics/color.js';
import { color } from '../../values/color.js';
import {
  keyword,
  keywordMap,
  list,
  map,
  noneAsEmpty,
  optional,
  or,
  repeated,
  sequence,
  unsupported,
} from '../../values/combinators.js';
import {
  alphaValue,
  lengthPercentage,
  nonNegativeLengthPercentage,
  nonNegativeNumber,
  number,
} from '../../values/numeric.js';
import { fragmentUrl } from '../../values/url.js';
import { type Definitions, inherited, own } from '../definition.js';

const none = keyword('none');
const plainPaint = or(none, color);
const paint = or(
  plainPaint,
  map(sequence(fragmentUrl, optional(plainPaint, 'none')), ([id, fallback]) => ({ id, fallback })),
  unsupported(keyword('context-fill', 'context-stroke'), 'none'),
);

/** A bare number is in user units. */
const strokeLength = or(nonNegativeNumber, nonNegativeLengthPercentage);

const dominantBaseline = or(
  keyword('auto', 'middle', 'central', 'hanging', 'text-before-edge', 'text-after-edge'),
  keywordMap({
    alphabetic: 'auto',
    mathematical: 'middle',
    ideographic: 'text-after-edge',
    'text-top': 'text-before-edge',
    'text-bottom': 'text-after-edge',
  }),
);

const opacity = inherited(alphaValue, 1);
const rule = inherited(keyword('nonzero', 'evenodd'), 'nonzero');
const reference = or(
  none,
  map(fragmentUrl, (id) => ({ id })),
);
const marker = inherited(reference, 'none');

export const SVG = {
  fill: inherited(paint, BLACK),
  fillOpacity: opacity,
  fillRule: rule,
  stroke: inherited(paint, 'none'),
  strokeOpacity: opacity,
  strokeWidth: inherited(strokeLength, 1),
  strokeLinecap: inherited(keyword('butt', 'round', 'square'), 'butt'),
  strokeLinejoin: inherited(keyword('miter', 'round', 'bevel'), 'miter'),
  strokeMiterlimit: inherited(nonNegativeNumber, 4),
  strokeDasharray: inherited(
    or(
      noneAsEmpty,
      map(list(repeated(strokeLength)), (groups) => groups.flat()),
    ),
    [],
  ),
  strokeDashoffset: inherited(or(number, lengthPercentage), 0),
  stopColor: own(color, BLACK),
  stopOpacity: own(alphaValue, 1),
  clipRule: rule,
  markerStart: marker,
  markerMid: marker,
  markerEnd: marker,
  textAnchor: inherited(keyword('start', 'middle', 'end'), 'start'),
  dominantBaseline: inherited(dominantBaseline, 'auto'),
} satisfies Definitions;
