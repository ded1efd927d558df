// Turns a basic shape into a path.
// https://drafts.csswg.org/css-shapes-1/#supported-basic-shapes
import type { Rect } from '../core/geometry.js';
import type { FillRule, Path } from '../graphics/canvas.js';
import { ellipsePath, insetRect, type Point, polygonPath, rectPath, withRadii } from '../graphics/shapes.js';
import { resolveLength } from './values/length.js';
import type { BasicShape, Pair, ShapeRadius } from './values/types.js';

/** CSS Shapes §3.1: the outline of a basic shape in its reference box. */
export function basicShapePath(shape: BasicShape, box: Rect): { path: Path; rule: FillRule } {
  const { width, height } = box;
  const pointAt = ({ x, y }: Pair): Point => [box.x + resolveLength(x, width), box.y + resolveLength(y, height)];
  if (shape.kind === 'polygon') return { path: polygonPath(shape.points.map(pointAt)), rule: shape.rule };
  if (shape.kind === 'inset') {
    const [top, right, bottom, left] = shape.insets.map((inset, side) =>
      resolveLength(inset, side % 2 ? width : height),
    );
    const rect = insetRect({ x: box.x, y: box.y, width, height }, { top, right, bottom, left });
    const [a, b, c, d] = shape.radius.map(({ x, y }) => ({
      width: resolveLength(x, width),
      height: resolveLength(y, height),
    }));
    return { path: rectPath(a ? withRadii(rect, [a, b, c, d]) : rect), rule: 'nonzero' };
  }
  const [x, y] = pointAt(shape.position);
  const across = [x - box.x, box.x + width - x];
  const down = [y - box.y, box.y + height - y];
  const [radiusX, radiusY = radiusX] =
    shape.kind === 'circle'
      ? [radiusOf(shape.radius[0], [...across, ...down], Math.hypot(width, height) / Math.SQRT2)]
      : [radiusOf(shape.radius[0], across, width), radiusOf(shape.radius[1], down, height)];
  return { path: ellipsePath(x, y, radiusX, radiusY), rule: 'nonzero' };
}

function radiusOf(radius: ShapeRadius, toSides: readonly number[], basis: number): number {
  if (typeof radius !== 'string') return resolveLength(radius, basis);
  return (radius === 'closest-side' ? Math.min : Math.max)(...toSides.map(Math.abs));
}
