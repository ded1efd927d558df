// Lines that hold no content, and so have no height.
// https://drafts.csswg.org/css-inline-3/#invisible-line-boxes
import type { Fragment, Paragraph } from '../../boxes/box.js';
import { isInFlow } from '../../css/predicates.js';
import { edgeWidth } from './inline-edges.js';

/** CSS 2 §9.4.2: whether a fragment alone leaves its line without height. */
export function isPhantomFragment(fragment: Fragment): boolean {
  switch (fragment.kind) {
    case 'text':
      return fragment.text === '' || (fragment.text === ' ' && fragment.style.whiteSpaceCollapse === 'collapse');
    case 'break':
      return false;
    case 'box':
      return !isInFlow(fragment.box.style);
    default:
      // Any containing width shows whether a percentage is zero.
      return edgeWidth(fragment, 100) === 0;
  }
}

/** Margins collapse through such a paragraph. */
export function isPhantom(paragraph: Paragraph): boolean {
  return paragraph.fragments.every(isPhantomFragment);
}
