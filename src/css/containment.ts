// CSS Containment: the ways in which a box keeps its content from affecting the rest of the page.
// https://drafts.csswg.org/css-contain-2/#containment-types
import type { ComputedStyle } from './computed-style.js';

/** The bits of a style's `containment`. `width` alone is inline-size containment. */
export const Containment = { width: 1, height: 2, size: 3, layout: 4, paint: 8, style: 16 } as const;

/** Its width is found as if it were empty. */
export function containsWidth({ containment }: ComputedStyle): boolean {
  return (containment & Containment.width) !== 0;
}

/** Its width and height are found as if it were empty, and pages do not break in it. */
export function containsSize({ containment }: ComputedStyle): boolean {
  return (containment & Containment.height) !== 0;
}

export function containsLayout({ containment }: ComputedStyle): boolean {
  return (containment & Containment.layout) !== 0;
}

export function containsPaint({ containment }: ComputedStyle): boolean {
  return (containment & Containment.paint) !== 0;
}

/** What its descendants do to counters and quotes stays inside it. */
export function containsStyle({ containment }: ComputedStyle): boolean {
  return (containment & Containment.style) !== 0;
}

/** Whether containment gives it a formatting context of its own. */
export function containsFlow(style: ComputedStyle): boolean {
  return containsLayout(style) || containsPaint(style) || style.containerType !== 'normal';
}
