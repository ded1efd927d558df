// CSS Transforms. A 3D function is flattened onto the page, which is exact so long as no second one uses its depth.
// https://drafts.csswg.org/css-transforms-2/#transform-functions
import { IDENTITY, type Matrix } from '../../core/geometry.js';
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
import type { Parser, ValueReader } from './reader.js';
import type { TransformFunction } from './types.js';

interface Step {
  readonly flat: TransformFunction;
  /** It moves points out of the page, or looks at how far out they are. */
  readonly hasDepth: boolean;
}

type Axis = readonly [x: number, y: number, z: number];

const AXES = { x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] } as const;
const radians = (degrees: number): number => (degrees * Math.PI) / 180;
/** Keeps quarter turns exact. */
const tidy = (value: number): number => Math.round(value * 1e12) / 1e12 + 0;

const matrix = (values: Matrix, hasDepth = false): Step => ({ flat: { kind: 'matrix', matrix: values }, hasDepth });
const scaling = (x: number, y = x): Step => matrix([x, 0, 0, y, 0, 0]);
const skewing = (x: number, y: number): Step =>
  matrix([1, tidy(Math.tan(radians(y))), tidy(Math.tan(radians(x))), 1, 0, 0]);

function translation(x: LengthPercentage, y: LengthPercentage, z = 0): Step {
  return { flat: { kind: 'translate', x, y }, hasDepth: z !== 0 };
}

function rotation(axis: Axis, degrees: number): Step {
  const size = Math.hypot(...axis);
  if (size === 0) return matrix(IDENTITY);
  const [x, y, z] = axis.map((part) => part / size);
  const [sin, cos] = [Math.sin(radians(degrees)), Math.cos(radians(degrees))];
  const shared = x * y * (1 - cos);
  const [a, b, c, d] = [cos + x * x * (1 - cos), shared + z * sin, shared - z * sin, cos + y * y * (1 - cos)].map(tidy);
  return matrix([a, b, c, d, 0, 0], tidy(Math.abs(a * d - b * c)) !== 1);
}

function flattenMatrix(m: readonly number[], input: ValueReader): Step | undefined {
  if (m.length !== 16) return undefined;
  if (m[3] !== 0 || m[7] !== 0 || m[15] !== 1) input.context.markUnsupported();
  return matrix(
    [m[0], m[1], m[4], m[5], m[12], m[13]],
    [2, 6, 8, 9, 11, 14].some((index) => m[index] !== 0),
  );
}

const factor = numberOrPercentage(1);
const then = <T>(parser: Parser<T>): Parser<T> => after(',', parser);
const rotationAbout = (axis: Axis): Parser<Step> => map(angleOrZero, (degrees) => rotation(axis, degrees));

const step = calls<Step>({
  matrix: map(list(number), (m) => (m.length === 6 ? matrix([m[0], m[1], m[2], m[3], m[4], m[5]]) : undefined)),
  matrix3d: map(list(number), flattenMatrix),
  translate: map(sequence(lengthPercentage, optional(then(lengthPercentage), 0)), (values) => translation(...values)),
  translate3d: map(sequence(lengthPercentage, then(lengthPercentage), then(length)), (values) =>
    translation(...values),
  ),
  translatex: map(lengthPercentage, (x) => translation(x, 0)),
  translatey: map(lengthPercentage, (y) => translation(0, y)),
  translatez: map(length, (z) => translation(0, 0, z)),
  scale: map(list(factor), (values) => (values.length <= 2 ? scaling(values[0], values[1]) : undefined)),
  scale3d: map(sequence(factor, then(factor), then(factor)), ([x, y]) => scaling(x, y)),
  scalex: map(factor, (x) => scaling(x, 1)),
  scaley: map(factor, (y) => scaling(1, y)),
  scalez: map(factor, () => scaling(1)),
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
  perspective: map(or(nonNegativeLength, keyword('none')), (distance) => matrix(IDENTITY, distance !== 'none')),
});

function transformProperty(steps: Parser<readonly Step[]>): Parser<readonly TransformFunction[]> {
  const flattened = map(steps, (values, input) => {
    if (values.filter(({ hasDepth }) => hasDepth).length > 1) input.context.markUnsupported();
    return values.map(({ flat }) => flat);
  });
  return or(noneAsEmpty, flattened);
}

export const transform = transformProperty(repeated(step));

export const translate = transformProperty(
  map(sequence(lengthPercentage, optional(lengthPercentage, 0), optional(length, 0)), (values) => [
    translation(...values),
  ]),
);

export const scale = transformProperty(map(repeated(factor, 3), ([x, y]) => [scaling(x, y)]));

export const rotate = transformProperty(
  map(anyOrder(angle, or(keywordMap<Axis>(AXES), sequence(number, number, number))), ([degrees, axis = AXES.z]) =>
    degrees === undefined ? undefined : [rotation(axis, degrees)],
  ),
);
