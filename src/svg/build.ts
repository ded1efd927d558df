// Which elements are rendered, and how they nest.
// https://www.w3.org/TR/SVG2/render.html and https://www.w3.org/TR/SVG2/struct.html
import type { Rect } from '../core/geometry.js';
import { checkLimit } from '../core/limits.js';
import { clipsOverflow } from '../css/predicates.js';
import { concreteSize } from '../graphics/object-size.js';
import { isEmpty, rectPath } from '../graphics/shapes.js';
import { attribute, type Element } from '../html/element.js';
import { Lengths, translation, viewBoxMatrix, viewBoxOf } from './attributes.js';
import { shapePath } from './basic-shapes.js';
import { applyClipPath, applyMask } from './clip-paths.js';
import { type Context, childElements, type Styled, styledChild, warnUnsupported } from './context.js';
import { clipped, faded, type Graphic, grouped, NOTHING, transformed } from './graphic.js';
import { transformOf } from './matrices.js';
import { buildShape } from './painting.js';
import { hrefOf, hrefTarget, linkOf } from './references.js';
import { buildText } from './text.js';

const DESCRIPTIVE = new Set(['title', 'desc', 'metadata']);

/** Attributes that we do not draw, each with the values that have no effect and so need no warning. */
const UNDRAWN_ATTRIBUTES = Object.entries({
  textLength: /^$/,
  rotate: /^0$/,
  pathLength: /^$/,
  'vector-effect': /^none$/,
  'paint-order': /^(?:normal|fill)/,
  'writing-mode': /^(?:lr|rl|horizontal)/,
  'alignment-baseline': /^(?:auto|baseline|alphabetic)$/,
  'baseline-shift': /^(?:baseline|0)$/,
});

export function buildChildren(parent: Styled, context: Context): Graphic {
  const inner = { ...context, depth: context.depth + 1 };
  const children = childElements(parent.element).filter(passesConditions);
  // A `switch` shows its first child that we can draw: editors put HTML there, with plain text after it.
  const shown =
    parent.element.tag === 'switch'
      ? children.filter(({ tag }) => tag !== 'foreignObject' && !DESCRIPTIVE.has(tag)).slice(0, 1)
      : children;
  return grouped(shown.map((child) => buildElement(styledChild(child, parent, inner), inner)));
}

/**
 * We support no extension, and take the document's language, or else English, as the reader's.
 * https://www.w3.org/TR/SVG2/struct.html#ConditionalProcessing
 */
function passesConditions(element: Element): boolean {
  if (attribute(element, 'requiredExtensions') !== undefined) return false;
  const languages = attribute(element, 'systemLanguage');
  if (languages === undefined) return true;
  let language: string | undefined;
  for (let node = element.parent; node && !language; node = node.parent) language = attribute(node, 'lang');
  const primary = (tag: string): string => tag.trim().split('-')[0].toLowerCase();
  return languages.split(',').some((tag) => primary(tag) === primary(language || 'en'));
}

function buildElement(node: Styled, context: Context): Graphic {
  checkLimit(context.limits, 'svgElements', ++context.tally.elements, 'An SVG drawing');
  checkLimit(context.limits, 'nestingDepth', context.depth, 'An SVG drawing');
  if (node.style.display === 'none') return NOTHING;
  return applyEffects(buildContent(node, context), node, context);
}

export function applyEffects(content: Graphic, node: Styled, context: Context): Graphic {
  if (content === NOTHING) return NOTHING;
  const hasFilter = (attribute(node.element, 'filter') ?? 'none') !== 'none';
  if (hasFilter) warnUnsupported('The effect of a filter', node.element, context);
  for (const [name, harmless] of UNDRAWN_ATTRIBUTES) {
    const value = attribute(node.element, name)?.trim();
    if (value && !harmless.test(value))
      warnUnsupported(`The effect of ${name}="${value.slice(0, 40)}"`, node.element, context);
  }
  const graphic = faded(applyMask(applyClipPath(content, node, context), node, context), node.style.opacity);
  return transformed(graphic, transformOf(node, context.viewport));
}

function buildContent(node: Styled, context: Context): Graphic {
  switch (node.element.tag) {
    case 'g':
    case 'switch':
      return buildChildren(node, context);
    case 'a':
      return buildLink(node, context);
    case 'svg':
      return buildViewport(node, new Lengths(node, context.viewport).rect('100%'), context);
    case 'use':
      return buildUse(node, context);
    case 'image':
      return buildImage(node, context);
    case 'text':
      return buildText(node, context);
    case 'foreignObject':
      warnUnsupported('The content of a <foreignObject>', node.element, context);
      return NOTHING;
    default:
      return buildShape(node, shapePath(node, context.viewport) ?? [], context);
  }
}

function buildLink(link: Styled, context: Context): Graphic {
  const content = buildChildren(link, context);
  const target = linkOf(link.element, context);
  if (!target || content === NOTHING) return content;
  return grouped([content, { bounds: content.bounds, draw: (canvas) => canvas.link(content.bounds(), target) }]);
}

/** Builds a nested `svg`, or a `symbol` that a `use` refers to. */
function buildViewport(node: Styled, viewport: Rect, context: Context): Graphic {
  if (isEmpty(viewport)) return NOTHING;
  const viewBox = viewBoxOf(node.element);
  const children = buildChildren(node, { ...context, viewport: viewBox ?? viewport });
  const content = transformed(children, viewBoxMatrix(node.element, viewBox, viewport));
  return clipsOverflow(node.style) ? clipped(content, rectPath(viewport)) : content;
}

function buildUse(use: Styled, outer: Context): Graphic {
  const target = hrefTarget(use.element, outer);
  if (!target) {
    const href = hrefOf(use.element);
    if (href) warnUnsupported(`A <use> of "${href.slice(0, 80)}", which is not in the same file,`, use.element, outer);
    return NOTHING;
  }
  const context = { ...outer, isCopy: true, depth: outer.depth + 1 };
  const copy = styledChild(target, use, context);
  const lengths = new Lengths(use, context.viewport);
  const offset = translation(lengths.get('x'), lengths.get('y'));
  if (target.tag !== 'symbol' && target.tag !== 'svg') return transformed(buildElement(copy, context), offset);
  const own = new Lengths(copy, context.viewport).rect('100%');
  const viewport = {
    ...own,
    width: lengths.optional('width') ?? own.width,
    height: lengths.optional('height') ?? own.height,
  };
  return transformed(applyEffects(buildViewport(copy, viewport, context), copy, context), offset);
}

function buildImage(image: Styled, context: Context): Graphic {
  const picture = context.pictures.get(hrefOf(image.element) ?? '');
  if (!picture || image.style.visibility !== 'visible') return NOTHING;
  const lengths = new Lengths(image, context.viewport);
  const given = { width: lengths.optional('width'), height: lengths.optional('height') };
  const area = {
    x: lengths.get('x'),
    y: lengths.get('y'),
    ...concreteSize(picture, given.width, given.height, context.viewport),
  };
  const natural = { x: 0, y: 0, ...concreteSize(picture, undefined, undefined, area) };
  if (isEmpty(area) || isEmpty(natural)) return NOTHING;
  const content: Graphic = {
    bounds: () => natural,
    draw: (canvas) => picture.draw(canvas, natural.width, natural.height),
  };
  return clipped(transformed(content, viewBoxMatrix(image.element, natural, area)), rectPath(area));
}
