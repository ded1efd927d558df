// Turns each basic shape into a path: https://www.w3.org/TR/SVG2/shapes.html
import type { Size } from '../core/geometry.js';
import type { Path, PathSegment } from '../graphics/canvas.js';
import { parsePath } from '../graphics/paths.js';
import { ellipsePath, isEmpty, rectPath } from '../graphics/shapes.js';
import { attribute } from '../html/element.js';
import { Lengths, parseNumbers } from './attributes.js';
import type { Styled } from './context.js';

/** Returns undefined if the element is not a shape, and an empty path for a shape that draws nothing. */
export function shapePath(shape: Styled, viewport: Size): Path | undefined {
  const { element, style } = shape;
  const lengths = new Lengths(shape, viewport);
  switch (element.tag) {
    case 'path':
      return parsePath(style.d === 'auto' ? (attribute(element, 'd') ?? '') : style.d.data);
    case 'rect':
      return rectangle(lengths);
    case 'circle':
      return ellipse(lengths, { width: lengths.get('r'), height: lengths.get('r') });
    case 'ellipse':
      return ellipse(lengths, radiiOf(lengths));
    case 'line':
      return [
        ['M', lengths.get('x1'), lengths.get('y1')],
        ['L', lengths.get('x2'), lengths.get('y2')],
      ];
    case 'polyline':
    case 'polygon':
      return polyline(parseNumbers(attribute(element, 'points')), element.tag === 'polygon');
    default:
      return undefined;
  }
}

/** One radius that is missing or negative takes the other's value. */
function radiiOf(lengths: Lengths): Size {
  const [rx, ry] = ['rx', 'ry'].map((name) => lengths.optional(name)).map((r) => (r && r < 0 ? undefined : r));
  return { width: rx ?? ry ?? 0, height: ry ?? rx ?? 0 };
}

function rectangle(lengths: Lengths): Path {
  const rect = lengths.rect();
  if (isEmpty(rect)) return [];
  const radii = radiiOf(lengths);
  const corner = { width: Math.min(radii.width, rect.width / 2), height: Math.min(radii.height, rect.height / 2) };
  return rectPath(isEmpty(corner) ? rect : { ...rect, radii: [corner, corner, corner, corner] });
}

function ellipse(lengths: Lengths, radii: Size): Path {
  return isEmpty(radii) ? [] : ellipsePath(lengths.get('cx'), lengths.get('cy'), radii.width, radii.height);
}

function polyline(numbers: readonly number[], isClosed: boolean): Path {
  const path: PathSegment[] = [];
  for (let index = 0; index + 1 < numbers.length; index += 2) {
    path.push([index === 0 ? 'M' : 'L', numbers[index], numbers[index + 1]]);
  }
  return isClosed && path.length > 0 ? [...path, ['Z']] : path;
}
