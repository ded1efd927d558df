// Parses `<basic-shape>`.
// https://drafts.csswg.org/css-shapes-1/#supported-basic-shapes
import {
  after,
  anyOrder,
  calls,
  keyword,
  leading,
  list,
  map,
  optional,
  or,
  pair,
  repeated,
  sequence,
  string,
  toFourSides,
} from './combinators.js';
import { type LengthPercentage, resolveLength } from './length.js';
import { angle, lengthPercentage, nonNegativeLength, nonNegativeLengthPercentage } from './numeric.js';
import { CENTER, fromFarEdge, percent, position } from './position.js';
import type { Parser } from './reader.js';
import type { BasicShape, Pair, ShapeCommand, ShapePoint } from './types.js';

const radii = map(repeated(nonNegativeLengthPercentage, 4), toFourSides);
const corners = map(sequence(radii, optional(after('/', radii), [])), ([across, down]) =>
  across.map((x, corner) => ({ x, y: down.at(corner) ?? x })),
);
const rounding = optional(after('round', corners), []);

const radius = or(
  nonNegativeLengthPercentage,
  keyword('closest-side', 'farthest-side', 'closest-corner', 'farthest-corner'),
);
const center = optional(after('at', position), CENTER);
const rule = keyword('nonzero', 'evenodd');
const polygonOptions = map(
  leading(anyOrder(rule, after('round', nonNegativeLength)), []),
  ([rule = 'nonzero' as const, radius = 0]) => ({ rule, radius }),
);
const point = map(sequence(lengthPercentage, lengthPercentage), ([x, y]) => ({ x, y }));

const edge = or(lengthPercentage, keyword('auto'));
const rect = map(sequence(sequence(edge, edge, edge, edge), rounding), ([edges, radius]): BasicShape => {
  const insets = edges.map((at, side) => (at === 'auto' ? 0 : side === 1 || side === 2 ? fromFarEdge(at) : at));
  return { kind: 'inset', insets, radius };
});

function remainder(start: LengthPercentage, size: LengthPercentage): LengthPercentage {
  return { percent: 0, px: 0, evaluate: (basis) => basis - resolveLength(start, basis) - resolveLength(size, basis) };
}

const xywh = map(
  sequence(point, nonNegativeLengthPercentage, nonNegativeLengthPercentage, rounding),
  ([{ x, y }, width, height, radius]): BasicShape => ({
    kind: 'inset',
    insets: [y, remainder(x, width), remainder(y, height), x],
    radius,
  }),
);

const endPoint: Parser<ShapePoint> = or(
  map(after('to', position), (at) => ({ ...at, from: 'origin' })),
  map(after('by', point), (at) => ({ ...at, from: 'start' })),
);

const controlPoint = sequence(position, optional(after('from', keyword('start', 'end', 'origin')), false));

/** A control point counts from where the end point does, unless it says otherwise. */
function curve(kind: 'curve' | 'smooth', least: number): Parser<ShapeCommand> {
  return map(sequence(endPoint, optional(after('with', list(controlPoint, '/')), [])), ([end, controls]) => {
    if (controls.length < least || controls.length > least + 1) return undefined;
    return { kind, points: [...controls.map(([at, from]) => ({ ...at, from: from || end.from })), end] };
  });
}

function straight(kind: 'hline' | 'vline', near: string, far: string): Parser<ShapeCommand> {
  const named = map(keyword(near, 'center', far), (name) => percent(name === near ? 0 : name === far ? 100 : 50));
  return map(sequence(keyword('to', 'by'), or(lengthPercentage, named)), ([how, at]) => ({
    kind,
    points: [{ x: at, y: at, from: how === 'to' ? 'origin' : 'start' }],
  }));
}

const arc = map(
  sequence(
    endPoint,
    anyOrder(
      after('of', repeated(lengthPercentage, 2)),
      keyword('cw', 'ccw'),
      keyword('large', 'small'),
      after('rotate', angle),
    ),
  ),
  ([end, [radius, sweep, size, rotation = 0]]): ShapeCommand | undefined =>
    radius && { kind: 'arc', points: [end], radius, rotation, isLarge: size === 'large', isClockwise: sweep === 'cw' },
);

const command = or(
  map(sequence(keyword('move', 'line'), endPoint), ([kind, end]): ShapeCommand => ({ kind, points: [end] })),
  after('hline', straight('hline', 'left', 'right')),
  after('vline', straight('vline', 'top', 'bottom')),
  after('curve', curve('curve', 1)),
  after('smooth', curve('smooth', 0)),
  after('arc', arc),
  map(keyword('close'), (kind): ShapeCommand => ({ kind, points: [] })),
);

const moveTo = (at: Pair): ShapeCommand => ({ kind: 'move', points: [{ ...at, from: 'origin' }] });

export const basicShape = calls<BasicShape>({
  inset: map(sequence(repeated(lengthPercentage, 4), rounding), ([insets, radius]) => ({
    kind: 'inset',
    insets: toFourSides(insets),
    radius,
  })),
  rect,
  xywh,
  circle: map(sequence(optional(radius, 'closest-side'), center), ([x, position]) => ({
    kind: 'circle',
    radius: [x],
    position,
  })),
  ellipse: map(
    sequence(optional(pair(radius), { x: 'closest-side', y: 'closest-side' }), center),
    ([{ x, y }, position]) => ({
      kind: 'ellipse',
      radius: [x, y],
      position,
    }),
  ),
  polygon: map(sequence(polygonOptions, list(point)), ([options, points]) => ({ kind: 'polygon', ...options, points })),
  path: map(sequence(leading(rule, 'nonzero'), string), ([rule, data]) =>
    /^\s*m/i.test(data) ? { kind: 'path', rule, data, size: 1 } : undefined,
  ),
  shape: map(
    sequence(optional(rule, 'nonzero'), after('from', position), after(',', list(command))),
    ([rule, start, rest]) => ({
      kind: 'shape',
      rule,
      commands: [moveTo(start), ...rest],
    }),
  ),
});
