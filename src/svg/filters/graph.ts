// Reads a `filter` element into a graph of primitives: https://www.w3.org/TR/filter-effects-1/#FilterPrimitiveTree
import { intersection, type Rect } from '../../core/geometry.js';
import { boundsOfPoints, cornersOf } from '../../graphics/shapes.js';
import { attribute, type Element } from '../../html/element.js';
import { Lengths } from '../attributes.js';
import { type Context, childElements, inPlace, type Styled, spend } from '../context.js';
import type { Input, Primitive } from './primitive.js';

const PRIMITIVE = /^fe(?!Func|MergeNode)(?!.*Light$)/;

/** Returns the last primitive, which leads to all that count. `box` is the object bounding box. */
export function readGraph(filter: Element, box: Rect, region: Rect, context: Context): Primitive | undefined {
  const unitBox = attribute(filter, 'primitiveUnits') === 'objectBoundingBox' ? box : undefined;
  const results = new Map<string | undefined, Primitive>();
  let last: Primitive | undefined;
  const inputNamed = (name: string | undefined): Input =>
    name === 'SourceGraphic' || name === 'SourceAlpha' ? name : (results.get(name) ?? last ?? 'SourceGraphic');
  for (const element of childElements(filter).filter(({ tag }) => PRIMITIVE.test(tag))) {
    const node = inPlace(element, context);
    const inputs = inputNamesOf(element).map(inputNamed);
    spend(context, 1 + inputs.length);
    const inherited = inputs.map((input) => (typeof input === 'string' ? region : input.subregion));
    const initial =
      inputs.length === 0 || element.tag === 'feTile' ? region : boundsOfPoints(inherited.flatMap(cornersOf));
    last = {
      ...node,
      inputs,
      subregion: intersection(region, subregionOf(node, initial, unitBox, context)),
      isLinear: node.style.colorInterpolationFilters === 'linearrgb',
      unit: unitBox ?? { width: 1, height: 1 },
    };
    const name = attribute(element, 'result');
    if (name) results.set(name, last);
  }
  return last;
}

function inputNamesOf(element: Element): (string | undefined)[] {
  switch (element.tag) {
    case 'feMerge':
      return childElements(element).flatMap((node) => (node.tag === 'feMergeNode' ? [attribute(node, 'in')] : []));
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
  const { x, y, width, height } = unitBox ?? { x: 0, y: 0, width: 1, height: 1 };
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

/** The primitives that one needs, each once and after its own inputs. It comes last itself. */
export function inOrder(output: Primitive): Primitive[] {
  const found = new Set([output]);
  for (const { inputs } of found) for (const input of inputs) if (typeof input !== 'string') found.add(input);
  return [...found].sort((a, b) => a.element.index - b.element.index);
}
