// What the filter primitives share: https://www.w3.org/TR/filter-effects-1/#FilterPrimitivesOverview
import type { Rect, Size } from '../../core/geometry.js';
import type { Draw } from '../../graphics/canvas.js';
import type { Layer } from '../../graphics/raster/layer.js';
import { attribute, type Element } from '../../html/element.js';
import { parseNumbers } from '../attributes.js';
import type { Styled } from '../context.js';

/** An element of a `filter`, with its inputs found. */
export interface Primitive extends Styled {
  readonly inputs: readonly Input[];
  /** In user units. It has no ink outside. */
  readonly subregion: Rect;
  /** It works on linear light, and not on sRGB's values. */
  readonly isLinear: boolean;
  /** The unit square of its lengths and places, in user units, by `primitiveUnits`. */
  readonly unit: Rect;
  /** What an `feImage` shows. */
  readonly image?: Draw;
}

export type Input = Primitive | 'SourceGraphic' | 'SourceAlpha';

/** The pixels that all layers of one filter have. */
export interface Grid extends Size {
  /** What they cover, in user units. */
  readonly area: Rect;
  /** Pixels to a user unit. */
  readonly scaleX: number;
  readonly scaleY: number;
}

/** Makes a new layer. It must not change its inputs, which other primitives may read too. */
export type Operation = (primitive: Primitive, inputs: readonly Layer[], grid: Grid) => Layer;

/** The primitives that one needs, each once and after its own inputs. It comes last itself. */
export function inOrder(output: Primitive): Primitive[] {
  const found = new Set([output]);
  for (const { inputs } of found) for (const input of inputs) if (typeof input !== 'string') found.add(input);
  return [...found].sort((a, b) => a.element.index - b.element.index);
}

export function numberOf(element: Element, name: string, initial = 0): number {
  return parseNumbers(attribute(element, name))[0] ?? initial;
}

/** Two numbers, of which the second may be left out. */
export function pairOf(element: Element, name: string, initial = 0): [number, number] {
  const [x = initial, y = x] = parseNumbers(attribute(element, name));
  return [x, y];
}

/** In user units. A negative one turns the blur off. */
export function deviationOf({ element, unit }: Primitive): [number, number] {
  const [x, y] = pairOf(element, 'stdDeviation', element.tag === 'feDropShadow' ? 2 : 0);
  return x < 0 || y < 0 ? [0, 0] : [x * unit.width, y * unit.height];
}

/** In user units. */
export function offsetOf({ element, unit }: Primitive): [number, number] {
  const initial = element.tag === 'feDropShadow' ? 2 : 0;
  return [numberOf(element, 'dx', initial) * unit.width, numberOf(element, 'dy', initial) * unit.height];
}
