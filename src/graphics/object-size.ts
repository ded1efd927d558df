import type { Size } from '../core/geometry.js';
import type { NaturalDimensions } from './picture.js';

/** CSS Images §4.3.2: the largest size of this ratio inside `area`, or the smallest around it. */
export function fitRatio(ratio: number | undefined, area: Size, fit: 'contain' | 'cover'): Size {
  if (!ratio) return area;
  const width = (fit === 'contain' ? Math.min : Math.max)(area.width, area.height * ratio);
  return { width, height: width / ratio };
}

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
