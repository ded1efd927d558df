// CSS Backgrounds §2.6: `<position>` and its two axes.
// https://drafts.csswg.org/css-backgrounds-3/#background-position

import { type Component, componentsOf } from '../syntax/components.js';
import { keyword, map, optional, or, sequence, source } from './combinators.js';
import { type LengthPercentage, resolveLength } from './length.js';
import { lengthPercentage } from './numeric.js';
import type { Parser } from './reader.js';
import type { Pair } from './types.js';

type Axes = readonly [x: readonly Component[], y: readonly Component[]];

export const percent = (value: number): LengthPercentage => ({ percent: value, px: 0 });
export const CENTER: Pair = { x: percent(50), y: percent(50) };

export function fromFarEdge(offset: LengthPercentage): LengthPercentage {
  if (typeof offset === 'number') return { percent: 100, px: 0 - offset };
  if (!offset.evaluate) return { percent: 100 - offset.percent, px: 0 - offset.px };
  return { percent: 0, px: 0, evaluate: (basis) => basis - resolveLength(offset, basis) };
}

const center = keyword('center');

function axis(near: string, far: string): Parser<LengthPercentage> {
  const fromEdge = sequence(keyword(near, far), optional(lengthPercentage, percent(0)));
  return or(
    lengthPercentage,
    map(center, () => CENTER.x),
    map(fromEdge, ([edge, offset]) => (edge === far ? fromFarEdge(offset) : offset)),
  );
}

export const positionX = axis('left', 'right');
export const positionY = axis('top', 'bottom');

const CENTERED = componentsOf('center');
const horizontal = keyword('left', 'right');
const vertical = keyword('top', 'bottom');

function inEitherOrder(x: Parser<unknown>, y: Parser<unknown>): Parser<Axes> {
  return or(
    sequence(source(x), source(y)),
    map(sequence(source(y), source(x)), ([second, first]) => [first, second]),
  );
}

const xOffset = sequence(horizontal, lengthPercentage);
const yOffset = sequence(vertical, lengthPercentage);
const xKeyword = or(horizontal, center);
const yKeyword = or(vertical, center);
const xValue = source(or(xKeyword, lengthPercentage));

const oneOrTwoValues: Parser<Axes> = or(
  inEitherOrder(xKeyword, yKeyword),
  sequence(xValue, source(or(yKeyword, lengthPercentage))),
  map(xValue, (x) => [x, CENTERED]),
  map(source(vertical), (y) => [CENTERED, y]),
);
const fourValues = inEitherOrder(xOffset, yOffset);

/** Only backgrounds allow three values. */
export const backgroundPositionAxes = or(
  fourValues,
  inEitherOrder(xOffset, yKeyword),
  inEitherOrder(xKeyword, yOffset),
  oneOrTwoValues,
);

function computed(axes: Parser<Axes>): Parser<Pair> {
  return map(axes, (parts, input) => {
    const [x, y] = [input.within(parts[0], positionX), input.within(parts[1], positionY)];
    return x === undefined || y === undefined ? undefined : { x, y };
  });
}

export const position = computed(or(fourValues, oneOrTwoValues));
/** A position without offsets from an edge, as `transform-origin` takes. */
export const simplePosition = computed(oneOrTwoValues);
