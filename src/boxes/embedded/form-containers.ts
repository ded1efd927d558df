// HTML §15.5.3 and §15.3.12: buttons and fieldsets, which hold ordinary content in boxes with ways of their own.
import { deriveStyle } from '../../css/compute-style.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import { isInFlow } from '../../css/predicates.js';
import type { Color } from '../../graphics/color.js';
import type { Element } from '../../html/element.js';
import type { Box } from '../box.js';
import type { BuildContext } from '../build-context.js';
import { type Content, type Draft, isBox, isInlineLevel, type Source } from '../content.js';
import { atomicStyle } from './atomic.js';
import { nativeLook } from './bevels.js';
import { WHITE } from './control-pictures.js';

/** Fonts are not at hand yet, so `normal` is taken as that of the default fonts. */
export function lineHeightOf({ lineHeight, fontSize }: ComputedStyle): number {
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

/** Moves the first legend up onto the fieldset's top border, and gives the fieldset with room for it. */
export function seatLegend(context: BuildContext, fieldset: Source, content: Content[]): Source {
  if (fieldset.style.display === 'contents' || /flex|grid/.test(fieldset.style.display)) return fieldset;
  const style = atomicStyle(fieldset.style);
  const display = style.display === 'block' ? 'flow-root' : style.display;
  const at = content.findIndex(
    (item) => isBox(item) && (item.origin as Element)?.tag === 'legend' && isInFlow(item.style),
  );
  if (at < 0) return { ...fieldset, style: deriveStyle(style, { display }) };

  const legend = content.splice(at, 1)[0] as Draft<Box>;
  content.unshift(legend);
  const own = legend.style;
  const height =
    lineHeightOf(own) + pixels(own.paddingTop) + pixels(own.paddingBottom) + own.borderTopWidth + own.borderBottomWidth;
  const overhang = style.borderTopWidth > 0 ? Math.max(0, height - style.borderTopWidth) / 2 : 0;
  const hidesBorder = overhang > 0 && own.backgroundColor.alpha === 0;
  legend.style = deriveStyle(own, {
    display: 'flow-root',
    width: own.width === 'auto' ? 'fit-content' : own.width,
    marginTop: -(pixels(style.paddingTop) + style.borderTopWidth + overhang),
    marginBottom: pixels(own.marginBottom) + pixels(style.paddingTop),
    backgroundColor: hidesBorder ? colorBehind(context, fieldset.origin as Element) : own.backgroundColor,
  });
  return { ...fieldset, style: deriveStyle(style, { display, marginTop: pixels(style.marginTop) + overhang }) };
}

function pixels(length: ComputedStyle['marginTop']): number {
  return typeof length === 'number' ? length : 0;
}

function colorBehind(context: BuildContext, element: Element | undefined): Color {
  if (!element) return WHITE;
  const color = context.styled.stylesOf(element)?.style.backgroundColor;
  return color?.alpha === 1 ? color : colorBehind(context, element.parent);
}
