// CSS Images §3, and the -webkit- forms that came before it.
// https://drafts.csswg.org/css-images-4/#gradients

import { color } from './color.js';
import {
  after,
  anyOrder,
  calls,
  keyword,
  keywordMap,
  leading,
  list,
  map,
  optional,
  or,
  repeated,
  sequence,
} from './combinators.js';
import { interpolateStops, interpolationMethod } from './gradient-interpolation.js';
import type { LengthPercentage } from './length.js';
import {
  angleOrZero,
  lengthPercentage,
  nonNegativeLength,
  nonNegativeLengthPercentage,
  percentage,
} from './numeric.js';
import { CENTER, percent, position } from './position.js';
import type { Parser } from './reader.js';
import type { GradientStop, Image, LinearGradient, Pair, RadialGradient } from './types.js';

type Direction = LinearGradient['direction'];
type Ending = Pick<RadialGradient, 'shape' | 'size'>;

const DOWNWARDS = 180;
const SIDE_ANGLES = { top: 0, right: 90, bottom: 180, left: 270 };

function stopsAt(place: Parser<LengthPercentage>): Parser<GradientStop[]> {
  const colorStop = map(sequence(color, optional(repeated(place, 2), [undefined])), ([color, positions]) =>
    positions.map((position): GradientStop => ({ color, position })),
  );
  const hint = map(place, (position): GradientStop[] => [{ color: undefined, position }]);
  return map(list(or(colorStop, hint)), (groups) => {
    const stops = groups.flat();
    const strayHint = stops.some((stop, index) => !stop.color && !(stops[index - 1]?.color && stops[index + 1]?.color));
    if (strayHint) return undefined;
    return stops.length > 1 ? stops : [stops[0], stops[0]];
  });
}

const stopList = stopsAt(lengthPercentage);
const angularStopList = stopsAt(
  map(
    or(
      percentage,
      map(angleOrZero, (degrees) => degrees / 3.6),
    ),
    percent,
  ),
);

function sideOrCorner(x: Parser<'left' | 'right'>, y: Parser<'top' | 'bottom'>): Parser<Direction> {
  return map(anyOrder(x, y), ([x, y]) => (x && y ? { x, y } : SIDE_ANGLES[x ?? y ?? 'bottom']));
}

const direction = or(angleOrZero, after('to', sideOrCorner(keyword('left', 'right'), keyword('top', 'bottom'))));

/** The old form names the side that it starts from, and turns anticlockwise from the right. */
const prefixedDirection = or(
  map(angleOrZero, (degrees) => 90 - degrees),
  sideOrCorner(keywordMap({ left: 'right', right: 'left' }), keywordMap({ top: 'bottom', bottom: 'top' })),
);

const shape = keyword('circle', 'ellipse');
const extent = keyword('closest-side', 'closest-corner', 'farthest-side', 'farthest-corner');
const radii = map(sequence(nonNegativeLengthPercentage, nonNegativeLengthPercentage), ([x, y]) => ({ x, y }));
const DEFAULT_ENDING: Ending = { shape: 'ellipse', size: 'farthest-corner' };

function ending(extents: typeof extent): Parser<Ending> {
  return map(anyOrder(shape, or(extents, radii, nonNegativeLength)), ([shape, size = DEFAULT_ENDING.size]) => {
    if (typeof size === 'string') return { shape: shape ?? 'ellipse', size };
    if (typeof size === 'number')
      return shape === 'ellipse' ? undefined : { shape: 'circle', size: { x: size, y: size } };
    return shape === 'circle' ? undefined : { shape: 'ellipse', size };
  });
}

const atPosition = after('at', position);
const geometry = or(
  sequence(ending(extent), optional(atPosition, CENTER)),
  map(atPosition, (center) => [DEFAULT_ENDING, center]),
);
const prefixedEnding = ending(or(extent, keywordMap({ contain: 'closest-side', cover: 'farthest-corner' })));

/** The geometry, an interpolation method and the stops. */
function gradientArguments<T>(
  parser: Parser<T>,
  fallback: T,
  stopsParser = stopList,
): Parser<readonly [T, GradientStop[]]> {
  const whole = sequence(leading(anyOrder(parser, interpolationMethod), [undefined, undefined]), stopsParser);
  return map(whole, ([[value = fallback, method], stops]) => [value, method ? interpolateStops(stops, method) : stops]);
}

const linearArguments = gradientArguments(direction, DOWNWARDS);
const prefixedLinearArguments = sequence(leading(prefixedDirection, DOWNWARDS), stopList);
const radialArguments = gradientArguments(geometry, [DEFAULT_ENDING, CENTER]);
const prefixedRadialArguments = sequence(leading(position, CENTER), leading(prefixedEnding, DEFAULT_ENDING), stopList);
const conicArguments = gradientArguments(anyOrder(after('from', angleOrZero), atPosition), [], angularStopList);

/** The functions that repeat, or those that do not, by name. */
function gradients(repeating: boolean): Record<string, Parser<Image>> {
  const linear = ([direction, stops]: readonly [Direction, GradientStop[]]): Image => {
    return { kind: 'linear-gradient', repeating, direction, stops };
  };
  const radial = ({ shape, size }: Ending, position: Pair, stops: GradientStop[]): Image => {
    return { kind: 'radial-gradient', repeating, shape, size, position, stops };
  };
  const conic = map(conicArguments, ([[from = 0, position = CENTER], stops]): Image => {
    return { kind: 'conic-gradient', repeating, from, position, stops };
  });
  const prefix = repeating ? 'repeating-' : '';
  return {
    [`${prefix}conic-gradient`]: conic,
    [`${prefix}linear-gradient`]: map(linearArguments, linear),
    [`${prefix}radial-gradient`]: map(radialArguments, ([[ending, center], stops]) => radial(ending, center, stops)),
    [`-webkit-${prefix}linear-gradient`]: map(prefixedLinearArguments, linear),
    [`-webkit-${prefix}radial-gradient`]: map(prefixedRadialArguments, ([center, ending, stops]) =>
      radial(ending, center, stops),
    ),
  };
}

export const gradient = calls({ ...gradients(false), ...gradients(true) });
