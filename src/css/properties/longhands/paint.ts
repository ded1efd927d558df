// Colours, backgrounds, shadows and transforms.
// https://drafts.csswg.org/css-backgrounds-3/#backgrounds
// https://drafts.csswg.org/css-transforms-1/#transform-property
import { BLACK, TRANSPARENT } from '../../../graphics/color.js';
import { color } from '../../values/color.js';
import {
  call,
  keyword,
  keywordMap,
  list,
  map,
  optional,
  or,
  pair,
  repeated,
  sequence,
} from '../../values/combinators.js';
import { imageOrNone } from '../../values/image.js';
import { alphaValue, integer, length, nonNegativeLength, nonNegativeLengthPercentage } from '../../values/numeric.js';
import { CENTER, percent, position, positionX, positionY, simplePosition } from '../../values/position.js';
import { boxShadows, textShadows } from '../../values/shadow.js';
import { rotate, scale, transform, translate } from '../../values/transform.js';
import { type Definitions, inherited, own } from '../definition.js';

const auto = keyword('auto');

export const visualBox = keyword('border-box', 'padding-box', 'content-box');
export const backgroundClip = or(visualBox, keyword('text', 'border-area'));
export const backgroundAttachment = keyword('scroll', 'fixed', 'local');

export const backgroundSize = or(
  keyword('cover', 'contain'),
  map(repeated(or(nonNegativeLengthPercentage, auto), 2), ([x, y = 'auto' as const]) => ({ x, y })),
);

export const backgroundRepeat = or(
  keywordMap({ 'repeat-x': { x: 'repeat', y: 'no-repeat' }, 'repeat-y': { x: 'no-repeat', y: 'repeat' } }),
  pair(keyword('repeat', 'no-repeat', 'space', 'round')),
);

const clipEdge = or(length, auto);
const clipRect = map(or(call('rect', list(clipEdge)), call('rect', repeated(clipEdge))), (edges) => {
  const [top, right, bottom, left] = edges;
  return edges.length === 4 ? { top, right, bottom, left } : undefined;
});

/**
 * Each `color` gets an object of its own, so that `recolor` can tell `currentColor` from an equal colour by identity.
 */
const textColor = map(color, (value) => ({ ...value }));

export const PAINT = {
  color: inherited(textColor, { ...BLACK }),
  textFillColor: inherited(or(keyword('currentcolor'), color), 'currentcolor', '-webkit-text-fill-color'),
  visibility: inherited(keyword('visible', 'hidden', 'collapse'), 'visible'),
  opacity: own(alphaValue, 1),
  zIndex: own(or(integer, auto), 'auto'),
  printColorAdjust: inherited(keyword('economy', 'exact'), 'economy'),
  backgroundColor: own(color, TRANSPARENT),
  backgroundImage: own(list(imageOrNone), ['none']),
  backgroundPositionX: own(list(positionX), [percent(0)]),
  backgroundPositionY: own(list(positionY), [percent(0)]),
  backgroundSize: own(list(backgroundSize), [{ x: 'auto', y: 'auto' }]),
  backgroundRepeat: own(list(backgroundRepeat), [{ x: 'repeat', y: 'repeat' }]),
  backgroundOrigin: own(list(visualBox), ['padding-box']),
  backgroundClip: own(list(backgroundClip), ['border-box']),
  backgroundAttachment: own(list(backgroundAttachment), ['scroll']),
  boxShadow: own(boxShadows, []),
  textShadow: inherited(textShadows, []),
  translate: own(translate, []),
  rotate: own(rotate, []),
  scale: own(scale, []),
  transform: own(transform, []),
  transformOrigin: own(
    map(sequence(simplePosition, optional(length, 0)), ([origin, z]) => (z ? { ...origin, z } : origin)),
    CENTER,
  ),
  transformBox: own(keyword('content-box', 'border-box', 'fill-box', 'stroke-box', 'view-box'), 'view-box'),
  transformStyle: own(keyword('flat', 'preserve-3d'), 'flat'),
  perspective: own(or(keyword('none'), nonNegativeLength), 'none'),
  perspectiveOrigin: own(position, CENTER),
  backfaceVisibility: own(keyword('visible', 'hidden'), 'visible'),
  clip: own(or(auto, clipRect), 'auto'),
  objectFit: own(keyword('fill', 'contain', 'cover', 'none', 'scale-down'), 'fill'),
  objectPosition: own(position, CENTER),
} satisfies Definitions;
