// Questions about a style that several stages ask.

import type { ComputedStyle } from './computed-style.js';
import { containsLayout, containsPaint } from './containment.js';

export function isAbsolutelyPositioned(style: ComputedStyle): boolean {
  return style.position === 'absolute' || style.position === 'fixed';
}

export function isPositioned(style: ComputedStyle): boolean {
  return style.position === 'relative' || isAbsolutelyPositioned(style);
}

/** Whether its box is the containing block of the fixed boxes in it, and so of the absolutely positioned ones too. */
export function containsFixed(style: ComputedStyle): boolean {
  return (
    style.transforms.length > 0 || style.effectsContainFixed !== 'none' || containsLayout(style) || containsPaint(style)
  );
}

export function isFloated(style: ComputedStyle): boolean {
  return style.float === 'left' || style.float === 'right';
}

/**
 * Whether the box leaves only a placeholder in the flow: it is absolutely positioned, running, a footnote or a page
 * float.
 */
export function isLifted(style: ComputedStyle): boolean {
  const { position, float } = style;
  if (position !== 'static' && position !== 'relative') return true;
  return float === 'footnote' || float === 'top' || float === 'bottom';
}

export function isInFlow(style: ComputedStyle): boolean {
  return style.float === 'none' && !isLifted(style);
}

export function clipsOverflow(style: ComputedStyle): boolean {
  return style.overflowX !== 'visible' || style.overflowY !== 'visible';
}

/** `overflow: clip` clips, but does not make a scroll container. */
export function isScrollContainer(style: ComputedStyle): boolean {
  return style.overflowX !== 'visible' && style.overflowX !== 'clip';
}

export function hasBackground({ backgroundColor, backgroundImage }: ComputedStyle): boolean {
  return backgroundColor.alpha > 0 || backgroundImage.some((image) => image !== 'none');
}

/** On a screen, what overflows this way can be reached with a scroll bar. */
export function scrolls(overflow: ComputedStyle['overflowX']): boolean {
  return overflow === 'auto' || overflow === 'scroll';
}

export function hasRadii(style: ComputedStyle): boolean {
  const corners = [
    style.borderTopLeftRadius,
    style.borderTopRightRadius,
    style.borderBottomRightRadius,
    style.borderBottomLeftRadius,
  ];
  return corners.some(({ x, y }) => x !== 0 && y !== 0);
}
