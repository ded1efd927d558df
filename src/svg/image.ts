// https://www.w3.org/TR/SVG2/embedded.html#ImageElement
import type { Rect } from '../core/geometry.js';
import { concreteSize } from '../graphics/object-size.js';
import type { Picture } from '../graphics/picture.js';
import { isEmpty, rectPath } from '../graphics/shapes.js';
import type { Element } from '../html/element.js';
import { Lengths } from './attributes.js';
import type { Context, Styled } from './context.js';
import { viewBoxMatrix } from './coordinates.js';
import { clipped, type Graphic, NOTHING, transformed } from './graphic.js';
import { hrefOf } from './references.js';

export function buildImage(image: Styled, context: Context): Graphic {
  const picture = context.pictures.get(hrefOf(image.element) ?? '');
  if (!picture || image.style.visibility !== 'visible') return NOTHING;
  const lengths = new Lengths(image, context.viewport);
  const size = concreteSize(picture, lengths.optional('width'), lengths.optional('height'), context.viewport);
  return fittedPicture(picture, image.element, { x: lengths.get('x'), y: lengths.get('y'), ...size });
}

/** Puts a picture in an area, as the element's `preserveAspectRatio` says. */
export function fittedPicture(picture: Picture, element: Element, area: Rect): Graphic {
  const natural = { x: 0, y: 0, ...concreteSize(picture, undefined, undefined, area) };
  if (isEmpty(area) || isEmpty(natural)) return NOTHING;
  const content: Graphic = {
    bounds: () => natural,
    draw: (canvas) => picture.draw(canvas, natural.width, natural.height),
  };
  const { draw } = clipped(transformed(content, viewBoxMatrix(element, natural, area)), rectPath(area));
  return { bounds: () => area, draw };
}
