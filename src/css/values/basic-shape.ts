// Parses `inset()`, `circle()`, `ellipse()` and `polygon()`.
// https://drafts.csswg.org/css-shapes-1/#supported-basic-shapes
import { after, calls, keyword, list, map, optional, or, repeated, sequence, toFourSides } from './combinators.js';
import { lengthPercentage, nonNegativeLengthPercentage } from './numeric.js';
import { CENTER, position } from './position.js';
import type { BasicShape } from './types.js';

const radii = map(repeated(nonNegativeLengthPercentage, 4), toFourSides);
const corners = map(sequence(radii, optional(after('/', radii), [])), ([across, down]) =>
  across.map((x, corner) => ({ x, y: down.at(corner) ?? x })),
);

const radius = optional(or(nonNegativeLengthPercentage, keyword('closest-side', 'farthest-side')), 'closest-side');
const center = optional(after('at', position), CENTER);
const fillRule = map(keyword('nonzero', 'evenodd'), (rule, input) => (input.skip(',') ? rule : undefined));
const point = map(sequence(lengthPercentage, lengthPercentage), ([x, y]) => ({ x, y }));

export const basicShape = calls<BasicShape>({
  inset: map(sequence(repeated(lengthPercentage, 4), optional(after('round', corners), [])), ([insets, radius]) => ({
    kind: 'inset',
    insets: toFourSides(insets),
    radius,
  })),
  circle: map(sequence(radius, center), ([x, position]) => ({ kind: 'circle', radius: [x], position })),
  ellipse: map(sequence(radius, radius, center), ([x, y, position]) => ({ kind: 'ellipse', radius: [x, y], position })),
  polygon: map(sequence(optional(fillRule, 'nonzero'), list(point)), ([rule, points]) => ({
    kind: 'polygon',
    rule,
    points,
  })),
});
