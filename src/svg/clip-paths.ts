// https://www.w3.org/TR/css-masking-1/#svg-clipping-paths

import { IDENTITY, multiply } from '../core/geometry.js';
import { checkLimit } from '../core/limits.js';
import { basicShapePath } from '../css/basic-shape-path.js';
import type { FillRule, Path } from '../graphics/canvas.js';
import { BLACK } from '../graphics/color.js';
import { relay } from '../graphics/effects/relay.js';
import { pathBounds, transformPath } from '../graphics/paths.js';
import { attribute, type Element } from '../html/element.js';
import { Lengths } from './attributes.js';
import { shapePath } from './basic-shapes.js';
import { type Context, enterReference, inPlace, type Styled, spend, styledChild, svgChildren } from './context.js';
import { translation, unitsOfBox } from './coordinates.js';
import { clipped, type Graphic, grouped, masked, NOTHING, transformed } from './graphic.js';
import { isInvertible, referenceBox, transformOf } from './matrices.js';
import { elementById, hrefTarget } from './references.js';
import { buildText } from './text/text.js';

export interface Silhouette {
  readonly path: Path;
  readonly rule: FillRule;
}

/** Clips by the element's `clip-path`. A reference to anything but a `clipPath` is ignored. */
export function applyClipPath(graphic: Graphic, node: Styled, outer: Context): Graphic {
  const { style } = node;
  if (style.clipPath === 'none') return graphic;
  if ('kind' in style.clipPath) {
    const { path, rule } = basicShapePath(
      style.clipPath,
      referenceBox(style.clipPath.box, node, outer.viewport, graphic.bounds),
    );
    return clipped(graphic, path, rule);
  }
  const element = elementById(style.clipPath.id, outer);
  const context = element?.tag === 'clipPath' && enterReference(element, outer);
  if (!context) return graphic;
  checkLimit(context.limits, 'nestingDepth', context.referrers.length, 'A chain of SVG clip paths');
  const clipPath = inPlace(element, context);
  const children = svgChildren(element).map((child) => styledChild(child, clipPath, context));
  spend(context, children.length);
  const units = attribute(element, 'clipPathUnits') === 'objectBoundingBox' ? unitsOfBox(graphic.bounds()) : IDENTITY;
  const matrix = multiply(transformOf(clipPath, context.viewport, graphic.bounds), units);
  if (!isInvertible(matrix)) return NOTHING;
  if (needsMask(children, context)) {
    const { draw } = transformed(grouped(children.map((child) => inkOf(child, context))), matrix);
    return applyClipPath(masked(graphic, { mode: 'alpha', draw }), clipPath, context);
  }
  const parts = children.flatMap((child) => silhouetteOf(child, context, true) ?? []);
  const path = transformPath(
    parts.flatMap((part) => part.path),
    matrix,
  );
  return applyClipPath(clipped(graphic, path, parts.length === 1 ? parts[0].rule : 'nonzero'), clipPath, context);
}

const inSolidInk = relay((canvas) => ({ drawText: (text) => canvas.drawText(text, BLACK) }));

/** One path cannot stand for text, for a shape with a clip of its own, or for shapes with different rules. */
function needsMask(children: readonly Styled[], context: Context): boolean {
  return children.some(
    (child) =>
      textElementOf(child, context) ||
      child.style.clipPath !== 'none' ||
      (children.length > 1 && child.style.clipRule === 'evenodd'),
  );
}

function textElementOf(child: Styled, context: Context): Element | undefined {
  const element = child.element.tag === 'use' ? hrefTarget(child.element, context) : child.element;
  return element?.tag === 'text' ? element : undefined;
}

/** A child of a `clipPath`, in opaque ink. */
function inkOf(child: Styled, context: Context): Graphic {
  const text = child.style.display === 'none' ? undefined : textElementOf(child, context);
  const place = (graphic: Graphic): Graphic =>
    transformed(applyClipPath(graphic, child, context), transformOf(child, context.viewport, graphic.bounds));
  if (text) {
    const isCopy = text !== child.element;
    const inner = { ...context, isCopy };
    const { bounds, draw } = buildText(isCopy ? styledChild(text, child, inner) : child, inner);
    const { x, y } = new Lengths(child, context.viewport).rect();
    return place(transformed({ bounds, draw: inSolidInk(draw) }, isCopy ? translation(x, y) : IDENTITY));
  }
  const shape = ownSilhouette(child, context, true);
  if (!shape) return NOTHING;
  return place({ bounds: () => pathBounds(shape.path), draw: (canvas) => canvas.fill(shape.path, BLACK, shape.rule) });
}

export function silhouetteOf(child: Styled, context: Context, mayRefer: boolean): Silhouette | undefined {
  const own = ownSilhouette(child, context, mayRefer);
  const matrix = own && transformOf(child, context.viewport, () => pathBounds(own.path));
  return matrix && isInvertible(matrix) ? { ...own, path: transformPath(own.path, matrix) } : undefined;
}

/** Before the element's transform. */
function ownSilhouette(child: Styled, context: Context, mayRefer: boolean): Silhouette | undefined {
  const { element, style } = child;
  if (style.display === 'none' || style.visibility !== 'visible') return undefined;
  const target = mayRefer && element.tag === 'use' ? hrefTarget(element, context) : undefined;
  if (!target) {
    const path = shapePath(child, context.viewport);
    return path && { path, rule: style.clipRule };
  }
  const copy = silhouetteOf(styledChild(target, child, { ...context, isCopy: true }), context, false);
  const { x, y } = new Lengths(child, context.viewport).rect();
  return copy && { ...copy, path: transformPath(copy.path, translation(x, y)) };
}
