// HTML §15.5.3 and §15.3.12: buttons and fieldsets, which hold ordinary content in boxes with ways of their own.
// https://html.spec.whatwg.org/multipage/rendering.html#button-layout
// https://html.spec.whatwg.org/multipage/rendering.html#the-fieldset-and-legend-elements

import { deriveStyle } from '../../css/compute-style.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import { isInFlow } from '../../css/predicates.js';
import type { Element } from '../../html/element.js';
import type { Box } from '../box.js';
import { containerBox } from '../containers.js';
import { isBox, isInlineLevel, type RawItem, type Source } from '../content.js';
import { atomicStyle } from './atomic.js';
import { nativeLook } from './bevels.js';

/** Fonts are not loaded when boxes are built, so `normal` is estimated from the default fonts. */
export function estimatedLineHeight({ lineHeight, fontSize }: ComputedStyle): number {
  if (lineHeight === 'normal') return Math.round(1.14 * fontSize);
  return typeof lineHeight === 'number' ? lineHeight : lineHeight.factor * fontSize;
}

/** A control that is declared a block takes only the width that it needs. As a flex or grid item it may stretch. */
export function shrunkWidth(style: ComputedStyle): ComputedStyle['width'] {
  return style.width === 'auto' && !style.wasInline && !isInlineLevel(style) ? 'fit-content' : style.width;
}

export function buttonStyle(declared: ComputedStyle): ComputedStyle {
  if (declared.display === 'contents') return declared;
  const style = nativeLook(declared);
  const width = shrunkWidth(style);
  if (/flex|grid/.test(style.display)) return deriveStyle(style, { width });
  return deriveStyle(atomicStyle(style), { width, alignContent: { keyword: 'center', safe: true } });
}

/** A fieldset holds its floats and margins, and its first legend is taken out of its content. */
export function fieldsetBox(source: Source, content: readonly RawItem[]): RawItem {
  const style = /flex|grid/.test(source.style.display) ? source.style : atomicStyle(source.style);
  const display = style.display === 'block' ? 'flow-root' : style.display;
  const legend = content.find(
    (item): item is Box => isBox(item) && (item.origin as Element)?.tag === 'legend' && isInFlow(item.style),
  );
  const box = containerBox(
    { ...source, style: deriveStyle(style, { display }) },
    content.filter((item) => item !== legend),
  );
  return legend ? { ...(box as Box), legend } : box;
}
