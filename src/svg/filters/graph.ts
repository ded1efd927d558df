// Reads a `filter` element into a graph of primitives: https://www.w3.org/TR/filter-effects-1/#FilterPrimitiveTree

import { intersection, type Rect } from '../../core/geometry.js';
import { boundsOfPoints, cornersOf } from '../../graphics/shapes.js';
import { attribute, changedElement, type Element } from '../../html/element.js';
import { Lengths } from '../attributes.js';
import { type Context, enterReference, inPlace, type Styled, spend, svgChildren } from '../context.js';
import { translation } from '../coordinates.js';
import { type Graphic, NOTHING, transformed } from '../graphic.js';
import { fittedPicture } from '../image.js';
import { hrefOf, hrefTarget } from '../references.js';
import { OPERATIONS } from './pixels.js';
import type { Input, Primitive } from './primitive.js';

const UNIT_SQUARE = { x: 0, y: 0, width: 1, height: 1 };

/** Returns the last primitive, which leads to all that count. `box` is the object bounding box. */
export function readGraph(filter: Element, box: Rect, region: Rect, context: Context): Primitive | undefined {
  const unitBox = attribute(filter, 'primitiveUnits') === 'objectBoundingBox' ? box : undefined;
  const results = new Map<string | undefined, Primitive>();
  let last: Primitive | undefined;
  const inputNamed = (name: string | undefined): Input =>
    name === 'SourceGraphic' || name === 'SourceAlpha' ? name : (results.get(name) ?? last ?? 'SourceGraphic');
  for (const element of svgChildren(filter).filter(({ tag }) => OPERATIONS.has(tag))) {
    const node = inPlace(element, context);
    const inputs = inputNamesOf(element).map(inputNamed);
    spend(context, 1 + inputs.length);
    const inherited = inputs.map((input) => (typeof input === 'string' ? region : input.subregion));
    const initial =
      inputs.length === 0 || element.tag === 'feTile' ? region : boundsOfPoints(inherited.flatMap(cornersOf));
    const subregion = subregionOf(node, initial, unitBox, context);
    last = {
      ...node,
      inputs,
      subregion: intersection(region, subregion),
      isLinear: element.tag !== 'feImage' && node.style.colorInterpolationFilters === 'linearrgb',
      unit: unitBox ?? UNIT_SQUARE,
      image: element.tag === 'feImage' ? imageOf(node, subregion, context).draw : undefined,
    };
    const name = attribute(element, 'result');
    if (name) results.set(name, last);
  }
  return last;
}

/** https://www.w3.org/TR/filter-effects-1/#feImageElement */
function imageOf({ element, style }: Styled, area: Rect, outer: Context): Graphic {
  const picture = outer.pictures.get(hrefOf(element) ?? '');
  if (picture) return fittedPicture(picture, element, area);
  const target = hrefTarget(element, outer);
  const context = target && enterReference(element, outer);
  if (!context) return NOTHING;
  const content = context.buildChildren({ element: changedElement(element, { children: [target] }), style }, context);
  return transformed(content, translation(area.x, area.y));
}

function inputNamesOf(element: Element): (string | undefined)[] {
  switch (element.tag) {
    case 'feMerge':
      return svgChildren(element).flatMap((node) => (node.tag === 'feMergeNode' ? [attribute(node, 'in')] : []));
    case 'feBlend':
    case 'feComposite':
    case 'feDisplacementMap':
      return [attribute(element, 'in'), attribute(element, 'in2')];
    case 'feFlood':
    case 'feImage':
    case 'feTurbulence':
      return [];
    default:
      return [attribute(element, 'in')];
  }
}

/** https://www.w3.org/TR/filter-effects-1/#FilterPrimitiveSubRegion */
function subregionOf(node: Styled, initial: Rect, unitBox: Rect | undefined, { viewport }: Context): Rect {
  const lengths = new Lengths(node, unitBox ? { width: 1, height: 1 } : viewport);
  const { x, y, width, height } = unitBox ?? UNIT_SQUARE;
  const read = (name: keyof Rect, start: number, unit: number): number => {
    const length = lengths.optional(name);
    return length === undefined ? initial[name] : start + length * unit;
  };
  return {
    x: read('x', x, width),
    y: read('y', y, height),
    width: read('width', 0, width),
    height: read('height', 0, height),
  };
}
