// The default sheet gives controls and `<hr>` inset or outset borders, but browsers draw them in ways of their own.
import { deriveStyle, sharedDerivation } from '../../css/compute-style.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import type { Color } from '../../graphics/color.js';
import { OUTLINE } from './control-pictures.js';

const SIDES = ['Top', 'Right', 'Bottom', 'Left'] as const;
const RULE_COLOR: Color = { r: 238, g: 238, b: 238, alpha: 1 };
const CORNER = { x: 2, y: 2 };

function isBevel(style: ComputedStyle, side: (typeof SIDES)[number]): boolean {
  const line = style[`border${side}Style`];
  return line === 'inset' || line === 'outset';
}

/** A control's bevel becomes a thin line with round corners. An author's own border is drawn as it is. */
export function nativeLook(style: ComputedStyle): ComputedStyle {
  if (style.appearance === 'none') return style;
  const width = Math.max(1, Math.floor(2 * style.effectiveZoom));
  const changes: Partial<ComputedStyle> = {};
  for (const side of SIDES) {
    const padding = style[`padding${side}`];
    if (!isBevel(style, side) || style[`border${side}Width`] !== width || typeof padding !== 'number') return style;
    Object.assign(changes, {
      [`border${side}Width`]: 1,
      [`border${side}Style`]: 'solid',
      [`border${side}Color`]: OUTLINE,
      [`padding${side}`]: padding + width - 1,
    });
  }
  if (style.borderTopLeftRadius.x === 0) {
    for (const corner of ['TopLeft', 'TopRight', 'BottomRight', 'BottomLeft']) {
      Object.assign(changes, { [`border${corner}Radius`]: CORNER });
    }
  }
  return deriveStyle(style, changes);
}

/** The bevel of an `<hr>` that has no colour of its own is shaded from a light grey, not from the text's colour. */
export const ruleStyle = sharedDerivation((style: ComputedStyle): ComputedStyle => {
  const sides = SIDES.filter((side) => isBevel(style, side) && style[`border${side}Color`] === style.color);
  return deriveStyle(style, Object.fromEntries(sides.map((side) => [`border${side}Color`, RULE_COLOR])));
});
