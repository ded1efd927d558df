// Filters, clip paths, masks and blend modes, which act on a box and all in it as on one picture.
// https://drafts.fxtf.org/compositing-1/#compositingandblendingorder
import type { ComputedStyle } from './computed-style.js';
import { EFFECTS } from './properties/longhands/effects.js';

const OWN_FIELDS = Object.entries(EFFECTS).flatMap(([field, { inherits }]) =>
  inherits ? [] : [field as keyof typeof EFFECTS],
);

export function isMasked({ maskImage, maskBorderSource }: ComputedStyle): boolean {
  return maskImage.some((image) => image !== 'none') || maskBorderSource !== 'none';
}

export function hasEffect(style: ComputedStyle): boolean {
  return style.filter.length > 0 || style.clipPath !== 'none' || style.mixBlendMode !== 'normal' || isMasked(style);
}

/** The fields to copy where one box takes over another's effects. */
export function effectsOf(style: ComputedStyle): Partial<ComputedStyle> {
  const { effectsContainFixed } = style;
  return { ...Object.fromEntries(OWN_FIELDS.map((field) => [field, style[field]])), effectsContainFixed };
}
