// https://www.w3.org/TR/SVG2/pservers.html#Gradients
import { clamp, IDENTITY, invert, multiply, type Rect, transformRect } from '../../core/geometry.js';
import type { ColorStop, Paint } from '../../graphics/canvas.js';
import { averageColor, type Ramp, repeatRamp } from '../../graphics/color-ramp.js';
import { cornersOf, isEmpty, type Point } from '../../graphics/shapes.js';
import { attribute, type Element } from '../../html/element.js';
import { Lengths, parseLength } from '../attributes.js';
import { type Context, inPlace, svgChildren } from '../context.js';
import { unitsOfBox } from '../coordinates.js';
import { isInvertible, parseTransform } from '../matrices.js';
import { withTemplates } from '../references.js';

/** A gradient's geometry: its coordinates at offset 0 and at offset 1, and the offsets that an area spans. */
interface Axis {
  readonly from: readonly number[];
  readonly to: readonly number[];
  span(area: Rect): readonly [number, number];
}

/** Returns the paint for a shape with this bounding box, or undefined if the gradient draws nothing. */
export function gradientPaint(element: Element, box: Rect, opacity: number, context: Context): Paint | undefined {
  const { merged, content } = withTemplates(element, context);
  const stops = stopsOf(content, opacity, context);
  const inUserSpace = attribute(merged, 'gradientUnits') === 'userSpaceOnUse';
  if (stops.length === 0 || (!inUserSpace && isEmpty(box))) return undefined;
  const matrix = multiply(
    inUserSpace ? IDENTITY : unitsOfBox(box),
    parseTransform(attribute(merged, 'gradientTransform')),
  );
  const owner = { element: merged, style: inPlace(element, context).style };
  const lengths = new Lengths(owner, inUserSpace ? context.viewport : { width: 1, height: 1 });
  const kind = element.tag === 'linearGradient' ? 'linear' : 'radial';
  const axis = kind === 'linear' ? linearAxis(lengths) : radialAxis(lengths);
  if (!axis || !isInvertible(matrix)) return stops[stops.length - 1].color;
  const ramp = spreadRamp(stops, attribute(merged, 'spreadMethod'), axis.span(transformRect(invert(matrix), box)));
  if (!ramp) return averageColor(stops);
  const at = (offset: number): number[] => axis.from.map((value, index) => value + (axis.to[index] - value) * offset);
  return { kind, coordinates: [...at(ramp.start), ...at(ramp.end)], stops: ramp.stops, matrix };
}

function stopsOf(gradient: Element, opacity: number, context: Context): ColorStop[] {
  const stops: ColorStop[] = [];
  for (const element of svgChildren(gradient)) {
    if (element.tag !== 'stop') continue;
    const { stopColor, stopOpacity } = inPlace(element, context).style;
    const offset = clamp(parseLength(attribute(element, 'offset'), 1, 0) ?? 0, stops.at(-1)?.offset ?? 0, 1);
    stops.push({ offset, color: { ...stopColor, alpha: stopColor.alpha * stopOpacity * opacity } });
  }
  if (stops.length === 0) return stops;
  const [first, last] = [stops[0], stops[stops.length - 1]];
  if (first.offset > 0) stops.unshift({ offset: 0, color: first.color });
  if (last.offset < 1) stops.push({ offset: 1, color: last.color });
  return stops;
}

function spreadRamp(
  stops: ColorStop[],
  method: string | undefined,
  [from, to]: readonly [number, number],
): Ramp | undefined {
  const once = { start: 0, end: 1, stops };
  return method === 'repeat' || method === 'reflect' ? repeatRamp(once, from, to, method === 'reflect') : once;
}

function linearAxis(lengths: Lengths): Axis | undefined {
  const from = [lengths.get('x1'), lengths.get('y1')];
  const to = [lengths.get('x2', '100%'), lengths.get('y2')];
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  if (dx === 0 && dy === 0) return undefined;
  const span = (area: Rect): [number, number] => {
    const offsets = cornersOf(area).map(([x, y]) => ((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy));
    return [Math.min(...offsets), Math.max(...offsets)];
  };
  return { from, to, span };
}

function radialAxis(lengths: Lengths): Axis | undefined {
  const [x, y, radius] = ['cx', 'cy', 'r'].map((name) => lengths.get(name, '50%'));
  const from = [lengths.optional('fx') ?? x, lengths.optional('fy') ?? y, Math.max(0, lengths.get('fr'))];
  if (radius <= 0) return undefined;
  const [dx, dy, growth] = [x - from[0], y - from[1], radius - from[2]];
  // A point's offset is the root of a quadratic equation, which may have none if the focus is not inside the circle.
  const a = Math.max(growth ** 2 - dx ** 2 - dy ** 2, radius ** 2 / 100);
  const offsetAt = ([pointX, pointY]: Point): number => {
    const [px, py] = [pointX - from[0], pointY - from[1]];
    const b = px * dx + py * dy + from[2] * growth;
    return (Math.sqrt(b ** 2 + a * Math.max(0, px ** 2 + py ** 2 - from[2] ** 2)) - b) / a;
  };
  return { from, to: [x, y, radius], span: (area) => [0, Math.max(...cornersOf(area).map(offsetAt))] };
}
