// https://www.w3.org/TR/SVG2/painting.html#Markers
import { diagonalOf, type Matrix, radians, transformRect } from '../../core/geometry.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import { clipsOverflow } from '../../css/predicates.js';
import { resolveLength } from '../../css/values/length.js';
import { DEGREES_PER_UNIT } from '../../css/values/units.js';
import type { Path } from '../../graphics/canvas.js';
import { type Point, rectPath } from '../../graphics/shapes.js';
import { attribute } from '../../html/element.js';
import { Lengths, parseNumbers } from '../attributes.js';
import { type Context, enterReference, enterTransform, inPlace, type Styled } from '../context.js';
import { translation, viewBoxMatrix, viewBoxOf } from '../coordinates.js';
import { clipped, type Graphic, grouped, NOTHING, transformed } from '../graphic.js';
import { elementById } from '../references.js';

/** The directions, in radians, in which the path arrives and leaves. */
interface Vertex {
  readonly point: Point;
  readonly arriving: number | undefined;
  leaving: number | undefined;
}

const MARKABLE = new Set(['path', 'line', 'polyline', 'polygon']);

export function buildMarkers({ element, style }: Styled, path: Path, context: Context): Graphic {
  const { markerStart, markerMid, markerEnd } = style;
  if (!MARKABLE.has(element.tag) || (markerStart === 'none' && markerMid === 'none' && markerEnd === 'none')) {
    return NOTHING;
  }
  const strokeWidth = resolveLength(style.strokeWidth, diagonalOf(context.viewport));
  const inner = { ...context, paintSource: { style, context } };
  const markers = verticesOf(path).map((vertex, index, all) => {
    const reference = index === 0 ? markerStart : index === all.length - 1 ? markerEnd : markerMid;
    return placeMarker(reference, vertex, index === 0, strokeWidth, inner);
  });
  return grouped(markers);
}

function verticesOf(path: Path): Vertex[] {
  const vertices: Vertex[] = [];
  let start: Point = [0, 0];
  for (const segment of path) {
    const [command, ...numbers] = segment;
    const points = command === 'Z' ? [start] : numbers.flatMap((x, i): Point[] => (i % 2 ? [] : [[x, numbers[i + 1]]]));
    const end = points[points.length - 1];
    const previous = command === 'M' ? undefined : vertices.at(-1);
    if (previous) previous.leaving = directionFrom(previous.point, points);
    else start = end;
    const backwards = previous && directionFrom(end, [previous.point, ...points].reverse());
    vertices.push({
      point: end,
      arriving: backwards === undefined ? undefined : backwards + Math.PI,
      leaving: undefined,
    });
  }
  return vertices;
}

/** The angle from a point to the first of `points` that differs from it, or undefined if none does. */
function directionFrom([x, y]: Point, points: readonly Point[]): number | undefined {
  const other = points.find(([otherX, otherY]) => otherX !== x || otherY !== y);
  return other && Math.atan2(other[1] - y, other[0] - x);
}

function angleAt({ arriving, leaving }: Vertex, orient: string | undefined, isStart: boolean): number {
  if (!orient?.startsWith('auto')) return radians(degreesOf(orient ?? ''));
  const [a, b] = [arriving ?? leaving ?? 0, leaving ?? arriving ?? 0];
  const bisector = Math.atan2(Math.sin(a) + Math.sin(b), Math.cos(a) + Math.cos(b));
  return isStart && orient === 'auto-start-reverse' ? bisector + Math.PI : bisector;
}

/** A bare number is degrees: https://www.w3.org/TR/SVG2/painting.html#OrientAttribute */
function degreesOf(angle: string): number {
  const unit = /[a-z]*$/i.exec(angle.trim().slice(-4))?.[0] ?? '';
  return (parseNumbers(angle)[0] ?? 0) * (DEGREES_PER_UNIT.get(unit.toLowerCase()) ?? 1);
}

function placeMarker(
  reference: ComputedStyle['markerStart'],
  vertex: Vertex,
  isStart: boolean,
  strokeWidth: number,
  outer: Context,
): Graphic {
  const element = reference === 'none' ? undefined : elementById(reference.id, outer);
  const context = element?.tag === 'marker' && enterReference(element, outer);
  if (!context) return NOTHING;
  const angle = angleAt(vertex, attribute(element, 'orient'), isStart);
  const scale = attribute(element, 'markerUnits') === 'userSpaceOnUse' ? 1 : strokeWidth;
  const [cos, sin] = [scale * Math.cos(angle), scale * Math.sin(angle)];
  const matrix: Matrix = [cos, sin, -sin, cos, ...vertex.point];
  return transformed(
    markerContent(
      inPlace(element, context),
      enterTransform(context, () => matrix),
    ),
    matrix,
  );
}

/** The marker with its reference point at the origin. */
function markerContent(marker: Styled, context: Context): Graphic {
  const lengths = new Lengths(marker, context.viewport);
  const viewport = { x: 0, y: 0, width: lengths.get('markerWidth', '3'), height: lengths.get('markerHeight', '3') };
  const viewBox = viewBoxOf(marker.element);
  const matrix = viewBoxMatrix(marker.element, viewBox, viewport);
  const inner = { ...enterTransform(context, () => matrix), viewport: viewBox ?? viewport };
  const content = transformed(context.buildChildren(marker, inner), matrix);
  const { x, y } = transformRect(matrix, { x: lengths.get('refX'), y: lengths.get('refY'), width: 0, height: 0 });
  return transformed(clipsOverflow(marker.style) ? clipped(content, rectPath(viewport)) : content, translation(-x, -y));
}
