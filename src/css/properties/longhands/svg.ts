// SVG's painting properties.
// https://svgwg.org/svg2-draft/painting.html
import { BLACK, WHITE } from '../../../graphics/color.js';
import { color } from '../../values/color.js';
import {
  call,
  keyword,
  keywordMap,
  list,
  map,
  noneAsEmpty,
  optional,
  or,
  repeated,
  sequence,
  string,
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
  keyword('context-fill', 'context-stroke'),
);

/** A bare number is in user units. */
const strokeLength = or(nonNegativeNumber, nonNegativeLengthPercentage);

const baseline = or(
  keyword('auto', 'alphabetic', 'middle', 'central', 'mathematical', 'hanging', 'text-before-edge', 'text-after-edge'),
  keywordMap({
    ideographic: 'text-after-edge',
    'text-top': 'text-before-edge',
    'text-bottom': 'text-after-edge',
  }),
);
const alignmentBaseline = or(
  baseline,
  keywordMap({ baseline: 'auto', 'before-edge': 'text-before-edge', 'after-edge': 'text-after-edge' }),
);
const baselineShift = or(
  keyword('sub', 'super'),
  map(keyword('baseline'), () => 0),
  number,
  lengthPercentage,
);

/**
 * `auto` leaves the geometry to the element's attribute. Attributes are not made into hints, or no two shapes could
 * share a style.
 */
const coordinate = own(or(number, lengthPercentage), 'auto');
const radius = own(or(keyword('auto'), strokeLength), 'auto');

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
  dominantBaseline: inherited(baseline, 'auto'),
  alignmentBaseline: own(alignmentBaseline, 'auto'),
  baselineShift: own(baselineShift, 0),
  vectorEffect: own(keyword('none', 'non-scaling-stroke'), 'none'),
  x: coordinate,
  y: coordinate,
  cx: coordinate,
  cy: coordinate,
  r: radius,
  rx: radius,
  ry: radius,
  d: own(
    or(
      map(none, () => ({ data: '' })),
      map(call('path', string), (data) => ({ data })),
    ),
    'auto',
  ),
  floodColor: own(color, BLACK),
  floodOpacity: own(alphaValue, 1),
  lightingColor: own(color, WHITE),
  colorInterpolationFilters: inherited(keyword('auto', 'srgb', 'linearrgb'), 'linearrgb'),
} satisfies Definitions;
