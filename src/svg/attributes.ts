// Reads the numbers and lengths in attributes: https://www.w3.org/TR/SVG2/coords.html#Units
import { diagonalOf, type Rect, type Size } from '../core/geometry.js';
import { parseAbsoluteLength } from '../css/values/absolute-length.js';
import { resolveLength } from '../css/values/length.js';
import { isUsable } from '../graphics/paths.js';
import { attribute } from '../html/element.js';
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
