// https://www.w3.org/TR/css-masking-1/#svg-clipping-paths

import { IDENTITY, multiply } from '../core/geometry.js';
import { checkLimit } from '../core/limits.js';
import { basicShapePath } from '../css/basic-shape-path.js';
import type { FillRule, Path } from '../graphics/canvas.js';
import { pathBounds, transformPath } from '../graphics/paths.js';
import { attribute, type Element } from '../html/element.js';
import { Lengths, translation, unitsOfBox } from './attributes.js';
import { shapePath } from './basic-shapes.js';
import {
  type Context,
  childElements,
  enterReference,
  inPlace,
  type Styled,
  spend,
  styledChild,
  warnUnsupported,
} from './context.js';
import { clipped, type Graphic, NOTHING } from './graphic.js';
import { isInvertible, transformOf } from './matrices.js';
import { elementById, hrefTarget } from './references.js';

interface Silhouette {
  readonly path: Path;
  readonly rule: FillRule;
}

/** Clips by the element's `clip-path`. A reference to anything but a `clipPath` is ignored. */
export function applyClipPath(graphic: Graphic, { style }: Styled, outer: Context): Graphic {
  if (style.clipPath === 'none') return graphic;
  if ('kind' in style.clipPath) {
    const { path, rule } = basicShapePath(style.clipPath, graphic.bounds());
    return clipped(graphic, path, rule);
  }
  const element = elementById(style.clipPath.id, outer);
  const context = element?.tag === 'clipPath' && enterReference(element, outer);
  if (!context) return graphic;
  checkLimit(context.limits, 'nestingDepth', context.referrers.length, 'A chain of SVG clip paths');
  const clipPath = inPlace(element, context);
  const children = childElements(element);
  if (children.some((child) => child.tag === 'text')) {
    warnUnsupported('A clip path made of text', element, context);
    return graphic;
  }
  spend(context, children.length);
  const units = attribute(element, 'clipPathUnits') === 'objectBoundingBox' ? unitsOfBox(graphic.bounds()) : IDENTITY;
  const matrix = multiply(transformOf(clipPath, context.viewport, graphic.bounds), units);
  if (!isInvertible(matrix)) return NOTHING;
  const parts = children.flatMap((child) => silhouetteOf(styledChild(child, clipPath, context), context, true) ?? []);
  const path = transformPath(
    parts.flatMap((part) => part.path),
    matrix,
  );
  return applyClipPath(clipped(graphic, path, parts.length === 1 ? parts[0].rule : 'nonzero'), clipPath, context);
}

/** A mask of one opaque shape, as design tools write them, is the same as a clip. Other masks are left out. */
export function applyMask(graphic: Graphic, { element }: Styled, context: Context): Graphic {
  const id = /^url\(["']?#([^"')]+)/.exec(attribute(element, 'mask') ?? '')?.[1];
  const mask = id === undefined ? undefined : elementById(id, context);
  if (mask?.tag !== 'mask') return graphic;
  const silhouette = opaqueSilhouette(mask, { ...context, isCopy: false });
  if (silhouette) return clipped(graphic, silhouette.path, silhouette.rule);
  warnUnsupported('The effect of a mask', element, context);
  return graphic;
}

function opaqueSilhouette(mask: Element, context: Context): Silhouette | undefined {
  const children = childElements(mask);
  if (children.length !== 1 || attribute(mask, 'maskContentUnits') === 'objectBoundingBox') return undefined;
  const child = inPlace(children[0], context);
  const { fill, fillOpacity, fillRule, opacity, stroke } = child.style;
  if (typeof fill === 'string' || 'id' in fill || stroke !== 'none' || fill.alpha * fillOpacity * opacity < 1) return undefined;
  const isByAlpha = /alpha/.test(attribute(mask, 'mask-type') ?? attribute(mask, 'style') ?? '');
  const silhouette =
    isByAlpha || Math.min(fill.r, fill.g, fill.b) === 255 ? silhouetteOf(child, context, true) : undefined;
  return silhouette && { path: silhouette.path, rule: fillRule };
}

function silhouetteOf(child: Styled, context: Context, mayRefer: boolean): Silhouette | undefined {
  const { element, style } = child;
  const path = shapePath(child, context.viewport);
  const matrix = transformOf(child, context.viewport, () => pathBounds(path ?? []));
  if (style.display === 'none' || style.visibility !== 'visible' || !isInvertible(matrix)) return undefined;
  const target = mayRefer && element.tag === 'use' ? hrefTarget(element, context) : undefined;
  if (!target) return path && { path: transformPath(path, matrix), rule: style.clipRule };
  const copy = silhouetteOf(styledChild(target, child, { ...context, isCopy: true }), context, false);
  const { x, y } = new Lengths(child, context.viewport).rect();
  return copy && { path: transformPath(copy.path, multiply(matrix, translation(x, y))), rule: copy.rule };
}
