// Works out the size at which a picture is drawn.
// https://drafts.csswg.org/css-images-3/#default-sizing
import type { Size } from '../core/geometry.js';
import type { NaturalDimensions, Picture } from './picture.js';

/** CSS Images §4.3.2: the largest size of this ratio inside `area`, or the smallest around it. */
export function fitRatio(ratio: number | undefined, area: Size, fit: 'contain' | 'cover'): Size {
  if (!ratio) return area;
  const width = (fit === 'contain' ? Math.min : Math.max)(area.width, area.height * ratio);
  return { width, height: width / ratio };
}

/** CSS 2 §10.3.2: the size of a picture that has none of its own. */
export const DEFAULT_OBJECT_SIZE: Size = { width: 300, height: 150 };

/** CSS Images §4.3.1, the default sizing algorithm. */
export function concreteSize(
  natural: NaturalDimensions,
  width: number | undefined,
  height: number | undefined,
  area: Size,
): Size {
  const { ratio } = natural;
  if (width !== undefined)
    return { width, height: height ?? (ratio ? width / ratio : (natural.height ?? area.height)) };
  if (height !== undefined) return { width: ratio ? height * ratio : (natural.width ?? area.width), height };
  if (natural.width === undefined && natural.height === undefined) return fitRatio(ratio, area, 'contain');
  return concreteSize(natural, natural.width, natural.height, area);
}

/** A picture whose natural size, and all that it draws, are `zoom` times as large. */
export function zoomedPicture(picture: Picture, zoom: number): Picture {
  if (zoom === 1) return picture;
  return {
    width: picture.width && picture.width * zoom,
    height: picture.height && picture.height * zoom,
    ratio: picture.ratio,
    isOpaque: picture.isOpaque,
    draw(canvas, width, height) {
      canvas.save();
      canvas.transform([zoom, 0, 0, zoom, 0, 0]);
      picture.draw(canvas, width / zoom, height / zoom);
      canvas.restore();
    },
  };
}
