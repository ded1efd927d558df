// Parses `transform`, `translate`, `rotate` and `scale`.
// https://drafts.csswg.org/css-transforms-2/#transform-functions
import { IDENTITY, type Matrix, radians } from '../../core/geometry.js';
import { type Matrix3d, perspective3d, to3d, translation3d } from '../../core/matrix-3d.js';
import {
  after,
  anyOrder,
  calls,
  keyword,
  keywordMap,
  list,
  map,
  noneAsEmpty,
  optional,
  or,
  repeated,
  sequence,
} from './combinators.js';
import type { LengthPercentage } from './length.js';
import {
  angle,
  angleOrZero,
  length,
  lengthPercentage,
  nonNegativeLength,
  number,
  numberOrPercentage,
} from './numeric.js';
import type { Parser } from './reader.js';
import type { TransformFunction } from './types.js';

/** The computed form of one function. One that stays in the plane of the page stays 2D. */
type Step = readonly TransformFunction[];

type Axis = readonly [x: number, y: number, z: number];

const AXES = { x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] } as const;
/** Keeps quarter turns exact. */
const tidy = (value: number): number => Math.round(value * 1e12) / 1e12 + 0;

const matrix = (values: Matrix): Step => [{ kind: 'matrix', matrix: values }];
const scaling = (x: number, y = x, z = 1): Step => matrix3d(to3d([x, 0, 0, y, 0, 0]).with(10, z));
const skewing = (x: number, y: number): Step =>
  matrix([1, tidy(Math.tan(radians(y))), tidy(Math.tan(radians(x))), 1, 0, 0]);

function matrix3d(m: Matrix3d): Step {
  const flat: Matrix = [m[0], m[1], m[4], m[5], m[12], m[13]];
  return to3d(flat).every((value, at) => value === m[at]) ? matrix(flat) : [{ kind: 'matrix3d', matrix: m }];
}

function translation(x: LengthPercentage, y: LengthPercentage, z = 0): Step {
  return [{ kind: 'translate', x, y }, ...(z === 0 ? [] : matrix3d(translation3d(0, 0, z)))];
}

function rotation(axis: Axis, degrees: number): Step {
  const size = Math.hypot(...axis);
  if (size === 0) return matrix(IDENTITY);
  const [x, y, z] = axis.map((part) => part / size);
  const [sin, cos] = [Math.sin(radians(degrees)), Math.cos(radians(degrees))];
  const rest = 1 - cos;
  const columns = [
    [cos + x * x * rest, x * y * rest + z * sin, x * z * rest - y * sin, 0],
    [x * y * rest - z * sin, cos + y * y * rest, y * z * rest + x * sin, 0],
    [x * z * rest + y * sin, y * z * rest - x * sin, cos + z * z * rest, 0],
    [0, 0, 0, 1],
  ];
  return matrix3d(columns.flat().map(tidy));
}

const factor = numberOrPercentage(1);
const then = <T>(parser: Parser<T>): Parser<T> => after(',', parser);
const rotationAbout = (axis: Axis): Parser<Step> => map(angleOrZero, (degrees) => rotation(axis, degrees));

const step = calls<Step>({
  matrix: map(list(number), (m) => (m.length === 6 ? matrix([m[0], m[1], m[2], m[3], m[4], m[5]]) : undefined)),
  matrix3d: map(list(number), (m) => (m.length === 16 ? matrix3d(m) : undefined)),
  translate: map(sequence(lengthPercentage, optional(then(lengthPercentage), 0)), (values) => translation(...values)),
  translate3d: map(sequence(lengthPercentage, then(lengthPercentage), then(length)), (values) =>
    translation(...values),
  ),
  translatex: map(lengthPercentage, (x) => translation(x, 0)),
  translatey: map(lengthPercentage, (y) => translation(0, y)),
  translatez: map(length, (z) => translation(0, 0, z)),
  scale: map(list(factor), (values) => (values.length <= 2 ? scaling(values[0], values[1]) : undefined)),
  scale3d: map(sequence(factor, then(factor), then(factor)), (values) => scaling(...values)),
  scalex: map(factor, (x) => scaling(x, 1)),
  scaley: map(factor, (y) => scaling(1, y)),
  scalez: map(factor, (z) => scaling(1, 1, z)),
  rotate: rotationAbout(AXES.z),
  rotatex: rotationAbout(AXES.x),
  rotatey: rotationAbout(AXES.y),
  rotatez: rotationAbout(AXES.z),
  rotate3d: map(sequence(sequence(number, then(number), then(number)), then(angleOrZero)), (values) =>
    rotation(...values),
  ),
  skew: map(sequence(angleOrZero, optional(then(angleOrZero), 0)), (values) => skewing(...values)),
  skewx: map(angleOrZero, (x) => skewing(x, 0)),
  skewy: map(angleOrZero, (y) => skewing(0, y)),
  perspective: map(or(nonNegativeLength, keyword('none')), (distance) =>
    distance === 'none' ? matrix(IDENTITY) : matrix3d(perspective3d(distance)),
  ),
});

function transformProperty(steps: Parser<readonly Step[]>): Parser<readonly TransformFunction[]> {
  return or(
    noneAsEmpty,
    map(steps, (values) => values.flat()),
  );
}

export const transform = transformProperty(repeated(step));

export const translate = transformProperty(
  map(sequence(lengthPercentage, optional(lengthPercentage, 0), optional(length, 0)), (values) => [
    translation(...values),
  ]),
);

export const scale = transformProperty(map(repeated(factor, 3), ([x, y, z]) => [scaling(x, y, z)]));

export const rotate = transformProperty(
  map(anyOrder(angle, or(keywordMap<Axis>(AXES), sequence(number, number, number))), ([degrees, axis = AXES.z]) =>
    degrees === undefined ? undefined : [rotation(axis, degrees)],
  ),
);
