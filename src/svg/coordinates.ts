// View boxes and bounding-box units: https://www.w3.org/TR/SVG2/coords.html
import { IDENTITY, type Matrix, type Rect, type Size, transformRect } from '../core/geometry.js';
import { LARGEST } from '../graphics/paths.js';
import { attribute, type Element } from '../html/element.js';
import { Lengths, parseNumbers } from './attributes.js';
import type { Styled } from './context.js';

export function viewBoxOf(element: Element): Rect | undefined {
  const numbers = parseNumbers(attribute(element, 'viewBox'));
  const [x, y, width, height] = numbers;
  return numbers.length === 4 && width > 1 / LARGEST && height > 1 / LARGEST ? { x, y, width, height } : undefined;
}

/** SVG 2 §8.6: a view box with no width or no height turns the drawing off, while a negative one is ignored. */
export function hasEmptyViewBox(element: Element): boolean {
  const numbers = parseNumbers(attribute(element, 'viewBox'));
  return numbers.length === 4 && Math.min(numbers[2], numbers[3]) === 0;
}

/** SVG 2 §8.2: maps `viewBox` onto `viewport`, as the element's `preserveAspectRatio` says. */
export function viewBoxMatrix(element: Element, viewBox: Rect | undefined, viewport: Rect): Matrix {
  if (!viewBox) return translation(viewport.x, viewport.y);
  const rule = attribute(element, 'preserveAspectRatio') ?? '';
  let [scaleX, scaleY] = [viewport.width / viewBox.width, viewport.height / viewBox.height];
  if (!rule.includes('none')) scaleX = scaleY = (rule.includes('slice') ? Math.max : Math.min)(scaleX, scaleY);
  const share = (axis: string): number => (rule.includes(`${axis}Min`) ? 0 : rule.includes(`${axis}Max`) ? 1 : 0.5);
  const x = viewport.x - viewBox.x * scaleX + share('x') * (viewport.width - viewBox.width * scaleX);
  const y = viewport.y - viewBox.y * scaleY + share('Y') * (viewport.height - viewBox.height * scaleY);
  return [scaleX, 0, 0, scaleY, x, y];
}

export function translation(x: number, y: number): Matrix {
  return x === 0 && y === 0 ? IDENTITY : [1, 0, 0, 1, x, y];
}

/** Maps the unit square onto a bounding box, for `objectBoundingBox` units. */
export function unitsOfBox({ x, y, width, height }: Rect): Matrix {
  return [width, 0, 0, height, x, y];
}

/** The region of a `mask` or a `filter`, in user units, for an element with this bounding box. */
export function effectRegion(effect: Styled, unitsAttribute: string, box: Rect, viewport: Size): Rect {
  const inUserSpace = attribute(effect.element, unitsAttribute) === 'userSpaceOnUse';
  const lengths = new Lengths(effect, inUserSpace ? viewport : { width: 1, height: 1 });
  const [width, height] = [Math.max(0, lengths.get('width', '120%')), Math.max(0, lengths.get('height', '120%'))];
  const region = { x: lengths.get('x', '-10%'), y: lengths.get('y', '-10%'), width, height };
  return inUserSpace ? region : transformRect(unitsOfBox(box), region);
}
