// Turns SVG's presentation attributes into CSS.
// https://svgwg.org/svg2-draft/styling.html#PresentationAttributes
import type { Element } from '../element.js';

/** SVG 2 §6.6: the presentation attributes of the properties that we draw. */
const PRESENTATION_ATTRIBUTES = new Set(
  `clip-path clip-rule color direction display dominant-baseline fill fill-opacity fill-rule font-family font-size
  font-stretch font-style font-variant font-weight letter-spacing opacity overflow stop-color stop-opacity stroke
  stroke-dasharray stroke-dashoffset stroke-linecap stroke-linejoin stroke-miterlimit stroke-opacity stroke-width
  marker-start marker-mid marker-end transform-origin text-anchor text-decoration unicode-bidi visibility word-spacing
  alignment-baseline baseline-shift paint-order vector-effect flood-color flood-opacity color-interpolation-filters
  filter mask mask-type lighting-color`.split(/\s+/),
);

/** These accept a number without a unit as attributes, but not as CSS properties. */
const LENGTHS = new Set(['font-size', 'letter-spacing', 'word-spacing', 'width', 'height']);

export function svgHint(element: Element, name: string, value: string): string {
  const isOuterSize = (name === 'width' || name === 'height') && element.parent?.namespace !== 'svg';
  if ((!isOuterSize && !PRESENTATION_ATTRIBUTES.has(name)) || /^\s*$|[;{}!]/.test(value)) return '';
  return `${name}:${LENGTHS.has(name) && Number.isFinite(Number(value)) ? `${Number(value)}px` : value};`;
}
