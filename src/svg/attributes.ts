// Lengths, units and view boxes: https://www.w3.org/TR/SVG2/coords.html
import { diagonalOf, IDENTITY, type Matrix, type Rect, type Size, transformRect } from '../core/geometry.js';
import { parseAbsoluteLength } from '../css/values/absolute-length.js';
import { resolveLength } from '../css/values/length.js';
import { isUsable, LARGEST } from '../graphics/paths.js';
import { attribute, type Element } from '../html/element.js';
import type { Styled } from './context.js';

const NUMBER = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?/gi;
const LENGTH = new RegExp(`^(${NUMBER.source})(%|[a-z]*)$`, 'i');

export function parseNumbers(text: string | undefined): number[] {
  return (text?.match(NUMBER) ?? []).map(Number).filter(isUsable);
}

/** Returns a length in user units, or undefined if it is invalid or is a percentage with no `basis`. */
export function parseLength(text: string | undefined, basis: number | undefined, fontSize: number): number | undefined {
  const match = text === undefined ? null : LENGTH.exec(text.trim());
  if (!match) return undefined;
  const length = Number(match[1]) * (unitSize(match[2].toLowerCase(), basis, fontSize) ?? Number.NaN);
  return isUsable(length) ? length : undefined;
}

function unitSize(unit: string, basis: number | undefined, fontSize: number): number | undefined {
  if (unit === '' || unit === 'px') return 1;
  if (unit === '%') return basis === undefined ? undefined : basis / 100;
  if (unit === 'em') return fontSize;
  return unit === 'ex' ? fontSize / 2 : parseAbsoluteLength(`1${unit}`);
}

const BOX = ['x', 'y', 'width', 'height'] as const;
type GeometryProperty = (typeof BOX)[number] | 'cx' | 'cy' | 'r' | 'rx' | 'ry';

/** The attributes that CSS can override: https://www.w3.org/TR/SVG2/geometry.html */
const GEOMETRY: ReadonlyMap<string, readonly GeometryProperty[]> = new Map<string, readonly GeometryProperty[]>([
  ['rect', [...BOX, 'rx', 'ry']],
  ['circle', ['cx', 'cy', 'r']],
  ['ellipse', ['cx', 'cy', 'rx', 'ry']],
  ['image', BOX],
  ['foreignObject', BOX],
]);

/** Reads an element's lengths. The attribute decides whether a percentage is of the width, height or diagonal. */
export class Lengths {
  readonly #owner: Styled;
  readonly #viewport: Size;

  constructor(owner: Styled, viewport: Size) {
    this.#owner = owner;
    this.#viewport = viewport;
  }

  optional(name: string): number | undefined {
    const { element, style } = this.#owner;
    const property = GEOMETRY.get(element.tag)?.find((candidate) => candidate === name);
    const value = property ? style[property] : 'auto';
    const length = typeof value === 'string' ? Number.NaN : resolveLength(value, this.#basisOf(name));
    return isUsable(length) ? length : this.#parse(attribute(element, name), name);
  }

  get(name: string, initial = '0'): number {
    return this.optional(name) ?? this.#parse(initial, name) ?? 0;
  }

  list(name: string): number[] {
    const parts = attribute(this.#owner.element, name)?.split(/[\s,]+/) ?? [];
    return parts.flatMap((part) => this.#parse(part, name) ?? []);
  }

  rect(initialSize = '0'): Rect {
    const [width, height] = [this.get('width', initialSize), this.get('height', initialSize)];
    return { x: this.get('x'), y: this.get('y'), width, height };
  }

  #parse(text: string | undefined, name: string): number | undefined {
    return parseLength(text, this.#basisOf(name), this.#owner.style.fontSize);
  }

  #basisOf(name: string): number {
    if (/x|width/i.test(name)) return this.#viewport.width;
    return /y|height/i.test(name) ? this.#viewport.height : diagonalOf(this.#viewport);
  }
}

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
