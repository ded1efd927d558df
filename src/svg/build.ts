// Which elements are rendered, and how they nest.
// https://www.w3.org/TR/SVG2/render.html and https://www.w3.org/TR/SVG2/struct.html
import { IDENTITY, type Matrix, type Rect, type Size } from '../core/geometry.js';
import { checkLimit } from '../core/limits.js';
import { clipsOverflow } from '../css/predicates.js';
import { isEmpty, rectPath } from '../graphics/shapes.js';
import { attribute, type Element } from '../html/element.js';
import { Lengths } from './attributes.js';
import { shapePath } from './basic-shapes.js';
import { applyClipPath } from './clip-paths.js';
import {
  type Context,
  enterTransform,
  type Styled,
  type SvgEnvironment,
  spend,
  styledChild,
  svgChildren,
  warnUnsupported,
} from './context.js';
import { translation, viewBoxMatrix, viewBoxOf } from './coordinates.js';
import { buildForeignObject } from './foreign-object.js';
import { clipped, faded, type Graphic, grouped, isolated, NOTHING, transformed } from './graphic.js';
import { buildImage } from './image.js';
import { applyMask } from './masks.js';
import { transformOf } from './matrices.js';
import { buildShape } from './painting/painting.js';
import { hrefOf, hrefTarget, linkOf } from './references.js';
import { buildText } from './text/text.js';

const DESCRIPTIVE = new Set(['title', 'desc', 'metadata']);

/** The values of `requiredExtensions` that a `foreignObject` meets. */
const EXTENSIONS = /^\s*(?:http:\/\/www\.w3\.org\/(?:1999\/xhtml|1998\/Math\/MathML)\s*)+$/;

/** The context at the start of a drawing. `matrix` maps its user units to pixels. */
export function rootContext(environment: SvgEnvironment, viewport: Size, matrix: Matrix = IDENTITY): Context {
  const tally = { elements: 0, filterPixels: 0, filterDepth: 0, dependsOnScale: false, blends: false };
  const start = { isCopy: false, referrers: [], depth: 0, paintSource: undefined };
  return { ...environment, ...start, viewport, tally, toPixels: () => matrix, buildChildren };
}

export function buildChildren(parent: Styled, context: Context): Graphic {
  const inner = { ...context, depth: context.depth + 1 };
  const children = svgChildren(parent.element).filter(passesConditions);
  const shown =
    parent.element.tag === 'switch' ? children.filter(({ tag }) => !DESCRIPTIVE.has(tag)).slice(0, 1) : children;
  return grouped(shown.map((child) => buildElement(styledChild(child, parent, inner), inner)));
}

/**
 * We take the document's language, or else English, as the reader's.
 * https://www.w3.org/TR/SVG2/struct.html#ConditionalProcessing
 */
function passesConditions(element: Element): boolean {
  const extensions = attribute(element, 'requiredExtensions');
  if (extensions !== undefined && !EXTENSIONS.test(extensions)) return false;
  const languages = attribute(element, 'systemLanguage');
  if (languages === undefined) return true;
  let language: string | undefined;
  for (let node = element.parent; node && !language; node = node.parent) language = attribute(node, 'lang');
  const primary = (tag: string): string => tag.trim().split('-')[0].toLowerCase();
  return languages.split(',').some((tag) => primary(tag) === primary(language || 'en'));
}

function buildElement(node: Styled, context: Context): Graphic {
  spend(context, 1);
  checkLimit(context.limits, 'nestingDepth', context.depth, 'An SVG drawing');
  if (node.style.display === 'none') return NOTHING;
  return withEffects(node, context, (inner) => buildContent(node, inner));
}

function withEffects(node: Styled, outer: Context, build: (context: Context) => Graphic): Graphic {
  const isTransformed = node.style.transforms.length > 0 || attribute(node.element, 'transform') !== undefined;
  let matrix = IDENTITY;
  const context = isTransformed ? enterTransform(outer, () => matrix) : outer;
  const content = build(context);
  if (content === NOTHING) return NOTHING;
  matrix = transformOf(node, context.viewport, content.bounds);
  return transformed(applyEffects(content, node, context), matrix);
}

/** In the order of https://www.w3.org/TR/compositing-1/#compositingandblendingorder */
export function applyEffects(content: Graphic, node: Styled, context: Context): Graphic {
  const { opacity, mixBlendMode, isolation } = node.style;
  const filtered = context.applyFilter?.(content, node, context) ?? content;
  const graphic = applyMask(applyClipPath(filtered, node, context), node, context);
  if (mixBlendMode === 'normal' && isolation !== 'isolate') return faded(graphic, opacity);
  context.tally.blends ||= mixBlendMode !== 'normal';
  return isolated(graphic, opacity, mixBlendMode);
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
      return buildForeignObject(node, context);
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
  const matrix = viewBoxMatrix(node.element, viewBox, viewport);
  const inner = { ...enterTransform(context, () => matrix), viewport: viewBox ?? viewport };
  const content = transformed(buildChildren(node, inner), matrix);
  return clipsOverflow(node.style) ? clipped(content, rectPath(viewport)) : content;
}

function buildUse(use: Styled, outer: Context): Graphic {
  const target = hrefTarget(use.element, outer);
  if (!target) {
    const href = hrefOf(use.element);
    if (href) warnUnsupported(`A <use> of "${href.slice(0, 80)}", which is not in the same file,`, use.element, outer);
    return NOTHING;
  }
  const context = { ...outer, isCopy: true, depth: outer.depth + 1, paintSource: { style: use.style, context: outer } };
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
  return transformed(
    withEffects(copy, context, (inner) => buildViewport(copy, viewport, inner)),
    offset,
  );
}
