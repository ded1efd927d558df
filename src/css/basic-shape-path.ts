// Turns a basic shape into a path.
// https://drafts.csswg.org/css-shapes-1/#supported-basic-shapes
import { diagonalOf, type Size } from '../core/geometry.js';
import type { FillRule, Path } from '../graphics/canvas.js';
import { parsePath, transformPath } from '../graphics/paths.js';
import {
  ellipsePath,
  insetRect,
  type Point,
  polygonPath,
  type RoundedRect,
  rectPath,
  withRadii,
} from '../graphics/shapes.js';
import { resolveLength } from './values/length.js';
import type { BasicShape, Pair, ShapeCommand, ShapeRadius } from './values/types.js';

/** CSS Shapes §3.1: the outline of a basic shape in its reference box. */
export function basicShapePath(shape: BasicShape, box: RoundedRect): { path: Path; rule: FillRule } {
  return { path: outlineOf(shape, box), rule: 'rule' in shape ? shape.rule : 'nonzero' };
}

function outlineOf(shape: BasicShape, box: RoundedRect): Path {
  const { width, height } = box;
  const pointAt = ({ x, y }: Pair): Point => [box.x + resolveLength(x, width), box.y + resolveLength(y, height)];
  switch (shape.kind) {
    case 'box':
      return rectPath(box);
    case 'polygon':
      return shape.radius > 0
        ? roundedPolygon(shape.points.map(pointAt), shape.radius)
        : polygonPath(shape.points.map(pointAt));
    case 'path':
      return transformPath(parsePath(shape.data), [shape.size, 0, 0, shape.size, box.x, box.y]);
    case 'shape':
      return transformPath(parsePath(pathData(shape.commands, box)), [1, 0, 0, 1, box.x, box.y]);
    case 'inset': {
      const [top, right, bottom, left] = shape.insets.map((inset, side) =>
        resolveLength(inset, side % 2 ? width : height),
      );
      const rect = insetRect({ x: box.x, y: box.y, width, height }, { top, right, bottom, left });
      const [a, b, c, d] = shape.radius.map(({ x, y }) => ({
        width: resolveLength(x, width),
        height: resolveLength(y, height),
      }));
      return rectPath(a ? withRadii(rect, [a, b, c, d]) : rect);
    }
  }
  const [x, y] = pointAt(shape.position);
  const across = [x - box.x, box.x + width - x];
  const down = [y - box.y, box.y + height - y];
  if (shape.kind === 'ellipse') {
    return ellipsePath(x, y, radiusOf(shape.radius[0], [across], width), radiusOf(shape.radius[1], [down], height));
  }
  const radius = radiusOf(shape.radius[0], [across, down], diagonalOf(box));
  return ellipsePath(x, y, radius, radius);
}

/** An arc takes at most half of each side that it joins. */
function roundedPolygon(corners: readonly Point[], radius: number): Path {
  const curves = corners.flatMap(([x, y], index): Path => {
    const sides = [-1, 1].map((step) => corners[(index + step + corners.length) % corners.length]);
    const lengths = sides.map((other) => Math.hypot(other[0] - x, other[1] - y));
    const [from, to] = sides.map((other, at) => [(other[0] - x) / lengths[at], (other[1] - y) / lengths[at]]);
    const angle = Math.acos(from[0] * to[0] + from[1] * to[1]);
    const start = index === 0 ? 'M' : 'L';
    if (!(angle > 1e-6 && angle < Math.PI - 1e-6)) return [[start, x, y]];
    const reach = Math.min(radius / Math.tan(angle / 2), lengths[0] / 2, lengths[1] / 2);
    const control = reach * (1 - (4 / 3) * Math.tan((Math.PI - angle) / 4) * Math.tan(angle / 2));
    const along = ([dx, dy]: number[], distance: number): Point => [x + dx * distance, y + dy * distance];
    return [
      [start, ...along(from, reach)],
      ['C', ...along(from, control), ...along(to, control), ...along(to, reach)],
    ];
  });
  return [...curves, ['Z']];
}

/** `toSides` has the distances to the two sides of each axis that counts. */
function radiusOf(radius: ShapeRadius, toSides: readonly (readonly number[])[], basis: number): number {
  if (typeof radius !== 'string') return resolveLength(radius, basis);
  const pick = radius.startsWith('closest') ? Math.min : Math.max;
  const sides = toSides.map((axis) => pick(...axis.map(Math.abs)));
  if (radius.endsWith('side')) return pick(...sides);
  return Math.hypot(sides[0], sides[1] ?? sides[0]);
}

/** Writes the commands of `shape()` as SVG's, which they mirror. */
function pathData(commands: readonly ShapeCommand[], box: Size): string {
  let [start, first]: Point[] = [
    [0, 0],
    [0, 0],
  ];
  const words = commands.map((command) => {
    const { kind, points } = command;
    const place = ({ x, y }: Pair, [left, top]: Point): Point => [
      left + resolveLength(x, box.width),
      top + resolveLength(y, box.height),
    ];
    const last = points.at(-1);
    let end = last ? place(last, last.from === 'start' ? start : [0, 0]) : first;
    if (kind === 'hline') end = [end[0], start[1]];
    if (kind === 'vline') end = [start[0], end[1]];
    const anchors = { origin: [0, 0] as const, start, end };
    const controls = points.slice(0, -1).map((point) => place(point, anchors[point.from]));
    start = end;
    if (kind === 'move') first = end;
    if (kind === 'close') return 'Z';
    if (command.kind === 'arc') {
      const { radius, rotation, isLarge, isClockwise } = command;
      const bases = radius.length === 1 ? [diagonalOf(box), diagonalOf(box)] : [box.width, box.height];
      const radii = bases.map((basis, axis) => Math.abs(resolveLength(radius[axis] ?? radius[0], basis)));
      return `A${[...radii, rotation, Number(isLarge), Number(isClockwise), ...end]}`;
    }
    const letter = kind === 'move' ? 'M' : (kind === 'smooth' ? 'TS' : 'LQC')[controls.length];
    return letter + [...controls, end].join();
  });
  return words.join('');
}
