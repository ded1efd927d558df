// A header, a footer, a running element and a fixed box repeat on many pages, so none has a page's foot or margins to
// send a box to. Their footnotes, page floats and running elements go to their own end instead.
import { deriveStyle, sharedDerivation } from '../../css/compute-style.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import { isAbsolutelyPositioned, isLifted } from '../../css/predicates.js';
import type { Element } from '../../html/element.js';
import type { BuildContext } from '../build-context.js';

/** Whether the element is the outermost box of such a part. */
export function startsRepeatedPart(context: BuildContext, element: Element, { position }: ComputedStyle): boolean {
  if (context.partEnd) return false;
  if (context.environment.isFurniture) return element.tag === 'body';
  return typeof position === 'object' || (position === 'fixed' && !context.surroundings.isFixedContained);
}

/** Whether the box is a footnote, a page float or a running element. */
export function isPlacedByPage(style: ComputedStyle): boolean {
  return isLifted(style) && !isAbsolutelyPositioned(style);
}

/** The style of such a box where it is finally laid out. */
export const inFlowStyle = sharedDerivation((style) =>
  deriveStyle(style, { float: 'none', position: typeof style.position === 'object' ? 'static' : style.position }),
);
