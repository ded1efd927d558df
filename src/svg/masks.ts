// https://www.w3.org/TR/css-masking-1/#svg-masks
import { IDENTITY } from '../core/geometry.js';
import { checkLimit } from '../core/limits.js';
import { luminanceMask } from '../graphics/effects/masks.js';
import { pathBounds } from '../graphics/paths.js';
import { containsRect, isEmpty, rectPath } from '../graphics/shapes.js';
import { attribute } from '../html/element.js';
import { type Silhouette, silhouetteOf } from './clip-paths.js';
import {
  type Context,
  enterReference,
  enterTransform,
  hasEffects,
  inPlace,
  type Styled,
  svgChildren,
  warnUnsupported,
} from './context.js';
import { effectRegion, unitsOfBox } from './coordinates.js';
import { clipped, type Graphic, masked, NOTHING, transformed } from './graphic.js';
import { elementById } from './references.js';

/** As in a browser, a reference to anything but a `mask` is ignored. */
export function applyMask(graphic: Graphic, { element, style }: Styled, outer: Context): Graphic {
  const [image, ...others] = style.maskImage.filter((layer) => layer !== 'none');
  if (!image) return graphic;
  if (image.kind !== 'reference' || others.length > 0) {
    warnUnsupported('The effect of a mask-image other than one <mask>', element, outer);
    return graphic;
  }
  const target = elementById(image.id, outer);
  const context = target?.tag === 'mask' && enterReference(target, outer);
  if (!context) return graphic;
  checkLimit(context.limits, 'nestingDepth', context.referrers.length, 'A chain of SVG masks');
  const mask = inPlace(target, context);
  const region = effectRegion(mask, 'maskUnits', graphic.bounds(), context.viewport);
  if (isEmpty(region)) return NOTHING;
  const [given] = style.maskMode;
  const mode = given === 'match-source' ? mask.style.maskType : given;
  const inBoxUnits = attribute(target, 'maskContentUnits') === 'objectBoundingBox';
  const silhouette = inBoxUnits ? undefined : opaqueSilhouette(mask, mode === 'alpha', context);
  if (silhouette) {
    const shown = clipped(graphic, silhouette.path, silhouette.rule);
    return containsRect(region, pathBounds(silhouette.path)) ? shown : clipped(shown, rectPath(region));
  }
  const units = inBoxUnits ? unitsOfBox(graphic.bounds()) : IDENTITY;
  const content = transformed(
    context.buildChildren(
      mask,
      enterTransform(context, () => units),
    ),
    units,
  );
  if (content === NOTHING) return NOTHING;
  const shown = masked(graphic, mode === 'alpha' ? { mode, draw: content.draw } : luminanceMask(content.draw));
  return clipped(shown, rectPath(region));
}

/** A mask of one opaque shape, as design tools write them, is the same as a clip, which is lighter. */
function opaqueSilhouette(mask: Styled, isByAlpha: boolean, context: Context): Silhouette | undefined {
  const children = svgChildren(mask.element);
  if (children.length !== 1) return undefined;
  const child = inPlace(children[0], context);
  const { fill, fillOpacity, fillRule, stroke } = child.style;
  if (typeof fill === 'string' || 'id' in fill || stroke !== 'none' || hasEffects(child.style)) return undefined;
  if (fill.alpha * fillOpacity < 1 || !(isByAlpha || Math.min(fill.r, fill.g, fill.b) === 255)) return undefined;
  const silhouette = silhouetteOf(child, context, false);
  return silhouette && { path: silhouette.path, rule: fillRule };
}
