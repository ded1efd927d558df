// Turns presentational attributes, such as `bgcolor`, into CSS.
// https://html.spec.whatwg.org/multipage/rendering.html#presentational-hints

import type { Element, HtmlDocument } from './element.js';
import { directionHints } from './hints/direction.js';
import { hintsOf } from './hints/elements.js';
import { mathHints } from './hints/mathml.js';
import { quillClassHints } from './hints/quill.js';
import { quirkyMargins } from './hints/quirky-margins.js';
import { svgHint } from './hints/svg.js';
import { groupRules, hintsFromTable } from './hints/tables.js';
import { cssString } from './hints/values.js';

/** The CSS declarations that an element's attributes stand for. They lose to every rule of the author's. */
export function presentationalHints(element: Element, document: HtmlDocument): string {
  let css = element.namespace === 'mathml' ? mathHints(element) : impliedHints(element);
  if (document.mode === 'quirks') css += quirkyMargins(element);
  if (element.attributes.length === 0) return css;
  const hints = element.namespace === 'html' ? hintsOf(element) : undefined;
  for (const { name, value } of element.attributes) {
    if (name === 'class') css += quillClassHints(value, element);
    else if (name === 'lang' || name === 'xml:lang') css += `-scampi-lang:${cssString(value.trim())};`;
    else if (name === 'dir') css += directionHints(element);
    else if (element.namespace === 'svg') css += svgHint(element, name, value);
    else if (hints && Object.hasOwn(hints, name)) css += hints[name]?.(value, element, document) ?? '';
  }
  return css;
}

/** The hints that do not come from the element's own attributes, such as a cell's from its table. */
function impliedHints(element: Element): string {
  switch (element.tag) {
    case 'td':
    case 'th':
      return hintsFromTable(element);
    case 'thead':
    case 'tbody':
    case 'tfoot':
    case 'colgroup':
      return groupRules(element);
    case 'bdi':
      return directionHints(element);
    default:
      return '';
  }
}
