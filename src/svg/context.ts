import type { Warn } from '../core/diagnostics.js';
import { type Matrix, multiply, type Size } from '../core/geometry.js';
import { checkLimit, type Limits, type Poll } from '../core/limits.js';
import type { ComputedStyle } from '../css/computed-style.js';
import type { StyledDocument } from '../css/styled-document.js';
import type { Picture } from '../graphics/picture.js';
import type { Element } from '../html/element.js';
import type { FontSet } from '../text/font-set.js';
import type { Graphic } from './graphic.js';

/** The document that a drawing is in: the HTML, or an SVG file. */
export interface SvgSource {
  readonly styled: StyledDocument;
  readonly pictures: ReadonlyMap<string, Picture>;
  readonly warn: Warn;
}

export interface SvgEnvironment extends SvgSource {
  readonly fonts: FontSet;
  readonly limits: Limits;
  readonly poll?: Poll;
  /** It loads on first use, and is there whenever a style has a filter or a text shadow. */
  readonly applyFilter?: (graphic: Graphic, node: Styled, context: Context) => Graphic;
  /** Lays out what a `foreignObject` holds, in a box at the origin. The stages that do so stand above this folder. */
  layOutHtml(foreignObject: Styled, size: Size, environment: SvgEnvironment): Graphic['draw'];
}

/** Where in a drawing an element is being built. */
export interface Context extends SvgEnvironment {
  /** What percentages refer to, in user units. */
  readonly viewport: Size;
  /** Below a `use`, elements inherit from it and not from their own parents. */
  readonly isCopy: boolean;
  /** The patterns, markers and clip paths being built, which must not refer to themselves. */
  readonly referrers: readonly Element[];
  readonly depth: number;
  /** Maps user units to the pixels of the outermost `svg`. Call it only to draw: it may need a parent's bounds. */
  toPixels(): Matrix;
  /** The `use` or the marked shape whose paints `context-fill` and `context-stroke` stand for. */
  readonly paintSource?: { readonly style: ComputedStyle; readonly context: Context };
  readonly tally: Tally;
  /** Builds what a pattern or marker holds. It is passed along so that their modules need not import their caller. */
  buildChildren(parent: Styled, context: Context): Graphic;
}

/** What the whole drawing has come to so far. */
interface Tally {
  elements: number;
  filterPixels: number;
  /** How many filters are being drawn, one inside another. */
  filterDepth: number;
  /** Some element needs `toPixels`. */
  dependsOnScale: boolean;
  /** Some element has a blend mode. */
  blends: boolean;
}

export interface Styled {
  readonly element: Element;
  readonly style: ComputedStyle;
}

export function svgChildren(element: Element): Element[] {
  return element.children.filter((child): child is Element => typeof child !== 'string' && child.namespace === 'svg');
}

/** An element with the style that it inherits from its own parent, even inside `display: none`. */
export function inPlace(element: Element, { styled }: SvgEnvironment): Styled {
  const styleOf = (node: Element): ComputedStyle =>
    (styled.stylesOf(node) ?? styled.restyle(node, styleOf(node.parent ?? styled.document.root))).style;
  return { element, style: styleOf(element) };
}

export function styledChild(element: Element, parent: Styled, { styled, isCopy }: Context): Styled {
  const own = isCopy ? undefined : styled.stylesOf(element);
  return { element, style: (own ?? styled.restyle(element, parent.style)).style };
}

/** Returns the context inside a pattern, marker or clip path, or undefined if it refers to itself. */
export function enterReference(element: Element, context: Context): Context | undefined {
  if (context.referrers.includes(element)) return undefined;
  return { ...context, isCopy: false, referrers: [...context.referrers, element] };
}

/** Returns the context inside a transform. */
export function enterTransform(context: Context, matrix: () => Matrix): Context {
  return { ...context, toPixels: () => multiply(context.toPixels(), matrix()) };
}

/** Counts elements, or work of a like size, towards the drawing's limit. */
export function spend({ tally, limits }: Context, elements: number): void {
  tally.elements += elements;
  checkLimit(limits, 'svgElements', tally.elements, 'An SVG drawing');
}

export function hasEffects({ opacity, clipPath, filter, maskImage }: ComputedStyle): boolean {
  return opacity < 1 || clipPath !== 'none' || filter.length > 0 || maskImage.some((image) => image !== 'none');
}

export function warnUnsupported(what: string, element: Element, { warn }: SvgEnvironment): void {
  warn('unsupported-svg', `${what} in SVG is not drawn.`, {
    origin: element,
    hint: 'Convert that part to plain shapes, or use a PNG.',
  });
}
