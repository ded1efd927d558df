// The shorthands for the sides and corners of a box.
// https://drafts.csswg.org/css-box-4/#margin-shorthand
// https://drafts.csswg.org/css-backgrounds-3/#border-shorthands
import { after, anyOrder, map, optional, repeated, sequence, source, toFourSides } from '../../values/combinators.js';
import { nonNegativeLengthPercentage } from '../../values/numeric.js';
import type { Parser } from '../../values/reader.js';
import {
  fourSides,
  inAnyOrder,
  oneOrTwo,
  type Share,
  type Shorthand,
  type Shorthands,
  shareFor,
  spelledOut,
  toEach,
} from './shorthand.js';

const SIDES = ['top', 'right', 'bottom', 'left'];
const AXES = ['block', 'inline'];
const LOGICAL_SIDES = AXES.flatMap((axis) => [`${axis}-start`, `${axis}-end`]);

/** The shorthands for four sides and for each axis. `prefix` and `suffix` stand round the side's name. */
function sides(prefix: string, suffix = '', physical = SIDES.map((side) => `${prefix}-${side}${suffix}`)): Shorthands {
  const axes = AXES.map((axis) => [
    `${prefix}-${axis}${suffix}`,
    oneOrTwo(`${prefix}-${axis}-start${suffix}`, `${prefix}-${axis}-end${suffix}`),
  ]);
  return { [prefix + suffix]: fourSides(physical), ...Object.fromEntries(axes) };
}

function line(name: string): [string, Shorthand] {
  return [name, inAnyOrder(`${name}-width`, `${name}-style`, `${name}-color`)];
}

const radii = map(repeated(source(nonNegativeLengthPercentage), 4), toFourSides);

const borderRadius: Shorthand = {
  parts: ['top-left', 'top-right', 'bottom-right', 'bottom-left'].map((corner) => `border-${corner}-radius`),
  split: map(sequence(radii, optional(after('/', radii), [])), ([horizontal, vertical]) =>
    horizontal.map((radius, corner) => radius.concat(vertical.at(corner) ?? [])),
  ),
};

const afterSlash =
  (name: string): Parser<Share> =>
  (input) =>
    input.read(after('/', optional(shareFor(name), []))) ?? [];

/** The shares of a border image's slice, width and outset. */
export const slicesOfImage = map(
  sequence(shareFor('border-image-slice'), afterSlash('border-image-width'), afterSlash('border-image-outset')),
  (shares) => shares.map((share) => (share?.length ? share : undefined)),
);

const borderImage: Shorthand = {
  parts: ['source', 'repeat', 'slice', 'width', 'outset'].map((part) => `border-image-${part}`),
  split: map(
    anyOrder(shareFor('border-image-source'), shareFor('border-image-repeat'), slicesOfImage),
    ([image, repeat, sizes = []]) => [image, repeat, ...sizes],
  ),
};

const allBorders = toEach(...SIDES.map((side) => `border-${side}`));

const pageBreak = spelledOut({ auto: 'auto', always: 'page', avoid: 'avoid', left: 'left', right: 'right' });
const columnBreak = spelledOut({ auto: 'auto', always: 'column', avoid: 'avoid' });
const breakInside: Shorthand = { parts: ['break-inside'], split: spelledOut({ auto: 'auto', avoid: 'avoid' }) };

export const BOX_SHORTHANDS: Shorthands = {
  ...sides('margin'),
  ...sides('padding'),
  ...sides('inset', '', SIDES),
  ...sides('border', '-width'),
  ...sides('border', '-style'),
  ...sides('border', '-color'),
  ...Object.fromEntries([...SIDES, ...LOGICAL_SIDES].map((side) => line(`border-${side}`))),
  ...Object.fromEntries(['outline', 'column-rule'].map(line)),
  border: { ...allBorders, parts: [...allBorders.parts, 'border-image-source'] },
  'border-image': borderImage,
  'border-block': toEach('border-block-start', 'border-block-end'),
  'border-inline': toEach('border-inline-start', 'border-inline-end'),
  'border-radius': borderRadius,
  'contain-intrinsic-size': oneOrTwo('contain-intrinsic-width', 'contain-intrinsic-height'),
  container: {
    parts: ['container-name', 'container-type'],
    split: map(shareFor('container-name'), (name, input) => [name, input.read(after('/', shareFor('container-type')))]),
  },
  marker: toEach('marker-start', 'marker-mid', 'marker-end'),
  overflow: oneOrTwo('overflow-x', 'overflow-y'),
  'page-break-before': { parts: ['break-before'], split: pageBreak },
  'page-break-after': { parts: ['break-after'], split: pageBreak },
  'page-break-inside': breakInside,
  '-webkit-column-break-before': { parts: ['break-before'], split: columnBreak },
  '-webkit-column-break-after': { parts: ['break-after'], split: columnBreak },
  '-webkit-column-break-inside': breakInside,
};
