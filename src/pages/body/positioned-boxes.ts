// The last step in laying out any part of a page: the body, a footnote, a margin box, a header or a watermark.

import type { Box } from '../../boxes/box.js';
import { isAbsolutelyPositioned } from '../../css/predicates.js';
import { addAbsolutes, type FlowContext, type Frame, type Room, takePlaceholders } from '../../flow/index.js';

/**
 * Makes a frame the containing block of the positioned boxes that are still waiting in it, at any depth. With a `room`,
 * what reaches past it leaves a placeholder for the next page. The boxes that `passesOn` picks are left waiting.
 */
export function placePositioned(
  frame: Frame,
  context: FlowContext,
  { room, passesOn }: { readonly room?: Room; readonly passesOn?: (box: Box) => boolean } = {},
): Frame {
  const waiting = takePlaceholders(
    frame,
    ({ box, rest }) => !rest && isAbsolutelyPositioned(box.style) && !passesOn?.(box),
  );
  if (waiting.taken.length === 0) return frame;
  // Those boxes may hold fixed ones in turn.
  return placePositioned(addAbsolutes(waiting.frame, waiting.taken, context, room), context, { room, passesOn });
}
