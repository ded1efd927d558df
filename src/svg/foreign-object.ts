// HTML inside a drawing: https://www.w3.org/TR/SVG2/embedded.html#ForeignObjectElement
import { clipsOverflow } from '../css/predicates.js';
import { isEmpty } from '../graphics/shapes.js';
import type { Element } from '../html/element.js';
import { Lengths } from './attributes.js';
import { type Context, type Styled, spend, warnUnsupported } from './context.js';
import { translation } from './coordinates.js';
import { type Graphic, NOTHING, transformed } from './graphic.js';

export function buildForeignObject(node: Styled, context: Context): Graphic {
  const { x, y, width, height } = new Lengths(node, context.viewport).rect();
  const size = { width: Math.max(0, width), height: Math.max(0, height) };
  if (isEmpty(size) && clipsOverflow(node.style)) return NOTHING;
  const descendants = descendantsOf(node.element);
  spend(context, descendants.length);
  // An inner `svg` could refer to the same pattern, marker or mask again, which would never end.
  if (context.referrers.length > 0 && descendants.some(({ tag }) => tag === 'svg')) {
    warnUnsupported(`A <foreignObject> with an <svg>, in a <${context.referrers[0].tag}>,`, node.element, context);
    return NOTHING;
  }
  const draw = context.layOutHtml(node, size, context);
  return transformed({ bounds: () => ({ x: 0, y: 0, ...size }), draw }, translation(x, y));
}

function descendantsOf(element: Element): Element[] {
  const found = [element];
  for (const { children } of found) for (const child of children) if (typeof child !== 'string') found.push(child);
  return found.slice(1);
}
