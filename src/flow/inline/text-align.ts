// Where a line stands between its edges.
// https://drafts.csswg.org/css-text-3/#text-align-property
import type { TextAlign } from '../../css/values/types.js';

/** The share of a line's free space that goes to its left. A line that is not justified after all goes to its start. */
export function textAlignFactor(align: TextAlign, rightToLeft: boolean): number {
  switch (align) {
    case 'left':
    case '-webkit-left':
      return 0;
    case 'right':
    case '-webkit-right':
      return 1;
    case 'center':
    case '-webkit-center':
      return 0.5;
    case 'end':
      return Number(!rightToLeft);
    default:
      return Number(rightToLeft);
  }
}
