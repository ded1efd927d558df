// The min-content and max-content widths of a block container.
// https://drafts.csswg.org/css-sizing-3/#intrinsic-sizes
import type { BlockBox } from '../../boxes/box.js';
import { isFloated, isLifted } from '../../css/predicates.js';
import { paragraphWidths } from '../inline/paragraph-widths.js';
import type { FlowContext } from '../model/context.js';
import type { IntrinsicWidths } from '../model/space.js';
import { contributions, fixedHeightOf } from '../sizing/intrinsic.js';
import { sharesFormattingContext } from './margins.js';

/** The widest child decides. At max-content, floats stand side by side, and beside the text that follows them. */
export function blockWidths(
  box: BlockBox,
  context: FlowContext,
  height = fixedHeightOf(box, context),
): IntrinsicWidths {
  const [only] = box.children;
  if (box.children.length === 1 && only.kind === 'paragraph') return paragraphWidths(only, context, height);
  let [min, max, left, right] = [0, 0, 0, 0];
  for (const child of box.children) {
    const isText = child.kind === 'paragraph';
    if (!isText && isLifted(child.style)) continue;
    const widths = isText ? paragraphWidths(child, context, height) : contributions(child, context, height);
    const { clear, float } = child.style;
    if (!isText && (clear === 'left' || clear === 'both')) left = 0;
    if (!isText && (clear === 'right' || clear === 'both')) right = 0;
    min = Math.max(min, widths.min);
    if (!isText && isFloated(child.style)) {
      if (float === 'left') left += Math.max(0, widths.max);
      else right += Math.max(0, widths.max);
      max = Math.max(max, left + right);
    } else {
      max = Math.max(max, widths.max + (!isText && sharesFormattingContext(child) ? 0 : left + right));
      [left, right] = [0, 0];
    }
  }
  return { min, max: Math.max(min, max) };
}
