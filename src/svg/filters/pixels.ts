// Works a graph of primitives out on pixels.
import { intersection, type Rect } from '../../core/geometry.js';
import { sum } from '../../core/numbers.js';
import type { Canvas, Draw } from '../../graphics/canvas.js';
import { type Layer, newLayer } from '../../graphics/raster/layer.js';
import { imageOfLayer } from '../../graphics/raster/pixel-image.js';
import { rasterize } from '../../graphics/raster/raster-canvas.js';
import { evenEdges, insetRect, isEmpty } from '../../graphics/shapes.js';
import { changeColors, convertColor, flood, mapColors } from './colors.js';
import { blend, composite, merge } from './compositing.js';
import { lighting } from './lighting.js';
import {
  deviationOf,
  type Grid,
  type Input,
  inOrder,
  numberOf,
  type Operation,
  offsetOf,
  type Primitive,
  pairOf,
} from './primitive.js';
import { blur, convolve, displace, dropShadow, morphology, offset, pixelBoxOf, tile } from './spatial.js';
import { turbulence } from './turbulence.js';
import type { Plan } from './work.js';

export const OPERATIONS: ReadonlyMap<string, Operation> = new Map(
  Object.entries<Operation>({
    feBlend: blend,
    feColorMatrix: changeColors,
    feComponentTransfer: changeColors,
    feComposite: composite,
    feConvolveMatrix: convolve,
    feDiffuseLighting: lighting,
    feSpecularLighting: lighting,
    feDisplacementMap: displace,
    feDropShadow: dropShadow,
    feFlood: flood,
    feGaussianBlur: blur,
    feImage: ({ image }, _, grid) => layerOfDrawing(image as Draw, grid),
    feMerge: merge,
    feMorphology: morphology,
    feOffset: offset,
    feTile: tile,
    feTurbulence: turbulence,
  }),
);

/** A pixel of a layer takes 16 bytes, and all layers of a filter are kept to its end. */
const MOST_PIXELS = 2 ** 21;
const MOST_PIXELS_IN_ALL = 2 ** 23;

/** Returns undefined if nothing of the filter can be seen. `scale` is the pixels wanted for a user unit. */
export function planGrid(output: Primitive, region: Rect, visible: Rect, scale: number): (Grid & Plan) | undefined {
  const primitives = inOrder(output);
  const area = intersection(region, insetRect(visible, evenEdges(-sum(primitives.map(reachOf)))));
  if (isEmpty(area)) return undefined;
  const passes = 1 + sum(primitives.map(passesOf));
  const most = Math.min(MOST_PIXELS, MOST_PIXELS_IN_ALL / passes);
  const fitted = Math.min(
    scale,
    Math.sqrt(most / (area.width * area.height)),
    4096 / Math.max(area.width, area.height),
  );
  const [width, height] = [area.width, area.height].map((side) => Math.max(1, Math.round(side * fitted)));
  return {
    area,
    width,
    height,
    scaleX: width / area.width,
    scaleY: height / area.height,
    density: fitted ** 2,
    work: width * height * passes,
  };
}

/** At most how far a primitive moves ink, in user units. */
function reachOf(primitive: Primitive): number {
  const { element, unit, subregion } = primitive;
  if (element.tag === 'feTile') return 1e9;
  const others = [...pairOf(element, 'radius'), numberOf(element, 'scale'), ...pairOf(element, 'order')];
  const lengths = [...offsetOf(primitive), ...others.map((length) => length * Math.max(unit.width, unit.height))];
  return isEmpty(subregion) ? 0 : 3 * Math.max(...deviationOf(primitive)) + Math.max(...lengths.map(Math.abs));
}

/** About how many times a primitive goes over the pixels. */
function passesOf({ element, inputs }: Primitive): number {
  if (element.tag === 'feMerge') return inputs.length + 1;
  if (element.tag !== 'feConvolveMatrix') return /Morphology|Turbulence|DropShadow|Lighting/.test(element.tag) ? 4 : 1;
  const [columns, rows] = pairOf(element, 'order', 3);
  return Math.abs(columns * rows) + 1;
}

export function drawPixels(canvas: Canvas, output: Primitive, source: Draw, grid: Grid): void {
  const layers = [new Map<Input, Layer>(), new Map<Input, Layer>()];
  const compute = (input: Input, isLinear: boolean): Layer => {
    if (input === 'SourceAlpha') return mapColors(layerOf('SourceGraphic', false), (color) => color.fill(0, 0, 3));
    if (isLinear !== (input !== 'SourceGraphic' && input.isLinear)) {
      return mapColors(layerOf(input, !isLinear), (color) => convertColor(color, isLinear));
    }
    if (input === 'SourceGraphic') return layerOfDrawing(source, grid);
    const inputs = input.inputs.map((each) => layerOf(each, isLinear));
    return cropped((OPERATIONS.get(input.element.tag) as Operation)(input, inputs, grid), input.subregion, grid);
  };
  const layerOf = (input: Input, isLinear: boolean): Layer => {
    const layer = layers[Number(isLinear)].get(input) ?? compute(input, isLinear);
    layers[Number(isLinear)].set(input, layer);
    return layer;
  };
  // In this order, no chain is long enough to fill the call stack.
  for (const primitive of inOrder(output)) layerOf(primitive, primitive.isLinear);
  canvas.drawImage(imageOfLayer(layerOf(output, false)), grid.area);
}

function layerOfDrawing(draw: Draw, { area, width, height }: Grid): Layer {
  // Less half a pixel, so that rounding up gives the grid's own size.
  return rasterize(draw, area, (width - 0.5) / area.width, (height - 0.5) / area.height);
}

function cropped(layer: Layer, subregion: Rect, grid: Grid): Layer {
  const { width, height, samples } = layer;
  const { left, top, right, bottom } = pixelBoxOf(subregion, grid);
  if (right - left === width && bottom - top === height) return layer;
  const result = newLayer(width, height);
  for (let row = top * width; row < bottom * width; row += width) {
    result.samples.set(samples.subarray(4 * (row + left), 4 * (row + right)), 4 * (row + left));
  }
  return result;
}
